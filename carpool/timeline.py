"""A scenario, the algorithms that play it, and a cursor: step, seek, edit and undo."""

from __future__ import annotations

from collections import deque
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from carpool.errors import CarpoolError
from carpool.lineup import Lineup
from carpool.run import Cursor, Run
from carpool.scenario import Scenario, Update

UNDO_DEPTH = 1000
_BLOCK = 1024


class Units(NamedTuple):
    """Pixels for each unit of a scenario's positions."""

    alone: float
    side_by_side: float


class Document(NamedTuple):
    """What lasts from opening a scenario, through all edits, until another is opened."""

    number: int
    units: Units | None = None  # None if it is too large to draw whole


class _Revision(NamedTuple):
    """A state to go back to. Its scenario lacks the first `shared` updates, which are current."""

    scenario: Scenario
    shared: int
    cursor: Cursor
    document: Document
    lineup: Lineup


class Timeline:
    def __init__(
        self, scenario: Scenario, lineup: Lineup | None = None, units: Units | None = None
    ) -> None:
        self.scenario = scenario
        self.cursor = Cursor(0)
        self.document = Document(0, units)
        self._opened = 0
        self._undo: deque[_Revision] = deque(maxlen=UNDO_DEPTH)
        self._redo: list[_Revision] = []
        self.runs: list[Run] = []
        self.lineup = lineup or Lineup.of(scenario)
        self.use(self.lineup)

    @property
    def length(self) -> int:
        return len(self.scenario.updates)

    @property
    def surveyed(self) -> int:
        return min(run.surveyed for run in self.runs)

    @property
    def can_undo(self) -> bool:
        return bool(self._undo)

    @property
    def can_redo(self) -> bool:
        return bool(self._redo)

    def use(self, lineup: Lineup) -> None:
        """Show other algorithms. A run that is still wanted is kept, since it may be long."""
        vertices, updates = self.scenario.vertices, self.scenario.updates
        kept = {run.kind.name: run for run in self.runs if lineup[1:] == self.lineup[1:]}
        self.runs = [
            kept.pop(name) if name in kept else Run(partial(lineup.make, name, vertices), updates)
            for name in lineup.names
        ]
        self.lineup = lineup
        self.cursor = Cursor(self.cursor.update)

    def survey(self, seconds: float) -> None:
        for run in self.runs:
            run.survey(seconds=seconds / len(self.runs))

    def steps_in(self, update: int) -> int:
        """Two algorithms have no steps in common, so side by side an update is a single step."""
        return len(self.runs[0].record(update).steps) if update and len(self.runs) == 1 else 1

    def seek(self, update: int, step: int = 0) -> None:
        update = min(max(update, 0), self.length)
        self.cursor = Cursor(update, step if step > 0 and step < self.steps_in(update) else 0)

    def forward(self, whole: bool = False) -> None:
        update, step = self.cursor
        if step:
            self.seek(update, 0 if whole else step + 1)
        elif update < self.length:
            self.seek(update + 1, 0 if whole else 1)

    def back(self, whole: bool = False) -> None:
        update, step = self.cursor
        step = 0 if whole else (step or self.steps_in(update)) - 1
        self.seek(update if step else update - 1, step)

    def add_edge(self, u: str, v: str) -> None:
        """Branch off after the current update. Undo brings the later ones back."""
        self.scenario.check_known(u, v)
        self._branch(Update(True, u, v))

    def remove_edge(self, edge_id: int) -> None:
        edge = self.runs[0].engine_after(self.cursor.update).state.edges.get(edge_id)
        if edge is None:
            raise CarpoolError(f"There is no edge {edge_id} after update {self.cursor.update}.")
        self._branch(Update(False, str(edge.tail), str(edge.head), edge_id))

    def edit(self, scenario: Scenario, cursor: Cursor | None = None) -> None:
        self._undo.append(self._switch(scenario, cursor or self.cursor))
        self._redo.clear()

    def open(
        self, scenario: Scenario, lineup: Lineup | None = None, units: Units | None = None
    ) -> None:
        """Show another scenario from its beginning. This too can be undone."""
        self.edit(scenario, Cursor(0))
        self._opened += 1
        self.document = Document(self._opened, units)
        self.use(lineup or Lineup.of(scenario))

    def undo(self) -> None:
        if self._undo:
            self._redo.append(self._restore(self._undo.pop()))

    def redo(self) -> None:
        if self._redo:
            self._undo.append(self._restore(self._redo.pop()))

    def _branch(self, update: Update) -> None:
        kept = self.cursor.update
        self.edit(self.scenario.branched(kept, update), Cursor(kept + 1))

    def _restore(self, revision: _Revision) -> _Revision:
        updates = self.scenario.updates[: revision.shared] + revision.scenario.updates
        way_back = self._switch(replace(revision.scenario, updates=updates), revision.cursor)
        if revision.document != self.document:
            self.document = revision.document
            self.use(revision.lineup)
        if revision.lineup == self.lineup:
            self.cursor = revision.cursor
        else:
            self.cursor = Cursor(revision.cursor.update)
        return way_back

    def _switch(self, scenario: Scenario, cursor: Cursor) -> _Revision:
        old, shared = self.scenario, _shared_prefix(self.scenario.updates, scenario.updates)
        rest = replace(old, updates=old.updates[shared:])
        way_back = _Revision(rest, shared, self.cursor, self.document, self.lineup)
        self.scenario, self.cursor = scenario, cursor
        if scenario.vertices != old.vertices:
            self.runs = []
            self.use(self.lineup)
        elif scenario.updates is not old.updates:
            for run in self.runs:
                run.rewrite(scenario.updates, shared)
        return way_back


def _shared_prefix(old: tuple[Update, ...], new: tuple[Update, ...]) -> int:
    end, at = min(len(old), len(new)), 0
    # Comparing slices runs at C speed, so look in blocks first.
    for size in (_BLOCK, 32, 1):
        while at + size <= end and old[at : at + size] == new[at : at + size]:
            at += size
    return at
