"""The self-balancing random walk (Alweiss, Liu and Sawhney, 2021)."""

from __future__ import annotations

import math
import random
from collections.abc import Iterable
from numbers import Real

from carpool.algorithms.core.control import Control
from carpool.algorithms.core.routine import Routine
from carpool.algorithms.core.steps import Directed
from carpool.algorithms.rivals.greedy import DROP, TAKE, GreedyStart
from carpool.model.errors import CarpoolError, shown
from carpool.model.orientation import Edge, Vertex


class Walk(GreedyStart):
    """u drives with probability 1/2 − (disc u − disc v) / (2·constant).

    Where that leaves [0, 1] the original gives up; here it is clamped. The constant defaults to
    2·ln n, and at least 1.
    """

    name = "walk"
    title = "Self-balancing walk"
    summary = "A coin that leans towards even"
    guarantee = "no flips; likely discrepancy O(log nm), given a large constant"
    adversary = "an oblivious adversary that only inserts"
    family = "earlier"
    colour = "teal"
    controls = (Control("constant", "Constant, c", 0.5, 20, 0.5), Control("seed", "Seed", 0, 20))
    routines = (Routine(title, TAKE, "u drives with chance ½ − (d(u) − d(v)) / 2c", DROP),)
    max_recourse = 0
    is_stateless = True

    def __init__(
        self, vertices: int | Iterable[Vertex], *, seed: int = 0, constant: float | None = None
    ) -> None:
        super().__init__(vertices)
        self.seed = seed
        self.constant = max(1.0, 2 * math.log(self.n)) if constant is None else constant
        if not (isinstance(self.constant, Real) and 0 < self.constant < math.inf):
            raise CarpoolError(f"The walk's constant must be above 0, not {shown(constant)}.")

    def _placed(self, edge: Edge) -> Directed:
        lead = self.state.discrepancy[edge.tail] - self.state.discrepancy[edge.head]
        chance = min(1.0, max(0.0, 0.5 - lead / (2 * self.constant)))
        # One coin per edge id, so that rewinding and replaying toss the same.
        if random.Random(f"{self.seed}/{edge.id}").random() >= chance:
            edge, chance = edge.turned(), 1 - chance
        return Directed(((None, edge),), edge, chance, "a coin chose so, with chance {chance:.0%}")
