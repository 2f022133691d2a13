"""A rule's own attributes as rows to show: all of them, or those on one vertex or edge."""

from __future__ import annotations

import reprlib
from collections.abc import Collection, Mapping, Sequence
from functools import cache

from carpool.algorithms.core.base import Algorithm
from carpool.algorithms.core.rule import RuleEngine
from carpool.algorithms.paper.theorem import Carpool
from carpool.model.orientation import Edge, Vertex
from carpool.model.scenario import printable
from carpool.model.wording import arrow

Row = tuple[str, str]


class _Brief(reprlib.Repr):
    def repr_Edge(self, edge: Edge, _: int) -> str:
        return f"#{edge.id} {arrow(edge)}"

    def repr_instance(self, value: object, level: int) -> str:
        if isinstance(value, Mapping):
            return self.repr_dict(dict(value), level)
        return super().repr_instance(value, level)


def general(algorithm: Algorithm) -> list[Row]:
    return [(name, _brief(value)) for name, value in _own(algorithm).items()]


def about_vertex(algorithm: Algorithm, v: Vertex) -> list[Row]:
    own = algorithm.own_names.get(v, v) if isinstance(algorithm, RuleEngine) else v
    return _about(algorithm, [own], None)


def about_edge(algorithm: Algorithm, edge: Edge) -> list[Row]:
    """A rule may refer to the edge by its id, by an `Edge` of any direction, or by its ends."""
    edge = algorithm.with_own_names(edge) if isinstance(algorithm, RuleEngine) else edge
    ends = (edge.tail, edge.head)
    return _about(algorithm, [edge.id, ends, ends[::-1], frozenset(ends)], edge.id)


def _about(algorithm: Algorithm, keys: Sequence[object], edge: int | None) -> list[Row]:
    def matches(key: object) -> bool:
        if isinstance(key, Edge):
            return key.id == edge
        return any(type(key) is type(wanted) and key == wanted for wanted in keys)

    rows = []
    for name, value in _own(algorithm).items():
        if isinstance(value, Mapping):
            rows += [(name, _brief(entry)) for key, entry in value.items() if matches(key)][:1]
        elif isinstance(value, str) or not isinstance(value, Collection):
            rows.append((name, _brief(value)))
        elif isinstance(value, list | tuple | set | frozenset) and any(map(matches, value)):
            rows.append((name, "is in it"))
    return rows


def _own(algorithm: Algorithm) -> dict[str, object]:
    holder = algorithm.rule if isinstance(algorithm, RuleEngine) else algorithm
    ours = {"_carpool"} if holder is not algorithm else _engine_attributes()
    in_class = {
        name: value
        for name, value in vars(type(holder)).items()
        if isinstance(value, dict | list | set) and not name.startswith("_")
    }
    return {name: value for name, value in (in_class | vars(holder)).items() if name not in ours}


@cache
def _engine_attributes() -> set[str]:
    pool = Carpool(1)
    _ = pool.choices, pool.birth  # these add attributes when they are first read
    return set(vars(pool))


def _brief(value: object) -> str:
    return printable(_Brief().repr(value))
