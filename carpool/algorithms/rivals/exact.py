"""Discrepancy 1, kept by flipping a shortest path from each vertex that reaches ±2."""

from __future__ import annotations

from carpool.algorithms.core.bounds import RecourseBounds
from carpool.algorithms.core.path_flipping import PathFlipping
from carpool.algorithms.core.routine import Routine
from carpool.algorithms.rivals.greedy import GREEDY_LINES, GreedyStart
from carpool.model.orientation import Edge

PATHS = Routine(
    "Shortest paths",
    *GREEDY_LINES,
    "at an end with ±2: seek the opposite sign",
    "   flip the path to it",
)


class Exact(GreedyStart, PathFlipping):
    name = "exact"
    title = "Exact, by shortest paths"
    summary = "Discrepancy 1, by flipping whole paths"
    guarantee = "discrepancy ≤ 1; up to 2(n − 1) flips per update"
    adversary = "any adversary"
    family = "earlier"
    colour = "brown"
    routines = (PATHS,)
    max_discrepancy = 1
    is_stateless = True

    _search_line, _flip_line = PATHS[4], PATHS[5]

    @classmethod
    def _bounds_for(cls, n: int) -> RecourseBounds:
        return RecourseBounds(n - 1, 2 * (n - 1), 2 * (n - 1))

    def _rebalance(self, changed: Edge) -> None:
        for v in (changed.tail, changed.head):
            if abs(self.state.discrepancy[v]) > 1:
                self._flip_path(v, self.state.discrepancy, self.state.incident, goal=-1)
