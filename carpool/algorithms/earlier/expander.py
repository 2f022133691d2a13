"""After Gupta, Gurunathan, Krishnaswamy, Kumar and Singla (2022): the paper's predecessor."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from itertools import count

from carpool.algorithms.core.rule import Rule
from carpool.algorithms.earlier.decomposition import Piece, decompose, degrees, least_conductance
from carpool.algorithms.earlier.trails import to_even_out
from carpool.model.orientation import Edge, Vertex


class Expander(Rule):
    name = "expander"
    title = "Expanders and local search, after Gupta et al."
    summary = "Local search within well-connected pieces"
    guarantee = "a reconstruction; no bound is claimed"
    adversary = "any adversary"
    family = "earlier"
    needs_numpy = True
    colour = "violet"

    def __init__(self) -> None:
        self.phi = least_conductance(self.n)
        self.levels: list[list[Part]] = []
        self.part_of: dict[int, Part] = {}
        self._changed: list[Part] = []  # since the last check

    def added(self, edge: Edge) -> None:
        if edge.tail != edge.head:  # a loop is even either way
            self.insert([edge])

    def removed(self, edge: Edge) -> None:
        if part := self.part_of.pop(edge.id, None):
            part.drop(edge.id)
            leaving = part.prune(self.phi)
            pruned = [part.drop(f.id) for f in [*part.edges.values()] if leaving & {*f[1:3]}]
            if pruned:
                gone = [v for v in part.first_degree if v in leaving]
                self.note(f"These are now too loosely tied to {part.name}.", pruned, gone)
                self.group(pruned, None, "Their edges are pruned, to be inserted again.")
            self.search_locally(part)
            if pruned:
                self.insert(pruned)

    def insert(self, edges: list[Edge]) -> None:
        """Merge the edges with the lowest levels, up to the first level that can hold them all."""
        for i in count():
            if i == len(self.levels):
                self.levels.append([])
            edges = edges + [f for part in self.levels[i] for f in part.edges.values()]
            self.levels[i] = []
            if len(edges) <= 2**i:
                break
        if i:
            self.note(f"Levels 0 to {i} merge into level {i}, which holds up to {2**i}.", edges)
        for found in decompose(sorted(edges), self.phi):
            if isinstance(found, Piece):
                self.settle(found.edges, i)
            else:
                self.note(f"{found.why}. These edges are set aside.", found.edges, found.vertices)

    def settle(self, edges: list[Edge], level: int) -> None:
        name = f"level {level}, piece {len(self.levels[level]) + 1}"
        self.group(edges, name, f"No sparse cut is found here, so this is {name}.")
        self.flip(to_even_out(edges), "The new piece is directed to discrepancy 1.")
        part = Part(name, map(self.current, edges))
        self.levels[level].append(part)
        self.part_of |= dict.fromkeys(part.edges, part)
        self._changed.append(part)

    def search_locally(self, part: Part) -> None:
        while (edge := max(part.edges.values(), key=part.gap, default=None)) and part.gap(edge) > 2:
            self.flip(edge, f"Within its piece, {edge.tail} is {part.gap(edge)} above {edge.head}.")
            part.put(part.drop(edge.id).turned())
        self._changed.append(part)

    def check(self) -> None:
        for i, level in enumerate(self.levels):
            assert sum(len(part.edges) for part in level) <= 2**i, "Level i has at most 2ⁱ edges"
        while self._changed:
            part = self._changed.pop()
            if any(part in level for level in self.levels):
                edges = list(map(self.current, part.edges))
                balance = Counter(f.tail for f in edges)
                balance.subtract(f.head for f in edges)
                assert all(f.part == part.name for f in edges), "Each edge is in one piece"
                assert balance == part.balance, "Each piece counts its own discrepancies"
                assert all(part.gap(f) <= 2 for f in edges), "Each piece is at a local optimum"


class Part:
    """A piece as it is now, with the degrees that it was made with."""

    def __init__(self, name: str, edges: Iterable[Edge]) -> None:
        self.name = name
        self.edges: dict[int, Edge] = {}
        self.balance: Counter[Vertex] = Counter()
        for edge in edges:
            self.put(edge)
        self.first_degree = degrees(self.edges.values())

    def __repr__(self) -> str:
        return self.name

    def put(self, edge: Edge) -> None:
        self.edges[edge.id] = edge
        self.balance.update({edge.tail: 1, edge.head: -1})

    def drop(self, edge_id: int) -> Edge:
        edge = self.edges.pop(edge_id)
        self.balance.subtract({edge.tail: 1, edge.head: -1})
        return edge

    def gap(self, edge: Edge) -> int:
        return self.balance[edge.tail] - self.balance[edge.head]

    def prune(self, phi: float) -> set[Vertex]:
        """Find the vertices to prune: those that cannot route the flow that lost edges supply."""
        import networkx as nx

        width, degree = round(2 / phi), degrees(self.edges.values())
        capacity: Counter[tuple[object, object]] = Counter()
        source, sink = object(), object()
        for edge in self.edges.values():
            capacity[edge.tail, edge.head] += width
            capacity[edge.head, edge.tail] += width
        for v in degree:
            capacity[source, v] = width * (self.first_degree[v] - degree[v])
            capacity[v, sink] = self.first_degree[v]
        if all(capacity[source, v] <= capacity[v, sink] for v in degree):
            return set()
        # Reversed, since networkx gives the smallest side for the sink and we want the source's.
        network = nx.DiGraph((b, a, {"capacity": c}) for (a, b), c in capacity.items())
        return set(nx.minimum_cut(network, sink, source)[1][1]) - {source}
