"""Discrepancy 2: this project's extension of the paper. docs/comparison.md has the proof."""

from __future__ import annotations

from collections.abc import Iterable

from carpool.algorithms.base import Promise
from carpool.algorithms.bounds import path_bound, short_length
from carpool.algorithms.partition import Partition
from carpool.algorithms.path_turning import PathTurning
from carpool.algorithms.steps import Directed, Path, Released, Removed
from carpool.orientation import Edge, Vertex


class Two(Partition, PathTurning):
    """Algorithms 1 and 2, with E_girth balanced by turning short paths instead of by labels."""

    name = "two"
    promise = Promise(
        "Discrepancy 2 (an extension)",
        "discrepancy ≤ 2; O(log³ n) turns per update",
        "any adversary",
        discrepancy=2,
        has_cycles=True,
    )

    @classmethod
    def recourse_bound(cls, n: int, *, adding: bool, in_cycle: bool = False) -> int | None:
        length, path = short_length(n), path_bound(n)
        insertion = length * path + length // 2
        if adding:
            return insertion
        return (length - 1) * insertion if in_cycle else 2 * path

    def _join_girth(self, edge: Edge) -> None:
        before = self.state.edges.get(edge.id)
        balance = self.state.girth_discrepancy
        if before is None and balance[edge.tail] > balance[edge.head]:
            edge = edge.turned()
        joined = Edge(edge.id, edge.tail, edge.head, True)
        self._do(Directed(((before, joined),), joined))
        self._rebalance((edge.tail, edge.head))

    def _remove_from_girth(self, edge: Edge) -> None:
        self._do(Removed(((edge, None),), edge))
        self._rebalance((edge.tail, edge.head))

    def _release(self, path: Path) -> None:
        # All at once, so that each vertex of the cycle needs one repair at most.
        if edges := [self.state.edges[i] for i in path.edges]:
            self._do(Released([(f, Edge(f.id, f.tail, f.head)) for f in edges], edges))
            self._rebalance(path.vertices)

    def _rebalance(self, vertices: Iterable[Vertex]) -> None:
        state = self.state
        for v in vertices:
            if abs(state.girth_discrepancy[v]) > 2:
                self._turn_path(
                    v,
                    state.girth_discrepancy,
                    lambda x: (state.edges[i] for i in state.girth[x]),
                    goal=0,
                )
