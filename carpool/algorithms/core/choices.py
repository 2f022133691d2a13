"""The choices that the paper leaves open, and how the engine settles them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeVar

from carpool.algorithms.core.search import Adjacency, short_path
from carpool.algorithms.core.steps import Path
from carpool.model.orientation import Edge

Option = TypeVar("Option")


class Choices:
    """Take the preferred option, the given order and a shortest cycle."""

    def pick(self, options: Sequence[Option]) -> Option:
        return options[0]

    def order(self, edges: Sequence[Edge]) -> Sequence[Edge]:
        return edges

    def closing_path(self, girth: Adjacency, edge: Edge, limit: int) -> Path | None:
        """A path of at most `limit` edges from the edge's tail to its head."""
        return short_path(girth, edge.tail, edge.head, limit)
