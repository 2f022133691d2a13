"""Positions for graphs whose shape is known in advance."""

from __future__ import annotations

import math
from collections.abc import Sequence

from carpool.model.scenario import Point

SPACING = 100
# More vertices than this are unreadable on a circle.
_MAX_ON_A_CIRCLE = 32


def on_circle(names: Sequence[str]) -> dict[str, Point]:
    """Place a few vertices on a wide ellipse. Many get no positions, and so a computed layout."""
    if len(names) > _MAX_ON_A_CIRCLE:
        return {}
    radius = max(1.6, len(names) / 8) * SPACING
    angles = (2 * math.pi * i / len(names) for i in range(len(names)))
    return {
        name: (round(1.6 * radius * math.sin(angle)), round(-radius * math.cos(angle)))
        for name, angle in zip(names, angles, strict=True)
    }


def in_rows(names: Sequence[str], width: int | None = None) -> dict[str, Point]:
    width = width or math.ceil(math.sqrt(1.7 * len(names)))
    return {name: (i % width * SPACING, i // width * SPACING) for i, name in enumerate(names)}


def two_rows(names: Sequence[str]) -> dict[str, Point]:
    """Two facing arcs, so that an edge between any of their ends crosses no vertex."""
    k = len(names) // 2
    positions: dict[str, Point] = {}
    for i, name in enumerate(names):
        row, column = divmod(i, k)
        lift = SPACING * (0.7 + k / 7 * math.sin(math.pi * column / max(1, k - 1)))
        positions[name] = (column * SPACING, round(lift if row else -lift))
        if row > 1:
            positions[name] = (-SPACING, 0)
    return positions
