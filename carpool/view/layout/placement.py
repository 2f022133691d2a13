"""Chooses where the vertices go.

A layout is computed once, when a scenario opens. The work checks the deadline as it goes, so it can
be interrupted and resumed.
"""

from __future__ import annotations

import math
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import repeat
from statistics import median

from carpool.lab.workloads.drawings import SPACING, in_rows, on_circle
from carpool.model import deadline
from carpool.model.resources import HAS_NUMPY
from carpool.model.scenario import Point, Scenario
from carpool.playback.revision import Units
from carpool.view.layout import pure_python

# The room that the drawing has on a 1280 × 720 screen.
WIDTH, HEIGHT = 720, 390


class Layout:
    """Lays out each component of a graph, and packs the components in rows.

    Once `is_hurried` is set, the positions are refined no further.
    """

    def __init__(self, vertices: list[str], pairs: Iterable[tuple[str, str]]) -> None:
        self.is_hurried = False
        self._positions: dict[str, Point] = {}
        self._work = self._arrange(vertices, pairs)

    def positions(self) -> dict[str, Point]:
        for done in self._work:
            deadline.check("Laying out the graph", done, 1)
        return self._positions

    def _arrange(self, vertices: list[str], pairs: Iterable[tuple[str, str]]) -> Iterator[float]:
        number = {v: i for i, v in enumerate(vertices)}
        links = dict.fromkeys((number[u], number[v]) for u, v in dict.fromkeys(pairs) if u != v)
        if not links:
            self._positions = on_circle(vertices) or in_rows(vertices)
            return
        neighbours: dict[int, list[int]] = {i: [] for i in number.values()}
        for i, j in links.keys() | {(j, i) for i, j in links}:
            neighbours[i].append(j)
        # Long names make wide vertices, which need more room across than down.
        stretch = min(2.4, max(1.0, median(map(len, vertices)) / 4.5))
        drawn: list[tuple[list[int], Sequence[Point]]] = []
        placed = 0
        for part in _components(neighbours):
            points: Sequence[Point] = [(i * stretch * SPACING, 0) for i in range(len(part))]
            if len(part) > 2:
                for done, finish in _method()(neighbours, part, stretch):  # noqa: B007
                    if self.is_hurried:
                        break
                    yield (placed + done * len(part)) / len(vertices)
                points = finish()
            drawn.append((part, points))
            placed += len(part)
        corners = _pack_in_rows([_size(points) for _, points in drawn], stretch)
        for (part, points), (left, top) in zip(drawn, corners, strict=True):
            for i, (x, y) in zip(part, points, strict=True):
                self._positions[vertices[i]] = (round(left + x), round(top + y))


def _method() -> pure_python.Method:
    if not HAS_NUMPY:
        return pure_python.drawings
    from carpool.view.layout import stress

    return stress.drawings


def _components(neighbours: Mapping[int, Sequence[int]]) -> list[list[int]]:
    """The connected components, largest first."""
    parts, seen = [], set[int]()
    for v in neighbours:
        if v not in seen:
            parts.append(sorted(pure_python.distances(neighbours, v)))
            seen.update(parts[-1])
    return sorted(parts, key=len, reverse=True)


def _size(points: Collection[Point]) -> Point:
    xs, ys = zip(*points, strict=True)
    return max(xs) - min(xs), max(ys) - min(ys)


class Placement:
    """Lays out the vertices that have no position, and puts them beside the vertices that do."""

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
            x0, y0 = map(min, zip(*fresh.values(), strict=True))
            fresh = {
                v: (left + (x - x0) * scale, top + (y - y0) * scale) for v, (x, y) in fresh.items()
            }
        return replace(scenario, positions={**given, **fresh})


def drawing_units(positions: Mapping[str, Point]) -> Units:
    """The factors from a scenario's units to pixels, which fill the screen without crowding it."""
    points = positions.values()
    (width, height), spacing = _size(points), _spacing(points)
    to_fill = min(WIDTH / (width or 1e-9), HEIGHT / (height or 1e-9))
    if len(points) <= 12:  # a small graph is drawn tighter and zoomed in, to be legible from afar
        to_fill *= 0.8
    least = (
        min(135.0 if len(points) <= 16 else 76.0, 38 + 9 * median(map(len, positions))) / spacing
    )
    return Units(*(max(least, min(share * to_fill, 220 / spacing)) for share in (1, 0.7)))


def _spacing(positions: Collection[Point]) -> float:
    """The usual distance from a vertex to its nearest neighbour."""
    points = sorted({(x, y) for x, y in positions})
    if len(points) < 2:
        return SPACING
    sample = points[:: 1 + len(points) // 200]
    nearest = [sorted(map(math.dist, points, repeat(p)))[1] for p in sample]
    return max(1e-9, median(nearest))


def _pack_in_rows(sizes: list[Point], stretch: float) -> Iterator[Point]:
    """The top left corner of each component's drawing."""
    boxes = [(w + stretch * 1.2 * SPACING, h + 1.2 * SPACING) for w, h in sizes]
    width = max(boxes[0][0], math.sqrt(WIDTH / HEIGHT * sum(w * h for w, h in boxes)))
    left = top = bottom = 0.0
    for w, h in boxes:
        if left and left + w > width:
            left, top = 0.0, bottom
        yield left, top
        left, bottom = left + w, max(bottom, top + h)
