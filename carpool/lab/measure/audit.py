"""Plays a scenario while the independent checker verifies its updates."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from carpool.algorithms.core.checker import Report, Verdict, check_state, check_total, check_update
from carpool.algorithms.core.steps import Result
from carpool.model.scenario import Scenario, Update
from carpool.rules.referee import Referee

# A check takes time in proportion to the graph's size. This limits the sum of the sizes checked.
_BUDGET = 2_000_000


class Failure(NamedTuple):
    update: int
    verdict: Verdict


def play_checked(referee: Referee, update: Update) -> tuple[Result, list[Verdict]]:
    """An update in which the referee finds a fault has no verdicts: it may be half done."""
    algorithm = referee.algorithm
    before = algorithm.to_networkx()
    result = referee.play(update)
    if referee.fault:
        return result, []
    after, limits = algorithm.to_networkx(), referee.limits
    return result, [
        *check_state(after, algorithm.discrepancy(), limits, referee.spec.invariants),
        *check_update(before, after, Report(result.edge, result.flipped), limits),
    ]


class Audit:
    """Plays a scenario, and notes in `failures` where each invariant first fails."""

    def __init__(self, referee: Referee, scenario: Scenario, interval: int | None = None) -> None:
        """Check one update in every `interval`. By default, check as many as `_BUDGET` allows."""
        self._referee, self._updates = referee, scenario.updates
        self.failures: list[Failure] = []
        alive = accumulate(1 if update.add else -1 for update in self._updates)
        size = sum(len(scenario.vertices) + edges for edges in alive)
        self.interval = interval or 1 + size // _BUDGET

    def results(self) -> Iterator[Result]:
        total = 0
        for number, update in enumerate(self._updates, 1):
            if self._referee.fault:
                return
            # Counted from the end, so that the last update is always among those checked.
            if (len(self._updates) - number) % self.interval:
                result, verdicts = self._referee.play(update), list[Verdict]()
            else:
                result, verdicts = play_checked(self._referee, update)
            total += result.recourse
            verdicts += check_total(total, self._referee.algorithm.total_limit())
            known = {failure.verdict.key for failure in self.failures}
            self.failures += [
                Failure(number, v) for v in verdicts if not (v.holds or v.key in known)
            ]
            yield result
