"""The public way to write an algorithm. docs/rules.md is its guide."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from inspect import Parameter, signature
from types import FrameType
from typing import TYPE_CHECKING, Any

from carpool.algorithms.core.base import (
    Algorithm,
    AlgorithmType,
    ConstructorArgs,
    Promised,
    promised,
)
from carpool.algorithms.core.checker import Limits
from carpool.algorithms.core.routine import SOURCE, Line
from carpool.algorithms.core.steps import Directed, Highlights, Removed, Result, Step, Wordings
from carpool.model.errors import Misuse, shown
from carpool.model.orientation import Edge, Orientation, Vertex
from carpool.model.scenario import Scenario, Update, printable
from carpool.model.wording import arrow, count, pair

if TYPE_CHECKING:
    import networkx as nx
    from pyvis.network import Network

Edges = Edge | int | Iterable[Edge | int]
_MAX_STEPS = 10_000  # in one update, plus 20 for each edge of the graph


@dataclass(slots=True)
class Noted(Step):
    say: str
    edges: Sequence[int]
    vertices: Sequence[Vertex]

    def tell(self, state: Orientation) -> Wordings:
        return self.say, self.say

    def highlight(self, highlights: Highlights) -> None:
        highlights.focus = self.edges
        highlights.rings = {"goal": self.vertices} if self.vertices else {}


@dataclass(slots=True)
class Flipped(Step):
    say: str

    def tell(self, state: Orientation) -> Wordings:
        edges = [after for _, after in self.changes if after]
        plain = f"{count(len(edges), 'edge')} flip.", f"{count(len(edges), 'ride')} swap drivers."
        if len(edges) == 1:
            plain = f"The edge flips to {arrow(edges[0])}.", f"Now {edges[0].tail} drives."
        return self.say or plain[0], self.say or plain[1]

    def highlight(self, highlights: Highlights) -> None:
        highlights.focus = [after.id for _, after in self.changes if after]


@dataclass(slots=True)
class Grouped(Step):
    name: str | None
    say: str

    def tell(self, state: Orientation) -> Wordings:
        edges = [after for _, after in self.changes if after]
        which = f"{pair(edges[0])} is" if len(edges) == 1 else f"{len(edges):,} edges are"
        text = f"{which} now in {'no part' if self.name is None else f'“{self.name}”'}."
        return self.say or text, self.say or text

    def highlight(self, highlights: Highlights) -> None:
        highlights.focus = [after.id for _, after in self.changes if after]


class RuleType(AlgorithmType):
    def _construct(
        cls, made_with: ConstructorArgs, arguments: tuple[Any, ...], options: Mapping[str, Any]
    ) -> Any:
        """Attach the engine before `__init__` runs, since that need not call its parent's."""
        rule: Rule = object.__new__(cls)  # type: ignore[arg-type]
        vertices = arguments[0] if arguments else options.get("vertices")
        engine = rule._carpool = type.__call__(RuleEngine, vertices, rule)
        engine._made_with = made_with
        first = [rule.vertices] if takes_vertices(cls) else []
        type(rule).__init__(rule, *first, *made_with.arguments, **made_with.options)
        return rule


class Rule(metaclass=RuleType):
    """Your own algorithm: say what happens when an edge is added, and perhaps when one is removed.

    Keyword arguments of `__init__` are its options, and any other attribute is its own state.

    >>> class Patient(Rule):
    ...     def added(self, edge):
    ...         if self.discrepancy(edge.tail) - self.discrepancy(edge.head) > 2:
    ...             self.flip(edge, "The other end has driven less.")
    >>> pool = Patient(3)
    >>> _ = pool.add_edge(0, 1), pool.add_edge(0, 2)
    >>> [(edge.tail, edge.head) for edge in pool.in_edges(0)]
    [(2, 0)]
    """

    max_discrepancy: Promised = None
    max_recourse: Promised = None
    _carpool: RuleEngine

    def __init__(self, vertices: int | Iterable[Vertex] = ()) -> None:
        """There is no need to call this."""

    def added(self, edge: Edge) -> None:
        """The edge is already in the graph, pointing from the first end given to the second."""

    def removed(self, edge: Edge) -> None:
        """The edge is already gone."""

    def check(self) -> None:
        """The rule's own invariants, as asserts. It is run after each update."""

    @property
    def vertices(self) -> tuple[Vertex, ...]:
        return self._carpool.own_vertices

    @vertices.setter
    def vertices(self, value: Iterable[Vertex]) -> None:
        if isinstance(value, int) or tuple(value) != self.vertices:
            raise Misuse("self.vertices is the graph's; give your attribute another name.")

    @property
    def n(self) -> int:
        return self._carpool.n

    @n.setter
    def n(self, value: int) -> None:
        if value != self.n:
            raise Misuse("self.n is the number of vertices; give your attribute another name.")

    def discrepancy(self, v: Vertex | None = None) -> int:
        """Out-degree minus in-degree at v; with no v, the largest absolute value of that."""
        return self._carpool.discrepancy(self._carpool.app_name(v))

    def out_edges(self, v: Vertex) -> list[Edge]:
        """The edges that v drives, oldest first."""
        engine = self._carpool
        return list(map(engine.with_own_names, engine.out_edges(engine.app_name(v))))

    def in_edges(self, v: Vertex) -> list[Edge]:
        """The edges on which v is driven, oldest first."""
        engine = self._carpool
        return list(map(engine.with_own_names, engine.in_edges(engine.app_name(v))))

    def current(self, edge: Edge | int) -> Edge:
        """An edge as it is now."""
        engine = self._carpool
        found = engine.state.edges.get(edge.id if isinstance(edge, Edge) else edge)
        return engine.with_own_names(found or engine.existing_edges(edge, "look up")[0])

    def to_networkx(self) -> nx.MultiDiGraph[Vertex]:
        """A copy of the graph. Keys are edge ids, and a grouped edge has its `part`."""
        import networkx as nx

        graph, own = self._carpool.to_networkx(), self._carpool.own_names
        return nx.relabel_nodes(graph, own) if own else graph

    def flip(self, edges: Edges, say: str = "") -> None:
        """Flip an edge, or several as one step. Flipping the new edge is no recourse."""
        engine = self._carpool
        changes = [(edge, edge.turned()) for edge in engine.existing_edges(edges, "flip")]
        engine.record(Flipped(changes, printable(say)) if changes else None)

    # The earlier name. Neither calls the other, since a rule may have a helper with either name.
    turn = flip

    def note(self, say: str, edges: Edges = (), vertices: Iterable[Vertex] = ()) -> None:
        """Record a step that highlights edges and vertices, and changes nothing."""
        engine = self._carpool
        engine.record(
            Noted((), printable(say), engine.ids(edges, "note"), engine.checked_vertices(vertices))
        )

    def group(self, edges: Edges, name: str | None, say: str = "") -> None:
        """Put edges in a part that is drawn in its own way. A name of None takes them out."""
        engine, part = self._carpool, None if name is None else printable(name)
        moved = [edge for edge in engine.existing_edges(edges, "group") if edge.part != part]
        changes = [(edge, edge._replace(part=part)) for edge in moved]
        engine.record(Grouped(changes, part, printable(say)) if changes else None)

    def add_edge(self, u: Vertex, v: Vertex) -> Result:
        """Add an edge between u and v. Its id is the number of insertions before it."""
        return self._carpool.add_edge(u, v)

    def remove_edge(self, u: Vertex, v: Vertex, edge: int | None = None) -> Result:
        """Remove the newest edge between u and v, or the one whose id is `edge`."""
        return self._carpool.remove_edge(u, v, edge)

    def play(self, update: Update) -> Result:
        return self._carpool.play(update)

    def scenario(self) -> Scenario:
        """The updates that it has played."""
        return self._carpool.scenario()

    def to_pyvis(self) -> Network:
        """The graph as a `pyvis.network.Network` in the app's colours."""
        return self._carpool.to_pyvis()


class RuleEngine(Algorithm):
    """Holds a rule's graph, apart from the rule so that no attribute of the user's can clash."""

    def __init__(self, vertices: int | Iterable[Vertex], rule: Rule) -> None:
        super().__init__(vertices)
        self.rule = rule
        # The app names vertices by text. `own_names` maps those names back to the vertices of a
        # user's script, so that the rule sees the same vertices when the app replays it.
        self.own_names: Mapping[Vertex, Vertex] = getattr(vertices, "own_names", {})
        self._app_names = {own: name for name, own in self.own_names.items()}
        self.own_vertices = tuple(self.own_names.get(v, v) for v in self.vertices)
        self._file: str | None = None  # the rule's file, set only while `added` or `removed` runs
        self._arrival_line = self._line_of_hook("added")

    def app_name(self, v: Any) -> Any:
        return self._app_names.get(v, v) if self._app_names else v

    def with_own_names(self, edge: Edge) -> Edge:
        if own := self.own_names:
            return edge._replace(
                tail=own.get(edge.tail, edge.tail), head=own.get(edge.head, edge.head)
            )
        return edge

    def ids(self, edges: Edges, method: str) -> list[int]:
        listed = [edges] if isinstance(edges, Edge) or not isinstance(edges, Iterable) else [*edges]
        if not all(isinstance(edge, Edge | int) for edge in listed):
            raise Misuse(
                f"{method} takes an edge, an edge's id or a list of them, not {shown(edges)}."
            )
        return [edge.id if isinstance(edge, Edge) else edge for edge in listed]

    def existing_edges(self, edges: Edges, method: str) -> list[Edge]:
        ids = self.ids(edges, method)
        for edge_id in ids:
            if edge_id not in self.state.edges:
                why = "has been removed" if 0 <= edge_id < self.insertions else "does not exist"
                raise Misuse(f"Cannot {method} edge {edge_id}: it {why}.")
        if len(set(ids)) < len(ids):
            raise Misuse(f"{method} was given the same edge twice.")
        return [self.state.edges[edge_id] for edge_id in ids]

    def checked_vertices(self, vertices: Any) -> list[Vertex]:
        is_one = isinstance(vertices, str) or not isinstance(vertices, Iterable)
        names = [self.app_name(v) for v in ([vertices] if is_one else vertices)]
        for v in names:
            self._require(v)
        return names

    def record(self, step: Step | None) -> None:
        if self._file is None:
            raise Misuse("flip, note and group work only within added and removed.")
        if len(self._steps) > _MAX_STEPS + 20 * len(self.state.edges):
            raise Misuse(f"This update has taken {len(self._steps):,} steps, and may never end.")
        # The step points at the innermost line of the rule's own file on the call stack.
        frame: FrameType | None = sys._getframe(2)
        while frame and frame.f_code.co_filename != self._file:
            frame = frame.f_back
        if step:
            self._do(step, frame and Line(SOURCE, frame.f_lineno))

    def check(self) -> None:
        self.rule.check()

    def setting(self, option: str) -> Any:
        return getattr(self.rule, option, None)

    def limits(self) -> Limits:
        most = promised(self.rule, "max_recourse")
        return Limits(promised(self.rule, "max_discrepancy"), most, most, most)

    def _begin(self, edge: Edge, update: tuple[Any, ...]) -> None:
        if self._file is not None:
            raise Misuse("A rule cannot add or remove edges; it only directs them.")
        super()._begin(edge, update)

    def _add(self, edge: Edge) -> None:
        self._do(Directed(((None, edge),), edge, why="as it was given"), self._arrival_line)
        self._call(self.rule.added, edge)

    def _remove(self, edge: Edge) -> None:
        self._do(Removed(((edge, None),), edge), self._line_of_hook("removed"))
        self._call(self.rule.removed, edge)

    def _call(self, hook: Callable[[Edge], object], edge: Edge) -> None:
        self._file = file_of(type(self.rule)) or ""
        try:
            answer = hook(self.with_own_names(edge))
        finally:
            self._file = None
        if isinstance(answer, Edge) or hasattr(answer, "__next__"):
            text = f"What {hook.__name__} returns or yields is not used; call self.flip(edge)."
            raise Misuse(text, hook)

    def _line_of_hook(self, hook: str) -> Line | None:
        code = getattr(getattr(type(self.rule), hook), "__code__", None)
        is_own = code and code.co_filename == file_of(type(self.rule))
        return Line(SOURCE, code.co_firstlineno) if code and is_own else None


def engine_of(made: Algorithm | Rule) -> Algorithm:
    return made._carpool if isinstance(made, Rule) else made


@lru_cache(maxsize=16)
def takes_vertices(cls: type[Any]) -> bool:
    """A rule's `__init__` may leave the vertices out, and have only options."""
    _, *parameters = signature(cls.__init__).parameters.values()
    if not parameters or parameters[0].kind in (Parameter.KEYWORD_ONLY, Parameter.VAR_KEYWORD):
        return False
    return parameters[0].default is Parameter.empty or parameters[0].name == "vertices"


@lru_cache(maxsize=16)
def file_of(cls: type) -> str | None:
    """The file that a class's methods were compiled from, which need not be on any disk."""
    for parent in cls.__mro__:
        if parent in (Rule, Algorithm):
            break
        for member in vars(parent).values():
            is_defined_here = getattr(member, "__module__", None) == parent.__module__
            if is_defined_here and hasattr(member, "__code__"):
                return str(member.__code__.co_filename)
    return getattr(sys.modules.get(cls.__module__), "__file__", None)
