"""The record of an algorithm with private state, which must play each update once, in order."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from carpool.algorithms.core.checker import Limits
from carpool.algorithms.core.steps import Result
from carpool.model import deadline
from carpool.model.scenario import Update
from carpool.rules.faults import Fault
from carpool.rules.referee import Referee


class RecordedUpdate(NamedTuple):
    result: Result | None  # None before the first update
    printed: str
    limits: Limits
    fault: Fault | None

    @classmethod
    def of(cls, referee: Referee, result: Result | None) -> RecordedUpdate:
        return cls(result, referee.printed, referee.limits, referee.fault)


class Recording:
    """Everything that such an algorithm did, so that seeking never has to run its code.

    These invariants hold between calls, also after a deadline has interrupted one:

    - `entries[i]` is what happened in update i, and `entries[0]` is the algorithm's creation.
    - An entry never changes. If the algorithm is played again and chooses differently, its graph
      is put right from the entry, and `is_repeatable` becomes False.
    - A referee that is kept has played a prefix of the recorded updates, and nothing else.

    Parameters
    ----------
    first: The algorithm, which has played nothing yet.
    make: Returns another like it. After an edit, that one plays again from the start.
    """

    def __init__(self, first: Referee, make: Callable[[], Referee]) -> None:
        self._make = make
        # One plays the new updates. The other replays old ones, to show its private state there.
        self._at_end: Referee | None = first
        self._replayer: Referee | None = None
        self.entries = [RecordedUpdate.of(first, None)]
        self.parts: dict[str, int] = {}  # numbered as they first appear
        self.is_repeatable = True

    def result(self, number: int, updates: Sequence[Update]) -> Result:
        """An update's record. If it is the first that has none, that update is played now."""
        if number == len(self.entries):
            self._at_end = self._at_end or self._make()
            self._catch_up(self._at_end, number - 1, updates)
            played = self._at_end.play(updates[number - 1])
            self.entries.append(RecordedUpdate.of(self._at_end, played))
            for step in played.steps:
                for _, edge in step.changes:
                    if edge and edge.part is not None:
                        self.parts.setdefault(edge.part, len(self.parts))
        result = self.entries[number].result
        assert result
        return result

    def referee_after(self, number: int, updates: Sequence[Update]) -> Referee:
        """The algorithm with its private state as it was after an update that is on record."""
        if self._at_end and self._at_end.played == number:
            return self._at_end
        if not self._replayer or self._replayer.played > number:
            self._replayer = self._make()
        self._catch_up(self._replayer, number, updates)
        return self._replayer

    def cut(self, length: int) -> None:
        """Forget all but the first `length` updates."""
        del self.entries[length + 1 :]
        self._at_end, self._replayer = (
            referee if referee and referee.played <= length else None
            for referee in (self._at_end, self._replayer)
        )

    def _catch_up(self, referee: Referee, number: int, updates: Sequence[Update]) -> None:
        while referee.played < number:
            again, recorded = referee.play(updates[referee.played]), self.entries[referee.played]
            if recorded.result and _changes(again) != _changes(recorded.result):
                self.is_repeatable = False
                referee.algorithm.undo(again)
                referee.algorithm.redo(recorded.result)
            referee.fault = recorded.fault
            deadline.check("Playing the rule again up to here", referee.played, number)


def _changes(result: Result) -> list[object]:
    return [step.changes for step in result.steps if step.changes]
