"""Lemma 4, which with Lemma 5 and Algorithms 1 and 2 gives Theorem 1.

Efron, Patel and Stein, "A Simple Algorithm for Dynamic Carpooling with Recourse", SOSA 2025.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from carpool.algorithms.core import checker
from carpool.algorithms.core.bounds import RecourseBounds, paper_bounds, short_length
from carpool.algorithms.core.routine import Routine
from carpool.algorithms.core.steps import Labelled, Path, Released, Removed, Repaired
from carpool.algorithms.paper.labelling import LEMMA_5, Labelling
from carpool.algorithms.paper.partition import ALGORITHM_1, ALGORITHM_2, Partition
from carpool.model.orientation import Edge, Vertex

LEMMA_4 = Routine(
    "Lemma 4",
    "for an arriving edge: label it by Lemma 5",
    "for a departing edge: forget its label",
    "at each vertex whose own edges changed:",
    "   while (★) is off: flip one own edge",
)


class Carpool(Partition, Labelling):
    """Keep every vertex's discrepancy within 3, flipping O(log² n) edges per update.

    `vertices` are any hashable names, or a number n for 0..n−1. An insertion costs one search of
    E_girth to depth about log n from each end; deleting a cycle's edge costs up to 2·log n such.

    A subclass can settle the choices that the paper leaves open in its own way: `first_label`,
    `which_cycle`, `which_room` and `which_repair`.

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
    title = "The paper's algorithm"
    summary = "Short cycles, and labels on the rest"
    guarantee = "discrepancy ≤ 3; O(log² n) flips per update"
    adversary = "any adversary"
    family = "paper"
    colour = "blue"
    has_labels = True
    routines = (ALGORITHM_1, ALGORITHM_2, LEMMA_4, LEMMA_5)
    invariants = (
        checker.labelled_partition,
        checker.high_girth,
        checker.short_directed_cycles,
        checker.few_foreign,
        checker.star,
    )
    max_discrepancy = 3
    is_stateless = True

    def __init__(self, vertices: int | Iterable[Vertex]) -> None:
        super().__init__(vertices)
        self._label_line = self._line_of("first_label") or LEMMA_5[1]
        self._repair_line = self._line_of("which_repair") or LEMMA_4[4]

    def first_label(self, u: Vertex, v: Vertex) -> Vertex:
        """An open choice: the end that an edge is labelled with as it joins E_girth."""
        return self.choices.pick((v, u))

    def which_repair(self, v: Vertex, edges: Sequence[Edge]) -> Edge:
        """An open choice: one of v's own edges whose flipping restores (★), newest first."""
        return self.choices.pick(edges)

    @classmethod
    def _bounds_for(cls, n: int) -> RecourseBounds:
        return paper_bounds(short_length(n))

    def _bounds(self) -> RecourseBounds:
        return paper_bounds(self.short)

    def _join_girth(self, edge: Edge) -> None:
        """Lemma 4, arrival: update the labelling by Lemma 5, then restore (★) where it changed."""
        v = self._allowed("first_label", self.first_label(edge.tail, edge.head), edge[1:3])
        u = edge.other(v)
        before = self.state.edges.get(edge.id)
        if before is not None:
            tail, head = before.tail, before.head
        elif star := self.state.star[v]:
            tail, head = (u, v) if star > 0 else (v, u)
        else:
            tail, head = self.choices.pick(((u, v), (v, u)))
        labelled = Edge(edge.id, tail, head, True, v)
        self._do(Labelled(((before, labelled),), labelled, self.foreign), self._label_line)
        for x in self._make_room(u):
            self._repair(x)
        self._repair(v)

    def _remove_from_girth(self, edge: Edge) -> None:
        """Lemma 4, departure: no label moves, so only the edge's own label can lose (★)."""
        self._do(Removed(((edge, None),), edge), ALGORITHM_2[1])
        self._repair(edge.label)

    def _release(self, path: Path) -> None:
        edges = self.state.edges
        for f in self.choices.order([edges[i] for i in path.edges]):
            edge = edges[f.id]  # an earlier repair may have flipped it
            self._do(
                Released(((edge, Edge(edge.id, edge.tail, edge.head)),), (edge,)), ALGORITHM_1[4]
            )
            self._repair(edge.label)

    def _repair(self, v: Vertex) -> None:
        """Restore (★): among the edges labelled v, those out of v and into v differ by ≤ 1."""
        state = self.state
        while abs(star := state.star[v]) > 1:
            # Newest first, because flipping the edge that has just arrived costs no recourse.
            in_excess = [
                edge
                for i in sorted(state.girth[v], reverse=True)
                if (edge := state.edges[i]).label == v and (edge.tail == v) == (star > 0)
            ]
            edge = self._allowed("which_repair", self.which_repair(v, [*in_excess]), in_excess)
            flipped = edge.turned()
            self._do(Repaired(((edge, flipped),), v, star, flipped), self._repair_line)
