"""Weigh which columns hold the ends: by their names where there is a header, and by their cells."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import combinations, pairwise
from statistics import median

from carpool.formats.tables import words
from carpool.formats.tables.actions import holds_actions, plays_as_codes
from carpool.formats.tables.columns import CALENDAR, NUMERIC, Column, kinship, loops
from carpool.formats.tables.headers import Ends, weigh_names
from carpool.formats.tables.timing import never_after

ENOUGH = 2.5  # less evidence than this is no reason to call a table an edge list
_WITH_A_DRIVER = 10
_MOST_TRIED = 8
_CONTACT_PERIOD = 20  # SocioPatterns records contacts every 20 seconds

WholeTable = Callable[[], Iterable[Sequence[str]]]


def by_header(columns: list[Column]) -> dict[Ends, float]:
    """Names that belong together count for most. Cells can overrule them, or stand in for them."""
    usable = {column.index: column for column in _usable(columns)}
    named = {}
    for (u, *others), weight in weigh_names([column.name for column in columns]).items():
        ends = [v for v in others if v in usable or columns[v].kind == "empty"]
        if u in usable and ends:
            is_worded = columns[u].kind == columns[ends[0]].kind == "name"
            named[u, *(v for v in ends if not is_worded or columns[v].kind not in NUMERIC)] = weight
    taken = {columns[i].head.core for ends in named for i in ends} - {()}
    plausible = [c for c in usable.values() if c.name and not c.head.is_attribute]
    free = [column for column in plausible if column.head.core not in taken]
    weights: dict[Ends, float] = {
        (a.index, b.index): _weigh_unnamed(a, b, plausible, len(columns))
        for a, b in combinations((free if named else list(usable.values()))[:_MOST_TRIED], 2)
    }
    weights = dict(_carloads(free)) | weights
    weights |= named | dict(_groups(named, plausible, columns))
    spare_names = sum(column.kind == "name" for column in free)
    return {
        _with_overflow(ends, columns): weight + _weigh_cells(ends, columns, spare_names > 1)
        for ends, weight in weights.items()
    }


def by_position(columns: list[Column], whole: WholeTable) -> dict[Ends, float]:
    """Without a header the ends come first, unless the cells explain what stands before them."""
    usable = _without_tags(_usable(columns))[:5] if len(columns) > 2 else columns
    if len(usable) == 2:
        a, b = usable
        are_measures = any(c.kind == "fraction" and "." in "".join(c.filled) for c in usable)
        return {(a.index, b.index): 10 - 8 * are_measures}
    shared = _kinships(usable, whole)
    weights: dict[Ends, float] = {}
    for at, (a, b) in enumerate(pairwise(usable)):
        weight = _weigh_pair(a, b, shared[at])
        if at:
            weight += sum(_weigh_lead(lead, a, b) for lead in usable[:at])
            weight += _weigh_clock(usable[0], a, b, shared[at - 1], shared[at])
            weight -= 4 * (at - 1) * (usable[0].kind != "name")
            weight -= 8 * (b.kind == "whole" and any(c.kind == "epoch" for c in usable[at + 2 :]))
        else:
            weight += 4 - 5 * (len(columns) > 5 and not shared[0] and a.kind in NUMERIC)
        weights[a.index, b.index] = weight + 4
        if at > 1 and _outshines(a, b, usable[:at]):
            first_two = weights[usable[0].index, usable[1].index]
            weights[a.index, b.index] = max(weight + 4, first_two)
    if len(usable) > 2 and usable[1].kind == "name" and usable[0].kind == usable[2].kind:
        weights |= _beyond_the_second(usable, weights[usable[0].index, usable[1].index])
    elif len(usable) > 2 and usable[0].kind == usable[2].kind == "name":  # Ann 3 Bo
        a, _, c = usable[:3]
        weights[a.index, c.index] = 3 + _weigh_pair(a, c, kinship(a.distinct, c.distinct))
    return weights


def _usable(columns: list[Column]) -> list[Column]:
    return [
        column
        for column in columns
        if column.kind not in (*CALENDAR, "empty", "tick")
        and not (len(columns) > 2 and holds_actions(column))
        and not (column.name and _holds_seats(column))
    ]


def _holds_seats(column: Column) -> bool:
    """Tell whether the cells say Driver and Passenger, where a log has a row for each person."""
    said = set(map(words.folded, column.distinct))
    return len(said) > 1 and said <= words.DRIVERS | words.RIDERS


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


def _weigh_unnamed(a: Column, b: Column, plausible: list[Column], width: int) -> float:
    if a not in plausible or b not in plausible:
        return -3
    people = a.head.is_person + b.head.is_person
    if _travel_together(a, b) or _travel_together(b, a):
        return _WITH_A_DRIVER
    if people == 2:
        return 8
    shared = kinship(a.distinct, b.distinct)
    if a.kind == b.kind == "name" and shared and loops(a, b) < 0.2:
        return 5 + people
    if a.kind == b.kind == "name" and (a.head.is_driver or b.head.is_driver):
        return 7
    if len(plausible) == 2:
        return 4 + 3 * (width == 2)
    return people + (plausible[:2] == [a, b] and shared >= 0.5)


def _travel_together(driver: Column, other: Column) -> bool:
    """Whatever a column is called, it holds people if the drivers' names turn up in it."""
    return (
        driver.head.is_driver
        and driver.kind == other.kind == "name"
        and not driver.distinct.isdisjoint(other.members)
        and loops(driver, other) < 0.2
    )


def _carloads(free: list[Column]) -> Iterator[tuple[Ends, float]]:
    """Several such columns may all be seats, or some may say who paid or who was absent."""
    for driver in free:
        seats = [column.index for column in free if _travel_together(driver, column)]
        if len(seats) > 1:
            yield (driver.index, *seats), _WITH_A_DRIVER


def leaves_out_driver(ends: Ends, columns: list[Column]) -> bool:
    """Tell whether these ends are the route of a trip whose driver is in another column."""
    u, v = columns[ends[0]], columns[ends[1]]
    return _are_places(u) and any(
        column.head.is_driver and column.distinct.isdisjoint(u.distinct | v.distinct)
        for column in columns
        if column.kind == "name"
    )


def _groups(
    named: dict[Ends, float], plausible: list[Column], columns: list[Column]
) -> Iterator[tuple[Ends, float]]:
    """Numbered columns may be the two ends, or else the several partners of another column."""
    for (first, second, *_), weight in named.items():
        seat, own = columns[first], columns[first].head
        if own.stem != columns[second].head.stem:
            continue
        family = [
            c for c in columns if (c.head.stem, c.head.qualifiers) == (own.stem, own.qualifiers)
        ]
        indexes = [column.index for column in family]
        if sum(column.kind == family[0].kind for column in family) > 2:
            yield tuple(indexes), weight
        names = set().union(*(column.distinct for column in family))
        for lead in plausible:
            if lead.index < first and not any(loops(lead, column) for column in family):
                related = lead.kind == "name" and not names.isdisjoint(lead.distinct)
                belongs = lead.head.is_person and (own.is_companion or own.is_rider)
                belongs |= lead.head.is_driver and lead.kind == seat.kind and not _are_places(seat)
                if related or belongs or own.stem in ("target", "to"):
                    yield (lead.index, *indexes), weight + 4


def _are_places(column: Column) -> bool:
    named = (words.PLACES | words.ROUTE_HEADS).intersection(column.head.words)
    return (bool(named) and not column.head.is_person) or column.holds_places


def _with_overflow(ends: Ends, columns: list[Column]) -> Ends:
    """Under "Passengers", names may run on into columns that have no name."""
    last = columns[ends[-1]]
    for column in columns[last.index + 1 :] if last.head.is_plural else ():
        if column.name or column.kind != last.kind:
            break
        ends += (column.index,)
    return ends


def _weigh_cells(ends: Ends, columns: list[Column], others_hold_names: bool) -> float:
    u, v = columns[ends[0]], columns[ends[1]]
    partners = set().union(*(columns[i].members | columns[i].distinct for i in ends[1:]))
    is_head_count = u.kind == "name" != v.kind and v.head.is_rider and v.head.is_plural
    is_mixed = (u.kind == "name") != (v.kind == "name")
    is_period = others_hold_names and u.kind in NUMERIC and never_after(u, v)
    return (
        (u.kind == v.kind == "name")
        + 2 * (kinship(u.distinct, partners) > 0.25 * (u.kind != "name"))
        - 3 * is_mixed
        - 8 * is_head_count
        - 5 * ("fraction" in (u.kind, v.kind))
        - 3 * (u.holds_places or v.holds_places)
        - 2 * (loops(u, v) > 0.5)
        - 6 * (is_period and bool(words.START_HEADS.intersection(u.head.words)))
    )


def _weigh_pair(a: Column, b: Column, shared: float) -> float:
    equal = loops(a, b)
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


def _outshines(u: Column, v: Column, leads: list[Column]) -> bool:
    """Two columns that share their names rival earlier ones that share none: a route, say."""
    names = [column.distinct for column in (*leads, u)]
    return (
        all(column.kind == "name" for column in (*leads, u, v))
        and not (u.holds_places or v.holds_places or loops(u, v))
        and kinship(u.distinct, v.distinct) >= 0.5
        and all(a.isdisjoint(b) for a, b in combinations(names, 2))
    )


def _weigh_lead(lead: Column, u: Column, v: Column) -> float:
    """How well a column before the ends passes for a time, an action or a tag."""
    if plays_as_codes(lead, u, v):
        return 16
    if lead.kind == "name":
        is_tag = len(lead.distinct) == 1 < len(lead.filled)
        return 2 * (len(lead.filled[0]) == 1) if is_tag or lead.holds_places else -8
    if lead.kind != "whole":
        return 2 * (lead.kind != u.kind)
    if _are_multiples(lead, _CONTACT_PERIOD) and not _are_multiples(u, 10):
        return 6
    return 0 if lead.rises or u.kind == "name" else -6


def _weigh_clock(lead: Column, u: Column, v: Column, early: float, late: float) -> float:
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


def _beyond_the_second(usable: list[Column], first_two: float) -> dict[Ends, float]:
    """A second column of words may say how the ends are related, or be one partner of several."""
    a, b, c = usable[:3]
    is_relation = all(
        b.distinct.isdisjoint(other.distinct) for other in usable if other is not b
    ) and (len(b.distinct) < min(len(a.distinct), len(c.distinct)) or bool(a.distinct & c.distinct))
    weight = 4 + 5 * is_relation + _weigh_pair(a, c, kinship(a.distinct, c.distinct))
    names = a.distinct | b.distinct
    partners = [c.index for c in usable[2:] if c.kind == "name" and c.distinct & names]
    is_tag = a.kind != "name" or len(a.distinct) == len(a.filled[0]) == 1
    if not partners or is_relation or is_tag:
        return {(a.index, c.index): weight - 2 * (is_tag and not is_relation)}
    return {(a.index, b.index, *partners): first_two, (a.index, c.index): min(weight, first_two)}


def _kinships(usable: list[Column], whole: WholeTable) -> list[float]:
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
    return [kinship(a, b) for a, b in pairwise(values)]


def _are_multiples(column: Column, period: int) -> bool:
    return any(column.numbers) and all(value % period == 0 for value in column.numbers)
