"""The shapes of vertices, edges and arrows, for the canvas and the exports alike.

Points are complex numbers, with y downward. A test holds the canvas's few formulas to these.
"""

from __future__ import annotations

import cmath
import math
from typing import NamedTuple


class Geometry(NamedTuple):
    radius: float = 16  # of a vertex
    ring_gap: float = 5
    badge_inset: float = 2
    alarm_rise: float = 40  # clear of the badge, and of the dots of labels
    badge_radius: float = 8
    # A loop's centre lies this far up and to the left, for each unit of its radius and besides.
    loop_slant: tuple[float, float] = (0.6, 0.7)
    loop_offset: tuple[float, float] = (6, 7)
    arrow: tuple[tuple[float, float], ...] = ((1, 0), (-0.9, 0.85), (-0.45, 0), (-0.9, -0.85))
    arrow_size: float = 8
    flipped_arrow_size: float = 11
    cross_size: float = 7
    # A bundle has a count, and an arrow beyond it, on each side of its middle.
    count_gap: float = 13
    count_arrow: float = 33
    dot_radius: float = 5
    dot_gap: float = 8
    # A dot that would lie under its vertex's badge goes further out, if the edge is long enough.
    badge_sector: tuple[float, float] = (0.1, -0.25)
    badge_gap: float = 13
    long_edge: float = 110
    furthest_dot: float = 0.4


SHAPE = Geometry()


class Curve(NamedTuple):
    """An edge as it is drawn. For a loop, `bend` is the radius."""

    tail: complex
    head: complex
    bend: float
    is_loop: bool

    @property
    def length(self) -> float:
        return 2 * math.pi * self.bend if self.is_loop else abs(self.head - self.tail) or 1

    def at(self, t: float) -> tuple[complex, complex]:
        """The point and the direction at a fraction of the way from the tail."""
        tail, head, bend, is_loop = self
        if is_loop:
            centre = tail - bend * complex(*SHAPE.loop_slant) - complex(*SHAPE.loop_offset)
            outward = cmath.rect(1, cmath.phase(tail - centre) + 2 * math.pi * t)
            return centre + bend * outward, 1j * outward
        via = (tail + head) / 2 + 2j * bend * (head - tail) / self.length
        point = (1 - t) ** 2 * tail + 2 * t * (1 - t) * via + t * t * head
        return point, cmath.rect(1, cmath.phase((1 - t) * (via - tail) + t * (head - via)))

    def points(self) -> list[complex]:
        return [self.at(i / 24)[0] for i in range(25)]

    def arrow(self, size: float) -> list[complex]:
        middle, way = self.at(0.5)
        return [middle + size * way * complex(*corner) for corner in SHAPE.arrow]

    def dot(self, is_at_tail: bool, half_width: float) -> complex:
        """Where a label's dot lies, clear of a vertex that is this wide."""
        away = self.at(0)[1] if is_at_tail else -self.at(1)[1]
        across, up = SHAPE.badge_sector
        is_hidden = away.real > across and away.imag < up and self.length > SHAPE.long_edge
        gap = SHAPE.radius + SHAPE.dot_gap + SHAPE.badge_gap * is_hidden
        gap += (half_width - SHAPE.radius) * abs(away.real) ** 3
        t = min(SHAPE.furthest_dot, gap / self.length)
        return self.at(t if is_at_tail else 1 - t)[0]
