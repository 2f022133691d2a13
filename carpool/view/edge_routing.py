"""Bends an edge round any vertex in its way, so that the edge does not seem to end there."""

from __future__ import annotations

from collections.abc import Mapping

from carpool.model.orientation import Vertex
from carpool.model.scenario import Point
from carpool.view.geometry import SHAPE, half_width

# With more vertices than this no route is clear, so the canvas leaves a gap round each vertex.
MAX_VERTICES = 150
_BENDS = (0, *(side * bend for bend in (16, 26, 36, 48, 62) for side in (1, -1)))
_CLEARANCE = SHAPE.radius + 7


class EdgeRouting:
    def __init__(self, positions: Mapping[str, Point]) -> None:
        is_few = len(positions) <= MAX_VERTICES
        self._positions = {v: complex(*at) for v, at in positions.items()} if is_few else {}
        self._bends: dict[tuple[str, str], float] = {}

    def bend(self, tail: Vertex, head: Vertex) -> float:
        """The smallest bend that avoids the most vertices. A flipped edge keeps its route."""
        u, v = sorted((str(tail), str(head)))
        if (u, v) not in self._bends:
            self._bends[u, v] = (
                self._best_bend(u, v) if u in self._positions and v in self._positions else 0
            )
        return self._bends[u, v] * (1 if u == str(tail) else -1)

    def _best_bend(self, u: str, v: str) -> float:
        start, chord = self._positions[u], self._positions[v] - self._positions[u]
        if not chord:
            return 0
        # For each nearby vertex: how far along the edge, how far to its right, and the room needed.
        near = []
        for name, position in self._positions.items():
            relative = (position - start) / chord
            aside = relative.imag * abs(chord)
            if name not in (u, v) and 0 < relative.real < 1 and abs(aside) < 160:
                overhang = half_width(name) - SHAPE.radius
                near.append(
                    (relative.real, aside, _CLEARANCE + overhang * abs(chord.imag / abs(chord)))
                )
        return min(
            _BENDS,
            key=lambda bend: sum(
                abs(4 * bend * t * (1 - t) - aside) < room for t, aside, room in near
            ),
        )
