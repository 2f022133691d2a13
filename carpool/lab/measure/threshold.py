"""Shows why a short cycle has about 2·log₂ n edges: our worst cases for each such limit."""

from __future__ import annotations

from collections.abc import Generator, Iterator
from dataclasses import replace
from typing import NamedTuple

from carpool.algorithms.beyond.dial import Dial
from carpool.algorithms.core.steps import Result, Stuck
from carpool.lab.job import Job
from carpool.lab.workloads import generators
from carpool.model.scenario import Scenario
from carpool.model.wording import count

# With a smaller n, the cascade runs out of vertices before its recourse gets large.
N = 512
LENGTHS = range(2, 25, 2)


class Finding(NamedTuple):
    """`what` is "search", "stuck" or "deletion". The scenario's last caption describes it."""

    what: str
    short: int
    size: int
    scenario: Scenario


class Threshold(Job):
    def __init__(self, foreign: int) -> None:
        self.foreign = foreign
        self.findings: list[Finding] = []

    def _work(self) -> Iterator[None]:
        may_close = True
        for number, short in enumerate(LENGTHS, 1):
            search = generators.long_search(N, short, self.foreign)
            path = (yield from self._last_result(search, short)).longest_path
            self._note("search", short, path, search, f"a search runs for {count(path, 'edge')}")
            if may_close:
                closed = generators.long_search(N, short, self.foreign, is_closed=True)
                steps = (yield from self._last_result(closed, short)).steps
                if may_close := any(isinstance(step, Stuck) for step in steps):
                    used = tuple(closed.vertices[: 1 + max(int(up.v) for up in closed.updates)])
                    closed = replace(closed, vertices=used, title="No room")
                    self._note("stuck", short, 0, closed, "a search finds no room at all")
            cascade = generators.cascade(N, short)
            flips = (yield from self._last_result(cascade, short)).recourse
            self._note(
                "deletion", short, flips, cascade, f"one deletion flips {count(flips, 'edge')}"
            )
            self.progress = number / len(LENGTHS)

    def _last_result(self, scenario: Scenario, short: int) -> Generator[None, None, Result]:
        pool = Dial(scenario.vertices, foreign=self.foreign, short=short)
        for update in scenario.updates:
            result: Result = pool.play(update)
            yield
        return result

    def _note(self, what: str, short: int, size: int, scenario: Scenario, text: str) -> None:
        captioned = replace(scenario, start=len(scenario.updates), algorithm=Dial.name).captioned(
            len(scenario.updates), f"With short at most {short} and k = {self.foreign}, {text}."
        )
        self.findings.append(Finding(what, short, size, captioned))
