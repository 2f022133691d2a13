"""Times and actions among the attributes of a graph's edges. They are weighed as columns are."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache

from carpool.formats.draft import Draft
from carpool.formats.reading import Ambiguous, padded_roles
from carpool.formats.tables import words
from carpool.formats.tables.actions import meaning
from carpool.formats.tables.columns import Column, is_value
from carpool.formats.tables.layout import SAMPLE
from carpool.formats.tables.roles import Roles, doubt_about, weigh_rest
from carpool.formats.tables.schedule import play_in_time
from carpool.formats.tables.timing import is_timely
from carpool.formats.times import periods
from carpool.formats.weighing import Candidate, choose
from carpool.model.errors import InputError

_DAY = re.compile(r"\d{4}-\d\d-\d\d|\d\d?([./])\d\d?\1\d{4}")
_MOST_FIELDS = 20


def matters(name: str, value: str) -> bool:
    """Tell whether an attribute is worth keeping until all the edges are known."""
    return _names_time_or_action(name) or _DAY.match(value) is not None


@lru_cache(maxsize=1 << 10)
def _names_time_or_action(name: str) -> bool:
    return is_timely(name) or name.lower() in words.ACTION_HEADS | words.LOOSE_ACTION_HEADS


def play_fields(fields: Mapping[str, Mapping[int, str]], draft: Draft) -> None:
    """`fields` has each attribute's values, by the index of the edge among the draft's updates."""
    if not fields or draft.options.times is False:
        return
    edges = range(len(draft.updates))
    whole = [
        Column(0, "", [up.u for up in draft.updates]),
        Column(1, "", [up.v for up in draft.updates]),
    ]
    for name, values in list(fields.items())[:_MOST_FIELDS]:
        whole.append(Column(len(whole), name, [values.get(edge, "") for edge in edges]))
    roles = _choose_roles([replace(column, cells=column.cells[:SAMPLE]) for column in whole], draft)
    held = {
        role: [c for c in whole if roles[c.index] == role] for role in ("action", "time", "end")
    }
    if used := [column.label for columns in held.values() for column in columns]:
        try:
            _play(held["action"], held["time"], held["end"], draft)
        except Ambiguous:
            raise
        except InputError as error:
            advice = f"{error.cause}; the graph can be read without its times (--no-times)"
            raise InputError(error.source, error.place, advice) from None
        draft.note(f"The edges are played by their {' and '.join(used)} (--no-times ignores this).")


def _choose_roles(columns: list[Column], draft: Draft) -> Roles:
    """A graph has no --columns, so the choice is between its fullest reading and none."""
    readings = weigh_rest(columns, (0, 1), draft)
    fullest, *others = sorted(readings, key=lambda own: (-own.weight, own.value.count("skip")))
    static = padded_roles(("u", "v"), len(columns))
    timed = [column for column in columns if fullest.value[column.index] == "time"]
    if timed and not any(is_value(cell) or periods(cell) for cell in timed[0].filled):
        return static
    candidates = [replace(fullest, choice={"times": True})]
    if others and not draft.options.times:
        description = "Every edge is there from the start"
        candidates.append(Candidate(static, others[0].weight, description, {"times": False}))
    return choose(candidates, doubt_about(columns, readings), draft)


def _play(
    actions: Sequence[Column], starts: list[Column], ends: list[Column], draft: Draft
) -> None:
    for column in actions:
        read = meaning(column.cells[:SAMPLE])
        for index, cell in enumerate(column.cells):
            draft.updates[index] = draft.updates[index]._replace(add=read(cell) is not False)
    if len(starts) == 1 and not ends and not actions and not all(starts[0].cells):
        ends = [Column(0, "", [""] * len(draft.updates))]  # those without one come first
    play_in_time(starts, ends, draft)
