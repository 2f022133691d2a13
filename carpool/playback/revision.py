"""The entries of the undo history. Each stores a state as its difference from the next state."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import fields, replace
from typing import Any, NamedTuple

from carpool.model.scenario import Point, Scenario, Update, shared_prefix
from carpool.playback.lineup import Lineup
from carpool.playback.run import Cursor

_SIMPLE_FIELDS = tuple(f.name for f in fields(Scenario) if f.name not in ("updates", "positions"))
_EMPTY_SCENARIO = Scenario(())


class Patch(NamedTuple):
    """The changes that turn one scenario into another."""

    fields: Mapping[str, Any]
    shared: int  # how many leading updates are unchanged
    updates: tuple[Update, ...]
    positions: Mapping[str, Point]

    @classmethod
    def between(cls, old: Scenario, new: Scenario) -> Patch:
        changed = {
            key: value
            for key in _SIMPLE_FIELDS
            if (value := getattr(new, key)) != getattr(old, key)
        }
        shared = shared_prefix(old.updates, new.updates)
        moved = {}
        if new.positions is not old.positions:
            moved = {v: at for v, at in new.positions.items() if old.positions.get(v) != at}
        return cls(changed, shared, new.updates[shared:], moved)

    def apply(self, old: Scenario) -> Scenario:
        updates, positions = old.updates, old.positions
        if self.updates or self.shared < len(updates):
            updates = updates[: self.shared] + self.updates
        if self.positions or "vertices" in self.fields:
            known = {**positions, **self.positions}
            positions = {
                v: known[v] for v in self.fields.get("vertices", old.vertices) if v in known
            }
        return replace(old, updates=updates, positions=positions, **self.fields)


class Units(NamedTuple):
    """Pixels for each unit of a scenario's positions."""

    alone: float
    side_by_side: float


class Document(NamedTuple):
    """The identity of an opened scenario. It lasts through all edits, until another is opened."""

    id: str
    is_edited: bool = False
    source: str = ""  # the lesson or challenge that it began as
    is_measured: bool = False
    units: Units | None = None  # with `is_measured`, None means too large to draw whole


class State(NamedTuple):
    scenario: Scenario
    cursor: Cursor
    document: Document
    lineup: Lineup


class Revision(NamedTuple):
    """One step of undo or redo.

    A revision that leads to another document has `is_whole` set. Its patch then holds the whole
    scenario, and does not depend on the current state.
    """

    patch: Patch
    is_whole: bool
    cursor: Cursor
    document: Document
    lineup: Lineup

    @classmethod
    def to(cls, target: State, origin: State) -> Revision:
        is_whole = target.document.id != origin.document.id
        patch = Patch.between(_EMPTY_SCENARIO if is_whole else origin.scenario, target.scenario)
        return cls(patch, is_whole, target.cursor, target.document, target.lineup)

    def state(self, origin: State) -> State:
        scenario = self.patch.apply(_EMPTY_SCENARIO if self.is_whole else origin.scenario)
        document = self.document
        if not self.is_whole:
            document = origin.document._replace(is_edited=document.is_edited)
        return State(scenario, self.cursor, document, self.lineup)
