"""All algorithms on one scenario."""

from __future__ import annotations

import time

from carpool.algorithms.kind import label_of
from carpool.algorithms.registry import contenders
from carpool.lineup import Lineup
from carpool.measure.tally import Tally, Trial
from carpool.scenario import Scenario


class Comparison:
    """Fills `tallies` a little at a time. One that is too slow or fails gets None there."""

    def __init__(
        self, scenario: Scenario, limit: float | None = None, lineup: Lineup | None = None
    ) -> None:
        self.scenario, self.kinds = scenario, contenders()
        # By default a long scenario is allowed a millisecond an update.
        self.limit = max(10.0, len(scenario.updates) / 1000) if limit is None else limit
        self.tallies: dict[str, Tally | None] = {}
        self.notices: list[str] = []
        self._lineup = lineup or Lineup()
        self._trial: Trial | None = None

    @property
    def done(self) -> bool:
        return len(self.tallies) == len(self.kinds)

    @property
    def progress(self) -> float:
        played = self._trial.played / max(1, len(self.scenario.updates)) if self._trial else 0
        return (len(self.tallies) + played) / len(self.kinds)

    def advance(self, seconds: float) -> bool:
        deadline = time.perf_counter() + seconds
        while not self.done and (left := deadline - time.perf_counter()) > 0:
            kind, updates = self.kinds[len(self.tallies)], self.scenario.updates
            trial = self._trial or Trial(
                self._lineup.referee(kind, self.scenario.vertices), updates
            )
            self._trial = None
            ended = trial.advance(left)
            if fault := trial.referee.fault:
                self.tallies[kind.name] = None
                self.notices.append(f"{kind.label} fails at update {trial.played:,}. {fault.text}")
            elif ended:
                self.tallies[kind.name] = trial.tally
            elif trial.would_exceed(self.limit, len(updates)):
                self.tallies[kind.name] = None
                self.notices.append(
                    f"{kind.label} is left out:"
                    f" it would take more than {self.limit:.0f} s on this input."
                )
            else:
                self._trial = trial
        return self.done

    def aim(self) -> list[str]:
        """Whom the run was aimed at, if it was adaptive."""
        victim = label_of(self.scenario.aimed_at)
        text = f"This adaptive run was aimed at {victim}; the others only replay it."
        return [text] if victim else []
