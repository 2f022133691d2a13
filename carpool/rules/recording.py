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
    """`entries[i]` is what happened in update i. Whatever is played again is held to it."""

    def __init__(self, first: Referee, make: Callable[[], Referee]) -> None:
        self._make = make
        # The player goes on from the last recorded, and the visitor goes wherever it is asked to.
        self._player: Referee | None = first
        self._visitor: Referee | None = None
        self.entries = [RecordedUpdate.of(first, None)]
        self.parts: dict[str, int] = {}  # numbered as they first appear
        self.is_repeatable = True

    def result(self, number: int, updates: Sequence[Update]) -> Result:
        """An update's record. The one after the last is played now."""
        if number == len(self.entries):
            self._player = self._player or self._make()
            self._catch_up(self._player, number - 1, updates)
            played = self._player.play(updates[number - 1])
            self.entries.append(RecordedUpdate.of(self._player, played))
            for step in played.steps:
                for _, edge in step.changes:
                    if edge and edge.part is not None:
                        self.parts.setdefault(edge.part, len(self.parts))
        result = self.entries[number].result
        assert result
        return result

    def referee_after(self, number: int, updates: Sequence[Update]) -> Referee:
        """The algorithm with its private state as it was after an update that is on record."""
        if self._player and self._player.played == number:
            return self._player
        if not self._visitor or self._visitor.played > number:
            self._visitor = self._make()
        self._catch_up(self._visitor, number, updates)
        return self._visitor

    def cut(self, length: int) -> None:
        del self.entries[length + 1 :]
        self._player, self._visitor = (
            referee if referee and referee.played <= length else None
            for referee in (self._player, self._visitor)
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
