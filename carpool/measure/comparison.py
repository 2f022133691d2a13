"""All algorithms on one scenario."""

from __future__ import annotations

import time
from collections.abc import Callable

from carpool.algorithms.base import Algorithm
from carpool.algorithms.registry import CONTENDERS, create
from carpool.measure.tally import Tally, Trial
from carpool.scenario import Scenario

Maker = Callable[[str, tuple[str, ...]], Algorithm]


class Comparison:
    """Fills `tallies` a little at a time. An algorithm that is too slow gets None there."""

    def __init__(
        self, scenario: Scenario, limit: float | None = None, make: Maker = create
    ) -> None:
        self.scenario = scenario
        # By default a long scenario is allowed a millisecond an update.
        self.limit = max(10.0, len(scenario.updates) / 1000) if limit is None else limit
        self.tallies: dict[str, Tally | None] = {}
        self._make = make
        self._trial: Trial | None = None

    @property
    def done(self) -> bool:
        return len(self.tallies) == len(CONTENDERS)

    @property
    def progress(self) -> float:
        played = self._trial.played / max(1, len(self.scenario.updates)) if self._trial else 0
        return (len(self.tallies) + played) / len(CONTENDERS)

    def advance(self, seconds: float) -> bool:
        deadline = time.perf_counter() + seconds
        while not self.done and (left := deadline - time.perf_counter()) > 0:
            name, updates = CONTENDERS[len(self.tallies)], self.scenario.updates
            trial = self._trial or Trial(self._make(name, self.scenario.vertices), updates)
            self._trial = None
            if trial.advance(left):
                self.tallies[name] = trial.tally
            elif trial.would_exceed(self.limit, len(updates)):
                self.tallies[name] = None
            else:
                self._trial = trial
        return self.done

    def notices(self) -> list[str]:
        return [
            f"{name} is left out: it would take more than {self.limit:.0f} s on this input."
            for name, tally in self.tallies.items()
            if tally is None
        ]

    def aim(self) -> list[str]:
        """Whom the run was aimed at, if it was adaptive."""
        victim = self.scenario.aimed_at
        return [f"This adaptive run was aimed at {victim}; the others only replay it."] * bool(
            victim
        )
