"""One algorithm's run over a list of updates, with quick access to any moment of it.

Keeping every step of a long run would take gigabytes. A run keeps a few figures per update, a
checkpoint now and then, and the records used lately; any other record is made again on demand.
"""

from __future__ import annotations

import time
from array import array
from bisect import bisect_right
from collections import OrderedDict
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from enum import IntFlag
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from carpool.algorithms.base import Algorithm
from carpool.algorithms.steps import CycleClosed, CycleDissolved, Result
from carpool.orientation import Edge, Orientation
from carpool.scenario import Update

_RECORDS_KEPT = 256
_CHECKPOINT_UPDATES = 64
_CHECKPOINT_SECONDS = 0.1


class Cursor(NamedTuple):
    """Just after update number `update`; or, if `step` > 0, after that many of its steps."""

    update: int
    step: int = 0


class Event(IntFlag):
    CLOSED = 1
    BROKEN = 2


_EVENTS = {CycleClosed: Event.CLOSED.value, CycleDissolved: Event.BROKEN.value}


class _Checkpoint(NamedTuple):
    update: int
    insertions: int
    edges: tuple[Edge, ...]


@dataclass
class _Head:
    """An engine that stands just after update number `update`."""

    algorithm: Algorithm
    update: int = 0


class Run:
    def __init__(self, make: Callable[[], Algorithm], updates: tuple[Update, ...]) -> None:
        self.updates = updates
        # The scout works ahead for the charts, while the viewer follows the user.
        self._scout, self._viewer = _Head(make()), _Head(make())
        self.kind = type(self._viewer.algorithm)
        self.n = self._viewer.algorithm.n
        # Entry i describes update i; entry 0 is the empty graph.
        self.figures = {
            name: array("i", [0]) for name in ("discrepancy", "recourse", "path", "events", "edges")
        }
        self._turned_edge, self._turned_in = array("i"), array("i")
        self._checkpoints = [_Checkpoint(0, 0, ())]
        self._seconds_since_checkpoint = 0.0
        self._records: OrderedDict[int, Result] = OrderedDict()

    @property
    def surveyed(self) -> int:
        """How many updates have their figures."""
        return self._scout.update

    def survey(self, until: int | None = None, seconds: float = float("inf")) -> None:
        """Work out the figures up to an update, or for about this long."""
        until = len(self.updates) if until is None else min(until, len(self.updates))
        now = time.perf_counter()
        deadline = now + seconds
        while self.surveyed < until and now < deadline:
            self._note(self._advance(self._scout))
            previous, now = now, time.perf_counter()
            self._seconds_since_checkpoint += now - previous
            self._maybe_checkpoint()

    def series(self, name: str) -> NDArray[np.intc]:
        return np.array(self.figures[name], dtype=np.intc)

    def turns_of(self, edge: int) -> list[int]:
        """The updates in which an edge turned."""
        return [self._turned_in[i] for i in np.flatnonzero(np.array(self._turned_edge) == edge)]

    def record(self, update: int) -> Result:
        self.survey(update)
        if update not in self._records:
            self._move(self._viewer, update - 1)
            self._advance(self._viewer)
        return self._records[update]

    def engine_after(self, update: int) -> Algorithm:
        """The engine as it stands after an update. It is lent: leave it as it was found."""
        self.survey(update)
        self._move(self._viewer, update)
        return self._viewer.algorithm

    @contextmanager
    def state_at(self, cursor: Cursor) -> Iterator[Orientation]:
        later = self.record(cursor.update).steps[cursor.step :] if cursor.step else ()
        changes = [change for step in later for change in step.changes]
        state = self.engine_after(cursor.update).state
        state.revert(changes)
        try:
            yield state
        finally:
            state.apply(changes)

    @contextmanager
    def rewound(self, update: int) -> Iterator[tuple[Result, Orientation]]:
        """Lend the state before an update. The borrower applies all of its steps, in order."""
        result = self.record(update)
        algorithm = self.engine_after(update - 1)
        yield result, algorithm.state
        algorithm.insertions += result.is_insertion
        self._viewer.update = update

    def rewrite(self, updates: tuple[Update, ...], kept: int) -> None:
        """Switch to updates whose first `kept` are the same as before."""
        kept = min(kept, self.surveyed)
        for head in (self._scout, self._viewer):
            self._move(head, min(head.update, kept))
        self.updates = updates
        for column in self.figures.values():
            del column[kept + 1 :]
        turns = bisect_right(self._turned_in, kept)
        del self._turned_edge[turns:], self._turned_in[turns:]
        del self._checkpoints[self._checkpoints_up_to(kept) :]
        for update in [update for update in self._records if update > kept]:
            del self._records[update]

    def _move(self, head: _Head, update: int) -> None:
        while head.update > update and head.update - update <= 32 and head.update in self._records:
            head.algorithm.undo(self._records[head.update])
            head.update -= 1
        checkpoint = self._checkpoints[self._checkpoints_up_to(update) - 1]
        if not checkpoint.update - 32 <= head.update <= update:
            head.algorithm.state.restore(checkpoint.edges)
            head.algorithm.insertions, head.update = checkpoint.insertions, checkpoint.update
        while head.update < update:
            self._advance(head)

    def _advance(self, head: _Head) -> Result:
        head.update += 1
        if result := self._records.pop(head.update, None):
            head.algorithm.redo(result)
        else:
            result = head.algorithm.play(self.updates[head.update - 1])
        self._records[head.update] = result
        if len(self._records) > _RECORDS_KEPT:
            self._records.popitem(last=False)
        return result

    def _note(self, result: Result) -> None:
        state, figures = self._scout.algorithm.state, self.figures
        figures["discrepancy"].append(state.worst_discrepancy)
        figures["recourse"].append(result.recourse)
        figures["path"].append(result.longest_path)
        figures["events"].append(sum({_EVENTS.get(type(step), 0) for step in result.steps}))
        figures["edges"].append(len(state.edges))
        self._turned_edge.extend(result.flipped)
        self._turned_in.extend([self.surveyed] * result.recourse)

    def _maybe_checkpoint(self) -> None:
        algorithm = self._scout.algorithm
        # Larger graphs get fewer, so that checkpoints cost a bounded amount per update.
        interval = max(_CHECKPOINT_UPDATES, len(algorithm.state.edges) // 64)
        is_due = self.surveyed - self._checkpoints[-1].update >= interval
        if is_due or self._seconds_since_checkpoint > _CHECKPOINT_SECONDS * interval / 64:
            edges = tuple(algorithm.state.edges.values())
            self._checkpoints.append(_Checkpoint(self.surveyed, algorithm.insertions, edges))
            self._seconds_since_checkpoint = 0.0

    def _checkpoints_up_to(self, update: int) -> int:
        return bisect_right(self._checkpoints, update, key=lambda checkpoint: checkpoint.update)
