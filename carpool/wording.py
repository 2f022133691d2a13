"""How numbers, edges and paths are written in sentences."""

from __future__ import annotations

from collections.abc import Sequence

from carpool.orientation import Edge, Vertex


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}" + "s" * (number != 1)


def signed(number: int) -> str:
    """
    >>> [signed(number) for number in (2, 0, -1)]
    ['+2', '0', '−1']
    """
    return f"{number:+}".replace("-", "−") if number else "0"


def pair(edge: Edge) -> str:
    return f"{edge.tail}–{edge.head}"


def arrow(edge: Edge) -> str:
    return f"{edge.tail} → {edge.head}"


def route(vertices: Sequence[Vertex], joint: str = "–") -> str:
    names = list(map(str, vertices))
    return joint.join(names if len(names) <= 7 else [*names[:3], "…", *names[-2:]])
