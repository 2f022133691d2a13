"""Lemma 4, which with Lemma 5 and Algorithms 1 and 2 gives Theorem 1.

Efron, Patel and Stein, "A Simple Algorithm for Dynamic Carpooling with Recourse", SOSA 2025.
"""

from __future__ import annotations

from carpool.algorithms.base import Promise
from carpool.algorithms.bounds import insertion_bound, short_length
from carpool.algorithms.labelling import Labelling
from carpool.algorithms.partition import Partition
from carpool.algorithms.steps import Labelled, Path, Released, Removed, Repaired
from carpool.orientation import Edge, Vertex


class Carpool(Partition, Labelling):
    """Keep every vertex's discrepancy within 3, turning O(log² n) edges per update.

    `vertices` are any hashable names, or a number n for 0..n−1. An insertion costs one search of
    E_girth to depth about log n from each end; deleting a cycle's edge costs up to 2·log n such.

    >>> pool = Carpool(["Ann", "Bo", "Cy"])
    >>> [pool.add_edge(u, v).edge for u, v in [("Ann", "Bo"), ("Ann", "Cy")]]
    [0, 1]
    >>> pool.discrepancy("Ann")
    2
    >>> pool.add_edge("Bo", "Cy").flipped
    (1,)
    >>> pool.discrepancy()
    0
    """

    name = "paper"
    promise = Promise(
        "The paper's algorithm",
        "discrepancy ≤ 3; O(log² n) turns per update",
        "any adversary",
        discrepancy=3,
        has_cycles=True,
        has_labels=True,
    )

    @classmethod
    def recourse_bound(cls, n: int, *, adding: bool, in_cycle: bool = False) -> int | None:
        if adding:
            return insertion_bound(n)
        return (short_length(n) - 1) * insertion_bound(n) if in_cycle else 1

    def _join_girth(self, edge: Edge) -> None:
        """Lemma 4, arrival: update the labelling by Lemma 5, then restore (★) where it changed."""
        u, v = self.choices.pick(((edge.tail, edge.head), (edge.head, edge.tail)))
        before = self.state.edges.get(edge.id)
        if before is not None:
            tail, head = before.tail, before.head
        elif star := self.state.star[v]:
            tail, head = (u, v) if star > 0 else (v, u)
        else:
            tail, head = self.choices.pick(((u, v), (v, u)))
        labelled = Edge(edge.id, tail, head, True, v)
        self._do(Labelled(((before, labelled),), labelled))
        for x in self._make_room(u):
            self._repair(x)
        self._repair(v)

    def _remove_from_girth(self, edge: Edge) -> None:
        """Lemma 4, departure: no label moves, so only the edge's own label can lose (★)."""
        self._do(Removed(((edge, None),), edge))
        self._repair(edge.label)

    def _release(self, path: Path) -> None:
        edges = self.state.edges
        for f in self.choices.order([edges[i] for i in path.edges]):
            edge = edges[f.id]  # an earlier repair may have turned it
            self._do(Released(((edge, Edge(edge.id, edge.tail, edge.head)),), (edge,)))
            self._repair(edge.label)

    def _repair(self, v: Vertex) -> None:
        """Restore (★): among the edges labelled v, those out of v and into v differ by ≤ 1."""
        state = self.state
        while abs(star := state.star[v]) > 1:
            # Newest first, because turning the edge that has just arrived costs no recourse.
            in_excess = [
                edge
                for i in sorted(state.girth[v], reverse=True)
                if (edge := state.edges[i]).label == v and (edge.tail == v) == (star > 0)
            ]
            edge = self.choices.pick(in_excess)
            turned = edge.turned()
            self._do(Repaired(((edge, turned),), v, star, turned))
