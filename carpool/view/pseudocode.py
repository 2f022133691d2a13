"""An algorithm's pseudocode or source, and each step's place in it."""

from __future__ import annotations

from collections.abc import Iterator

from carpool.algorithms.kind import Kind
from carpool.algorithms.routine import SOURCE
from carpool.algorithms.steps import Result
from carpool.messages import Listing, Place
from carpool.scenario import printable


def is_source(kind: Kind) -> bool:
    """Whether its steps are shown in its own Python."""
    return kind.is_yours or not kind.routines


def routines(kind: Kind) -> dict[str, Listing]:
    listed = {r.title: Listing(title=r.title, lines=r.lines) for r in kind.routines}
    if is_source(kind):
        lines = [printable(line.expandtabs(4)) for line in kind.source.text.rstrip().split("\n")]
        about = Listing(title=kind.source.name, lines=lines, first=kind.source.first_line)
        return listed | {SOURCE.title: about}
    return listed


def first_place(kind: Kind) -> Place:
    return Place((SOURCE if is_source(kind) else kind.routines[0]).title, 0, [])


def places(kind: Kind, result: Result) -> Iterator[Place]:
    outer = ["add" if result.is_insertion else "remove"]
    for step in result.steps:
        if scope := step.scope():
            outer = [outer[0], scope]
        if step.line is None:
            yield first_place(kind)._replace(trail=outer)
        else:
            routine, number = step.line
            yield Place(routine.title, number, [*outer, *filter(None, [routine.within])])
