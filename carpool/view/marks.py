"""What is highlighted as an update unfolds."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypedDict

from carpool.algorithms import steps as s
from carpool.orientation import Vertex


class Marks(TypedDict):
    """Halos are edge ids and rings are vertices, by their names in `style`."""

    turned: list[int]
    halos: dict[str, Sequence[int]]
    rings: dict[str, Sequence[Vertex]]
    gone: tuple[Vertex, Vertex] | None


def no_marks() -> Marks:
    return Marks(turned=[], halos={}, rings={}, gone=None)


class Highlighter:
    """Fed an update's steps in order. Turned edges, paths and closed cycles stay lit to its end."""

    def __init__(self, result: s.Result) -> None:
        self._subject = result.edge
        self._turned: set[int] = set()
        self._path: list[int] = []
        self._cycle: list[int] = []
        self._tree: list[int] = []
        self._reached: list[Vertex] = []
        self._focus: list[int] = []
        self._gone: tuple[Vertex, Vertex] | None = None

    def after(self, step: s.Step) -> Marks:
        for before, after in step.changes:
            if before and after and before.tail != after.tail and before.id != self._subject:
                self._turned ^= {before.id}
        if not isinstance(step, s.Explored) or step.depth == 1:
            self._tree, self._reached = [], []
        rings: dict[str, Sequence[Vertex]] = {}
        focus = self._focus
        match step:
            case s.Arrived(edge=edge) | s.Reinserted(edge=edge):
                focus = self._focus = [edge.id]
            case s.Removed(edge=edge) | s.CycleDissolved(edge=edge):
                self._gone = (edge.tail, edge.head)
            case s.Searched(edge=edge, path=s.Path(edges=path)):
                self._cycle += (*path, edge.id)
            case s.Explored():
                self._tree += step.edges
                self._reached += step.reached
                passed = [v for v in self._reached if v not in step.goals]
                rings = {"focus": [step.root], "reached": passed, "goal": step.goals}
            case s.Relabelled(path=path) | s.PathTurned(path=path):
                self._path += path.edges * isinstance(step, s.Relabelled)
                rings = {"focus": path.vertices[:1], "goal": path.vertices[-1:]}
            case s.Repaired(vertex=vertex, edge=edge):
                rings, focus = {"focus": [vertex]}, [edge.id]
            case s.Stuck(vertex=vertex):
                rings = {"focus": [vertex]}
        lit = {*self._cycle, *self._tree, *self._path}
        halos = {
            "focus": [edge for edge in focus if edge not in lit],
            "cycle": self._cycle,
            "tree": self._tree,
            "path": self._path,
        }
        return Marks(
            turned=sorted(self._turned),
            halos={kind: list(dict.fromkeys(edges)) for kind, edges in halos.items() if edges},
            rings=rings,
            gone=self._gone,
        )
