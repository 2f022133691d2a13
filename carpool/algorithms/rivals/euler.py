"""The offline optimum, recomputed after each update: direct the edges along Euler tours."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

from carpool.algorithms.core.routine import Routine
from carpool.algorithms.core.steps import Step, Wordings
from carpool.algorithms.rivals.greedy import GREEDY_LINES, GreedyStart
from carpool.model.orientation import Edge, Orientation, Vertex
from carpool.model.wording import count

TOURS = Routine("Euler tours", *GREEDY_LINES, "direct all edges afresh along an Euler tour")


@dataclass(slots=True)
class Recomputed(Step):
    """All directions were chosen afresh. `earlier` counts the flips, other than the new edge's."""

    earlier: int
    cause = "a new Euler tour"

    def tell(self, state: Orientation) -> Wordings:
        return (
            "All edges are directed afresh along an Euler tour,"
            f" which flips {count(self.earlier, 'earlier edge')}.",
            f"The whole rota is drawn up again, changing {count(self.earlier, 'driver')}.",
        )


class Euler(GreedyStart):
    name = "euler"
    title = "Euler tours, recomputed"
    summary = "Direct everything afresh at each update"
    guarantee = "discrepancy ≤ 1; may flip every edge"
    adversary = "any adversary"
    family = "earlier"
    colour = "purple"
    routines = (TOURS,)
    max_discrepancy = 1
    is_stateless = True

    def _rebalance(self, changed: Edge) -> None:
        edges = self.state.edges
        tails = euler_tails(edges[i] for i in sorted(edges))
        flipped = [i for i, tail in tails.items() if edges[i].tail != tail]
        earlier = [i for i in flipped if i != changed.id]
        self._do(Recomputed(self._flipping(flipped), len(earlier)), TOURS[4])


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
