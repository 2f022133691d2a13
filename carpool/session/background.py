"""What follows the picture: nearby clips, charts, the open panel, and the long work behind them."""

from __future__ import annotations

from carpool.model import deadline
from carpool.model.messages import Busy, Charts, Clip, News, Request
from carpool.playback.run import PLAYED, Run
from carpool.session import game
from carpool.session.experiments import Studies
from carpool.session.panels import Panels
from carpool.session.workbench import Workbench
from carpool.view.charts import chart_data, set_up_length
from carpool.view.renderer import Projector

AHEAD = 12  # updates on each side of the cursor that the page holds ready
SLICE = 0.3  # seconds of long work per reply
INSTANT = 0.03


def busy(progress: deadline.Progress, stopped: bool = False) -> Busy:
    return {"text": progress.text, "done": progress.fraction, "stopped": stopped}


class Extras:
    def __init__(self, bench: Workbench) -> None:
        self.is_stopped = False
        self._bench, self._panels, self.studies = bench, Panels(bench), Studies()
        self._charts: tuple[object, Charts] | None = None

    def reply(self, message: Request, projector: Projector, is_picture_due: bool) -> News:
        """A picture that is due goes out at once, with only as much of the rest as is quick."""
        timeline, have, request = self._bench.timeline, message["have"], message["panel"]
        reply = News()
        is_hurried = is_picture_due or self.is_stopped
        seconds = INSTANT if is_hurried else SLICE
        left = [self._survey(run, seconds / len(timeline.runs)) for run in timeline.runs]
        if not is_picture_due:
            reply["clips"] = self._clips(projector, have["clips"])
        if (moves := message.get("game")) is not None:
            reply["game"] = game.card(moves)
        elif study := message.get("study"):
            reply["study"] = self.studies.content(study["name"], study["number"], SLICE)
        elif len(timeline.runs) > 1 and not projector.unknown(0):
            # In short slices, since the user goes on editing meanwhile.
            left.append(self._compare(0 if is_hurried or any(left) else seconds / 4))
            reply["table"] = self._panels.table()
        elif request:
            with deadline.turn(seconds) as filling:
                self._panels.work(request)
            with deadline.turn(SLICE) as showing:
                reply["panel"] = self._panels.content(request)
            left += [filling.unfinished, showing.unfinished]
        if subject := message.get("inspected"):
            with deadline.turn(SLICE) as inspecting:
                reply["inspection"] = self._panels.inspection(subject)
            left.append(inspecting.unfinished)
        if unfinished := next(filter(None, left), None):
            reply["busy"] = busy(unfinished, self.is_stopped)
        if is_picture_due and have["charts"]:
            reply["has_more"] = True
        elif have["charts"] != (charts := self._chart_data(message["marks"]))["version"]:
            reply["charts"] = charts
        return reply

    def _survey(self, run: Run, seconds: float) -> deadline.Progress | None:
        if not self.is_stopped:
            with deadline.turn(seconds):
                run.survey()
        return deadline.Progress(PLAYED, run.surveyed, run.end) if run.surveyed < run.end else None

    def _compare(self, seconds: float) -> deadline.Progress | None:
        comparison = self._panels.comparison()
        if comparison.advance(seconds):
            return None
        return deadline.Progress("Comparing all algorithms", comparison.progress, 1)

    def _clips(self, projector: Projector, held: list[int]) -> list[Clip]:
        """Those around the cursor that the page lacks, the nearest first."""
        timeline = self._bench.timeline
        if projector.unit is None or self._bench.quiz:
            return []
        update, clips = timeline.cursor.update, []
        near = range(max(0, update - AHEAD), min(timeline.surveyed, update + AHEAD) + 1)
        wanted = sorted(set(near) - set(held), key=lambda u: abs(u - update - 0.25))
        with deadline.turn(INSTANT):
            for number in wanted:
                clips.append(projector.clip(number))
                deadline.reached("Drawing", len(clips), len(wanted))
            for run in timeline.runs if clips else ():
                run.engine_after(update)  # where an edit will need it
        return clips

    def _chart_data(self, marks: dict[str, int]) -> Charts:
        timeline = self._bench.timeline
        surveyed = [run.surveyed for run in timeline.runs]
        start = set_up_length(timeline.scenario)
        basis = (timeline.runs, timeline.scenario.updates, start, surveyed, marks)
        if not self._charts or self._charts[0] != basis:
            version = self._charts[1]["version"] + 1 if self._charts else 1
            self._charts = basis, chart_data(timeline.runs, start, version, **marks)
        return self._charts[1]
