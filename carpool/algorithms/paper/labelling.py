"""Lemma 5: label each E_girth edge with one end, so that no vertex has three foreign labels.

An edge is foreign at the end that is not its label. The paper first describes the labelling as an
orientation, from the foreign end to the label, with out-degrees of at most 2. It has nothing to do
with who drives, and moving a label flips no arrow.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from carpool.algorithms.core.base import Algorithm
from carpool.algorithms.core.bounds import MAX_FOREIGN
from carpool.algorithms.core.routine import Routine
from carpool.algorithms.core.search import SearchTree
from carpool.algorithms.core.steps.labels import Relabelled, Stuck, seeking_room
from carpool.model.orientation import Change, Edge, Vertex

LEMMA_5 = Routine(
    "Lemma 5",
    "label the edge u–v with v",
    "if u now has three foreign edges:",
    "   follow foreign edges to the nearest room",
    "   move each label on that path towards u",
    within="Lemma 4",
)


class Labelling(Algorithm):
    foreign = MAX_FOREIGN  # the most foreign edges that a vertex may have

    def __init__(self, vertices: int | Iterable[Vertex]) -> None:
        super().__init__(vertices)
        self._room_line = self._line_of("which_room") or LEMMA_5[4]

    def foreign_edges(self, v: Vertex) -> list[Edge]:
        """The edges of E_girth at v that are labelled with their other end, oldest first."""
        self._require(v)
        return [self.state.edges[i] for i in sorted(self.state.foreign[v])]

    def which_room(self, vertices: Sequence[Vertex]) -> Vertex:
        """An open choice: one of the nearest vertices with room, in the order found."""
        return self.choices.pick(vertices)

    def _make_room(self, u: Vertex) -> tuple[Vertex, ...]:
        """Pass one of u's foreign labels on, if it has too many. Return the vertices affected."""
        foreign, most = self.state.foreign, self.foreign
        if len(foreign[u]) <= most:
            return ()
        # By Claim 6 the tree doubles at each level, so it soon meets a vertex with room.
        tree = SearchTree(
            u, lambda x: foreign[x].items(), lambda x: len(foreign[x]) < most, seeking_room
        )
        for level in tree.grow():
            self._do(level, LEMMA_5[3])
        if not tree.goals:
            self._do(Stuck((), u), LEMMA_5[3])
            return ()
        path = tree.path_to(self._allowed("which_room", self.which_room([*tree.goals]), tree.goals))
        changes: list[Change] = []
        for edge_id, nearer_end in zip(path.edges, path.vertices, strict=False):
            edge = self.state.edges[edge_id]
            changes.append((edge, Edge(edge_id, edge.tail, edge.head, True, nearer_end)))
        self._do(Relabelled(changes, path, len(tree.goals)), self._room_line)
        return path.vertices
