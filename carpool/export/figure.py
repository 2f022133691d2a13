"""One moment of a run as plain shapes, for the picture formats to write."""

from __future__ import annotations

import cmath
import math
import textwrap
from collections.abc import Iterator
from typing import NamedTuple

from carpool.algorithms.registry import DEFAULT
from carpool.export.fitting import fitted
from carpool.export.shapes import Area, Figure, Line, Shape, Text, pill, printable, text_width
from carpool.run import Cursor
from carpool.view import style
from carpool.view.marks import Marks
from carpool.view.projector import Projector, Still, frame_at
from carpool.view.scene import EdgeLook
from carpool.view.style import Stroke

RADIUS = 16
_MARGIN, _LINE, _MIN_WIDTH = 56, 24, 760
# For all panes together. It leaves room for captions within a PDF page's 14,400 points.
_MAX_SIDE = 12_000


class Moment(NamedTuple):
    """What is on show at a cursor: a still and its marks for each algorithm.

    The positions start at the origin. `closed_up` says that wide gaps were shortened to fit a page.
    """

    positions: dict[str, complex]
    closed_up: bool
    panes: list[tuple[str, Still, Marks]]
    heading: str
    caption: str


def moment(projector: Projector, cursor: Cursor) -> Moment:
    clip = projector.clip(cursor.update)
    frame = frame_at(clip, cursor)
    names = [run.kind.title for run in projector.runs]
    marks = [pane["marks"] for pane in frame["panes"]]
    heading = f"Update {cursor.update:,} of {len(projector.scenario.updates):,}: {clip['heading']}"
    heading += " (its neighbourhood only)" * (projector.unit is None)
    points = projector.positions(cursor.update)
    room = _MAX_SIDE / len(names) - 2 * max(map(_half_width, points)) - _MARGIN
    return Moment(
        *fitted(points, room),
        list(zip(names, projector.stills(cursor), marks, strict=True)),
        heading if cursor.update else projector.scenario.title,
        frame["text"] if cursor.step else clip["after"] if cursor.update else clip["own"],
    )


def draw(projector: Projector, cursor: Cursor, caption_lines: int | None = None) -> Figure:
    """With `caption_lines`, the caption takes that much room whatever its length."""
    now = moment(projector, cursor)
    heading = now.heading + " (wide gaps shortened)" * now.closed_up
    left, right = sides(now.positions)
    bottom = max(p.imag for p in now.positions.values())
    pane_width = max(right - left + _MARGIN, _MIN_WIDTH / len(now.panes))
    width = pane_width * len(now.panes)
    lines = textwrap.wrap(printable(now.caption), int(width / 9.2), max_lines=caption_lines)
    y = _LINE * (2.2 + (caption_lines or len(lines)))
    figure = Figure(round(width), 0, printable(projector.scenario.title))
    figure.shapes += (
        Text(complex(20, _LINE * (i + 1)), printable(line), 16, "ink", False, bold=not i)
        for i, line in enumerate([heading, *lines])
    )
    for i, (name, still, marks) in enumerate(now.panes):
        if len(now.panes) > 1 or projector.runs[i].kind.name != DEFAULT:
            figure.shapes.append(Text(complex(i * pane_width + 20, y), name, 14, "muted", False))
        shift = complex((i + 0.5) * pane_width - (left + right) / 2, y + _MARGIN)
        figure.shapes += _graph(still, marks, {v: p + shift for v, p in now.positions.items()})
    y += bottom + 2 * _MARGIN
    x = 20.0
    for key in projector.legend(cursor.update):
        if x + 40 + text_width(key.text, 13) > width:
            x, y = 20, y + _LINE
        figure.shapes += _key(key, complex(x, y))
        x += 54 + text_width(key.text, 13)
    if credit := projector.scenario.credit:
        y += _LINE
        figure.shapes.append(Text(complex(20, y), printable(credit), 11, "muted", False))
    figure.height = round(y + _LINE)
    return figure


def sides(positions: dict[str, complex]) -> tuple[float, float]:
    """How far the vertices reach to the left and to the right, with their names."""
    left = min(p.real - _half_width(v) for v, p in positions.items())
    return left, max(p.real + _half_width(v) for v, p in positions.items())


def _half_width(name: object) -> float:
    return max(RADIUS, text_width(str(name), 15) / 2 + 6)


def _curve(tail: complex, head: complex, bend: float, is_loop: bool) -> list[complex]:
    """25 points along an edge, as the page's curveOf draws it."""
    fractions = [i / 24 for i in range(25)]
    if is_loop:
        centre = tail - complex(0.6 * bend + 6, 0.7 * bend + 7)
        start = cmath.phase(tail - centre)
        return [centre + cmath.rect(bend, start + 2 * math.pi * t) for t in fractions]
    via = (tail + head) / 2 + 2j * bend * _direction(tail, head)
    return [(1 - t) ** 2 * tail + 2 * t * (1 - t) * via + t * t * head for t in fractions]


def _direction(start: complex, end: complex) -> complex:
    return cmath.rect(1, cmath.phase(end - start))


def _badge(at: complex, text: str, tone: str) -> list[Shape]:
    fill, ink = style.TONES[tone]
    shape = pill(at, max(8, 4.5 + 3.9 * len(text)), 8)
    return [Area(shape, fill), Text(at, text, 11.5, ink, bold=True)]


def _graph(still: Still, marks: Marks, positions: dict[str, complex]) -> Iterator[Shape]:
    def curve(tail: object, head: object, bend: float) -> list[complex]:
        return _curve(positions[str(tail)], positions[str(head)], bend, tail == head)

    curves = {look.id: curve(look.tail, look.head, look.bend) for look in still["edges"]}
    for kind, ids in marks["halos"].items():
        yield from (Line(curves[i], style.HALOS[kind]) for i in ids if i in curves)
    if gone := marks["gone"]:
        points = curve(*gone)
        yield Line(points, style.GONE)
        for arm in (7 + 7j, 7 - 7j):
            yield Line([points[12] - arm, points[12] + arm], Stroke(style.GONE.colour, 3))
    for look in still["edges"]:
        yield from _edge(look, curves[look.id], look.id in marks["turned"])
    for node in still["nodes"]:
        at, half_width = positions[str(node.name)], _half_width(node.name)
        outline = pill(at, half_width, RADIUS)
        yield from (Area(outline, "paper"), Line(outline, Stroke("muted", 1.5)))
        yield Text(at, str(node.name), 15, "ink")
        for kind, names in marks["rings"].items():
            if node.name in names:
                yield Line(pill(at, half_width + 5, RADIUS + 5), style.RINGS[kind])
        yield from _badge(at + complex(half_width - 2, -RADIUS - 2), node.badge, node.tone)
        if node.alarm:
            yield from _badge(at - complex(half_width, RADIUS + 2), node.alarm, "over")


def _edge(look: EdgeLook, points: list[complex], turned: bool) -> Iterator[Shape]:
    stroke = style.EDGES[look.kind]
    if turned:
        stroke = style.TURNED._replace(dashes=stroke.dashes)
    yield Line(points, stroke)
    if look.kind != "new":
        reach = (11 if turned else 8) * _direction(points[11], points[13])
        outline = (1, -0.9 + 0.85j, -0.45, -0.9 - 0.85j)
        yield Area([points[12] + reach * corner for corner in outline], stroke.colour)
    if look.dot is not None:
        end, near = (points[0], points[2]) if look.dot == look.tail else (points[-1], points[-3])
        way = _direction(end, near)
        under_badge = 13 * (way.real > 0.1 and way.imag < -0.25 and abs(points[12] - end) > 55)
        clearance = RADIUS + 8 + under_badge + (_half_width(look.dot) - RADIUS) * abs(way.real) ** 3
        yield Area(pill(end + clearance * way, 5, 5), stroke.colour)


def _key(key: style.Key, at: complex) -> Iterator[Shape]:
    ends = [at, at + 28]
    if key.sample == "badge":
        yield from _badge(at + 14, "+1", "some")
    elif key.sample == "path":
        yield Line([at + 6, at + 22], style.HALOS["path"]._replace(width=13))
        yield Line(ends, style.EDGES["girth"])
    elif key.sample == "dot":
        yield from (Line(ends, style.EDGES["girth"]), Area(pill(at + 23, 5, 5), "blue"))
    else:
        yield Line(ends, style.TURNED if key.sample == "turned" else style.EDGES[key.sample])
    yield Text(at + 36, key.text, 13, "ink", False)
