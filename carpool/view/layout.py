"""Where the vertices go. A layout is computed once, when a scenario opens, and under `pace`."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from statistics import median

import networkx as nx
import numpy as np

from carpool import pace
from carpool.revision import Units
from carpool.scenario import Point, Scenario
from carpool.view.stress import Coordinates, relaxing
from carpool.workloads.drawings import SPACING, in_rows, on_circle

# The room that the drawing has on a 1280 × 720 screen.
_WIDTH, _HEIGHT = 720, 390


class Layout:
    """Lays out each component, and packs them on shelves. When hurried, it refines no further."""

    def __init__(self, vertices: list[str], pairs: Iterable[tuple[str, str]]) -> None:
        self.is_hurried = False
        self._positions: dict[str, Point] = {}
        self._work = self._arrange(vertices, pairs)

    def positions(self) -> dict[str, Point]:
        for done in self._work:
            pace.reached("Laying out the graph", done, 1)
        return self._positions

    def _arrange(self, vertices: list[str], pairs: Iterable[tuple[str, str]]) -> Iterator[float]:
        number = {v: i for i, v in enumerate(vertices)}
        graph: nx.Graph[int] = nx.empty_graph(len(vertices))
        graph.add_edges_from((number[u], number[v]) for u, v in dict.fromkeys(pairs) if u != v)
        if not graph.number_of_edges():
            self._positions = on_circle(vertices) or in_rows(vertices)
            return
        parts = sorted(map(sorted, nx.connected_components(graph)), key=len, reverse=True)
        # Long names make wide vertices, which need more room across than down.
        stretch = min(2.4, max(1.0, median(map(len, vertices)) / 4.5))
        drawings, placed = [], 0
        for part in parts:
            points = np.array([[i * stretch * SPACING, 0] for i in range(len(part))], dtype=float)
            if len(part) > 2:
                for done, points in relaxing(graph, part):  # noqa: B007
                    if self.is_hurried:
                        break
                    yield (placed + done * len(part)) / len(vertices)
                points = _fitted(points, stretch)
            drawings.append(points)
            placed += len(part)
        corners = _shelved([points.max(axis=0) for points in drawings], stretch)
        for part, points, corner in zip(parts, drawings, corners, strict=True):
            for i, (x, y) in zip(part, (points + corner).tolist(), strict=True):
                self._positions[vertices[i]] = (round(x), round(y))


class Placement:
    """A layout of the vertices that have no position, beside those that have one."""

    def __init__(self, scenario: Scenario) -> None:
        self._missing = [v for v in scenario.vertices if v not in scenario.positions]
        wanted = set(self._missing)
        pairs = ((up.u, up.v) for up in scenario.updates if up.u in wanted and up.v in wanted)
        self.layout = Layout(self._missing, pairs)

    def apply(self, scenario: Scenario) -> Scenario:
        if not self._missing:
            return scenario
        given, fresh = scenario.positions, self.layout.positions()
        if given:
            scale = _spacing(given.values()) / SPACING
            left = max(x for x, _ in given.values()) + scale * SPACING
            top = min(y for _, y in given.values())
            x0, y0 = np.min(list(fresh.values()), axis=0).tolist()
            fresh = {
                v: (left + (x - x0) * scale, top + (y - y0) * scale) for v, (x, y) in fresh.items()
            }
        return replace(scenario, positions={**given, **fresh})


def drawing_units(positions: Mapping[str, Point]) -> Units:
    """The factors from a scenario's own units to pixels: fill the room, but never crowd it."""
    points = np.array(list(positions.values()), dtype=float)
    width, height = np.ptp(points, axis=0).tolist()
    spacing = _spacing(positions.values())
    to_fill = min(_WIDTH / (width or 1e-9), _HEIGHT / (height or 1e-9))
    if len(points) <= 12:  # drawn tighter and zoomed in, so that they read from the back row
        to_fill *= 0.8
    least = (
        min(135.0 if len(points) <= 16 else 76.0, 38 + 9 * median(map(len, positions))) / spacing
    )
    return Units(*(max(least, min(share * to_fill, 220 / spacing)) for share in (1, 0.7)))


def _spacing(positions: Collection[Point]) -> float:
    """The usual distance from a vertex to its nearest neighbour."""
    points = np.unique(np.array(list(positions), dtype=float).view(complex))
    if len(points) < 2:
        return SPACING
    nearest = [np.partition(abs(points - p), 1)[1] for p in points[:: 1 + len(points) // 200]]
    return max(1e-9, float(np.median(nearest)))


def _shelved(sizes: list[Coordinates], stretch: float) -> Iterator[Point]:
    """The top left corner of each component's drawing."""
    boxes = [size + np.array([stretch, 1]) * 1.2 * SPACING for size in sizes]
    width = max(boxes[0][0], math.sqrt(_WIDTH / _HEIGHT * sum(w * h for w, h in boxes)))
    left = top = bottom = 0.0
    for w, h in boxes:
        if left and left + w > width:
            left, top = 0.0, bottom
        yield left, top
        left, bottom = left + w, max(bottom, top + h)


def _fitted(points: Coordinates, stretch: float) -> Coordinates:
    points = points - points.mean(axis=0)
    # Lay the long axis along the screen's, and give each vertex a fair share of its area.
    points = points @ np.linalg.svd(points, full_matrices=False)[2].T
    spread = points.std(axis=0)
    size = 0.27 * SPACING * math.sqrt(len(points))
    points *= (
        np.array([1.4 / math.sqrt(stretch), 0.75 * math.sqrt(stretch)])
        * size
        / np.maximum(spread, 0.4 * spread[0])
    )
    points = _separated(points) * (stretch, 1)
    return np.asarray(points - points.min(axis=0))


def _separated(points: Coordinates) -> Coordinates:
    """Push apart the vertices that would overlap."""
    from scipy.spatial import KDTree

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
