"""The algorithms by name."""

from __future__ import annotations

from collections.abc import Iterable
from inspect import signature
from typing import Any

from carpool.algorithms.base import Algorithm
from carpool.algorithms.paper import Carpool
from carpool.algorithms.rivals import Euler, Exact, Greedy, LocalSearch, Walk
from carpool.algorithms.two import Two
from carpool.algorithms.what_if import NoCycles, NoRepair
from carpool.errors import CarpoolError, shown
from carpool.orientation import Vertex

DEFAULT = Carpool.name
ALGORITHMS: dict[str, type[Algorithm]] = {
    kind.name: kind
    for kind in (Carpool, Two, Greedy, Walk, Euler, Exact, LocalSearch, NoRepair, NoCycles)
}
CONTENDERS = tuple(name for name, kind in ALGORITHMS.items() if not kind.promise.what_if)


def lookup(name: str) -> type[Algorithm]:
    if name not in ALGORITHMS:
        raise CarpoolError(f"There is no algorithm {shown(name)}; try {', '.join(ALGORITHMS)}.")
    return ALGORITHMS[name]


def create(name: str, vertices: int | Iterable[Vertex], **options: Any) -> Algorithm:
    """Make an algorithm by name. Only `walk` has options: `seed` and `constant`.

    >>> create("greedy", 2).add_edge(0, 1).recourse
    0
    """
    kind = lookup(name)
    known = list(signature(kind).parameters)[1:]
    for option in options.keys() - known:
        offer = f"its options are {', '.join(known)}" if known else "it has none"
        raise CarpoolError(f"{name} has no option {shown(option)}; {offer}.")
    return kind(vertices, **options)
