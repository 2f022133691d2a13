"""The algorithms by name: those built in, and any that this process was started with.

A name from a link or a file is only ever looked up here, so none can make anything be imported.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any, Protocol

from carpool.algorithms.beyond.dial import Dial
from carpool.algorithms.beyond.two import Two
from carpool.algorithms.beyond.what_if import NoCycles, NoRepair, OutDegree
from carpool.algorithms.core.base import AlgorithmType
from carpool.algorithms.core.names import YOURS, label_of
from carpool.algorithms.core.spec import Kind, describe
from carpool.algorithms.earlier.expander import Expander
from carpool.algorithms.earlier.stochastic import Stochastic
from carpool.algorithms.earlier.vectors import Vectors
from carpool.algorithms.paper.theorem import Carpool
from carpool.algorithms.rivals.euler import Euler
from carpool.algorithms.rivals.exact import Exact
from carpool.algorithms.rivals.greedy import Greedy
from carpool.algorithms.rivals.local_search import LocalSearch
from carpool.algorithms.rivals.walk import Walk
from carpool.model.errors import CarpoolError, shown
from carpool.model.orientation import Vertex
from carpool.model.resources import HAS_NUMPY
from carpool.model.scenario import name_fault

_CLASSES: tuple[AlgorithmType, ...] = (
    *(Carpool, Two, Greedy, Walk, Euler, Exact, LocalSearch),
    *(Dial, Expander, Vectors, Stochastic),
    *(NoRepair, NoCycles, OutDegree),
)
DEFAULT = Carpool.name
# The paper's, and what it sits between: no flips, the best discrepancy, and our improvement.
FEATURED = frozenset(each.name for each in (Carpool, Greedy, Exact, Two))
BUILT_IN = {kind.name: kind for kind in map(describe, _CLASSES)}
_AT_HAND = {name: kind for name, kind in BUILT_IN.items() if HAS_NUMPY or not kind.needs_numpy}

# The options that a link or a browser may set.
SETTINGS = {control.option: control for kind in BUILT_IN.values() for control in kind.controls}


class Provider(Protocol):
    """Gives an algorithm that may change while the app runs, under a name that does not."""

    @property
    def kind(self) -> Kind: ...

    @property
    def error(self) -> str | None:
        """Why `kind` is not the latest."""

    def refresh(self) -> None: ...


_offered: dict[str, Kind | Provider] = {}


@contextmanager
def offering(extras: Iterable[Kind | Provider]) -> Iterator[None]:
    """Add algorithms for a while. One with a built-in's name takes its place."""
    earlier = dict(_offered)
    _offered.update({_kind(extra).name: extra for extra in extras})
    try:
        yield
    finally:
        _offered.clear()
        _offered.update(earlier)


def kinds() -> Mapping[str, Kind]:
    return _AT_HAND | {name: _kind(extra) for name, extra in _offered.items()}


def contenders() -> list[Kind]:
    return [kind for kind in kinds().values() if not kind.what_if]


def providers() -> list[Provider]:
    return [extra for extra in _offered.values() if not isinstance(extra, Kind)]


def is_name(name: str) -> bool:
    """Whether a link or a file may hold this name, though the rule may not be loaded."""
    return name in BUILT_IN or (name.startswith(YOURS) and not name_fault(label_of(name)))


def lookup(name: str) -> Kind:
    if name not in (known := kinds()):
        raise CarpoolError(f"There is no algorithm {shown(name)}; try {', '.join(known)}.")
    return known[name]


def create(name: str, vertices: int | Iterable[Vertex], **options: Any) -> Any:
    """Make an algorithm by name. docs/comparison.md lists them, with their options.

    >>> create("greedy", 2).add_edge(0, 1).recourse
    0
    """
    kind = lookup(name).set(options)
    return kind.fresh()(vertices, **kind.settings)


def _kind(extra: Kind | Provider) -> Kind:
    return extra if isinstance(extra, Kind) else extra.kind
