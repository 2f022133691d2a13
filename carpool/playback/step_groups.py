"""The pace of a telling: like steps pass as one beat, and updates with no caption as one leap."""

from __future__ import annotations

from collections.abc import Container, Sequence
from itertools import groupby

from carpool.algorithms.core.steps import Step
from carpool.model.scenario import Scenario

LONGEST_LESSON = 3000  # updates; a longer run is not searched for its pace at each edit
_LEAST_SKIP = 5


def groups(steps: Sequence[Step]) -> dict[int, int]:
    """For each run of like steps, the number of its first by the number of its last."""
    found, done = {}, 0
    for _, like in groupby(steps, lambda step: (type(step), step.line)):
        first, *rest = like
        if 1 + len(rest) >= first.least_group:
            found[done + 1 + len(rest)] = done + 1
        done += 1 + len(rest)
    return found


def stops(steps: Sequence[Step], unknown: Container[str] = ()) -> list[int]:
    """The steps that stepping stops at while the beats are closed, less those on unknown topics."""
    within = {step for last, first in groups(steps).items() for step in range(first, last)}
    within |= {number for number, step in enumerate(steps[:-1], 1) if step.topic() in unknown}
    return [step for step in range(1, len(steps) + 1) if step not in within]


def skips(scenario: Scenario) -> list[tuple[int, int]]:
    """In a scenario with captions, each long stretch from one caption to the next."""
    if len(scenario.updates) > LONGEST_LESSON:
        return []
    said = [n for n, update in enumerate(scenario.updates, 1) if update.say and n > scenario.start]
    stretches = zip([scenario.start, *said], said, strict=False)
    return [(first, last) for first, last in stretches if last - first >= _LEAST_SKIP]
