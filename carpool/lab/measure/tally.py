"""Running totals over updates. Steps are not kept, so memory follows the live graph."""

from __future__ import annotations

import time
from collections.abc import Iterable
from dataclasses import dataclass

from carpool.algorithms.core.steps import Result
from carpool.model.scenario import Update
from carpool.rules.referee import Referee


@dataclass
class Tally:
    insertions: int = 0
    deletions: int = 0
    max_discrepancy: int = 0
    max_recourse: int = 0
    total_recourse: int = 0
    longest_path: int = 0

    @property
    def updates(self) -> int:
        return self.insertions + self.deletions

    @property
    def mean_recourse(self) -> float:
        return self.total_recourse / max(1, self.updates)

    def count(self, result: Result, discrepancy: int) -> None:
        if result.is_insertion:
            self.insertions += 1
        else:
            self.deletions += 1
        self.max_discrepancy = max(self.max_discrepancy, discrepancy)
        self.max_recourse = max(self.max_recourse, result.recourse)
        self.total_recourse += result.recourse
        self.longest_path = max(self.longest_path, result.longest_path)


class Trial:
    """One algorithm playing a stream of updates, a little at a time."""

    def __init__(self, referee: Referee, updates: Iterable[Update], setup: int = 0) -> None:
        """The first `setup` updates are played but not counted."""
        self.referee, self.tally = referee, Tally()
        self.played, self.seconds = 0, 0.0
        self._updates, self._setup = iter(updates), setup

    def advance(self, seconds: float) -> bool:
        """Play for about this long. Return whether the stream has ended or it failed."""
        started, ended = time.perf_counter(), True
        while not self.referee.fault and (update := next(self._updates, None)):
            result = self.referee.play(update)
            self.played += 1
            if self.played == 1:  # it may have had to import a library, which sets no pace
                started = time.perf_counter()
            if self.played > self._setup:
                self.tally.count(result, self.referee.algorithm.discrepancy())
            if time.perf_counter() - started >= seconds:
                ended = False
                break
        self.seconds += time.perf_counter() - started
        return ended

    def would_exceed(self, limit: float, length: int) -> bool:
        """Whether `length` updates will take more than `limit` seconds, at the pace so far."""
        return self.seconds > limit / 10 and self.seconds * length > limit * self.played
