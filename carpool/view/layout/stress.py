"""Lays out a connected graph by stress majorisation, so that distances follow the graph's.

networkx's layouts cannot be interrupted, so this layout runs one round at a time.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import partial

import numpy as np
from numpy.typing import NDArray
from scipy.sparse.csgraph import shortest_path
from scipy.spatial import KDTree
from scipy.spatial.distance import cdist

from carpool.lab.workloads.drawings import SPACING
from carpool.model.scenario import Point
from carpool.view.layout.pure_python import Iterations

Coordinates = NDArray[np.float64]

_ROUNDS = 200
_SETTLED = 5e-4  # the mean move of a round, in edge lengths
_PIVOTS = 50


def drawings(
    neighbours: Mapping[int, Sequence[int]], part: list[int], stretch: float
) -> Iterations:
    for done, points in _relaxing(neighbours, part):
        yield done, partial(_fitted, points, stretch)


def _relaxing(
    neighbours: Mapping[int, Sequence[int]], part: list[int]
) -> Iterator[tuple[float, Coordinates]]:
    """Yield the fraction done and the points so far, at the start and after each round."""
    row, adjacency = {v: i for i, v in enumerate(part)}, np.zeros((len(part), len(part)))
    for v in part:
        adjacency[row[v], [row[other] for other in neighbours[v]]] = 1
    wanted = shortest_path(adjacency, "D", unweighted=True)
    points = _initial_points(wanted)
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


def _initial_points(distances: Coordinates) -> Coordinates:
    """Use classical scaling from a few pivots, and add noise so that no two points coincide."""
    squares = distances[:, :: 1 + len(distances) // _PIVOTS] ** 2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1)[:, None] + squares.mean()
    axes, weights, _ = np.linalg.svd(centred, full_matrices=False)
    points = axes[:, :2] * np.sqrt(weights[:2])
    points *= distances.max() / np.ptp(points[:, 0])
    return np.asarray(points + np.random.default_rng(0).normal(0, 0.05, points.shape))


def _fitted(points: Coordinates, stretch: float) -> list[Point]:
    points = points - points.mean(axis=0)
    # Turn the drawing so that its long axis is horizontal, and scale it to the vertex count.
    points = points @ np.linalg.svd(points, full_matrices=False)[2].T
    spread = points.std(axis=0)
    size = 0.27 * SPACING * math.sqrt(len(points))
    points *= (
        np.array([1.4 / math.sqrt(stretch), 0.75 * math.sqrt(stretch)])
        * size
        / np.maximum(spread, 0.4 * spread[0])
    )
    points = _separated(points) * (stretch, 1)
    return [(x, y) for x, y in (points - points.min(axis=0)).tolist()]


def _separated(points: Coordinates) -> Coordinates:
    """Push apart the vertices that would overlap."""
    points = points + np.random.default_rng(0).normal(size=points.shape)
    for _ in range(150):
        close = KDTree(points).query_pairs(0.95 * SPACING, output_type="ndarray")
        if not len(close):
            break
        apart = points[close[:, 0]] - points[close[:, 1]]
        distance = np.linalg.norm(apart, axis=1, keepdims=True)
        push = apart / distance * (SPACING - distance) / 3
        np.add.at(points, close[:, 0], push)
        np.add.at(points, close[:, 1], -push)
    return points
