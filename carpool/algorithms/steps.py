"""The record of an update: small typed steps, each with the changes that redo or undo it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from carpool.orientation import Change, Edge, Vertex


class Path(NamedTuple):
    """Edge ids in order, and the vertices they pass: one more than the edges."""

    edges: tuple[int, ...]
    vertices: tuple[Vertex, ...]


@dataclass(slots=True)
class Step:
    changes: Sequence[Change]


@dataclass(slots=True)
class Arrived(Step):
    """A new edge waits for a direction. It is not in the graph yet."""

    edge: Edge


@dataclass(slots=True)
class Removed(Step):
    edge: Edge


@dataclass(slots=True)
class Searched(Step):
    """E_girth was searched for a path that `edge` closes into a short cycle."""

    edge: Edge
    path: Path | None


@dataclass(slots=True)
class Released(Step):
    """Edges left E_girth, bound for the cycle that is closing."""

    edges: Sequence[Edge]


@dataclass(slots=True)
class CycleClosed(Step):
    cycle: int
    edges: Sequence[Edge]


@dataclass(slots=True)
class CycleDissolved(Step):
    """A cycle lost `edge`; its other edges wait to be re-inserted."""

    edge: Edge
    waiting: Sequence[Edge]


@dataclass(slots=True)
class Reinserted(Step):
    edge: Edge
    number: int
    total: int


@dataclass(slots=True)
class Labelled(Step):
    """An edge joined E_girth with its first label."""

    edge: Edge


@dataclass(slots=True)
class Explored(Step):
    """A breadth-first search went one level deeper. `goals` are where it could stop."""

    root: Vertex
    depth: int
    edges: Sequence[int]
    reached: Sequence[Vertex]
    goals: Sequence[Vertex]


@dataclass(slots=True)
class Relabelled(Step):
    path: Path


@dataclass(slots=True)
class Repaired(Step):
    """The (★) sum at `vertex` was `star`, and turning `edge` brought it two nearer to 0."""

    vertex: Vertex
    star: int
    edge: Edge


@dataclass(slots=True)
class Stuck(Step):
    """No vertex with room can be reached. This cannot happen while the girth is high."""

    vertex: Vertex


@dataclass(slots=True)
class Directed(Step):
    """An algorithm without labels placed an edge. `chance` is set if a coin decided."""

    edge: Edge
    chance: float | None = None


@dataclass(slots=True)
class PathTurned(Step):
    """A directed path was turned round to relieve its first vertex, which stood at `excess`."""

    path: Path
    excess: int


@dataclass(slots=True)
class Improved(Step):
    """Local search turned `edge`, whose tail was `gap` above its head."""

    edge: Edge
    gap: int


@dataclass(slots=True)
class Recomputed(Step):
    """All directions were chosen afresh, which turned this many of the earlier edges."""

    earlier: int


@dataclass(frozen=True, slots=True)
class Result:
    """What one update did.

    `edge` is the id of the edge added or removed. `flipped` holds the ids of the edges that exist
    before and after the update and point the other way after it.
    """

    edge: int
    flipped: tuple[int, ...]
    steps: tuple[Step, ...]

    @property
    def recourse(self) -> int:
        return len(self.flipped)

    @property
    def is_insertion(self) -> bool:
        return type(self.steps[0]) is Arrived

    @property
    def relabelled(self) -> tuple[int, ...]:
        """The ids of the edges whose labels Lemma 5 moved, in the order of their paths."""
        paths = (step.path for step in self.steps if type(step) is Relabelled)
        return tuple(dict.fromkeys(edge for path in paths for edge in path.edges))

    @property
    def longest_path(self) -> int:
        """The most edges in one path that was relabelled or turned."""
        return max(
            (len(s.path.edges) for s in self.steps if isinstance(s, (Relabelled, PathTurned))),
            default=0,
        )
