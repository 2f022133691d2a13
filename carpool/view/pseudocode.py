"""An algorithm's pseudocode or source, and each step's place in it."""

from __future__ import annotations

from collections.abc import Iterator

from carpool.algorithms.core.routine import SOURCE
from carpool.algorithms.core.spec import AlgorithmSpec
from carpool.algorithms.core.steps import Result
from carpool.course.terms import NOTHING, Unknown, in_story_wording, is_known
from carpool.model.messages import Listing, Place
from carpool.model.scenario import printable

NOWHERE = Place("", 0, [])


def is_source(spec: AlgorithmSpec) -> bool:
    """Whether the algorithm's steps are shown in its Python source instead of in pseudocode."""
    return spec.is_yours or not spec.routines


def routines(spec: AlgorithmSpec, story: bool = False) -> dict[str, Listing]:
    listed = {
        r.title: Listing(
            title=in_story_wording(r.title, story),
            lines=[in_story_wording(x, story) for x in r.lines],
        )
        for r in spec.routines
    }
    if is_source(spec):
        lines = [printable(line.expandtabs(4)) for line in spec.source.text.rstrip().split("\n")]
        about = Listing(title=spec.source.name, lines=lines, first=spec.source.first_line)
        return listed | {SOURCE.title: about}
    return listed


def first_place(spec: AlgorithmSpec, unknown: Unknown = NOTHING) -> Place:
    title = (SOURCE if is_source(spec) else spec.routines[0]).title
    return Place(title, 0, []) if is_known(title, unknown) else NOWHERE


def places(spec: AlgorithmSpec, result: Result, story: bool, unknown: Unknown) -> Iterator[Place]:
    """Yield the place in the listing for each step of an update.

    If a step's routine has not been introduced yet, the previous place stays on show, with no line
    highlighted.
    """
    outer, last = ["add" if result.is_insertion else "remove"], NOWHERE
    for step in result.steps:
        if scope := step.scope():
            outer = [outer[0], scope]
        if step.line is None:
            last = first_place(spec, unknown)._replace(trail=outer)
        elif is_known((routine := step.line.routine).title, unknown):
            caller = routine.within
            callers = (
                [in_story_wording(caller, story)] if caller and is_known(caller, unknown) else []
            )
            last = Place(routine.title, step.line.number, [*outer, *callers])
        else:
            last = last._replace(line=0)
        yield last
