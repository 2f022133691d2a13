"""The paper's algorithm with its two constants as options. docs/comparison.md has the proof."""

from __future__ import annotations

from collections.abc import Iterable

from carpool.algorithms.core.bounds import MAX_FOREIGN, RecourseBounds, paper_bounds, path_bound
from carpool.algorithms.core.checker import Limits
from carpool.algorithms.core.control import Control, whole
from carpool.algorithms.core.routine import Routine
from carpool.algorithms.paper.pseudocode import LEMMA_5
from carpool.algorithms.paper.theorem import Carpool
from carpool.model.orientation import Vertex

_WITH_K = (line.replace("three", "k + 1") for line in LEMMA_5.lines)


def safe_length(n: int, foreign: int) -> int:
    """The least L for which a vertex with room is proved to be near.

    >>> [safe_length(256, foreign) for foreign in (2, 3, 8)]
    [14, 10, 6]
    """
    return 2 * (path_bound(n, foreign) + 1)


class Dial(Carpool):
    """A vertex may have `foreign` foreign edges, and a cycle of up to `short` edges is short."""

    name = "dial"
    title = "The paper's, with its constants free"
    summary = "Turn the paper's two constants, and see what gives"
    guarantee = "discrepancy ≤ k + 1; O(log² n / log² k) flips per update"
    adversary = "any adversary"
    family = "ours"
    colour = "gold"
    routines = (*Carpool.routines[:-1], Routine(LEMMA_5.title, *_WITH_K, within=LEMMA_5.within))
    controls = (
        Control("foreign", "Foreign edges, k", 2, 8),
        Control("short", "Short is at most", 1, 24),
    )
    is_stateless = True

    def __init__(
        self, vertices: int | Iterable[Vertex], *, foreign: int = 2, short: int | None = None
    ) -> None:
        super().__init__(vertices)
        self.foreign = whole("foreign", foreign, 2)
        self.max_discrepancy = foreign + 1
        self.short = safe_length(self.n, foreign) if short is None else whole("short", short, 1)

    @classmethod
    def _bounds_for(cls, n: int) -> RecourseBounds:
        return paper_bounds(safe_length(n, MAX_FOREIGN))

    def limits(self) -> Limits:
        safe = safe_length(self.n, self.foreign)
        doubt = f"Not proved below {safe}" if self.short < safe else ""
        return super().limits()._replace(short=self.short, foreign=self.foreign, doubt=doubt)
