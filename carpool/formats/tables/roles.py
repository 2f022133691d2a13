"""Give each column a role: first the ends, and then the action and the times."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import product

from carpool.formats.draft import Draft
from carpool.formats.tables import ends, positions, words
from carpool.formats.tables.actions import plays_as_codes, weigh_action
from carpool.formats.tables.columns import NUMERIC, Column
from carpool.formats.tables.headers import Ends
from carpool.formats.tables.timing import weigh_timings
from carpool.formats.weighing import Candidate, choose

Roles = tuple[str, ...]


def find_roles(columns: list[Column], whole: positions.WholeTable, draft: Draft) -> Roles:
    if any(column.name for column in columns):
        weights = ends.by_header(columns)
        doubt = "the header does not say which columns are the ends"
    else:
        weights = positions.by_position(columns, whole)
        doubt = "the cells do not show which columns are the ends"
    if not weights:
        raise draft.error(0, "no two columns hold names; choose the columns (--columns u,v)")

    def as_candidate(own: Ends) -> Candidate[Ends]:
        likeliest = max(weigh_rest(columns, own, draft), key=lambda candidate: candidate.weight)
        description = f"Edges between {_between(columns, likeliest.value)}"
        return Candidate(own, weights[own], description, likeliest.choice)

    leading = sorted(weights, key=weights.__getitem__, reverse=True)[:3]
    least = ends.ENOUGH
    if ends.leaves_out_driver(leading[0], columns):
        doubt, least = "there are drivers and places, but no column names passengers", math.inf
    chosen = choose(map(as_candidate, leading), doubt, draft, least=least)
    candidates = weigh_rest(columns, chosen, draft)
    return choose(candidates, doubt_about(columns, candidates), draft)


def weigh_rest(columns: list[Column], own: Ends, draft: Draft) -> list[Candidate[Roles]]:
    """Weigh what the other columns say: an action or an end, but not both, and a time."""
    u, v = columns[own[0]], columns[own[1]]
    rest = [column for column in columns if column.index not in own]
    leads = [
        column for column in rest if column.index < u.index and not any(c.name for c in columns)
    ]
    timings = {((), ()): 0.0} if draft.options.times is False else weigh_timings(rest)
    in_order = not any(start for start, _ in timings)
    actions: dict[Column | None, float] = {None: 0}
    for column in rest:
        is_leading_code = column in leads and plays_as_codes(column, u, v)
        if (weight := 8 if is_leading_code else weigh_action(column, u, v, in_order)) >= 0:
            actions[column] = weight
    candidates = {}
    for ((start, end), timed), (action, acted) in product(timings.items(), actions.items()):
        if action and end:
            continue
        if not start and draft.options.times is not False:  # in `t i j`, t may be any number
            start = tuple(c for c in leads if c.kind in NUMERIC and c is not action)[-1:]
        held = {u: "u", **{columns[i]: "v" for i in own[1:]}}
        held |= dict.fromkeys(start, "time") | dict.fromkeys(end, "end")
        held |= {columns[i + 1]: "surname" for i in own if _has_surname(columns, i)}
        roles = tuple("action" if c is action else held.get(c, "skip") for c in columns)
        choice = {"columns": _trimmed(roles)}
        candidates[roles] = Candidate(roles, timed + acted, _effect(columns, roles), choice)
    return list(candidates.values())


def _has_surname(columns: list[Column], end: int) -> bool:
    """Tell whether the next column completes a first name, as "Driver last name" does."""
    following = columns[end + 1].head.words if end + 1 < len(columns) else ()
    return "first" in columns[end].head.words and bool(words.SURNAMES.intersection(following))


def doubt_about(columns: list[Column], candidates: list[Candidate[Roles]]) -> str:
    """Name the column on which the readings differ, and what it might hold."""
    for role, guess in (
        ("action", "may say what to insert and delete, or only describe the edge"),
        ("end", "may say when each edge ends, or be something else"),
        ("time", "does not hold numbers or dates like 2024-01-31"),
    ):
        for column in columns:
            held = {candidate.value[column.index] for candidate in candidates}
            if role in held and len(held) > 1:
                return f"{column.label} {guess}"
    return ""


def describe(columns: list[Column], roles: Roles) -> str:
    """Say how the columns were read."""
    if roles == ("u", "v", "skip") and not columns[0].name:
        return "Column 3 was ignored; if it is a time, choose the columns (--columns u,v,time)."
    parts = [f"The ends are {_between(columns, roles)}"]
    for role, noun in (("action", "action"), ("time", "time"), ("end", "end time")):
        if labels := holding(columns, roles, role):
            parts.append(f"the {noun} is {' with '.join(labels)}")
    if ignored := holding(columns, roles, "skip"):
        parts.append(f"ignored: {', '.join(ignored[:8])}{' and more' * (len(ignored) > 8)}")
    return "; ".join(parts) + " (--columns changes this)."


def holding(columns: Sequence[Column], roles: Roles, role: str) -> list[str]:
    return [column.label for column in columns if roles[column.index] == role]


def _between(columns: list[Column], roles: Roles) -> str:
    (u,), partners = holding(columns, roles, "u"), holding(columns, roles, "v")
    return f"{u} and {'each of ' * (len(partners) > 1)}{', '.join(partners)}"


def _effect(columns: list[Column], roles: Roles) -> str:
    action, time, end = (
        " with ".join(holding(columns, roles, r)) for r in ("action", "time", "end")
    )
    if action:
        return f"Insert and delete as {action} says"
    if end:
        return f"Each edge lasts {f'from {time} ' * bool(time)}until {end}"
    return f"Every row inserts, in the order of {time or 'the file'}"


def _trimmed(roles: Roles) -> Roles:
    return roles[: 1 + max(i for i, role in enumerate(roles) if role != "skip")]
