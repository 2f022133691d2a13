"""How things look, for the page and for every export. The graph's hues are Okabe and Ito's."""

from __future__ import annotations

from typing import NamedTuple

from carpool.algorithms.kind import Kind
from carpool.messages import LegendKey

PALETTES = {
    "light": {
        "paper": "#FFFFFF",
        "panel": "#F3F6F9",
        "line": "#D5DCE4",
        "ink": "#17212B",
        "muted": "#566372",
        "blue": "#0072B2",
        "green": "#00875F",
        "vermilion": "#C84F00",
        "amber": "#E69F00",
        "purple": "#B85C93",
        "black": "#17212B",
        "teal": "#0899A8",
        "lime": "#6B9A10",
        "gold": "#AD8500",
        "brown": "#8A5A33",
        "violet": "#7652D6",
        "rose": "#D62E72",
        "slate": "#3F7470",
    },
    "dark": {
        "paper": "#151B23",
        "panel": "#1E2631",
        "line": "#36414F",
        "ink": "#E9EEF3",
        "muted": "#A0ADBC",
        "blue": "#56B4E9",
        "green": "#2FC79B",
        "vermilion": "#FF7F3F",
        "amber": "#F0B429",
        "purple": "#E08FBF",
        "black": "#151B23",
        "teal": "#4FDCE3",
        "lime": "#A9D45A",
        "gold": "#E3CE4A",
        "brown": "#C79A70",
        "violet": "#A98FFF",
        "rose": "#FF6FA3",
        "slate": "#7FA9A3",
    },
}


class Stroke(NamedTuple):
    colour: str
    width: float
    dashes: tuple[float, ...] = ()
    opacity: float = 1


# The parts that a rule names, in the order in which they first appear.
_PART_COLOURS = ("blue", "green", "purple", "amber", "ink", "violet", "lime")
_PART_DASHES = ((), (8, 7), (3, 5))
PARTS = {f"part{i}": Stroke(_PART_COLOURS[i % 7], 2.5, _PART_DASHES[i % 3]) for i in range(7 * 3)}
# A flipped edge keeps the dashes of its kind.
EDGES = {
    "girth": Stroke("blue", 2.5),
    "cycle": Stroke("green", 2.5, (8, 7)),
    "plain": Stroke("muted", 2.5),
    "label": Stroke("purple", 2.5),
    "waiting": Stroke("muted", 2.5, (1, 6)),
    "new": Stroke("ink", 3, (1, 6)),
    **PARTS,
}
FLIPPED = Stroke("vermilion", 5)
BUNDLE = Stroke("muted", 9)
GONE = Stroke("muted", 1.5, (3, 6), 0.7)
# Drawn under the edges, in this order.
HALOS = {
    "focus": Stroke("muted", 13, (), 0.22),
    "cycle": Stroke("green", 13, (), 0.22),
    "tree": Stroke("purple", 10, (), 0.4),
    "path": Stroke("amber", 20, (), 0.55),
}
RINGS = {
    "focus": Stroke("ink", 2),
    "reached": Stroke("purple", 2.5, (3, 5)),
    "goal": Stroke("amber", 5),
    "culprit": Stroke("vermilion", 5),
}
# A vertex's badge: its fill and its text.
TONES = {
    "zero": ("panel", "muted"),
    "some": ("line", "ink"),
    "limit": ("amber", "black"),
    "over": ("vermilion", "paper"),
    "star": ("violet", "paper"),
}
# The time that a label takes to cross one edge, and an arrow to swing round, in milliseconds.
SLIDE_MS, SWING_MS = 520, 700
NAME_LENGTH = 24
FAIR = 3  # the discrepancy that the paper allows, which every picture is measured against
MOST_NAMED_BARS = 16


def part_kind(number: int) -> str:
    return f"part{number % len(PARTS)}"


def plain_key(story: bool) -> LegendKey:
    return LegendKey("plain", "ride" if story else "edge")


def legend(kind: Kind, view: str, story: bool) -> list[LegendKey]:
    if view == "labels":
        return [
            LegendKey("label", "points at who looks after it" if story else "points at its label"),
            LegendKey("path", "handed over" if story else "flipped path"),
            LegendKey("badge", "rides looked after by others" if story else "out-degree"),
        ]
    keys = [plain_key(story)]
    if kind.has_cycles:
        keys = [
            LegendKey("girth", "open ride" if story else "E_girth"),
            LegendKey("cycle", "round trip" if story else "short cycle"),
        ]
    keys.append(LegendKey("flipped", "driver swapped" if story else "flipped arrow"))
    if kind.has_labels:
        keys.append(LegendKey("path", "handed over" if story else "flipped path: labels move"))
        keys.append(LegendKey("dot", "looks after it" if story else "label"))
    return [*keys, LegendKey("badge", "rides owed" if story else "out − in")]
