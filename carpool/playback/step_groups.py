"""Where stepping stops.

Consecutive steps of one type form a group, so that one key press plays them all. In a lesson, Page
Down likewise skips a long stretch of updates that have no caption.
"""

from __future__ import annotations

from collections.abc import Container, Sequence
from itertools import groupby

from carpool.algorithms.core.steps import Step
from carpool.model.scenario import Scenario

LONGEST_LESSON = 3000  # updates; searching a longer run at each edit would be slow
_MIN_SKIP = 5


def groups(steps: Sequence[Step]) -> dict[int, int]:
    """Map the number of each group's last step to the number of its first."""
    found, done = {}, 0
    for _, same in groupby(steps, lambda step: (type(step), step.line)):
        first, *rest = same
        if 1 + len(rest) >= first.least_group:
            found[done + 1 + len(rest)] = done + 1
        done += 1 + len(rest)
    return found


def stops(steps: Sequence[Step], unknown: Container[str] = ()) -> list[int]:
    """The steps to stop at: all but those inside a group and those on topics not yet taught."""
    within = {step for last, first in groups(steps).items() for step in range(first, last)}
    within |= {number for number, step in enumerate(steps[:-1], 1) if step.topic() in unknown}
    return [step for step in range(1, len(steps) + 1) if step not in within]


def skips(scenario: Scenario) -> list[tuple[int, int]]:
    """Each long stretch from one captioned update to the next, as a pair of their numbers."""
    if len(scenario.updates) > LONGEST_LESSON:
        return []
    captioned = [
        n for n, update in enumerate(scenario.updates, 1) if update.say and n > scenario.start
    ]
    stretches = zip([scenario.start, *captioned], captioned, strict=False)
    return [(first, last) for first, last in stretches if last - first >= _MIN_SKIP]
