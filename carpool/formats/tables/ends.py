"""Score which columns hold the ends of the edges, in a table with a header."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations

from carpool.formats.tables import words
from carpool.formats.tables.actions import holds_actions
from carpool.formats.tables.columns import CALENDAR, NUMERIC, Column, loop_share, overlap
from carpool.formats.tables.headers import Ends, score_names
from carpool.formats.tables.timing import never_after

MIN_SCORE = 2.5  # with a lower score, the user is asked before the table is read as an edge list
_WITH_A_DRIVER = 10
_MOST_TRIED = 8


def by_header(columns: list[Column]) -> dict[Ends, float]:
    """Score each possible choice of ends.

    Column names that belong together count most. The cells can overrule the names, or decide
    where the names say nothing.
    """
    usable = {column.index: column for column in usable_as_ends(columns)}
    named = {}
    for (u, *others), score in score_names([column.name for column in columns]).items():
        ends = [v for v in others if v in usable or columns[v].kind == "empty"]
        if u in usable and ends:
            is_worded = columns[u].kind == columns[ends[0]].kind == "name"
            named[u, *(v for v in ends if not is_worded or columns[v].kind not in NUMERIC)] = score
    taken = {columns[i].heading.core for ends in named for i in ends} - {()}
    plausible = [c for c in usable.values() if c.name and not c.heading.is_attribute]
    free = [column for column in plausible if column.heading.core not in taken]
    scores: dict[Ends, float] = {
        (a.index, b.index): _score_unnamed(a, b, plausible, len(columns))
        for a, b in combinations((free if named else list(usable.values()))[:_MOST_TRIED], 2)
    }
    scores = dict(_driver_with_seats(free)) | scores
    scores |= named | dict(_groups(named, plausible, columns))
    spare_names = sum(column.kind == "name" for column in free)
    return {
        _with_overflow(ends, columns): score + _score_cells(ends, columns, spare_names > 1)
        for ends, score in scores.items()
    }


def usable_as_ends(columns: list[Column]) -> list[Column]:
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


def _score_unnamed(a: Column, b: Column, plausible: list[Column], width: int) -> float:
    if a not in plausible or b not in plausible:
        return -3
    people = a.heading.is_person + b.heading.is_person
    if _shares_names_with_driver(a, b) or _shares_names_with_driver(b, a):
        return _WITH_A_DRIVER
    if people == 2:
        return 8
    shared = overlap(a.distinct, b.distinct)
    if a.kind == b.kind == "name" and shared and loop_share(a, b) < 0.2:
        return 5 + people
    if a.kind == b.kind == "name" and (a.heading.is_driver or b.heading.is_driver):
        return 7
    if len(plausible) == 2:
        return 7 if width == 2 else 4
    return people + 1 if plausible[:2] == [a, b] and shared >= 0.5 else people


def _shares_names_with_driver(driver: Column, other: Column) -> bool:
    """Tell whether drivers' names occur in `other`. If so it holds people, whatever its name."""
    return (
        driver.heading.is_driver
        and driver.kind == other.kind == "name"
        and not driver.distinct.isdisjoint(other.members)
        and loop_share(driver, other) < 0.2
    )


def _driver_with_seats(free: list[Column]) -> Iterator[tuple[Ends, float]]:
    """Offer a driver with all the columns that share the drivers' names as one candidate.

    They may all be seats, but some may instead say who paid or who was absent.
    """
    for driver in free:
        seats = [column.index for column in free if _shares_names_with_driver(driver, column)]
        if len(seats) > 1:
            yield (driver.index, *seats), _WITH_A_DRIVER


def leaves_out_driver(ends: Ends, columns: list[Column]) -> bool:
    """Tell whether these ends are the route of a trip whose driver is in another column."""
    u, v = columns[ends[0]], columns[ends[1]]
    return _are_places(u) and any(
        column.heading.is_driver and column.distinct.isdisjoint(u.distinct | v.distinct)
        for column in columns
        if column.kind == "name"
    )


def _groups(
    named: dict[Ends, float], plausible: list[Column], columns: list[Column]
) -> Iterator[tuple[Ends, float]]:
    """Yield more candidates for numbered columns, which may all be partners of another column."""
    for (first, second, *_), score in named.items():
        seat, seat_heading = columns[first], columns[first].heading
        if seat_heading.stem != columns[second].heading.stem:
            continue
        family = [
            c
            for c in columns
            if (c.heading.stem, c.heading.qualifiers)
            == (seat_heading.stem, seat_heading.qualifiers)
        ]
        indexes = [column.index for column in family]
        if sum(column.kind == family[0].kind for column in family) > 2:
            yield tuple(indexes), score
        names = set().union(*(column.distinct for column in family))
        for lead in plausible:
            if lead.index < first and not any(loop_share(lead, column) for column in family):
                related = lead.kind == "name" and not names.isdisjoint(lead.distinct)
                belongs = lead.heading.is_person and (
                    seat_heading.is_companion or seat_heading.is_rider
                )
                belongs |= (
                    lead.heading.is_driver and lead.kind == seat.kind and not _are_places(seat)
                )
                if related or belongs or seat_heading.stem in ("target", "to"):
                    yield (lead.index, *indexes), score + 4


def _are_places(column: Column) -> bool:
    named = (words.PLACES | words.ROUTE_HEADINGS).intersection(column.heading.words)
    return (bool(named) and not column.heading.is_person) or column.holds_places


def _with_overflow(ends: Ends, columns: list[Column]) -> Ends:
    """Add the unnamed columns after a plural heading like "Passengers", where names may go on."""
    last = columns[ends[-1]]
    for column in columns[last.index + 1 :] if last.heading.is_plural else ():
        if column.name or column.kind != last.kind:
            break
        ends += (column.index,)
    return ends


def _score_cells(ends: Ends, columns: list[Column], others_hold_names: bool) -> float:
    u, v = columns[ends[0]], columns[ends[1]]
    partners = set().union(*(columns[i].members | columns[i].distinct for i in ends[1:]))
    is_head_count = u.kind == "name" != v.kind and v.heading.is_rider and v.heading.is_plural
    is_mixed = (u.kind == "name") != (v.kind == "name")
    is_period = others_hold_names and u.kind in NUMERIC and never_after(u, v)
    score = 0
    if u.kind == v.kind == "name":
        score += 1
    if overlap(u.distinct, partners) > (0 if u.kind == "name" else 0.25):
        score += 2
    if is_mixed:
        score -= 3
    if is_head_count:
        score -= 8
    if "fraction" in (u.kind, v.kind):
        score -= 5
    if u.holds_places or v.holds_places:
        score -= 3
    if loop_share(u, v) > 0.5:
        score -= 2
    if is_period and words.START_HEADINGS.intersection(u.heading.words):
        score -= 6
    return score
