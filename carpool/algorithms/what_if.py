"""The paper's algorithm with one ingredient left out, to show which guarantee needs it."""

from __future__ import annotations

from carpool.algorithms.paper import Carpool
from carpool.orientation import Edge, Vertex

_NO_GUARANTEE = "nothing: this is not the paper's algorithm"


class NoRepair(Carpool):
    name = "no-repair"
    title = "What if (★) is never repaired?"
    guarantee = _NO_GUARANTEE
    family = "what-if"
    is_stateless = True

    def _repair(self, v: Vertex) -> None:
        """Leave (★) as it is."""


class NoCycles(Carpool):
    name = "no-cycles"
    title = "What if short cycles stay in E_girth?"
    guarantee = _NO_GUARANTEE
    family = "what-if"
    is_stateless = True

    def _add(self, edge: Edge) -> None:
        self._join_girth(edge)
