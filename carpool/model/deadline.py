"""How long work is kept from freezing anything.

Whatever can take long calls `check` after each piece of work that it has stored. Whoever is
waiting hears of it, and may raise to break the work off. Asked again, the work goes on from there.
"""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass
from typing import NamedTuple


class Progress(NamedTuple):
    """`wording` may have places for `done` and `total`."""

    wording: str
    done: float
    total: float

    @property
    def text(self) -> str:
        return self.wording.format(done=self.done, total=self.total)

    @property
    def fraction(self) -> float:
        return self.done / (self.total or 1)


@dataclass
class Outcome:
    """`unfinished` is where the work stood, if the turn ended before it did."""

    unfinished: Progress | None = None


class _OutOfTime(BaseException):
    """Not an Exception, so that no handler on the way can take it for a fault."""


Watcher = Callable[[Progress], None]
_watcher: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


def check(wording: str, done: float, total: float) -> None:
    if watcher := _watcher.get():
        watcher(Progress(wording, done, total))


@contextmanager
def watched(watcher: Watcher) -> Iterator[None]:
    token = _watcher.set(watcher)
    try:
        yield
    finally:
        _watcher.reset(token)


@contextmanager
def after(seconds: float) -> Iterator[Outcome]:
    """Leave the block at the first piece of work that ends after this long.

    >>> with after(0) as short:
    ...     for done in range(1, 10):
    ...         check("{done} of {total}", done, 9)
    >>> short.unfinished.text
    '1 of 9'
    """
    outcome, deadline = Outcome(), time.perf_counter() + seconds

    def raise_if_late(progress: Progress) -> None:
        if time.perf_counter() >= deadline:
            outcome.unfinished = progress
            raise _OutOfTime

    try:
        with watched(raise_if_late):
            yield outcome
    except _OutOfTime:
        pass
