"""A layout in plain Python, for the live file, which has no numpy."""

from __future__ import annotations

import cmath
import math
import random
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial

from carpool.lab.workloads.drawings import SPACING
from carpool.model.scenario import Point

# Each item is the fraction done, and a function that returns the drawing if the work stops there.
Iterations = Iterator[tuple[float, Callable[[], list[Point]]]]
Method = Callable[[Mapping[int, Sequence[int]], list[int], float], Iterations]
_ROUNDS, _PIVOTS = 24, 60


def distances(neighbours: Mapping[int, Sequence[int]], start: int) -> dict[int, int]:
    found, queue = {start: 0}, [start]
    for x in queue:
        for y in neighbours[x]:
            if y not in found:
                found[y] = found[x] + 1
                queue.append(y)
    return found


def drawings(
    neighbours: Mapping[int, Sequence[int]], part: list[int], stretch: float
) -> Iterations:
    """Move pairs of points towards their distance in the graph, by ever smaller steps."""
    rng = random.Random(0)
    pivots = rng.sample(part, min(len(part), _PIVOTS))
    pairs = [(u, v, hops) for u in pivots for v, hops in distances(neighbours, u).items() if hops]
    pairs += [(u, v, 1) for u in part for v in neighbours[u]]
    points = {v: complex(rng.random(), rng.random()) for v in part}
    longest = max(hops for *_, hops in pairs)
    for number in range(1, _ROUNDS + 1):
        pull = longest**2 * (0.05 / longest**2) ** (number / _ROUNDS)
        rng.shuffle(pairs)
        for u, v, hops in pairs:
            apart = points[u] - points[v] or 1e-9
            move = min(1, pull / hops**2) * apart * (1 - hops / abs(apart)) / 2
            points[u], points[v] = points[u] - move, points[v] + move
        yield number / _ROUNDS, partial(_fitted, list(points.values()), stretch)


def _fitted(points: list[complex], stretch: float) -> list[Point]:
    """Turn the drawing so that its long axis is horizontal, and scale it to the vertex count."""
    middle = sum(points) / len(points)
    turn = cmath.rect(1, -cmath.phase(sum((p - middle) ** 2 for p in points)) / 2)
    spread = math.sqrt(sum(abs(p - middle) ** 2 for p in points) / len(points))
    points = [p * turn * 0.55 * SPACING * math.sqrt(len(points)) / spread for p in points]
    left, top = min(p.real for p in points), min(p.imag for p in points)
    return [((p.real - left) * stretch, p.imag - top) for p in points]
