"""Directing edges along trails, which leaves every vertex within 1 of even."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence

from carpool.model.orientation import Edge, Vertex


def against(trail: Sequence[Edge], start: Vertex) -> list[Edge]:
    """The fewest edges to flip, so that a trail from `start` points one way throughout."""
    forwards: list[Edge] = []
    backwards: list[Edge] = []
    for edge in trail:
        if edge.tail == start:
            forwards.append(edge)
        else:
            backwards.append(edge)
        start = edge.other(start)
    return min(backwards, forwards, key=len)


def to_even_out(edges: Iterable[Edge]) -> list[Edge]:
    """The edges to flip, so that each vertex is within 1 of even among these.

    >>> [edge.id for edge in to_even_out([Edge(0, "a", "b"), Edge(1, "c", "b")])]
    [1]
    """
    unused: defaultdict[Vertex, dict[int, Edge]] = defaultdict(dict)
    for edge in edges:
        unused[edge.tail][edge.id] = unused[edge.head][edge.id] = edge
    flips = []
    # A trail from a vertex of odd degree can only end at another. After those, all are closed.
    for parity in (1, 0):
        for start, free in unused.items():
            if len(free) % 2 == parity:
                trail, v = [], start
                while unused[v]:
                    _, edge = unused[v].popitem()
                    trail.append(edge)
                    v = edge.other(v)
                    del unused[v][edge.id]
                flips += against(trail, start)
    return flips
