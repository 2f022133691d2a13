"""The data behind the two charts and the marks on the timeline."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from carpool import beats
from carpool.algorithms.steps import Event
from carpool.messages import Charts, Position
from carpool.run import Run

MAX_POINTS = 400
_LEAST_SET_UP, _MOST_TAUGHT, _LONGEST_LESSON = 8, 8, 3000
Column = NDArray[np.intc]
TARGETS = ("closed", "broken", "path", "recourse", "discrepancy")


def thinned(values: Column, points: int = MAX_POINTS) -> tuple[list[int], list[int]]:
    """Keep the highest of each stretch of updates, with its own number, so that no peak is lost.

    >>> thinned(np.array([0, 1, 5, 2, 0, 0, 3]), 2)
    ([2, 6], [5, 3])
    """
    length = len(values) - 1
    stretch = max(1, -(-length // points))
    padded = np.pad(values[1:], (0, -length % stretch), constant_values=-1).reshape(-1, stretch)
    updates = padded.argmax(axis=1) + np.arange(1, length + 1, stretch)
    return updates.tolist(), values[updates].tolist()


def matches(run: Run, target: str, least: int = 1) -> Column:
    """1 for each update that closes or breaks a cycle, or whose figure reaches `least`."""
    if target in ("closed", "broken"):
        return (run.series("events") & Event[target.upper()].value).astype(bool).astype(np.intc)
    return (run.series(target) >= least).astype(np.intc)


def next_match(run: Run, after: int, target: str, least: int) -> int | None:
    later = np.flatnonzero(matches(run, target, least)[after + 1 :])
    return after + 1 + int(later[0]) if len(later) else None


def notches(runs: Sequence[Run], start: int) -> list[Position]:
    """Where a long set-up leads to a few updates, those get the slider: a notch for each beat."""
    run, length = runs[0], len(runs[0].updates)
    is_played = all(each.surveyed == length <= _LONGEST_LESSON for each in runs)
    if (
        not is_played
        or not 0 < length - start <= min(_MOST_TAUGHT, start / 2)
        or start < _LEAST_SET_UP
    ):
        return []
    taught: list[Position] = []
    for update in range(start + 1, length + 1):
        stops = beats.stops(run.record(update).steps)[:-1] if len(runs) == 1 else []
        taught += [*((update, step) for step in stops), (update, 0)]
    few = min(start, 1 + len(taught) // 8)
    return [*((start * i // few, 0) for i in range(few + 1)), *taught]


def chart_data(
    runs: Sequence[Run], start: int = 0, version: int = 1, path: int = 2, recourse: int = 3
) -> Charts:
    """`path` and `recourse` are the sizes from which the timeline marks an update."""
    least = {"path": path, "recourse": recourse, "discrepancy": 3}
    ticks = {}
    for target in TARGETS:
        updates, hits = thinned(matches(runs[0], target, least.get(target, 1)), 120)
        ticks[target] = [update for update, hit in zip(updates, hits, strict=True) if hit]
        if len(ticks[target]) > max(12, len(updates) / 3):  # a solid row of marks would say nothing
            ticks[target] = []
    steady = (every.pop() for run in runs if len(every := _promised(run, "discrepancy")) == 1)
    bounds = sorted({bound for (bound,) in steady if bound is not None})
    return {
        "version": version,
        "surveyed": min(run.surveyed for run in runs),
        "length": len(runs[0].updates),
        "names": [run.kind.label for run in runs],
        "colours": [run.kind.colour for run in runs],
        "ticks": ticks,
        "notches": notches(runs, start),
        "discrepancy": {
            "series": [thinned(run.series("discrepancy")) for run in runs],
            "bounds": bounds,
            "note": "" if len(runs) > 1 else _note(runs[0], "discrepancy", "discrepancy"),
        },
        "recourse": {
            "series": [thinned(run.series("recourse")) for run in runs],
            "bounds": [],
            "note": "" if len(runs) > 1 else _note(runs[0], "adding", "breaking"),
        },
    }


def _promised(run: Run, *names: str) -> set[tuple[float | None, ...]]:
    """The values that these limits have had. A rule's may change from one update to another."""
    every = {take.limits for take in run.recording.takes} if run.recording else {run.limits(0)}
    return {tuple(getattr(limits, name) for name in names) for limits in every}


def _note(run: Run, to_add: str, to_remove: str) -> str:
    (adding, removing), *others = _promised(run, to_add, to_remove)
    if others:
        return "the bound varies"
    if adding is None:
        return "no bound"
    if adding == removing:
        return f"bound {round(adding, 2):,}"
    return f"bound {adding:,} to add, {removing:,} to remove"
