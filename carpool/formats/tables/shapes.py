"""Rows that are not an edge each: matrices, adjacency lists, SIF, and two rows of ends."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import islice

from carpool.formats.draft import Draft, is_count, quoted_row
from carpool.formats.merging import merge_if_mutual
from carpool.formats.tables import words
from carpool.formats.tables.columns import amount, is_value, kinship
from carpool.formats.tables.headers import named_ends
from carpool.formats.tables.rows import Row, Table
from carpool.formats.weighing import Candidate, choose
from carpool.scenario import Update

Cells = list[list[str]]

_NO = -10.0  # every weight here is against an edge list, which has 0
_WEIGHTED = re.compile(r"\w+[,:]\d+(?:\.\d+)?")
_SIF_RELATIONS = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"}  # Cytoscape's usual ones
_GAPS = words.BLANKS | {"", ".", "no", "No", "FALSE", "False", "false", "inf", "Inf", "INF"}


@dataclass(frozen=True)
class Shape:
    name: str
    description: str
    weigh: Callable[[Cells, Table], float]
    read: Callable[[Iterable[Row], Draft], None]


def find_shape(table: Table, sample: list[Row], draft: Draft) -> Shape | None:
    """Return the shape of the rows, or None if each is an edge."""
    options = draft.options
    if options.format in SHAPES:
        return SHAPES[options.format]
    if options.columns or options.format in ("table", "counted"):
        return None
    if (suffix := draft.source.rpartition(".")[2].lower()) in ("sif", "adjlist"):
        return SHAPES[suffix]
    rows = [cells for _, cells in sample]
    rivals = [
        Candidate[Shape | None](shape, shape.weigh(rows, table), shape.description, {"format": key})
        for key, shape in SHAPES.items()
    ]
    likeliest = max(rivals, key=lambda rival: rival.weight).description.partition(":")[0].lower()
    edges = "An edge list: only the first two cells of a row count"
    rivals.append(Candidate(None, 0, edges, {"columns": ("u", "v")}))
    return choose(rivals, f"this may be {likeliest} or an edge list", draft)


def read_neighbours(rows: Iterable[Row], draft: Draft) -> None:
    """Each row is a vertex and its neighbours."""
    for line, (first, *neighbours) in rows:
        u = draft.vertex(first, line)
        for v in filter(None, neighbours):
            draft.add(Update(True, u, draft.vertex(v, line)), line)


def read_adjacency(rows: Iterable[Row], draft: Draft) -> None:
    read_neighbours(rows, draft)
    merge_if_mutual(draft)


def _read_lists(rows: Iterable[Row], draft: Draft) -> None:
    numbered = list(rows)
    lists = _bare_lists([cells for _, cells in numbered])
    read_adjacency(zip((line for line, _ in numbered), lists, strict=True), draft)


def _bare_lists(rows: Cells) -> Cells:
    """Leave out a degree before the neighbours, a -1 after them, or the weight in "2,5"."""
    is_ragged = len(set(map(len, rows))) > 1
    if is_ragged and all(cells[1:2] == [str(len(cells) - 2)] for cells in rows):
        return [[cells[0], *cells[2:]] for cells in rows]
    if is_ragged and all(cells[1:] and cells[-1] == "-1" for cells in rows):
        return [cells[:-1] for cells in rows]
    if all(_WEIGHTED.fullmatch(cell) for cells in rows for cell in cells[1:]):
        return [[first, *(re.split("[,:]", cell)[0] for cell in rest)] for first, *rest in rows]
    return rows


def _weigh_adjacency(rows: Cells, table: Table) -> float:
    """Each vertex has one row, no row repeats a name, and all the names are of one kind."""
    rows = _bare_lists(rows)
    widths = {len(cells) for cells in rows}
    lists = {cells[0]: cells[1:] for cells in rows}
    if max(widths) < 3 or len(lists) < max(2, len(rows)) or any(map(named_ends, rows[:20])):
        return _NO
    listed = {name for cells in rows for name in cells[1:]}
    names = listed | lists.keys()
    numbered = all(map(is_count, names))
    if "" in names or (
        not numbered and any(is_value(n) or words.action(n) is not None for n in names)
    ):
        return _NO
    if any(len(set(cells)) < len(cells) for cells in rows):
        return _NO
    pairs = {(u, v) for u in lists for v in lists[u] if v in lists}
    is_closed = listed <= lists.keys()
    if pairs and (is_closed or len(rows) > 500) and all((v, u) in pairs for u, v in pairs):
        return 8 if len(rows) > 3 or not numbered else 0
    later = {name for cells in rows for name in cells[2:]}
    if len(widths - {1}) == 1 and 1 not in widths:  # in numbers, that is how weights look too
        return 0 if is_closed and not numbered else _NO
    if later.isdisjoint(lists) and not later & {cells[1] for cells in rows if len(cells) > 1}:
        return 0 if numbered and len(widths) > 2 else _NO
    return 2 * (is_closed and (1 in widths or not numbered)) + 2 * (
        len(widths) > 2 and (numbered or is_closed)
    )


def _read_sif(rows: Iterable[Row], draft: Draft) -> None:
    read_neighbours(((line, [cells[0], *cells[2:]]) for line, cells in rows), draft)


def _weigh_sif(rows: Cells, table: Table) -> float:
    """Rows of three cells are left to the columns. Here a vertex has several partners, or none."""
    widths = {len(cells) for cells in rows}
    if 2 in widths or len(widths) < 2 or any(map(named_ends, rows[:20])):
        return _NO
    relations = [cells[1] for cells in rows if len(cells) > 1]
    names = {name for cells in rows for name in (cells[0], *cells[2:])}
    is_shared = any(
        name in {cells[0] for cells in rows[:200]} for c in rows[:200] for name in c[2:]
    )
    if any(map(is_value, relations)) or not names.isdisjoint(relations) or not is_shared:
        return _NO
    return 4 if len(set(relations)) < len(relations) or _SIF_RELATIONS.issuperset(relations) else 0


def _read_two_rows(rows: Iterable[Row], draft: Draft) -> None:
    top = list(islice(rows, 3))
    if len(top) != 2 or len(top[0][1]) != len(top[1][1]):
        raise draft.error(0, "an edge index needs two rows of the same length")
    line = top[0][0]
    read_neighbours(((line, [u, v]) for u, v in zip(top[0][1], top[1][1], strict=True)), draft)


def _weigh_two_rows(rows: Cells, table: Table) -> float:
    if len(rows) != 2 or len(rows[0]) != len(rows[1]) or not all(map(is_count, rows[0] + rows[1])):
        return _NO
    width, shared = len(rows[0]), kinship(set(rows[0]), set(rows[1]))
    if width < 4 - table.is_literal or (shared < 0.5 and width < 6 and not table.is_literal):
        return _NO
    return 4 if width > 4 or (width == 4 and shared >= 0.5) else 0


def _matrix(rows: Cells) -> tuple[list[str], Cells] | None:
    """Return a square matrix's names and entries, whichever of its sides are labelled."""
    if _is_triangle(rows):
        rows = [cells + [""] * (len(rows) - len(cells)) for cells in rows]
    elif len(rows) > 2 and (len(rows[0]) == 1 or _is_sized(rows)):  # a title, or its size
        rows = rows[1:]
    top, below = rows[0], rows[1:]
    labels = [cells[0] for cells in below]
    is_square = all(len(cells) == len(rows) for cells in rows)
    if below and top[-len(below) :] == labels and not (is_square and is_value(top[0])):
        names, entries = labels, [cells[1:] for cells in below]
    elif len(top) == len(below) and all(len(cells) == len(top) for cells in below):
        names, entries = top, below
    elif is_square:
        names, entries = [], rows
    elif all(len(cells) == len(rows) + 1 and not is_value(cells[0]) for cells in rows):
        names, entries = [top[0], *labels], [cells[1:] for cells in rows]
    else:
        return None
    size, distinct = len(entries), {cell for cells in entries for cell in cells}
    if len(set(names)) < len(names) or any(len(cells) > size for cells in entries):
        return None
    if any(_entry(cell) is None for cell in distinct):
        return None
    return names, [cells + [""] * (size - len(cells)) for cells in entries]


def _is_sized(rows: Cells) -> bool:
    size = len(rows) - 1
    return rows[0][0] == str(size) and len(rows[0]) < min(3, size) and all(map(is_count, rows[0]))


def _is_cross_table(rows: Cells) -> bool:
    """Names along the top and down the side, an empty corner, and figures inside."""
    (corner, *top), below = rows[0], rows[1:50]
    is_labelled = len(top) > 2 and not any(is_value(cells[0]) for cells in below)
    are_figures = all(_entry(cell) is not None for cells in below for cell in cells[1:])
    return not corner and is_labelled and are_figures and not named_ends(top)


def _is_triangle(rows: Cells) -> bool:
    """Half of a symmetric matrix, up to its empty diagonal."""
    return all(len(cells) == i and cells[-1] == "0" for i, cells in enumerate(rows, 1))


def _entry(cell: str) -> float | None:
    if cell in _GAPS or cell in words.TICKS:
        return cell in words.TICKS
    return amount(cell)


def _absent(entries: Cells) -> set[str]:
    """Return the cells that mean no edge: 0, a gap, or a 9999 or -1 that fills the diagonal."""
    absent = {cell for cell in set().union(*entries) if not _entry(cell)}
    diagonal, *others = {cells[i] for i, cells in enumerate(entries)}
    return absent | {diagonal} if not others and re.fullmatch("-1|999+", diagonal) else absent


def _read_matrix(rows: Iterable[Row], draft: Draft) -> None:
    numbered = list(rows)
    found = _matrix([cells for _, cells in numbered])
    if not found:
        cause = "an adjacency matrix needs as many rows as columns, in the same order, and numbers"
        raise draft.error(numbered[0][0], f"{cause}; it begins {quoted_row(numbered[0][1])}")
    names, entries = found
    names = names or [str(i) for i in range(len(entries))]
    lines = [line for line, _ in numbered[-len(names) :]]
    absent = _absent(entries)
    read_neighbours(((line, [name]) for line, name in zip(lines, names, strict=True)), draft)
    lists = (
        (line, [u, *(v for v, cell in zip(names, cells, strict=True) if cell not in absent)])
        for line, u, cells in zip(lines, names, entries, strict=True)
    )
    read_adjacency(lists, draft)


def _weigh_matrix(rows: Cells, table: Table) -> float:
    if len(rows) < 3 or (named_ends(rows[0]) and rows[0][0] and len(rows[0]) < 5):
        return _NO
    width = max(map(len, rows))
    if not (found := _matrix(rows)):  # it may be longer than the sample, or not square
        seen = (_entry(cell) for cells in rows[1:50] for cell in cells[1:])
        is_wide = width > 4 and all(e in (0, 1) or (e and width > 500) for e in seen)
        return 4 if is_wide or _is_cross_table(rows) else _NO
    names, entries = found
    size = len(entries)
    is_labelled_twice = rows[-size][:1] == names[:1] and rows[:-size] and len(rows[-size - 1]) > 1
    if is_labelled_twice and not (rows[0][0] and all(map(is_value, names))):
        return 10
    is_binary = all(_entry(cell) in (0, 1) for cell in set().union(*entries))
    is_hollow = _absent(entries) >= {cells[i] for i, cells in enumerate(entries)}
    is_symmetric = all(a == entries[j][i] for i, c in enumerate(entries) for j, a in enumerate(c))
    signs = is_binary + is_hollow + is_symmetric + _is_sized(rows) + 2 * _is_triangle(rows)
    # The fewer the rows, the likelier they are to be square by chance.
    return 2 * (signs + min(size, 6) - 5) if size > 2 else _NO


SHAPES = {
    "matrix": Shape(
        "Adjacency matrix",
        "An adjacency matrix: each entry but 0 is an edge",
        _weigh_matrix,
        _read_matrix,
    ),
    "adjlist": Shape(
        "Adjacency list",
        "An adjacency list: each row is a vertex and its neighbours",
        _weigh_adjacency,
        _read_lists,
    ),
    "sif": Shape(
        "SIF",
        "A list of interactions: a vertex, a relation and its partners",
        _weigh_sif,
        _read_sif,
    ),
    "edge-index": Shape(
        "Edge index",
        "An edge index: each column is an edge",
        _weigh_two_rows,
        _read_two_rows,
    ),
}
