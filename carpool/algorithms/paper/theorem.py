"""Theorem 1: Algorithms 1 and 2, with E_girth directed by Lemma 4."""

from __future__ import annotations

from carpool.algorithms.core import checker
from carpool.algorithms.core.bounds import RecourseBounds, paper_bounds, short_length
from carpool.algorithms.core.compatibility import ShortLengthAlias
from carpool.algorithms.paper.balancing import Balancing
from carpool.algorithms.paper.partition import Partition
from carpool.algorithms.paper.pseudocode import ALGORITHM_1, ALGORITHM_2, LEMMA_4, LEMMA_5


class Carpool(Balancing, Partition, ShortLengthAlias):
    """Keep every vertex's discrepancy within 3, flipping O(log² n) edges per update.

    `vertices` are any hashable names, or a number n for 0..n−1. An insertion costs one search of
    E_girth to depth about log n from each end; deleting a cycle's edge costs up to 2·log n such.

    A subclass can settle the choices that the paper leaves open in its own way: `first_label`,
    `which_cycle`, `which_room` and `which_repair`.

    >>> pool = Carpool(["Ann", "Bo", "Cy"])
    >>> [pool.add_edge(u, v).edge for u, v in [("Ann", "Bo"), ("Ann", "Cy")]]
    [0, 1]
    >>> pool.discrepancy("Ann")
    2
    >>> pool.add_edge("Bo", "Cy").flipped
    (1,)
    >>> pool.discrepancy()
    0
    """

    name = "paper"
    title = "The paper's algorithm"
    summary = "Short cycles, and labels on the rest"
    guarantee = "discrepancy ≤ 3; O(log² n) flips per update"
    adversary = "any adversary"
    family = "paper"
    colour = "blue"
    has_cycles = True
    has_labels = True
    routines = (ALGORITHM_1, ALGORITHM_2, LEMMA_4, LEMMA_5)
    invariants = (
        checker.labelled_partition,
        checker.high_girth,
        checker.short_directed_cycles,
        checker.few_foreign,
        checker.star,
    )
    max_discrepancy = 3
    is_stateless = True

    @classmethod
    def _bounds_for(cls, n: int) -> RecourseBounds:
        return paper_bounds(short_length(n))

    def _bounds(self) -> RecourseBounds:
        return paper_bounds(self.short)
