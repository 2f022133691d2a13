"""Score which columns hold the ends of the edges, in a table without a header."""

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
    """Score each possible choice of ends. The first two columns are favoured.

    A later pair wins if the columns before it look like times, actions or tags.
    """
    usable = _without_tags(usable_as_ends(columns))[:5] if len(columns) > 2 else columns
    if len(usable) == 2:
        a, b = usable
        are_measures = any(c.kind == "fraction" and "." in "".join(c.filled) for c in usable)
        return {(a.index, b.index): 2 if are_measures else 10}
    shared = _overlaps(usable, whole)
    scores: dict[Ends, float] = {}
    for at, (a, b) in enumerate(pairwise(usable)):
        score = _score_pair(a, b, shared[at])
        if at:
            score += sum(_score_leading_column(lead, a, b) for lead in usable[:at])
            score += _score_leading_time(usable[0], a, b, shared[at - 1], shared[at])
            if usable[0].kind != "name":
                score -= 4 * (at - 1)
            if b.kind == "whole" and any(c.kind == "epoch" for c in usable[at + 2 :]):
                score -= 8
        elif len(columns) > 5 and not shared[0] and a.kind in NUMERIC:
            score -= 1
        else:
            score += 4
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
    if usable and usable[0].kind == "name":
        return usable
    return [column for column in usable if column not in tags]


def _score_pair(a: Column, b: Column, shared: float) -> float:
    score = 8 * shared
    if a.kind == b.kind == "name":
        score += 2
    if (a.kind == "name") != (b.kind == "name"):
        score -= 4
    if "fraction" in (a.kind, b.kind):
        score -= 12
    if {a.kind, b.kind} == {"epoch", "whole"}:
        score -= 8
    if a.holds_places and b.holds_places:
        score -= 12
    if equal := loop_share(a, b):
        score = score - 8 * equal - 1
    return score


def _rivals_earlier_columns(u: Column, v: Column, leads: list[Column]) -> bool:
    """Tell whether u and v share their names while the earlier columns, a route say, share none."""
    names = [column.distinct for column in (*leads, u)]
    return (
        all(column.kind == "name" for column in (*leads, u, v))
        and not (u.holds_places or v.holds_places or loop_share(u, v))
        and overlap(u.distinct, v.distinct) >= 0.5
        and all(a.isdisjoint(b) for a, b in combinations(names, 2))
    )


def _score_leading_column(lead: Column, u: Column, v: Column) -> float:
    """Score how much a column before the ends looks like a time, an action or a tag."""
    if holds_action_codes(lead, u, v):
        return 16
    if lead.kind == "name":
        is_tag = len(lead.distinct) == 1 < len(lead.filled)
        if not (is_tag or lead.holds_places):
            return -8
        return 2 if len(lead.filled[0]) == 1 else 0
    if lead.kind != "whole":
        return 2 if lead.kind != u.kind else 0
    if _are_multiples(lead, _CONTACT_PERIOD) and not _are_multiples(u, 10):
        return 6
    return 0 if lead.rises or u.kind == "name" else -6


def _score_leading_time(lead: Column, u: Column, v: Column, early: float, late: float) -> float:
    """Score a rising first column as a time, and not as the first end of a sorted edge list.

    Such an end rises too, but it repeats and shares its names with the next column. `early` is the
    overlap of u with the column before it, and `late` is the overlap of u with v.
    """
    if lead.kind != "whole" or not lead.rises or len(lead.distinct) < 3:
        return 0
    never_repeats = len(lead.distinct) == len(lead.cells) > 4
    digits = [round(median(map(len, column.filled))) for column in (lead, u, v)]
    signs = [
        late >= 0.2 and late >= 3 * early and len(u.distinct) > 2,
        never_repeats and late > early,
        never_repeats and digits[0] != digits[1] == digits[2] > 2,
    ]
    return 3 * signs.count(True)


def _score_with_third_column(usable: list[Column], first_two: float) -> dict[Ends, float]:
    """Score ends that include column 3. Words in column 2 may be a relation, or another partner."""
    a, b, c = usable[:3]
    is_relation = all(
        b.distinct.isdisjoint(other.distinct) for other in usable if other is not b
    ) and (len(b.distinct) < min(len(a.distinct), len(c.distinct)) or bool(a.distinct & c.distinct))
    score = (9 if is_relation else 4) + _score_pair(a, c, overlap(a.distinct, c.distinct))
    names = a.distinct | b.distinct
    partners = [c.index for c in usable[2:] if c.kind == "name" and c.distinct & names]
    is_tag = a.kind != "name" or len(a.distinct) == len(a.filled[0]) == 1
    if is_tag and not is_relation:
        score -= 2
    if not partners or is_relation or is_tag:
        return {(a.index, c.index): score}
    return {(a.index, b.index, *partners): first_two, (a.index, c.index): min(score, first_two)}


def _overlaps(usable: list[Column], whole: WholeTable) -> list[float]:
    """Return the overlap of each column with the next.

    The top of a sorted file shows few of its names, so all rows are read to tell `t i j` from
    `u v w`.
    """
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
