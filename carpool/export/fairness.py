"""Draws each vertex's discrepancy as a bar, over the band that the algorithm promises."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from carpool.export.shapes import Area, Shape, Text, printable
from carpool.model.messages import DrawnVertex
from carpool.model.style import FAIR, MOST_NAMED_BARS

BARS_HEIGHT = 92
_PLOT, _LABEL = 60, 66


def fairness(
    vertices: Sequence[DrawnVertex], bound: float | None, corner: complex, width: float
) -> Iterator[Shape]:
    band = FAIR if bound is None else bound
    is_few = len(vertices) <= MOST_NAMED_BARS
    unit = _PLOT / 2 / max(band, FAIR, *(abs(vertex.value) for vertex in vertices))
    origin = corner + complex(_LABEL, _PLOT / 2)
    pitch = min(56, (width - _LABEL) / len(vertices))

    def box(left: float, right: float, low: float, high: float) -> list[complex]:
        corners = ((left, low), (right, low), (right, high), (left, high))
        return [origin + complex(x, -y) for x, y in corners]

    yield Text(origin - _LABEL - 7j, "Fairness", 12, "muted", False)
    yield Text(origin - _LABEL + 8j, f"band ±{band:g}", 11, "muted", False)
    yield Area(box(0, pitch * len(vertices), -band * unit, band * unit), "panel")
    yield Area(box(0, pitch * len(vertices), -0.5, 0.5), "line")
    for i, vertex in enumerate(vertices if is_few else sorted(vertices, key=lambda v: -v.value)):
        if vertex.value:
            colour = "vermilion" if abs(vertex.value) > min(band, FAIR) else "muted"
            yield Area(box((i + 0.15) * pitch, (i + 0.85) * pitch, 0, vertex.value * unit), colour)
        if is_few:
            name = printable(str(vertex.name))[: max(1, int(pitch / 6.5))]
            yield Text(origin + complex((i + 0.5) * pitch, _PLOT / 2 + 9), name, 10, "muted")
