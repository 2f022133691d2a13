"""All algorithms on one scenario."""

from __future__ import annotations

import time
from dataclasses import replace

from carpool.algorithms.core.names import label_of
from carpool.algorithms.core.spec import AlgorithmSpec
from carpool.algorithms.registry import contenders
from carpool.lab.measure.tally import Tally, Trial
from carpool.model.scenario import Scenario
from carpool.playback.lineup import Lineup


class Comparison:
    """Fills `tallies` a little at a time. One that is too slow or fails gets None there."""

    def __init__(
        self,
        scenario: Scenario,
        limit: float | None = None,
        lineup: Lineup | None = None,
        patience: float | None = None,
    ) -> None:
        """`limit` is in seconds for a whole run, and `patience` for one update of a rule."""
        self.scenario, self.specs, self._patience = scenario, contenders(), patience
        # By default a long scenario is allowed a millisecond an update.
        self.limit = max(10.0, len(scenario.updates) / 1000) if limit is None else limit
        self.tallies: dict[str, Tally | None] = {}
        self.notices: list[str] = []
        self.excuses: dict[str, str] = {}  # the same in a word or two, by name
        self._lineup = lineup or Lineup()
        self._trial: Trial | None = None

    @property
    def done(self) -> bool:
        return len(self.tallies) == len(self.specs)

    @property
    def progress(self) -> float:
        played = self._trial.played / max(1, len(self.scenario.updates)) if self._trial else 0
        return (len(self.tallies) + played) / len(self.specs)

    def advance(self, seconds: float) -> bool:
        deadline = time.perf_counter() + seconds
        while not self.done and (left := deadline - time.perf_counter()) > 0:
            spec, updates = self.specs[len(self.tallies)], self.scenario.updates
            hurried = replace(spec, patience=self._patience or spec.patience)
            trial = self._trial or Trial(self._lineup.referee(hurried, self.scenario), updates)
            self._trial = None
            ended, fault = trial.advance(left), trial.referee.fault
            if fault and fault.cause == "timeout":
                why = f"one update took more than {hurried.patience:g} s"
                self._leave_out(spec, "too slow", f"is left out: {why}.")
            elif fault:
                place = f"at update {trial.played:,}"
                self._leave_out(spec, f"fails {place}", f"fails {place}. {fault.text}")
            elif ended:
                self.tallies[spec.name] = trial.tally
            elif trial.would_exceed(self.limit, len(updates)):
                why = f"it would take more than {self.limit:.0f} s on this input"
                self._leave_out(spec, "too slow", f"is left out: {why}.")
            else:
                self._trial = trial
        return self.done

    def _leave_out(self, spec: AlgorithmSpec, excuse: str, notice: str) -> None:
        self.tallies[spec.name], self.excuses[spec.name] = None, excuse
        self.notices.append(f"{spec.label} {notice}")

    def aim(self) -> list[str]:
        """Whom the run was aimed at, if it was adaptive."""
        victim = label_of(self.scenario.aimed_at)
        text = f"This adaptive run was aimed at {victim}; the others only replay it."
        return [text] if victim else []
