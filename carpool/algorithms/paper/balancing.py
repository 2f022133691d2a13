"""Lemma 4: direct E_girth so that no vertex's discrepancy is beyond 3.

The rule (★) says that of a vertex's own edges, those out and those in differ in number by at most
1. `state.star[v]` is that difference. By Lemma 5 a vertex has at most 2 other edges in E_girth,
which makes 3.
"""

from __future__ import annotations

from carpool.algorithms.core.steps import Labelled, Path, Released, Removed, Repaired
from carpool.algorithms.paper.labelling import Labelling
from carpool.model.orientation import Edge, Vertex


class Balancing(Labelling):
    def _join_girth(self, edge: Edge) -> None:
        """An edge arrives: label it by Lemma 5, then restore (★) wherever own edges changed."""
        v = self._choose_label(edge)
        u = edge.other(v)
        tail, head = self._first_arrow(edge, u, v)
        labelled = Edge(edge.id, tail, head, in_girth=True, label=v)
        self._do(Labelled([(self.state.edges.get(edge.id), labelled)], labelled, self.foreign))
        for x in self._make_room(u):
            self._repair(x)
        self._repair(v)

    def _remove_from_girth(self, edge: Edge) -> None:
        """An edge departs: no label moves, so only the edge's own label can lose (★)."""
        self._do(Removed([(edge, None)], edge))
        self._repair(edge.label)

    def _release(self, path: Path) -> None:
        """The edges of a new cycle depart one by one, as above, but stay in the graph."""
        for f in self._in_any_order([self.state.edges[i] for i in path.edges]):
            edge = self.state.edges[f.id]  # an earlier repair may have flipped it
            self._do(Released([(edge, Edge(edge.id, edge.tail, edge.head))], [edge]))
            self._repair(edge.label)

    def _repair(self, v: Vertex) -> None:
        """Restore (★) at v, by flipping own edges that point the more common way."""
        while abs(star := self.state.star[v]) > 1:
            at_v = (self.state.edges[i] for i in self.state.girth[v])
            in_excess = (f for f in at_v if f.label == v and (f.tail == v) == (star > 0))
            edge = self._choose_repair(v, in_excess)
            flipped = edge.turned()
            self._do(Repaired([(edge, flipped)], v, star, flipped))

    def _first_arrow(self, edge: Edge, u: Vertex, v: Vertex) -> tuple[Vertex, Vertex]:
        """The tail and head of an edge that joins E_girth with the label v."""
        if old := self.state.edges.get(edge.id):  # it is being inserted again
            return old.tail, old.head
        if self.state.star[v] > 0:
            return u, v
        if self.state.star[v] < 0:
            return v, u
        return self._any_of(((u, v), (v, u)))
