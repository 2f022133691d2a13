"""Measuring that is done a little at a time."""

from __future__ import annotations

import time
from collections.abc import Iterator
from functools import cached_property


class Job:
    """A subclass's `_measure` yields whenever it can be put aside, and keeps `progress` current."""

    progress = 0.0

    def advance(self, seconds: float) -> bool:
        """Measure for about this long. Return whether everything is measured."""
        deadline = time.perf_counter() + seconds
        return all(time.perf_counter() < deadline for _ in self._work)

    @cached_property
    def _work(self) -> Iterator[None]:
        return self._measure()

    def _measure(self) -> Iterator[None]:
        raise NotImplementedError
