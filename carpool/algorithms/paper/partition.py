"""Algorithms 1 and 2: keep the edges split into E_girth and short directed cycles.

A cycle is short if it has at most 2·log₂ n edges. A directed cycle adds nothing to any vertex's
discrepancy, so each short cycle is set aside as it closes. What remains, E_girth, has none.
"""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable

from carpool.algorithms.core.bounds import short_length
from carpool.algorithms.core.steps import CycleClosed, CycleDissolved, Path, Reinserted, Searched
from carpool.algorithms.paper.choices import CycleChoices
from carpool.model.orientation import Change, Edge, Vertex


class Partition(CycleChoices):
    """The outer algorithm. A subclass says how E_girth is directed, as balancing.py does."""

    def __init__(self, vertices: int | Iterable[Vertex]) -> None:
        super().__init__(vertices)
        self.short = short_length(self.n)

    def _add(self, edge: Edge) -> None:
        """Algorithm 1, for a new edge or one that is inserted again."""
        path = self._choose_path(edge, self.short - 1)
        self._do(Searched((), edge, path, max(1, self.short)))  # a loop is short even for n = 1
        if path is None:  # line 1: the edge closes no short cycle
            self._join_girth(edge)
        else:  # line 2: the path and the edge are the cycle C
            self._release(path)  # line 3
            self._direct_cycle(edge, path)  # lines 4 and 5

    def _remove(self, edge: Edge) -> None:
        """Algorithm 2."""
        if edge.in_girth:  # line 1
            self._remove_from_girth(edge)
            return
        others = self.state.cycle_from(edge)[1:]  # line 2: the rest of its cycle
        waiting = [Edge(f.id, f.tail, f.head) for f in others]
        changes: list[Change] = [(edge, None), *zip(others, waiting, strict=True)]
        # The paper removes the whole cycle. The others stay here, so that they keep their arrows.
        self._do(CycleDissolved(changes, edge, waiting))  # line 3
        for number, f in enumerate(self._in_any_order(waiting), 1):  # line 4
            self._do(Reinserted((), f, number, len(waiting)))
            self._add(f)

    def _direct_cycle(self, edge: Edge, path: Path) -> None:
        """Point the cycle's edges one way round. The way that flips fewer is preferred."""
        edges, vertices = self.state.edges, path.vertices
        # The path leads from the edge's tail to its head. So a cycle that follows the path's
        # order reverses the edge, and one that keeps the edge's arrow runs against that order.
        along = sum(edges[i].tail == x for i, x in zip(path.edges, vertices, strict=False))
        is_old = edge.id in edges  # reversing a new edge is free
        flips_to_follow = len(path.edges) - along + (1 if is_old else 0)
        is_cheaper_to_follow = flips_to_follow < along
        if self._any_of((is_cheaper_to_follow, not is_cheaper_to_follow)):
            ids, tails = (*path.edges, edge.id), vertices
        else:
            ids, tails = (*path.edges[::-1], edge.id), vertices[::-1]
        heads = tails[1:] + tails[:1]
        cycle = [
            Edge(i, tail, head, cycle=edge.id)
            for i, tail, head in zip(ids, tails, heads, strict=True)
        ]
        self._do(CycleClosed([(edges.get(f.id), f) for f in cycle], edge.id, cycle))

    @abstractmethod
    def _join_girth(self, edge: Edge) -> None:
        """Put an edge into E_girth. One that is inserted again keeps its arrow."""

    @abstractmethod
    def _remove_from_girth(self, edge: Edge) -> None:
        """Delete an edge of E_girth from the graph."""

    @abstractmethod
    def _release(self, path: Path) -> None:
        """Take a path's edges out of E_girth, and leave them in the graph."""
