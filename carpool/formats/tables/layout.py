"""Find where a table's data begins: below its title, its header or a line of sizes."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import islice

from carpool.formats.draft import Draft, is_count, quoted_row
from carpool.formats.reading import TablePreview
from carpool.formats.tables.rows import Row, Table
from carpool.formats.tables.words import NOUNS, head_words, named_ends
from carpool.formats.times import is_date, number

SAMPLE = 1000
_MOST_ABOVE = 20
_MOST_COLUMNS = 256
HEADER_ADVICE = "say whether it is a header (--header or --no-header)"


@dataclass(frozen=True)
class Layout:
    roles: tuple[str, ...] = ()
    header: tuple[str, ...] | None = None
    above: int = 0  # how many rows come before the data


def preview(table: Table, layout: Layout) -> TablePreview:
    width = min(len(layout.roles), _MOST_COLUMNS)

    def padded(cells: Sequence[str]) -> tuple[str, ...]:
        return (*cells, *[""] * width)[:width]

    rows = islice(table.rows(), layout.above, layout.above + 6)
    return TablePreview(
        header=padded(layout.header) if layout.header else None,
        rows=tuple(padded(cells) for _, cells in rows),
        roles=layout.roles[:width],
        sheets=table.sheets,
    )


def find_start(table: Table, sample: list[Row], draft: Draft) -> Layout:
    """Return the header, if there is one, and the number of rows above the data."""
    rows = [cells for _, cells in sample]
    wanted = draft.options.header
    at = None if wanted is False else named_header(rows)
    if at is not None and wanted is None and len(rows[at]) == 2:
        later = {cell for cells in rows[at:] if cells != rows[at] for cell in cells}
        if later.intersection(rows[at]):
            draft.table = preview(table, Layout(("u", "v"), above=at))
            cause = f"{quoted_row(rows[at])} names the columns, but also a vertex further down"
            raise draft.question(sample[at][0], f"{cause}; {HEADER_ADVICE}")
    titles = _count_titles(sample) if at is None else at
    if at is None and wanted is not False:
        at = _header_by_contrast(rows, titles)
        if at is None and wanted:
            at = titles
    titles = titles if at is None else at
    if titles:
        more = f" and {titles - 1} more" if titles > 1 else ""
        draft.note(f"Skipped above the table: {quoted_row(rows[0])}{more}.")
    if at is None:
        comment = table.last_comment
        fits = wanted is None and len(comment) == len(rows[titles]) and named_ends(comment)
        return Layout(header=comment if fits else None, above=titles)
    header = tuple(rows[at])
    below = rows[at + 1 : at + 2]
    ruled = bool(below) and all(re.fullmatch(r"(?::?[-=]{2,}:?)?", cell) for cell in below[0])
    if table.spaced and below and len(header) != _usual_width(rows[at + 1 :]):
        draft.note(f"Skipped above the table: {quoted_row(header)}.")
        return Layout(above=at + 1)
    return Layout(header=header, above=at + 1 + ruled)


def named_header(rows: list[list[str]]) -> int | None:
    """Find the first row that names the two ends, unless those names look like vertices."""
    for at, cells in enumerate(rows[:_MOST_ABOVE]):
        if not (ends := named_ends(cells)):
            continue
        names = {row[i] for row in rows[at + 1 :] if row != cells for i in ends if i < len(row)}
        above = {row[i] for row in rows[:at] if len(row) == len(cells) for i in ends} - {""}
        u, v = (cells[i] for i in ends)
        # "u v" above "v w", and "node1 node2" above "node2 node3", are edges.
        coded = len(u) == 1 or u[:-1] == v[:-1]
        others = {cell for row in rows[:at] for cell in row} | names
        alike = coded and any(_shape(name) == _shape(u) for name in others)
        wordy = len(cells) > 2 + max(map(len, rows[at + 1 :]), default=len(cells))
        titled = at + 1 < len(rows) and rows[at + 1] != cells and _is_plain_header(rows[at + 1])
        if not (alike or above & names or wordy or titled):
            return at
    return None


def declared_size(table: Table, layout: Layout, draft: Draft) -> int | None:
    """Return n if the first row is "n m": the numbers of vertices and of rows that follow."""
    if draft.options.header is False:
        return None
    rows = islice(table.rows(), layout.above, None)
    line, sizes = (0, list(layout.header)) if layout.header else next(rows)
    if not 2 <= len(sizes) <= 3 or not all(map(is_count, sizes)) or len(set(sizes[:-1])) > 1:
        return None
    n, m = int(sizes[0]), int(sizes[-1])
    count = 0
    for count, (_, cells) in enumerate(rows, 1):
        if count > m or not all(is_count(end) and int(end) <= n for end in cells[:2]):
            return None
    if count != m or m < 2:
        return None
    if not layout.header and m <= n and len(sizes) == len(cells):
        cause = f"{quoted_row(sizes)} may be an edge, or the numbers of vertices and edges"
        raise draft.question(line, f"{cause}; {HEADER_ADVICE}")
    return n


def is_value(cell: str) -> bool:
    return (
        is_count(cell) or number(cell) is not None or number(cell, ",") is not None or is_date(cell)
    )


def _is_plain_header(cells: list[str]) -> bool:
    ends = named_ends(cells)
    return ends is not None and all(len(cells[i]) > 1 and cells[i].isalpha() for i in ends)


def _shape(name: str) -> str:
    """Hide what tells names of one family apart: node7, Team B, x."""
    return "" if name.isdigit() else re.sub(r"(?:\d+|.)$", "#", name[:80], count=1)


def _usual_width(rows: list[list[str]]) -> int:
    return Counter(map(len, rows)).most_common(1)[0][0]


def _count_titles(sample: list[Row]) -> int:
    """Count the opening rows that have another width than the table and nothing in common."""
    rows = [cells for _, cells in sample]
    width = _usual_width([cells for cells in rows[::-1] if len(cells) > 1] or rows)
    count = next(i for i, cells in enumerate(rows) if len(cells) == width)
    if not 0 < count <= _MOST_ABOVE:
        return 0
    if count == 1 and len(rows[0]) == 1 and is_count(rows[0][0]):
        ends = {cell for cells in rows[1:] for cell in cells[:2]}
        if all(map(is_count, ends)) and int(rows[0][0]) in (len(ends), len(rows) - 1):
            return 1  # the number of vertices or of edges
    names = {cell for cells in rows[count:] for cell in cells}
    set_apart = sample[count][0] > sample[count - 1][0] + 1
    phrases = all(len(cells) == 1 and " " in cells[0] for cells in rows[:count])
    strangers = not any(cells[0] in names or is_count(cells[0]) for cells in rows[:count])
    return count if strangers and (set_apart or phrases) else 0


def _header_by_contrast(rows: list[list[str]], start: int) -> int | None:
    """Find a row of words above numbers or dates, or one that only names kinds of things."""
    first = rows[start]
    if not first[0] and first[1:] == [str(i) for i in range(len(first) - 1)]:
        return start  # pandas, with nothing named
    opening = rows[start : start + _MOST_ABOVE]
    worded = next((i for i, row in enumerate(opening) if any(map(is_value, row))), 0)
    body = rows[start + worded : start + worded + 200]
    if worded and not {row[0] for row in opening[:worded]} & {c for row in body for c in row if c}:
        width = _usual_width(body)
        columns = [[row[i] for row in body if i < len(row) and row[i]] for i in range(width)]
        numeric = [bool(cells) and all(map(is_value, cells)) for cells in columns]
        named = [cell.lower() not in ("", "na", "n/a", "nan", "-") for cell in first]
        if worded == 1 and any(map(all, zip(numeric, named, strict=False))):
            return start
        if all(numeric[:2]) and len(body) > worded:
            return start + worded - 1
    nouns = all(NOUNS.intersection(head_words(cell)) and cell.isalpha() for cell in first[:2])
    return start if nouns and not any(set(first) & set(row) for row in rows[start + 1 :]) else None
