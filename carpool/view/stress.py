"""Stress majorisation: points whose distances follow those in a connected graph.

networkx's layouts cannot be left part of the way through, so this one goes a round at a time.
"""

from __future__ import annotations

from collections.abc import Iterator

import networkx as nx
import numpy as np
from numpy.typing import NDArray

Coordinates = NDArray[np.float64]

_ROUNDS = 200
_SETTLED = 5e-4  # the mean move of a round, in edge lengths
_PIVOTS = 50


def relaxing(graph: nx.Graph[int], part: list[int]) -> Iterator[tuple[float, Coordinates]]:
    """Yield the fraction done and the points so far, from a rough drawing onward."""
    from scipy.sparse.csgraph import shortest_path
    from scipy.spatial.distance import cdist

    adjacency = nx.to_scipy_sparse_array(graph, part, dtype=np.dtype(float))
    # Older versions of scipy take only 32-bit indexes here.
    adjacency.indices, adjacency.indptr = map(np.int32, (adjacency.indices, adjacency.indptr))
    wanted = shortest_path(adjacency, "D", unweighted=True)
    points = _rough(wanted)
    yield 0, points
    pull = np.divide(1, wanted, out=np.zeros_like(wanted), where=wanted > 0)
    laplacian = np.diag((pull**2).sum(axis=1)) - pull**2
    solver = np.linalg.inv(laplacian + 1 / len(part))
    for number in range(1, _ROUNDS + 1):
        ratio = pull / np.maximum(cdist(points, points), 1e-9)
        earlier, points = points, solver @ (ratio.sum(axis=1)[:, None] * points - ratio @ points)
        yield number / _ROUNDS, points
        if np.abs(points - earlier).mean() < _SETTLED:
            return


def _rough(distances: Coordinates) -> Coordinates:
    """Classical scaling from a few pivots, shaken so that no two points coincide."""
    squares = distances[:, :: 1 + len(distances) // _PIVOTS] ** 2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1)[:, None] + squares.mean()
    axes, weights, _ = np.linalg.svd(centred, full_matrices=False)
    points = axes[:, :2] * np.sqrt(weights[:2])
    points *= distances.max() / np.ptp(points[:, 0])
    return np.asarray(points + np.random.default_rng(0).normal(0, 0.05, points.shape))
