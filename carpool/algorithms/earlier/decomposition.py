"""Cutting a multigraph without loops into well-connected pieces: expanders, by a spectral test."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from carpool.model.orientation import Edge, Vertex

_MOST_DENSE = 300  # vertices; beyond this the matrix is kept sparse


class Piece(NamedTuple):
    edges: list[Edge]


class SetAside(NamedTuple):
    """Edges that wait for a later round. `vertices` are those that removing them cuts off."""

    edges: list[Edge]
    vertices: list[Vertex]
    why: str


def least_conductance(n: int) -> float:
    """φ = 1 / ⌈log₂ n⌉.

    >>> least_conductance(16), least_conductance(1)
    (0.25, 1.0)
    """
    return 1 / max(1, (n - 1).bit_length())


def degrees(edges: Iterable[Edge]) -> Counter[Vertex]:
    return Counter(v for edge in edges for v in (edge.tail, edge.head))


def decompose(edges: Sequence[Edge], phi: float) -> Iterator[Piece | SetAside]:
    """Each edge ends in one piece. A round always makes a piece, so the rounds come to an end."""
    while edges:
        waiting: list[Edge] = []
        todo = _components(edges)
        while todo:
            component = todo.pop()
            if aside := _weak_vertices(component, phi) or _sparse_cut(component, phi):
                waiting += aside.edges
                todo += _components(sorted(set(component) - set(aside.edges)))
            yield aside or Piece(component)
        edges = waiting


def _components(edges: Sequence[Edge]) -> list[list[Edge]]:
    import networkx as nx

    united: nx.utils.UnionFind[Vertex] = nx.utils.UnionFind()
    for edge in edges:
        united.union(edge.tail, edge.head)
    components: dict[Vertex, list[Edge]] = {}
    for edge in edges:
        components.setdefault(united[edge.tail], []).append(edge)
    return list(components.values())[::-1]


def _weak_vertices(edges: list[Edge], phi: float) -> SetAside | None:
    degree = degrees(edges)
    least = phi / 4 * 2 * len(edges) / len(degree)
    weak = {v: None for v in degree if degree[v] < least}
    aside = [edge for edge in edges if edge.tail in weak or edge.head in weak]
    why = "Some vertices have under φ/4 of the average degree"
    return SetAside(aside, list(weak), why) if weak else None


def _sparse_cut(edges: list[Edge], phi: float) -> SetAside | None:
    # A cut's smaller side has volume at most len(edges), and at least one edge crosses the cut.
    if len(edges) * phi <= 1:
        return None
    degree = degrees(edges)
    order = _by_fiedler_vector(edges, degree)
    rank = {v: i for i, v in enumerate(order)}
    crossings = [0] * len(order)
    for edge in edges:
        first, last = sorted((rank[edge.tail], rank[edge.head]))
        crossings[first] += 1
        crossings[last] -= 1
    cuts, crossing, volume = [], 0, 0
    for i, v in enumerate(order[:-1]):
        crossing, volume = crossing + crossings[i], volume + degree[v]
        cuts.append((crossing / min(volume, 2 * len(edges) - volume), i))
    conductance, last = min(cuts)
    if conductance >= phi:
        return None
    cut = [edge for edge in edges if (rank[edge.tail] <= last) != (rank[edge.head] <= last)]
    side = min(order[: last + 1], order[last + 1 :], key=len)
    return SetAside(cut, side, f"A cut has conductance {conductance:.2f}, under φ = {phi:.2f}")


def _by_fiedler_vector(edges: list[Edge], degree: Counter[Vertex]) -> list[Vertex]:
    import numpy as np

    size, index = len(degree), {v: i for i, v in enumerate(degree)}
    scale = np.array(list(degree.values())) ** -0.5
    tails, heads = np.array([(index[edge.tail], index[edge.head]) for edge in edges]).T
    weights, fixed = scale[tails] * scale[heads], np.sin(np.arange(1, size + 1) ** 2)
    if size <= _MOST_DENSE:
        matrix = np.zeros((size, size))
        np.add.at(matrix, (tails, heads), weights)
        values, vectors = np.linalg.eigh(matrix + matrix.T)
    else:
        from scipy.sparse import csr_array, linalg

        half = csr_array((weights, (tails, heads)), shape=(size, size))
        values, vectors = linalg.eigsh(half + half.T, 2, which="LA", v0=fixed, tol=1e-6)
    # Libraries differ in an eigenvector's sign, and in the basis if the eigenvalue repeats. The
    # projection of a fixed vector on the eigenspace is the same in all of them.
    space = vectors[:, abs(values - values[-2]) < 1e-9]
    fiedler = np.round(space @ (space.T @ fixed) * scale, 9)
    return sorted(degree, key=lambda v: fiedler[index[v]])
