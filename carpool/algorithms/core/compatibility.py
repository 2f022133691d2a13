"""Members that released versions had, and that nothing in this package uses any more.

Programs rely on them, so they stay. Each is a thin layer over what took its place.
tests/test_public_api.py pins them.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from carpool.algorithms.core.search import Adjacency, short_path
from carpool.algorithms.core.steps import Path
from carpool.model.orientation import Edge


class Promise(NamedTuple):
    """What an algorithm guarantees. A `discrepancy` of None means that it promises none."""

    title: str
    guarantee: str
    adversary: str
    discrepancy: int | None = None
    has_cycles: bool = False
    has_labels: bool = False
    what_if: bool = False


class _PromiseFromAttributes:
    """Like a property, but it can be read from the class as well as from an instance."""

    def __get__(self, instance: object, cls: type) -> Promise:
        def declared(name: str, default: Any) -> Any:
            return getattr(cls if instance is None else instance, name, default)

        is_what_if, bound = declared("family", "") == "what-if", declared("max_discrepancy", None)
        return Promise(
            title=declared("title", cls.__name__),
            guarantee=declared("guarantee", ""),
            adversary="none" if is_what_if else declared("adversary", ""),
            discrepancy=bound if isinstance(bound, int) else None,
            has_cycles=declared("has_cycles", False),
            has_labels=declared("has_labels", False),
            what_if=is_what_if,
        )


class Birth(NamedTuple):
    """`ConstructorArgs`, under its released field names."""

    kind: type
    arguments: tuple[Any, ...]
    options: Mapping[str, Any]
    dice: object


class Choices:
    """Settles the open choices as the algorithms do by themselves."""

    def pick(self, options: Sequence[Any]) -> Any:
        return options[0]

    def order(self, edges: Sequence[Edge]) -> Sequence[Edge]:
        return edges

    def closing_path(self, girth: Adjacency, edge: Edge, limit: int) -> Path | None:
        return short_path(girth, edge.tail, edge.head, limit)


class LegacyMembers:
    """Every algorithm has these."""

    promise = _PromiseFromAttributes()
    _made_with: Any

    @cached_property
    def birth(self) -> Birth:
        return Birth(*self._made_with)

    @property
    def choices(self) -> Any:
        if "_choices" not in vars(self):
            self.choices = Choices()
        return self._choices

    @choices.setter
    def choices(self, value: Any) -> None:
        """Send this object's open choices to `value`, in place of the algorithm's own methods."""
        self._choices = value
        vars(self).update(
            _any_of=lambda options: value.pick(options),
            _in_any_order=lambda edges: value.order(edges),
            _shortest_path=lambda graph, edge, limit: value.closing_path(graph, edge, limit),
        )


class ShortLengthAlias:
    """The algorithms that set short cycles aside have this."""

    short: int

    @property
    def short_length(self) -> int:
        return self.short

    @short_length.setter
    def short_length(self, length: int) -> None:
        self.short = length
