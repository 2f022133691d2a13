"""The alternatives that the paper's introduction measures itself against."""

from __future__ import annotations

import math
import random
from collections import deque
from collections.abc import Iterable
from numbers import Real

from carpool.algorithms.base import Algorithm, Promise
from carpool.algorithms.path_turning import PathTurning
from carpool.algorithms.steps import Directed, Improved, Recomputed, Removed
from carpool.errors import CarpoolError, shown
from carpool.orientation import Edge, Vertex


class Rival(Algorithm):
    """Place each new edge greedily, then give a subclass its chance to turn edges."""

    def _add(self, edge: Edge) -> None:
        self._place(edge)
        self._rebalance(edge)

    def _remove(self, edge: Edge) -> None:
        self._do(Removed(((edge, None),), edge))
        self._rebalance(edge)

    def _place(self, edge: Edge) -> None:
        if self.state.discrepancy[edge.tail] > self.state.discrepancy[edge.head]:
            edge = edge.turned()
        self._do(Directed(((None, edge),), edge))

    def _rebalance(self, changed: Edge) -> None:
        """Without recourse, nothing turns."""


class Greedy(Rival):
    """The end with the lower discrepancy drives, for good (Ajtai et al., 1998)."""

    name = "greedy"
    promise = Promise(
        "Greedy",
        "no turns; no bound on discrepancy",
        "an adaptive adversary forces about n/2",
    )

    @classmethod
    def recourse_bound(cls, n: int, *, adding: bool, in_cycle: bool = False) -> int | None:
        return 0


class Walk(Greedy):
    """The self-balancing random walk (Alweiss, Liu and Sawhney, 2021).

    u drives with probability 1/2 − (disc u − disc v) / (2·constant). Where that leaves [0, 1] the
    original gives up; here it is clamped. The constant defaults to 2·ln n, and at least 1.
    """

    name = "walk"
    promise = Promise(
        "Self-balancing walk",
        "no turns; likely discrepancy O(log nm), given a large constant",
        "an oblivious adversary that only inserts",
    )

    def __init__(
        self, vertices: int | Iterable[Vertex], *, seed: int = 0, constant: float | None = None
    ) -> None:
        super().__init__(vertices)
        self.seed = seed
        self.constant = max(1.0, 2 * math.log(self.n)) if constant is None else constant
        if not (isinstance(self.constant, Real) and 0 < self.constant < math.inf):
            raise CarpoolError(f"The walk's constant must be above 0, not {shown(constant)}.")

    def _place(self, edge: Edge) -> None:
        lead = self.state.discrepancy[edge.tail] - self.state.discrepancy[edge.head]
        chance = min(1.0, max(0.0, 0.5 - lead / (2 * self.constant)))
        # One coin per edge id, so that rewinding and replaying toss the same.
        if random.Random(f"{self.seed}/{edge.id}").random() >= chance:
            edge, chance = edge.turned(), 1 - chance
        self._do(Directed(((None, edge),), edge, chance))


class Euler(Rival):
    """The offline optimum, recomputed after each update: direct the edges along Euler tours."""

    name = "euler"
    promise = Promise(
        "Euler tours, recomputed",
        "discrepancy ≤ 1; may turn every edge",
        "any adversary",
        discrepancy=1,
    )

    def _rebalance(self, changed: Edge) -> None:
        edges = self.state.edges
        tails = euler_tails(edges[i] for i in sorted(edges))
        turned = [i for i, tail in tails.items() if edges[i].tail != tail]
        self._do(Recomputed(self._turning(turned), len(turned) - (changed.id in turned)))


def euler_tails(edges: Iterable[Edge]) -> dict[int, Vertex]:
    """Give each edge id a tail, so that every vertex has discrepancy at most 1."""
    import networkx as nx

    # Numbers stand in for names, whose hashes would decide the order within a component.
    number: dict[Vertex, int] = {}
    graph: nx.MultiGraph[int] = nx.MultiGraph()
    for edge in edges:
        ends = (number.setdefault(v, len(number)) for v in (edge.tail, edge.head))
        graph.add_edge(next(ends), next(ends), edge.id)
    names, hub = list(number), -1
    # One extra vertex makes every degree even and the graph connected.
    for component in list(nx.connected_components(graph)):
        odd = [x for x in sorted(component) if graph.degree[x] % 2]
        for copy, x in enumerate(odd or [min(component)] * 2):
            graph.add_edge(hub, x, -1 - copy)
    tour = nx.eulerian_circuit(graph, hub, keys=True) if names else ()
    return {key: names[tail] for tail, _, key in tour if key >= 0}


class Exact(Rival, PathTurning):
    """Discrepancy 1, kept by turning a shortest path from each vertex that reaches ±2."""

    name = "exact"
    promise = Promise(
        "Exact, by shortest paths",
        "discrepancy ≤ 1; up to 2(n − 1) turns per update",
        "any adversary",
        discrepancy=1,
    )

    @classmethod
    def recourse_bound(cls, n: int, *, adding: bool, in_cycle: bool = False) -> int | None:
        return (n - 1) * (1 if adding else 2)

    def _rebalance(self, changed: Edge) -> None:
        for v in (changed.tail, changed.head):
            if abs(self.state.discrepancy[v]) > 1:
                self._turn_path(v, self.state.discrepancy, self.state.incident, goal=-1)


class LocalSearch(Rival):
    """The local search of Gupta et al. (2022), without their expander decomposition."""

    name = "local-search"
    promise = Promise(
        "Local search, no expanders",
        "a local optimum; no polylog bound without the expander decomposition",
        "any adversary",
    )

    def _rebalance(self, changed: Edge) -> None:
        discrepancy = self.state.discrepancy
        suspects = deque((changed.tail, changed.head))
        while suspects:
            gaps = [
                (discrepancy[f.tail] - discrepancy[f.head], f)
                for f in self.state.incident(suspects.popleft())
            ]
            # Turning an edge changes the sum of squares by 8 − 4·gap.
            gap, edge = max(gaps, default=(0, changed))
            if gap > 2:
                self._do(Improved(self._turning([edge.id]), edge.turned(), gap))
                suspects += (edge.tail, edge.head)
