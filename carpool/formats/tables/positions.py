"""Weigh which columns hold the ends in a table without a header."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from itertools import combinations, pairwise
from statistics import median

from carpool.formats.tables.actions import holds_action_codes
from carpool.formats.tables.columns import NUMERIC, Column, loop_share, overlap
from carpool.formats.tables.ends import usable_as_ends
from carpool.formats.tables.headers import Ends

_CONTACT_PERIOD = 20  # SocioPatterns records contacts every 20 seconds

WholeTable = Callable[[], Iterable[Sequence[str]]]


def by_position(columns: list[Column], whole: WholeTable) -> dict[Ends, float]:
    """Without a header the ends come first, unless the cells explain what stands before them."""
    usable = _without_tags(usable_as_ends(columns))[:5] if len(columns) > 2 else columns
    if len(usable) == 2:
        a, b = usable
        are_measures = any(c.kind == "fraction" and "." in "".join(c.filled) for c in usable)
        return {(a.index, b.index): 10 - 8 * are_measures}
    shared = _overlaps(usable, whole)
    scores: dict[Ends, float] = {}
    for at, (a, b) in enumerate(pairwise(usable)):
        score = _score_pair(a, b, shared[at])
        if at:
            score += sum(_score_leading_column(lead, a, b) for lead in usable[:at])
            score += _score_leading_time(usable[0], a, b, shared[at - 1], shared[at])
            score -= 4 * (at - 1) * (usable[0].kind != "name")
            score -= 8 * (b.kind == "whole" and any(c.kind == "epoch" for c in usable[at + 2 :]))
        else:
            score += 4 - 5 * (len(columns) > 5 and not shared[0] and a.kind in NUMERIC)
        scores[a.index, b.index] = score + 4
        if at > 1 and _rivals_earlier_columns(a, b, usable[:at]):
            first_two = scores[usable[0].index, usable[1].index]
            scores[a.index, b.index] = max(score + 4, first_two)
    if len(usable) > 2 and usable[1].kind == "name" and usable[0].kind == usable[2].kind:
        scores |= _score_with_third_column(usable, scores[usable[0].index, usable[1].index])
    elif len(usable) > 2 and usable[0].kind == usable[2].kind == "name":  # Ann 3 Bo
        a, _, c = usable[:3]
        scores[a.index, c.index] = 3 + _score_pair(a, c, overlap(a.distinct, c.distinct))
    return scores


def _without_tags(usable: list[Column]) -> list[Column]:
    """Leave out a word that every row has between its time and its ends: `10 CONN 1 2`."""
    tags = [
        tag
        for _, tag, u, v in zip(usable, usable[1:], usable[2:], usable[3:], strict=False)
        if tag.kind == "name" and len(tag.distinct) == 1 and u.kind == v.kind == "whole"
    ]
    return (
        usable if usable[:1] and usable[0].kind == "name" else [c for c in usable if c not in tags]
    )


def _score_pair(a: Column, b: Column, shared: float) -> float:
    equal = loop_share(a, b)
    return (
        8 * shared
        + 2 * (a.kind == b.kind == "name")
        - 4 * ((a.kind == "name") != (b.kind == "name"))
        - 12 * ("fraction" in (a.kind, b.kind))
        - 8 * ({a.kind, b.kind} == {"epoch", "whole"})
        - 12 * (a.holds_places and b.holds_places)
        - 8 * equal
        - bool(equal)
    )


def _rivals_earlier_columns(u: Column, v: Column, leads: list[Column]) -> bool:
    """Two columns that share their names rival earlier ones that share none: a route, say."""
    names = [column.distinct for column in (*leads, u)]
    return (
        all(column.kind == "name" for column in (*leads, u, v))
        and not (u.holds_places or v.holds_places or loop_share(u, v))
        and overlap(u.distinct, v.distinct) >= 0.5
        and all(a.isdisjoint(b) for a, b in combinations(names, 2))
    )


def _score_leading_column(lead: Column, u: Column, v: Column) -> float:
    """How well a column before the ends passes for a time, an action or a tag."""
    if holds_action_codes(lead, u, v):
        return 16
    if lead.kind == "name":
        is_tag = len(lead.distinct) == 1 < len(lead.filled)
        return 2 * (len(lead.filled[0]) == 1) if is_tag or lead.holds_places else -8
    if lead.kind != "whole":
        return 2 * (lead.kind != u.kind)
    if _are_multiples(lead, _CONTACT_PERIOD) and not _are_multiples(u, 10):
        return 6
    return 0 if lead.rises or u.kind == "name" else -6


def _score_leading_time(lead: Column, u: Column, v: Column, early: float, late: float) -> float:
    """A sorted first end rises too, but it repeats, and shares its names with the second."""
    if lead.kind != "whole" or not lead.rises or len(lead.distinct) < 3:
        return 0
    never_repeats = len(lead.distinct) == len(lead.cells) > 4
    digits = [round(median(map(len, column.filled))) for column in (lead, u, v)]
    return (
        3 * (late >= 0.2 and late >= 3 * early and len(u.distinct) > 2)
        + 3 * (never_repeats and late > early)
        + 3 * (never_repeats and digits[0] != digits[1] == digits[2] > 2)
    )


def _score_with_third_column(usable: list[Column], first_two: float) -> dict[Ends, float]:
    """A second column of words may say how the ends are related, or be one partner of several."""
    a, b, c = usable[:3]
    is_relation = all(
        b.distinct.isdisjoint(other.distinct) for other in usable if other is not b
    ) and (len(b.distinct) < min(len(a.distinct), len(c.distinct)) or bool(a.distinct & c.distinct))
    score = 4 + 5 * is_relation + _score_pair(a, c, overlap(a.distinct, c.distinct))
    names = a.distinct | b.distinct
    partners = [c.index for c in usable[2:] if c.kind == "name" and c.distinct & names]
    is_tag = a.kind != "name" or len(a.distinct) == len(a.filled[0]) == 1
    if not partners or is_relation or is_tag:
        return {(a.index, c.index): score - 2 * (is_tag and not is_relation)}
    return {(a.index, b.index, *partners): first_two, (a.index, c.index): min(score, first_two)}


def _overlaps(usable: list[Column], whole: WholeTable) -> list[float]:
    """The top of a sorted file shows few of its names, so `t i j` and `u v w` take all of it."""
    values = [column.distinct for column in usable]
    if len(usable) > 2 and all(c.kind == "whole" for c in usable[:3]) and usable[0].rises:
        i, j, k = (column.index for column in usable[:3])
        values[:3] = a, b, c = set(), set(), set()
        for cells in whole():
            if k < len(cells):
                a.add(cells[i])
                b.add(cells[j])
                c.add(cells[k])
    return [overlap(a, b) for a, b in pairwise(values)]


def _are_multiples(column: Column, period: int) -> bool:
    return any(column.numbers) and all(value % period == 0 for value in column.numbers)
