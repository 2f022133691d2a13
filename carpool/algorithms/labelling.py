"""Lemma 5: label each E_girth edge with one end, so that no vertex has three foreign labels.

An edge is foreign at the end that is not its label. The paper first describes the labelling as an
orientation, from the foreign end to the label, with out-degrees of at most 2. It has nothing to do
with who drives, and moving a label turns no arrow.
"""

from __future__ import annotations

from carpool.algorithms.base import Algorithm
from carpool.algorithms.search import SearchTree
from carpool.algorithms.steps import Relabelled, Stuck
from carpool.orientation import Change, Edge, Vertex

MAX_FOREIGN = 2


class Labelling(Algorithm):
    def _make_room(self, u: Vertex) -> tuple[Vertex, ...]:
        """Pass one of u's foreign labels on, if it has too many. Return the vertices affected."""
        foreign = self.state.foreign
        if len(foreign[u]) <= MAX_FOREIGN:
            return ()
        # By Claim 6 the tree doubles at each level, so it soon meets a vertex with room.
        tree = SearchTree(u, lambda x: foreign[x].items(), lambda x: len(foreign[x]) < MAX_FOREIGN)
        for level in tree.grow():
            self._do(level)
        if not tree.goals:
            self._do(Stuck((), u))
            return ()
        path = tree.path_to(self.choices.pick(tree.goals))
        changes: list[Change] = []
        for edge_id, nearer_end in zip(path.edges, path.vertices, strict=False):
            edge = self.state.edges[edge_id]
            changes.append((edge, Edge(edge_id, edge.tail, edge.head, True, nearer_end)))
        self._do(Relabelled(changes, path))
        return path.vertices
