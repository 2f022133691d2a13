"""The two experiments that are measured and plotted on request: the field and the threshold."""

from __future__ import annotations

from carpool.algorithms.registry import contenders
from carpool.export.plots import Plot, field_csv, field_plot, threshold_plot
from carpool.export.svg import svg_elements, write_svg
from carpool.formats.own.link import Link
from carpool.lab.measure.field import SIZES, Field
from carpool.lab.measure.threshold import Threshold
from carpool.model.errors import CarpoolError
from carpool.model.messages import Experiment

_THRESHOLD_CHOICES = range(2, 9)


class Experiments:
    """An experiment is chosen by its name and a number: n for the field, k for the threshold."""

    def __init__(self) -> None:
        self._jobs: dict[tuple[str, int], Field | Threshold] = {}
        self._specs = contenders()

    def content(self, name: str, number: int, seconds: float) -> Experiment:
        job = self._job(name, number)
        is_done, plot = job.advance(seconds), _plot(job)
        files = {"svg": write_svg(plot.figure)} if is_done else {}
        if is_done and isinstance(job, Field):
            files["csv"] = field_csv(job)
        return {
            "name": name,
            "number": number,
            "choices": list(SIZES if name == "field" else _THRESHOLD_CHOICES),
            "done": 1 if is_done else min(0.99, job.progress),
            "title": plot.figure.title,
            "size": (plot.figure.width, plot.figure.height),
            "elements": list(svg_elements(plot.figure, lambda name: f"var(--cp-{name})")),
            "spots": [
                ((a.real, a.imag, (b - a).real, (b - a).imag), text)
                for (a, b), text, _ in plot.spots
            ],
            "notices": job.notices if isinstance(job, Field) else [],
            "files": files,
        }

    def link(self, name: str, number: int, text: str) -> Link:
        """A link to the run behind the plot's clickable spot that has this text."""
        for spot in _plot(self._job(name, number)).spots:
            if spot.text == text:
                return spot.link
        raise CarpoolError("That run is no longer at hand. Measure it again.")

    def _job(self, name: str, number: int) -> Field | Threshold:
        if self._specs != (specs := contenders()):  # a rule's file has changed
            self._jobs, self._specs = {}, specs
        if (name, number) not in self._jobs:
            is_field = name == "field" and number in SIZES
            self._jobs[name, number] = Field(number) if is_field else Threshold(number)
        return self._jobs[name, number]


def _plot(job: Field | Threshold) -> Plot:
    return field_plot(job) if isinstance(job, Field) else threshold_plot(job)
