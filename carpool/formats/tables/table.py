"""Tables and edge lists: a row is an update."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import replace
from itertools import islice, pairwise

from carpool.errors import shown
from carpool.formats.draft import Draft, quoted_row
from carpool.formats.spells import play_spells
from carpool.formats.tables.columns import Guess
from carpool.formats.tables.layout import (
    HEADER_ADVICE,
    SAMPLE,
    Layout,
    declared_size,
    find_start,
    is_value,
    preview,
)
from carpool.formats.tables.rows import SHEET_ERRORS, Table, text_table
from carpool.formats.tables.words import action
from carpool.formats.times import is_clock, moments
from carpool.scenario import Update

_TOTAL = re.compile(r"(?:grand |sub)?totals?:?|sum", re.IGNORECASE)
_SHEET_ERRORS = frozenset(SHEET_ERRORS)


def read_text_table(text: str, draft: Draft) -> None:
    read_table(text_table(text, draft), draft)


def read_table(table: Table, draft: Draft) -> None:
    """Read a table whose header and columns have yet to be found."""
    sample = list(islice(table.rows(), SAMPLE))
    if not sample:
        raise draft.error(0, "there are no edges in it, only comments or empty rows")
    layout = find_start(table, sample, draft)
    if len(sample) <= layout.above:
        raise draft.error(sample[-1][0], "there is a header, but no rows below it")
    width = max(len(layout.header or ()), *(len(cells) for _, cells in sample[layout.above :]))
    layout = replace(layout, roles=("u", "v", *["skip"] * width)[:width])
    draft.table = preview(table, layout)
    unsure = layout.header is None and draft.options.header is None
    n = declared_size(table, layout, draft)
    if n and not layout.header:
        draft.note(f"Skipped {quoted_row(sample[layout.above][1])}: it counts vertices and edges.")
        layout = replace(layout, above=layout.above + 1)
    if not draft.options.columns:
        if width > len(draft.table.roles):
            raise draft.question(0, f"it has {width:,} columns; choose some (--columns u,v)")
        layout = replace(
            layout, roles=Guess(table, layout, sample[layout.above :], draft).guessed()
        )
        if width > 2:
            draft.note(_columns_notice(layout))
    first_row = read_rows(table, layout, draft)
    if n:
        draft.declare_numbers(n, sample[0][0])
    if unsure and first_row and first_row[0] == sample[layout.above][0]:
        _check_first_row(*first_row, table, draft)
    _note_odd_names(draft)


def read_rows(
    table: Table, layout: Layout, draft: Draft, sides: tuple[str, str] = ("", "")
) -> tuple[int, Update] | None:
    """Add the rows' updates in time order, and return the first in the file with its line.

    `sides` are put before the names in the two columns, where those are separate id spaces.
    """
    roles = layout.roles
    if chosen := draft.options.columns:
        if len(roles) < len(chosen) and set(chosen[len(roles) :]) != {"skip"}:
            draft.table = preview(table, layout)
            raise draft.error(0, f"{len(chosen)} columns were chosen, but it has {len(roles)}")
        roles = (*chosen, *["skip"] * len(roles))[: len(roles)]
    draft.table = preview(table, replace(layout, roles=roles))
    stamps = _add_rows(table, replace(layout, roles=roles), draft, sides)
    first_row = (draft.line_of(0), draft.updates[0]) if draft.updates else None
    if any(any(column) for column in stamps):
        _play_in_time(stamps, "action" in roles, draft)
    return first_row


def _play_in_time(stamps: list[list[str]], has_actions: bool, draft: Draft) -> None:
    """Two columns of times are a date and a time of day, or else a start and an end."""
    if len(stamps) == 2 and len({any(map(is_clock, column[:100])) for column in stamps}) == 2:
        stamps = [[f"{first} {second}".strip() for first, second in zip(*stamps, strict=True)]]
    if len(stamps) == 2:
        if has_actions:
            raise draft.error(0, "choose either an action or a start and an end (--columns)")
        play_spells([[spell] for spell in zip(*stamps, strict=True)], draft)
        draft.note("Each edge is inserted at its first time and removed at its second.")
        return
    draft.timed = True
    times = moments(stamps[0], draft.line_of, draft)
    if any(a > b for a, b in pairwise(times)):
        draft.select(sorted(range(len(times)), key=times.__getitem__))
        draft.note("The rows were not in time order, and have been sorted.")


def _add_rows(
    table: Table, layout: Layout, draft: Draft, sides: tuple[str, str]
) -> list[list[str]]:
    """Add an update for each row, and return each time column as written."""
    roles, header = layout.roles, list(layout.header or ())
    at_u, at_v = roles.index("u"), roles.index("v")
    at_action = roles.index("action") if "action" in roles else None
    stamps: dict[int, list[str]] = {i: [] for i, role in enumerate(roles) if role == "time"}
    width = len(roles)
    most = len(header) if header and not table.sheets else width
    actions: dict[str, bool | None] = {}
    for line, cells in islice(table.rows(), layout.above, None):
        if len(cells) > most and not draft.options.columns:
            cause = f"this row has {len(cells)} cells where {most} were expected"
            advice = "quote a name that holds the separator, or choose the columns (--columns)"
            raise draft.error(line, f"{cause}; {advice}")
        if cells == header:
            draft.tally("Repeats of the header were skipped", line)
            continue
        if len(cells) < width:
            cells = cells + [""] * (width - len(cells))
        u, v = cells[at_u], cells[at_v]
        if u in _SHEET_ERRORS or v in _SHEET_ERRORS:
            raise draft.error(line, f"{quoted_row((u, v))} holds a spreadsheet error, not a name")
        if not u or not v:
            _add_incomplete(cells, u, v, at_action, line, draft)
            continue
        add: bool | None = True
        if at_action is not None:
            word = cells[at_action]
            if (add := actions.get(word)) is None:
                add = actions[word] = action(word, codes=True)
            if add is None:
                raise draft.error(line, f"the action {shown(word)} is not add, remove, + or -")
        u, v = draft.vertex(sides[0] + u, line), draft.vertex(sides[1] + v, line)
        draft.add(Update(bool(add), u, v), line)
        for i, column in stamps.items():
            column.append(cells[i])
    return list(stamps.values())


def _add_incomplete(
    cells: list[str], u: str, v: str, at_action: int | None, line: int, draft: Draft
) -> None:
    if _TOTAL.fullmatch(cells[0]) and any(cells[1:]):
        draft.tally("Rows of totals were skipped", line)
    elif v or (at_action is not None and action(cells[at_action], codes=True) is not None):
        raise draft.error(line, f"{quoted_row(cells)} lacks one of an edge's two ends")
    elif not u:
        draft.tally("Rows that name no vertex were skipped", line)
    elif re.fullmatch(r"[^\s,;]+[,;][^\s,;]+", u) or _is_known_pair(u, draft):
        raise draft.error(line, f"{shown(u)} lacks the separator that the other rows have")
    else:
        draft.vertex(u, line)
        draft.tally("Rows with one name were read as a vertex without an edge", line)


def _is_known_pair(cell: str, draft: Draft) -> bool:
    names = cell.split()
    return len(names) == 2 and any(name in draft.vertices for name in names)


def _columns_notice(layout: Layout) -> str:
    def label(i: int) -> str:
        named = layout.header and i < len(layout.header) and layout.header[i]
        return shown(named) if named else f"column {i + 1}"

    def holding(*roles: str) -> list[str]:
        return [label(i) for role in roles for i, held in enumerate(layout.roles) if held == role]

    parts = [f"The ends are {' and '.join(holding('u', 'v'))}"]
    parts += [f"the {r} is {' with '.join(holding(r))}" for r in ("action", "time") if holding(r)]
    if ignored := holding("skip"):
        parts.append(f"ignored: {', '.join(ignored[:8])}{' and more' * (len(ignored) > 8)}")
    if not layout.header and layout.roles == ("u", "v", "skip"):
        return "Column 3 was ignored; if it is a time, choose the columns (--columns u,v,time)."
    return "; ".join(parts) + " (--columns changes this)."


def _check_first_row(line: int, first: Update, table: Table, draft: Draft) -> None:
    """A first row of words that never come again may be a header that we do not know."""
    ends = {first.u, first.v}
    if len(draft.updates) < 2 or any(is_value(end) or len(end) == 1 for end in ends):
        return
    others = [update for update in draft.updates if update is not first]
    if any(update.u in ends or update.v in ends for update in others):
        return
    row = quoted_row((first.u, first.v))
    # Where names seldom repeat, it is no surprise that these two do not.
    connected = len(others) > 1 and len(draft.vertices) - 2 <= len(others) + 1
    set_apart = draft.line_of(1) > line + 1 and not draft.timed
    if connected and (set_apart or not table.spaced):
        raise draft.question(line, f"{row} may be an edge or a heading; {HEADER_ADVICE}")
    draft.note(f"The first row, {row}, was read as an edge; if it is a header, say so (--header).")


def _note_odd_names(draft: Draft) -> None:
    """Names stay as written, so point out the ones that look like slips."""
    seen: dict[str, str] = {}
    for name in draft.vertices:
        plain = unicodedata.normalize("NFKC", name).casefold().removesuffix(".0").rstrip(".")
        if (twin := seen.setdefault(plain, name)) != name:
            draft.note(f"{shown(twin)} and {shown(name)} are different vertices.")
            return
    wordy = list(islice((name for name in draft.vertices if not name.lstrip("-").isdigit()), 4))
    if 0 < len(wordy) < min(4, len(draft.vertices) / 2):
        draft.note(f"Every name is a whole number except {', '.join(map(shown, wordy))}.")
