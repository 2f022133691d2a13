"""The algorithms in a few lines each, and the line that each step belongs to."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from carpool.algorithms import steps as s
from carpool.algorithms.base import Algorithm

_PLACE = ("take the new edge u–v", "let the end with lower discrepancy drive")
_DROP = "for a departing edge: drop it"

# Each routine's title, then its lines, which are numbered from 1.
ROUTINES = {
    "add": (
        "Algorithm 1",
        "take the edge u–v",
        "look for a short cycle through it in E_girth",
        "if there is none: put u–v into E_girth",
        "else: take the cycle's edges out of E_girth",
        "   and direct them one way round",
    ),
    "remove": (
        "Algorithm 2",
        "if the edge is in E_girth: take it out",
        "else: drop it and dissolve its cycle",
        "   for each other edge of that cycle:",
        "      add it again by Algorithm 1",
    ),
    "star": (
        "Lemma 4",
        "for an arriving edge: label it by Lemma 5",
        "for a departing edge: forget its label",
        "at each vertex whose own edges changed:",
        "   while (★) is off: turn one own edge",
    ),
    "labels": (
        "Lemma 5",
        "label the edge u–v with v",
        "if u now has three foreign edges:",
        "   follow foreign edges to a vertex with room",
        "   move each label on that path towards u",
    ),
    "two": (
        "Balancing E_girth",
        "for a new edge: the lower end drives",
        "for departing edges: take them out",
        "at each of their ends beyond ±2:",
        "   follow arrows to a vertex that can take 2",
        "   turn that path round",
    ),
    "greedy": ("Greedy", *_PLACE, _DROP),
    "walk": (
        "Self-balancing walk",
        _PLACE[0],
        "u drives with chance ½ − (d(u) − d(v)) / 2c",
        _DROP,
    ),
    "euler": ("Euler tours", *_PLACE, _DROP, "direct all edges afresh along an Euler tour"),
    "exact": (
        "Shortest paths",
        *_PLACE,
        _DROP,
        "at an end with ±2: seek the opposite sign",
        "   turn the path to it round",
    ),
    "local-search": ("Local search", *_PLACE, _DROP, "while a tail is 3 above its head: turn it"),
}

_Lines = dict[type[s.Step], tuple[str, int]]
_PARTITION: _Lines = {
    s.Arrived: ("add", 1),
    s.Searched: ("add", 2),
    s.CycleClosed: ("add", 5),
    s.CycleDissolved: ("remove", 2),
    s.Reinserted: ("remove", 4),
    s.Removed: ("remove", 1),
    s.Released: ("add", 4),
}
_PAPER: _Lines = _PARTITION | {
    s.Labelled: ("labels", 1),
    s.Explored: ("labels", 3),
    s.Stuck: ("labels", 3),
    s.Relabelled: ("labels", 4),
    s.Repaired: ("star", 4),
}
_TWO: _Lines = _PARTITION | {
    s.Directed: ("two", 1),
    s.Explored: ("two", 4),
    s.PathTurned: ("two", 5),
}
_RIVAL = {
    s.Arrived: 1,
    s.Directed: 2,
    s.Removed: 3,
    s.Recomputed: 4,
    s.Improved: 4,
    s.Explored: 4,
    s.PathTurned: 5,
}


class Place(NamedTuple):
    """A line of a routine (0 for none), and the calls that led there."""

    routine: str
    line: int
    trail: list[str]


def first_place(kind: type[Algorithm]) -> Place:
    return Place("add" if kind.promise.has_cycles else kind.name, 0, [])


def places(kind: type[Algorithm], result: s.Result) -> Iterator[Place]:
    outer = ["add" if result.is_insertion else "remove"]
    for step in result.steps:
        if kind.promise.has_cycles:
            routine, line = (_PAPER if kind.promise.has_labels else _TWO)[type(step)]
        else:
            routine, line = kind.name, _RIVAL[type(step)]
        if isinstance(step, s.Reinserted):
            outer = ["remove", f"re-insert {step.number} of {step.total}"]
        yield Place(routine, line, [*outer, "Lemma 4"] if routine == "labels" else outer)
