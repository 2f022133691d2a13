"""The copy of the work that the visitor's browser keeps, for reloads and server restarts.

It is cut into parts, so that an edit sends only the end of a long scenario.
"""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from carpool.errors import InputError
from carpool.formats.own.link import pack, unpack
from carpool.formats.own.scenario_file import from_document, to_document, update_table
from carpool.scenario import Scenario, Update

MAX_SAVED_UPDATES = 250_000
_PART = 200
_SOURCE = "The work saved in this browser"


class Autosave:
    def __init__(self) -> None:
        self.version = 0
        self._scenario: Scenario | None = None
        self._contents: list[Scenario | tuple[Update, ...]] = []
        self._versions: list[int] = []

    def changes(self, scenario: Scenario, since: int) -> dict[str, Any] | None:
        """The parts that a page holding version `since` lacks. No parts means too large to keep."""
        if scenario is not self._scenario:
            self._cut(scenario)
        if since == self.version:
            return None
        parts = {i: _packed(self._contents[i]) for i, v in enumerate(self._versions) if v > since}
        return {"version": self.version, "count": len(self._contents), "parts": parts}

    def _cut(self, scenario: Scenario) -> None:
        updates, old = scenario.updates, self._contents
        self._contents = []
        if can_keep(scenario):
            self._contents.append(replace(scenario, updates=()))
            self._contents += (updates[i : i + _PART] for i in range(0, len(updates), _PART))
        self.version += 1
        self._versions = [
            self._versions[i] if i < len(old) and old[i] == content else self.version
            for i, content in enumerate(self._contents)
        ]
        self._scenario = scenario


def can_keep(scenario: Scenario) -> bool:
    return max(len(scenario.updates), len(scenario.vertices)) <= MAX_SAVED_UPDATES


def reassemble(parts: list[str]) -> Scenario:
    head, *pieces = (unpack(part, _SOURCE) for part in parts)
    lists = [piece for piece in pieces if isinstance(piece, list)]
    if not isinstance(head, dict) or len(lists) < len(pieces):
        raise InputError(_SOURCE, None, "it is damaged")
    return from_document({**head, "updates": [up for piece in lists for up in piece]}, _SOURCE)


def _packed(content: Scenario | tuple[Update, ...]) -> str:
    if isinstance(content, Scenario):
        return pack(to_document(content))
    return pack([update_table(update) for update in content])
