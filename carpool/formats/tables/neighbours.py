"""Rows of a vertex and its neighbours, to which lists and matrices all come down."""

from __future__ import annotations

from collections.abc import Iterable

from carpool.formats.draft import Draft
from carpool.formats.merging import merge_if_mutual
from carpool.formats.tables.rows import Row
from carpool.model.scenario import Update

Cells = list[list[str]]

UNLIKELY = -10.0  # a shape is weighed against an edge list, which has 0


def read_neighbours(rows: Iterable[Row], draft: Draft) -> None:
    """Each row is a vertex and its neighbours."""
    for line, (first, *neighbours) in rows:
        u = draft.vertex(first, line)
        for v in filter(None, neighbours):
            draft.add(Update(True, u, draft.vertex(v, line)), line)


def read_adjacency(rows: Iterable[Row], draft: Draft) -> None:
    read_neighbours(rows, draft)
    merge_if_mutual(draft)
