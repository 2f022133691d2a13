"""What else the paper allows: one update, run again under the other choices it leaves open."""

from __future__ import annotations

import random
import time
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from carpool.algorithms.core.base import Algorithm
from carpool.algorithms.core.choices import Choices, Option
from carpool.algorithms.core.search import Adjacency, all_paths
from carpool.algorithms.core.steps import Path, Step
from carpool.model.orientation import Edge
from carpool.model.scenario import Update


class Outcomes(NamedTuple):
    """The recourse values that were reached, and whether every choice was tried."""

    recourse: frozenset[int]
    complete: bool


class _Branch(Choices):
    """Follow a script of option numbers; past its end, take the first or a random one."""

    def __init__(self, script: list[int], rng: random.Random | None = None) -> None:
        self._script, self._rng = script, rng
        self._taken: list[tuple[int, int]] = []

    def pick(self, options: Sequence[Option]) -> Option:
        if len(self._taken) < len(self._script):
            index = self._script[len(self._taken)]
        else:
            index = self._rng.randrange(len(options)) if self._rng else 0
        self._taken.append((index, len(options)))
        return options[index]

    def order(self, edges: Sequence[Edge]) -> Sequence[Edge]:
        # Edges with different labels leave E_girth independently, so their order is immaterial.
        ordered = []
        for _, group in groupby(edges, lambda edge: edge.label):
            left = list(group)
            while left:
                ordered.append(self.pick(left))
                left.remove(ordered[-1])
        return ordered

    def closing_path(self, girth: Adjacency, edge: Edge, limit: int) -> Path | None:
        shortest = super().closing_path(girth, edge, limit)
        if shortest is None or not shortest.edges:
            return shortest
        return self.pick(all_paths(girth, edge.tail, edge.head, limit))

    def following(self) -> list[int] | None:
        """The script of the next branch, depth first."""
        for depth in reversed(range(len(self._taken))):
            index, count = self._taken[depth]
            if index + 1 < count:
                return [taken for taken, _ in self._taken[:depth]] + [index + 1]
        return None


def possible_recourse(
    algorithm: Algorithm, update: Update, seconds: float = 0.6, seen: tuple[Step, ...] = ()
) -> Outcomes:
    """Try every way to carry out an update that begins as `seen`, or as many as time allows."""
    found: set[int] = set()
    script: list[int] | None = []
    rng, usual = random.Random(0), algorithm.choices
    deadline = time.perf_counter() + seconds

    def attempt(choices: Choices) -> None:
        algorithm.choices = choices
        result = algorithm.play(update)
        algorithm.undo(result)
        algorithm.choices = usual
        if result.steps[: len(seen)] == seen:
            found.add(result.recourse)

    attempt(usual)
    while script is not None and time.perf_counter() < deadline:
        attempt(branch := _Branch(script))
        script = branch.following()
        # Depth first varies only the last choices in the time there is; chance varies them all.
        attempt(_Branch([], rng))
    return Outcomes(frozenset(found), complete=script is None)
