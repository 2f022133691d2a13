"""The interface that all algorithms share, and the recording of their steps."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterable
from typing import TYPE_CHECKING, ClassVar, NamedTuple

from carpool.algorithms.choices import Choices
from carpool.algorithms.steps import Arrived, Result, Step
from carpool.errors import CarpoolError, shown
from carpool.orientation import Change, Edge, Orientation, Vertex
from carpool.scenario import Update

if TYPE_CHECKING:
    import networkx as nx


class Promise(NamedTuple):
    """What an algorithm guarantees. A bound of None means that it promises none."""

    title: str
    guarantee: str
    adversary: str
    discrepancy: int | None = None
    has_cycles: bool = False
    has_labels: bool = False
    what_if: bool = False


class Algorithm(ABC):
    """Keeps the edges of a changing multigraph directed, on a fixed set of vertices.

    `state` and `insertions` are all that it remembers, and ties are broken by edge id. The same
    state and update therefore always give the same steps.
    """

    name: ClassVar[str]
    promise: ClassVar[Promise]

    def __init__(self, vertices: int | Iterable[Vertex]) -> None:
        self.vertices = _distinct(vertices)
        self.n = len(self.vertices)
        self.state = Orientation(self.vertices)
        self.insertions = 0
        self.choices = Choices()
        self._steps: list[Step] = []
        self._turned: set[int] = set()

    def add_edge(self, u: Vertex, v: Vertex) -> Result:
        """Add an edge between u and v. Its id is the number of insertions before it."""
        self._require(u)
        self._require(v)
        edge = Edge(self.insertions, u, v)
        self.insertions += 1
        self._steps.append(Arrived((), edge))
        self._add(edge)
        return self._result(edge.id)

    def remove_edge(self, u: Vertex, v: Vertex, edge: int | None = None) -> Result:
        """Remove the newest edge between u and v, or the one whose id is `edge`."""
        found = self._find_edge(u, v, edge)
        self._remove(found)
        return self._result(found.id)

    def discrepancy(self, v: Vertex | None = None) -> int:
        """Out-degree minus in-degree at v; with no v, the largest absolute value of that."""
        if v is None:
            return self.state.worst_discrepancy
        self._require(v)
        return self.state.discrepancy[v]

    def to_networkx(self) -> nx.MultiDiGraph[Vertex]:
        """A copy of the graph. Keys are edge ids; each edge has a `cycle` and a `label`."""
        import networkx as nx

        graph: nx.MultiDiGraph[Vertex] = nx.MultiDiGraph()
        graph.add_nodes_from(self.vertices)
        for _, edge in sorted(self.state.edges.items()):
            graph.add_edge(edge.tail, edge.head, edge.id, cycle=edge.cycle, label=edge.label)
        return graph

    def play(self, update: Update) -> Result:
        if update.add:
            return self.add_edge(update.u, update.v)
        return self.remove_edge(update.u, update.v, update.edge)

    def redo(self, result: Result) -> None:
        """Apply an update again from its record."""
        for step in result.steps:
            self.state.apply(step.changes)
        self.insertions += result.is_insertion

    def undo(self, result: Result) -> None:
        """Take back the latest update."""
        for step in reversed(result.steps):
            self.state.revert(step.changes)
        self.insertions -= result.is_insertion

    def _find_edge(self, u: Vertex, v: Vertex, edge: int | None = None) -> Edge:
        self._require(u)
        self._require(v)
        if edge is None and (parallel := self.state.between(u, v)):
            return self.state.edges[parallel[-1]]
        found = self.state.edges.get(edge) if isinstance(edge, int) else None
        if found is not None and (found.tail, found.head) in ((u, v), (v, u)):
            return found
        which = "edge" if edge is None else f"edge {shown(edge)}"
        raise CarpoolError(f"There is no {which} between {shown(u)} and {shown(v)}.")

    @classmethod
    def recourse_bound(cls, n: int, *, adding: bool, in_cycle: bool = False) -> int | None:
        """The most edges that one update of this kind turns, or None if there is no bound."""
        return None

    @abstractmethod
    def _add(self, edge: Edge) -> None: ...

    @abstractmethod
    def _remove(self, edge: Edge) -> None: ...

    def _do(self, step: Step) -> None:
        """Carry out a step and record it: nothing changes the graph off the record."""
        self._steps.append(step)
        for before, after in step.changes:
            self.state.put(before, after)
            if before is not None and after is not None and before.tail != after.tail:
                self._turned ^= {before.id}

    def _turning(self, edge_ids: Iterable[int]) -> list[Change]:
        return [(edge := self.state.edges[i], edge.turned()) for i in edge_ids]

    def _result(self, edge: int) -> Result:
        result = Result(edge, tuple(sorted(self._turned - {edge})), tuple(self._steps))
        self._steps.clear()
        self._turned.clear()
        return result

    def _require(self, v: Vertex) -> None:
        try:
            self.state.discrepancy[v]
        except (KeyError, TypeError):
            raise CarpoolError(f"There is no vertex named {shown(v)}.") from None


def _distinct(vertices: int | Iterable[Vertex]) -> tuple[Vertex, ...]:
    try:
        names = tuple(range(vertices) if isinstance(vertices, int) else vertices)
        counts = Counter(names)
    except TypeError as error:
        raise CarpoolError(f"Give a number of vertices or their hashable names: {error}.") from None
    if not names:
        raise CarpoolError("At least one vertex is needed.")
    if None in counts:
        raise CarpoolError("None cannot name a vertex: it stands for no label.")
    if len(counts) < len(names):
        raise CarpoolError(f"Duplicate vertex name {shown(counts.most_common(1)[0][0])}.")
    return names
