"""Long work that is written as a generator, so that a deadline can interrupt it."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from carpool.model import deadline


class Job:
    """A subclass's `_work` yields wherever it can pause, and keeps `progress` from 0 to 1.

    `_work` must not call `deadline.check` itself: a generator cannot go on after an exception.
    """

    progress = 0.0
    is_done = False

    def run(self) -> None:
        """Work to the end, or until the caller's deadline. Another call goes on from there."""
        for _ in self._remaining:
            deadline.check("Working", self.progress, 1)
        self.progress, self.is_done = 1.0, True

    def advance(self, seconds: float) -> bool:
        """`run` with a deadline of its own. Return whether the job is done."""
        with deadline.after(seconds):
            self.run()
        return self.is_done

    @cached_property
    def _remaining(self) -> Iterator[None]:
        return self._work()

    def _work(self) -> Iterator[None]:
        raise NotImplementedError
