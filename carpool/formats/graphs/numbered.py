"""Formats that declare a size and number their vertices from 1: Matrix Market and DIMACS."""

from __future__ import annotations

from collections.abc import Iterator

from carpool.formats.draft import Draft, is_count, quoted_row
from carpool.formats.tables.rows import Row
from carpool.model.errors import shown
from carpool.model.scenario import Update


def read_matrix_market(text: str, draft: Draft) -> None:
    """Each stored entry is an edge. A matrix that is not square is a bipartite graph."""
    draft.format = "Matrix Market"
    if "array" in text[:200].lstrip().partition("\n")[0].lower().split():
        raise draft.error(1, "a dense Matrix Market array is not read; save it in coordinate form")
    rows = _rows(text, "%", draft)
    size_line, sizes = next(rows, (0, []))
    if len(sizes) != 3 or not all(map(is_count, sizes)):
        cause = f"expected the numbers of rows, columns and entries, found {quoted_row(sizes)}"
        raise draft.error(size_line, cause)
    height, width, entries = map(int, sizes)
    draft.check_update_count(entries, size_line)
    if height == width:
        left = right = _vertices("", height, size_line, draft)
    else:
        left = _vertices("L", height, size_line, draft)
        right = _vertices("R", width, size_line, draft)
        draft.note("The matrix is not square, so its rows and columns are kept apart as L1 and R1.")
    for line, cells in rows:
        _add_edge(cells, left, right, line, draft)
    if len(draft.updates) != entries:
        cause = f"it declares {entries:,} entries, but {len(draft.updates):,} follow"
        raise draft.error(size_line, cause)


def read_dimacs(text: str, draft: Draft) -> None:
    """`p edge n m`, then `e u v`; also `a u v` for arcs, and the bare `u v` of PACE."""
    draft.format = "DIMACS"
    rows = _rows(text, "c", draft)
    size_line, sizes = next(rows, (0, []))
    if len(sizes) < 4 or sizes[0] != "p" or not all(map(is_count, sizes[2:4])):
        raise draft.error(size_line, f"expected a line like p edge 5 7, found {quoted_row(sizes)}")
    if sizes[1].lower() in ("cnf", "wcnf", "hs", "ocr"):
        raise draft.error(size_line, f"a DIMACS {sizes[1]} problem is not read; only graphs are")
    names = _vertices("", int(sizes[2]), size_line, draft)
    for line, cells in rows:
        if cells[0] in ("e", "a", "E", "A"):
            _add_edge(cells[1:], names, names, line, draft)
        elif is_count(cells[0]):
            _add_edge(cells, names, names, line, draft)
        elif len(cells[0]) == 1 and cells[0] != "p":
            draft.tally("Lines that are not edges were skipped", line)
        else:
            raise draft.error(line, f"expected an edge like e 1 2, found {quoted_row(cells)}")
    if len(draft.updates) != int(sizes[3]):
        draft.note(
            f"The header declares {int(sizes[3]):,} edges, but {len(draft.updates):,} follow."
        )


def _rows(text: str, comment: str, draft: Draft) -> Iterator[Row]:
    for line, cells in enumerate(map(str.split, draft.lines(text)), 1):
        if cells and not cells[0].startswith(comment):
            yield line, cells


def _vertices(prefix: str, count: int, line: int, draft: Draft) -> list[str]:
    draft.check_vertex_count(len(draft.vertices) + count, line)
    names = [f"{prefix}{i + 1}" for i in range(count)]
    draft.vertices |= dict.fromkeys(names)
    return names


def _add_edge(cells: list[str], left: list[str], right: list[str], line: int, draft: Draft) -> None:
    if len(cells) < 2:
        raise draft.error(line, "an edge needs two ends")
    ends = []
    for cell, names in ((cells[0], left), (cells[1], right)):
        if not is_count(cell) or not 1 <= int(cell) <= len(names):
            raise draft.error(line, f"{shown(cell)} is not a vertex from 1 to {len(names):,}")
        ends.append(names[int(cell) - 1])
    draft.add(Update(True, ends[0], ends[1]), line)
