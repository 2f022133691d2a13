"""A run under the eye of the independent checker."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import accumulate
from typing import NamedTuple

from carpool.algorithms.base import Algorithm
from carpool.algorithms.checker import Report, Verdict, check_state, check_update
from carpool.algorithms.steps import Result
from carpool.scenario import Scenario, Update

# A check costs time in proportion to the graph; this many vertices and edges are checked in all.
_BUDGET = 2_000_000


class Failure(NamedTuple):
    update: int
    verdict: Verdict


def play_checked(algorithm: Algorithm, update: Update) -> tuple[Result, list[Verdict]]:
    before = algorithm.to_networkx()
    result = algorithm.play(update)
    after = algorithm.to_networkx()
    return result, [
        *check_state(algorithm.name, after, algorithm.discrepancy()),
        *check_update(algorithm.name, before, after, Report(result.edge, result.flipped)),
    ]


class Audit:
    """Plays a scenario, and notes in `failures` where each invariant first fails."""

    def __init__(
        self, algorithm: Algorithm, scenario: Scenario, interval: int | None = None
    ) -> None:
        """By default every update is checked if that is affordable, else one in `interval`."""
        self._algorithm, self._updates = algorithm, scenario.updates
        self.failures: list[Failure] = []
        alive = accumulate(1 if update.add else -1 for update in self._updates)
        self.interval = interval or 1 + sum(algorithm.n + edges for edges in alive) // _BUDGET

    def results(self) -> Iterator[Result]:
        for number, update in enumerate(self._updates, 1):
            # Counted from the end, so that the last update is always among those checked.
            if (len(self._updates) - number) % self.interval:
                yield self._algorithm.play(update)
                continue
            result, verdicts = play_checked(self._algorithm, update)
            known = {failure.verdict.key for failure in self.failures}
            self.failures += [
                Failure(number, v) for v in verdicts if not (v.holds or v.key in known)
            ]
            yield result
