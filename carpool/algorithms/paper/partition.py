"""Algorithms 1 and 2: keep the edges split into E_girth and short directed cycles."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Iterable, Sequence

from carpool.algorithms.core.base import Algorithm
from carpool.algorithms.core.bounds import short_length
from carpool.algorithms.core.released import ReleasedShortLength
from carpool.algorithms.core.routine import Routine
from carpool.algorithms.core.search import all_paths
from carpool.algorithms.core.steps import CycleClosed, CycleDissolved, Path, Reinserted, Searched
from carpool.model.orientation import Change, Edge, Vertex

ALGORITHM_1 = Routine(
    "Algorithm 1",
    "take the edge u–v",
    "look for a short cycle through it in E_girth",
    "if there is none: put u–v into E_girth",
    "else: take the cycle's edges out of E_girth",
    "   and direct them round, the cheaper way",
)
ALGORITHM_2 = Routine(
    "Algorithm 2",
    "if the edge is in E_girth: take it out",
    "else: drop it and dissolve its cycle",
    "   for each other edge of that cycle:",
    "      add it again by Algorithm 1",
)


class Partition(Algorithm, ReleasedShortLength):
    """The outer algorithm. A subclass says how E_girth is kept balanced."""

    has_cycles = True

    def __init__(self, vertices: int | Iterable[Vertex]) -> None:
        super().__init__(vertices)
        self.short = short_length(self.n)
        self._cycle_line = self._line_of("which_cycle")

    def which_cycle(self, cycles: Sequence[Sequence[Edge]]) -> Sequence[Edge]:
        """An open choice: one of the short cycles that an edge closes, shortest first.

        Each is given as its other edges. They are all listed only if a subclass asks.
        """
        return cycles[0]

    def _add(self, edge: Edge) -> None:
        """Algorithm 1, for a new edge or one that is re-inserted."""
        path = self.choices.closing_path(self.state.girth, edge, self.short - 1)
        if self._cycle_line and path and path.edges:
            path = self._chosen_path(edge, path)
        self._do(
            Searched((), edge, path, self.short or 1), (path and self._cycle_line) or ALGORITHM_1[2]
        )
        if path is None:  # line 1
            self._join_girth(edge)
        else:  # line 2: the path and the edge are the cycle C
            self._release(path)  # line 3
            self._direct_cycle(edge, path)  # lines 4 and 5

    def _remove(self, edge: Edge) -> None:
        """Algorithm 2."""
        if edge.in_girth:  # line 1
            self._remove_from_girth(edge)
            return
        others = self.state.cycle_from(edge)[1:]  # line 2
        waiting = [Edge(f.id, f.tail, f.head) for f in others]
        changes: list[Change] = [(edge, None), *zip(others, waiting, strict=True)]
        self._do(CycleDissolved(changes, edge, waiting), ALGORITHM_2[2])  # line 3
        for number, f in enumerate(self.choices.order(waiting), 1):  # line 4
            self._do(Reinserted((), f, number, len(waiting)), ALGORITHM_2[4])
            self._add(f)

    def _chosen_path(self, edge: Edge, shortest: Path) -> Path:
        paths = all_paths(self.state.girth, edge.tail, edge.head, self.short - 1)
        paths.sort(key=lambda path: (path != shortest, len(path.edges), path.edges))
        cycles: list[Sequence[Edge]] = [[self.state.edges[i] for i in p.edges] for p in paths]
        return paths[
            cycles.index(self._allowed("which_cycle", self.which_cycle([*cycles]), cycles))
        ]

    def _direct_cycle(self, edge: Edge, path: Path) -> None:
        """Point a cycle's edges one way round. The cycle takes the id of the closing edge."""
        edges, ends = self.state.edges, path.vertices
        # With `edge` kept as it points, the path must run backwards, from its head to its tail.
        against = sum([edges[i].tail == x for i, x in zip(path.edges, ends, strict=False)])
        flips_if_reversed = len(path.edges) - against + (edge.id in edges)
        reverse = flips_if_reversed < against
        if self.choices.pick((reverse, not reverse)):
            ids, tails = (*path.edges, edge.id), ends
        else:
            ids, tails = (*path.edges[::-1], edge.id), ends[::-1]
        cycle = [
            Edge(i, tail, head, False, None, edge.id)
            for i, tail, head in zip(ids, tails, tails[1:] + tails[:1], strict=True)
        ]
        self._do(CycleClosed([(edges.get(f.id), f) for f in cycle], edge.id, cycle), ALGORITHM_1[5])

    @abstractmethod
    def _join_girth(self, edge: Edge) -> None:
        """Put an edge into E_girth. A re-inserted edge enters with the arrow that it has."""

    @abstractmethod
    def _remove_from_girth(self, edge: Edge) -> None:
        """Delete an E_girth edge from the graph."""

    @abstractmethod
    def _release(self, path: Path) -> None:
        """Take a path's edges out of E_girth, and leave them in the graph."""
