"""A search for a short failure among the cases that strain an algorithm most.

Shrinking ends in a case from which nothing can go, but one of another shape may be shorter.
"""

from __future__ import annotations

from collections.abc import Callable, Generator, Hashable

from carpool.lab.hunt.cases import Case
from carpool.model.orientation import Orientation

# Plays a case, yielding now and then, and returns the graph that it leaves; None if it fails.
Probe = Callable[[Case], Generator[None, None, Orientation | None]]
_WIDTH = 40


def beam_search(longest: int, probe: Probe) -> Generator[None, None, Case | None]:
    """Extend the cases of each length that are furthest from even, one of each shape."""
    beam, seen = [Case(0, ())], set[Hashable]()
    for _ in range(longest):
        imbalances = {}
        for case in (longer for shorter in beam for longer in shorter.extensions()):
            if (state := (yield from probe(case))) is None:
                return case
            if (shape := _shape(state)) not in seen:
                seen.add(shape)
                imbalances[case] = _imbalance(state)
        beam = sorted(imbalances, key=imbalances.__getitem__, reverse=True)[:_WIDTH]
    return None


def _imbalance(state: Orientation) -> tuple[int, ...]:
    """A loop is no strain, and a vertex with many edges has many to lose."""
    loops = sum(edge.tail == edge.head for edge in state.edges.values())
    worst = max((abs(d), sum(1 for _ in state.incident(v))) for v, d in state.discrepancy.items())
    return -loops, *worst


def _shape(state: Orientation) -> Hashable:
    """The same for graphs that differ only in their names."""
    signatures = {v: (d, sum(1 for _ in state.incident(v))) for v, d in state.discrepancy.items()}
    return tuple(sorted((signatures[e.tail], signatures[e.head]) for e in state.edges.values()))
