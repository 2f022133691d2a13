"""The greedy rule, which the paper's other rivals start from."""

from __future__ import annotations

from carpool.algorithms.core.base import Algorithm
from carpool.algorithms.core.routine import Routine
from carpool.algorithms.core.steps import Directed, Removed
from carpool.model.orientation import Edge

TAKE, DROP = "take the new edge u–v", "for a departing edge: drop it"
GREEDY_LINES = (TAKE, "let the end with lower discrepancy drive", DROP)
NO_HIGHER = "{tail}'s discrepancy was no higher than {head}'s"


class GreedyStart(Algorithm):
    """Place each new edge greedily, then give a subclass its chance to flip edges.

    Its first routine begins with `GREEDY_LINES`, or three lines like them.
    """

    def _add(self, edge: Edge) -> None:
        self._do(self._placed(edge), self.routines[0][2])
        self._rebalance(edge)

    def _remove(self, edge: Edge) -> None:
        self._do(Removed(((edge, None),), edge), self.routines[0][3])
        self._rebalance(edge)

    def _placed(self, edge: Edge) -> Directed:
        if self.state.discrepancy[edge.tail] > self.state.discrepancy[edge.head]:
            edge = edge.turned()
        return Directed(((None, edge),), edge, why=NO_HIGHER)

    def _rebalance(self, changed: Edge) -> None:
        """Without recourse, nothing flips."""


class Greedy(GreedyStart):
    """The end with the lower discrepancy drives, for good (Ajtai et al., 1998)."""

    name = "greedy"
    title = "Greedy"
    summary = "The one who has driven less drives"
    guarantee = "no flips; no bound on discrepancy"
    adversary = "an adaptive adversary forces about n/2"
    family = "earlier"
    colour = "muted"
    routines = (Routine("Greedy", *GREEDY_LINES),)
    max_recourse = 0
    is_stateless = True
