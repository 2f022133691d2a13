"""Every recourse that the paper allows for one update, so that Predict accepts any right answer.

The update is played again and again, with other answers to the choices that the paper leaves open.
"""

from __future__ import annotations

import random
import time
from collections.abc import Sequence
from typing import NamedTuple

from carpool.algorithms.core.base import Algorithm, Option
from carpool.algorithms.core.steps import Step
from carpool.model.scenario import Update


class Outcomes(NamedTuple):
    """The recourse values that were reached, and whether every choice was tried."""

    recourse: frozenset[int]
    complete: bool


class _ChoiceScript:
    """One way to make the open choices.

    `script` lists the index to pick at each choice. After the script ends, the pick is random if
    there is an `rng`, and otherwise the first option.
    """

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
    rng = random.Random(0)
    deadline = time.perf_counter() + seconds

    def attempt(branch: _ChoiceScript | None) -> None:
        algorithm._tie_breaker = branch.pick if branch else None
        result = algorithm.play(update)
        algorithm.undo(result)
        algorithm._tie_breaker = None
        if result.steps[: len(seen)] == seen:
            found.add(result.recourse)

    attempt(None)
    while script is not None and time.perf_counter() < deadline:
        attempt(branch := _ChoiceScript(script))
        script = branch.following()
        # In the time allowed, depth first varies only the last choices. A random run varies all.
        attempt(_ChoiceScript([], rng))
    return Outcomes(frozenset(found), complete=script is None)
