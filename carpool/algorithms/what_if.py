"""The paper's algorithm with one ingredient left out, to show which guarantee needs it."""

from __future__ import annotations

from carpool.algorithms.paper import Carpool
from carpool.orientation import Edge, Vertex

_BROKEN = Carpool.promise._replace(
    guarantee="nothing: this is not the paper's algorithm", adversary="none", what_if=True
)


class NoRepair(Carpool):
    name = "no-repair"
    promise = _BROKEN._replace(title="What if (★) is never repaired?")

    def _repair(self, v: Vertex) -> None:
        """Leave (★) as it is."""


class NoCycles(Carpool):
    name = "no-cycles"
    promise = _BROKEN._replace(title="What if short cycles stay in E_girth?")

    def _add(self, edge: Edge) -> None:
        self._join_girth(edge)
