"""Algorithms 1 and 2: keep the edges split into E_girth and short directed cycles."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable

from carpool.algorithms.base import Algorithm
from carpool.algorithms.bounds import short_length
from carpool.algorithms.steps import CycleClosed, CycleDissolved, Path, Reinserted, Searched
from carpool.orientation import Change, Edge, Vertex


class Partition(Algorithm):
    """The outer algorithm. A subclass says how E_girth is kept balanced."""

    def __init__(self, vertices: int | Iterable[Vertex]) -> None:
        super().__init__(vertices)
        self.short_length = short_length(self.n)

    def _add(self, edge: Edge) -> None:
        """Algorithm 1, for a new edge or one that is re-inserted."""
        path = self.choices.closing_path(self.state.girth, edge, self.short_length - 1)
        self._do(Searched((), edge, path))
        if path is None:  # line 1
            self._join_girth(edge)
        else:  # line 2: the path and the edge are the cycle C
            self._release(path)  # line 3
            self._direct_cycle(edge, path)  # lines 4 and 5

    def _remove(self, edge: Edge) -> None:
        """Algorithm 2."""
        if edge.in_girth:  # line 1
            self._remove_from_girth(edge)
            return
        others = self.state.cycle_from(edge)[1:]  # line 2
        waiting = [Edge(f.id, f.tail, f.head) for f in others]
        changes: list[Change] = [(edge, None), *zip(others, waiting, strict=True)]
        self._do(CycleDissolved(changes, edge, waiting))  # line 3
        for number, f in enumerate(self.choices.order(waiting), 1):  # line 4
            self._do(Reinserted((), f, number, len(waiting)))
            self._add(f)

    def _direct_cycle(self, edge: Edge, path: Path) -> None:
        """Point a cycle's edges one way round. The cycle takes the id of the closing edge."""
        edges, ends = self.state.edges, path.vertices
        # With `edge` kept as it points, the path must run backwards, from its head to its tail.
        against = sum([edges[i].tail == x for i, x in zip(path.edges, ends, strict=False)])
        turns_if_reversed = len(path.edges) - against + (edge.id in edges)
        reverse = turns_if_reversed < against
        if self.choices.pick((reverse, not reverse)):
            ids, tails = (*path.edges, edge.id), ends
        else:
            ids, tails = (*path.edges[::-1], edge.id), ends[::-1]
        cycle = [
            Edge(i, tail, head, False, None, edge.id)
            for i, tail, head in zip(ids, tails, tails[1:] + tails[:1], strict=True)
        ]
        self._do(CycleClosed([(edges.get(f.id), f) for f in cycle], edge.id, cycle))

    @abstractmethod
    def _join_girth(self, edge: Edge) -> None:
        """Put an edge into E_girth. A re-inserted edge enters with the arrow that it has."""

    @abstractmethod
    def _remove_from_girth(self, edge: Edge) -> None:
        """Delete an E_girth edge from the graph."""

    @abstractmethod
    def _release(self, path: Path) -> None:
        """Take a path's edges out of E_girth, and leave them in the graph."""
