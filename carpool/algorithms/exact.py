"""Discrepancy 1, kept by turning a shortest path from each vertex that reaches ±2."""

from __future__ import annotations

from collections.abc import Sequence

from carpool.algorithms.greedy import GREEDY_LINES, GreedyStart
from carpool.algorithms.path_turning import PathTurning
from carpool.algorithms.routine import Routine
from carpool.orientation import Edge

PATHS = Routine(
    "Shortest paths",
    *GREEDY_LINES,
    "at an end with ±2: seek the opposite sign",
    "   turn the path to it round",
)


class Exact(GreedyStart, PathTurning):
    name = "exact"
    title = "Exact, by shortest paths"
    summary = "Discrepancy 1, by turning whole paths"
    guarantee = "discrepancy ≤ 1; up to 2(n − 1) turns per update"
    adversary = "any adversary"
    family = "earlier"
    colour = "brown"
    routines = (PATHS,)
    max_discrepancy = 1
    is_stateless = True

    _search_line, _turn_line = PATHS[4], PATHS[5]

    def _recourse_limits(self) -> Sequence[int]:
        return self.n - 1, 2 * (self.n - 1), 2 * (self.n - 1)

    def _rebalance(self, changed: Edge) -> None:
        for v in (changed.tail, changed.head):
            if abs(self.state.discrepancy[v]) > 1:
                self._turn_path(v, self.state.discrepancy, self.state.incident, goal=-1)
