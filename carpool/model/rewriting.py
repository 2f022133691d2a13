"""Inserting, moving and deleting an update, with the later ones kept.

An edge's id is the number of insertions before it, so later removals are renumbered to go on
meaning the same edges. Updates are counted from 1.
"""

from __future__ import annotations

from collections import Counter
from dataclasses import replace

from carpool.model.errors import CarpoolError
from carpool.model.scenario import Scenario, Update, check_length

Entry = tuple[Update, int]  # with the old id of its edge
_NEW = -1


def inserted(scenario: Scenario, after: int, update: Update) -> Scenario:
    """Insert an update. If it removes an edge, any later removal of that edge is dropped."""
    check_length(len(scenario.updates) + 1)
    entries = _entries(scenario)
    edge = _NEW if update.edge is None else update.edge
    later = [entry for entry in entries[after:] if entry[1] != edge]
    start = scenario.start - _dropped_before_start(entries, later, after, scenario.start)
    if after < scenario.start:
        start += 1
    return _rebuilt(scenario, [*entries[:after], (update, edge), *later], after, start)


def without(scenario: Scenario, number: int) -> Scenario:
    """Delete an update. If it adds an edge, the removal of that edge is deleted too."""
    entries = _entries(scenario)
    later = [entry for entry in entries[number:] if entry[1] != entries[number - 1][1]]
    start = scenario.start - _dropped_before_start(entries, later, number, scenario.start)
    if number <= scenario.start:
        start -= 1
    return _rebuilt(scenario, entries[: number - 1] + later, number - 1, start)


def swapped(scenario: Scenario, number: int) -> Scenario:
    """Swap an update with the next one."""
    entries = _entries(scenario)
    if not 1 <= number < len(entries):
        raise CarpoolError("It can go no further.")
    first, second = entries[number - 1 : number + 1]
    if first[1] == second[1]:
        raise CarpoolError("An edge cannot be removed before it is added.")
    entries[number - 1 : number + 1] = second, first
    return _rebuilt(scenario, entries, number - 1, scenario.start)


def _entries(scenario: Scenario) -> list[Entry]:
    return list(zip(scenario.updates, scenario.edge_ids(), strict=True))


def _dropped_before_start(entries: list[Entry], later: list[Entry], first: int, start: int) -> int:
    """Count the updates in `entries[first:start]` that are missing from `later`."""
    kept = {edge for _, edge in later}
    return sum(edge not in kept for _, edge in entries[first:start])


def _rebuilt(scenario: Scenario, entries: list[Entry], unchanged: int, start: int) -> Scenario:
    ids = {edge: i for i, edge in enumerate(edge for update, edge in entries if update.add)}
    later = (up if up.add else up._replace(edge=ids[edge]) for up, edge in entries[unchanged:])
    return replace(scenario, updates=(*scenario.updates[:unchanged], *later), start=start)


def continued(edited: Scenario, before: Scenario, after: Scenario) -> tuple[Scenario, int]:
    """Append to `edited`, an edited copy of `before`, the updates that `after` adds to `before`.

    A removal whose edge is already gone is skipped. Return the scenario and the number skipped.
    """
    done = len(before.updates)
    if after.updates[:done] != before.updates:
        raise CarpoolError("It does not go on from there.")
    if edited.updates == before.updates:
        return replace(edited, updates=after.updates).validated(), 0
    alive = Counter[frozenset[str]]()
    for update in edited.updates:
        alive[frozenset(update[1:3])] += 1 if update.add else -1
    updates = [*edited.updates]
    for update in after.updates[done:]:
        if update.add or alive[frozenset(update[1:3])]:
            alive[frozenset(update[1:3])] += 1 if update.add else -1
            updates.append(update._replace(edge=None))  # edge ids differ between the scenarios
    skipped = len(edited.updates) + len(after.updates) - done - len(updates)
    return replace(edited, updates=tuple(updates)).validated(), skipped
