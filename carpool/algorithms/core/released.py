"""Members that released versions had, and that nothing in this package uses any more.

Programs rely on them, so they stay. Each is a thin layer over what took its place.
tests/test_public_api.py pins them.
"""

from __future__ import annotations

from typing import Any, NamedTuple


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


class ReleasedMembers:
    """Of every algorithm."""

    promise = _PromiseFromAttributes()


class ReleasedShortLength:
    """Of the algorithms that set short cycles aside."""

    short: int

    @property
    def short_length(self) -> int:
        return self.short

    @short_length.setter
    def short_length(self, length: int) -> None:
        self.short = length
