"""After Gupta, Krishnaswamy, Kumar and Singla (2020): greedy within expanders, with no recourse."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence

from carpool.algorithms.core.rule import Rule
from carpool.algorithms.earlier.decomposition import Piece, decompose, least_conductance
from carpool.model.errors import CarpoolError, shown
from carpool.model.orientation import Edge, Vertex

Pair = frozenset[Vertex]


class Stochastic(Rule):
    """`known` is the graph that edges are drawn from, as pairs or a graph. None is complete."""

    name = "stochastic"
    title = "Greedy within expanders, after Gupta et al."
    summary = "Greedy within the pieces of a graph known in advance"
    guarantee = "a reconstruction; no flips; no bound is claimed"
    adversary = "edges drawn at random from a known graph"
    family = "earlier"
    needs_numpy = True
    colour = "slate"
    max_recourse = 0

    def __init__(self, known: Iterable[Sequence[Vertex]] | None = None) -> None:
        self._is_complete = known is None
        self._piece_of: dict[Pair, str] = {}
        self._balance: Counter[tuple[object, Vertex]] = Counter()  # by piece and vertex
        self._latest: Edge | None = None
        found = decompose(self.edges_of(known or ()), least_conductance(self.n))
        pieces = [piece.edges for piece in found if isinstance(piece, Piece)]
        for number, piece in enumerate(pieces, 1):
            self._piece_of |= {frozenset(edge[1:3]): f"piece {number}" for edge in piece}

    def added(self, edge: Edge) -> None:
        piece = self.piece(edge)
        if isinstance(piece, str):
            self.group(edge, piece, f"In the known graph, this pair is in {piece}.")
        else:
            self.group(edge, "not known", "The known graph lacks this pair: it is its own piece.")
        if self._balance[piece, edge.tail] > self._balance[piece, edge.head]:
            self.flip(edge, f"Within that piece, {edge.head} has driven less than {edge.tail}.")
        self._latest = self.current(edge)
        self.count(self._latest, 1)

    def removed(self, edge: Edge) -> None:
        self._latest = None
        self.count(edge, -1)

    def piece(self, edge: Edge) -> str | Pair:
        pair = frozenset(edge[1:3])
        return "piece 1" if self._is_complete else self._piece_of.get(pair, pair)

    def count(self, edge: Edge, sign: int) -> None:
        self._balance[self.piece(edge), edge.tail] += sign
        self._balance[self.piece(edge), edge.head] -= sign

    def check(self) -> None:
        if edge := self._latest:
            piece, v = self.piece(edge), edge.tail
            gap = self._balance[piece, v] - self._balance[piece, edge.head]
            assert gap <= 2, "The end that was lower within the piece drives"
            out, into = (
                sum(self.piece(f) == piece for f in edges)
                for edges in (self.out_edges(v), self.in_edges(v))
            )
            assert self._balance[piece, v] == out - into, "Each piece counts its own discrepancies"

    def edges_of(self, known: Iterable[Sequence[Vertex]]) -> list[Edge]:
        edges: dict[Pair, Edge] = {}
        try:
            for u, v, *_ in getattr(known, "edges", known):
                self.discrepancy(u), self.discrepancy(v)  # raises for an unknown vertex
                if u != v:
                    edges.setdefault(frozenset((u, v)), Edge(len(edges), u, v))
        except (TypeError, ValueError) as error:
            cause = error if isinstance(error, CarpoolError) else f"It is {shown(known)}."
            raise CarpoolError(f"known must list pairs of vertices. {cause}") from None
        return list(edges.values())
