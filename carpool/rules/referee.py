"""Plays an algorithm so that nothing it does can harm its caller."""

from __future__ import annotations

import io
from collections.abc import Callable, Iterable
from contextlib import nullcontext, redirect_stdout
from typing import TypeVar

from carpool.algorithms.core.base import Algorithm, constructor_args
from carpool.algorithms.core.checker import Limits
from carpool.algorithms.core.routine import SOURCE, Line
from carpool.algorithms.core.seeded_random import SeededRandom
from carpool.algorithms.core.spec import AlgorithmSpec
from carpool.algorithms.core.steps import Result
from carpool.model.scenario import Update
from carpool.rules.faults import Failed, Fault, broken_promise, raised
from carpool.rules.watchdog import within

Value = TypeVar("Value")
MAX_PRINTED = 4000  # characters per update
_MAX_STEPS_IF_UNFINISHED = 200


class _LimitedOutput(io.StringIO):
    def write(self, text: str) -> int:
        if (room := MAX_PRINTED - self.tell()) >= 0:
            super().write(text if len(text) <= room else text[:room] + "…")
        return len(text)


class Referee:
    """Plays an algorithm, and turns its exceptions, hangs and broken promises into a `fault`.

    After a fault, nothing more may be played. `printed` and `limits` belong to the latest update. A
    stateless algorithm is built in, and is played without these guards, because the what-if
    algorithms must be able to go on after they break a promise.
    """

    def __init__(self, spec: AlgorithmSpec, vertices: Iterable[str], seed: int = 0) -> None:
        self.spec, self.seed, self.vertices = spec, seed, tuple(vertices)
        self.patience = spec.patience
        self.fault: Fault | None = None
        self.printed, self.played = "", 0
        if spec.is_stateless:
            self.algorithm = spec.make(self.vertices, seed)
            self.limits = self.algorithm.limits()
            return
        # Loading and constructing the algorithm use their own rng. This outer one holds the lock
        # meanwhile, so that what other rules print is not captured here.
        made = self._guarded(self._make, SeededRandom(seed), None)
        self.algorithm, self.limits = made or (Algorithm(self.vertices), Limits())

    def play(self, update: Update) -> Result:
        """Play one update. If there is a fault, the result ends with a `Failed` step."""
        algorithm = self.algorithm
        self.played += 1
        if self.spec.is_stateless:
            return algorithm.play(update)
        played = self._guarded(
            lambda: (algorithm.play(update), algorithm.limits()),
            constructor_args(algorithm).rng,
            algorithm,
        )
        if played:
            result, self.limits = played
            self.fault = broken_promise(algorithm, result, self.limits, self.spec.source)
            steps = result.steps
        else:
            result = algorithm.so_far()
            steps = result.steps[:_MAX_STEPS_IF_UNFINISHED]
        if not self.fault:
            return result
        if len(steps) < len(result.steps):
            cut = f" Only its first {len(steps)} steps are shown."
            self.fault = self.fault._replace(text=self.fault.text + cut)
        last = Failed((), self.fault)
        last.line = Line(SOURCE, self.fault.line or 0)
        return Result.of(result.edge, [*steps, last])

    def _make(self) -> tuple[Algorithm, Limits]:
        algorithm = self.spec.make(self.vertices, self.seed)
        return algorithm, algorithm.limits()

    def _guarded(
        self, action: Callable[[], Value], rng: SeededRandom | None, algorithm: Algorithm | None
    ) -> Value | None:
        output, patience = _LimitedOutput(), self.patience
        try:
            with rng or nullcontext(), redirect_stdout(output):
                return within(patience, action)
        except BaseException as error:
            state = algorithm.state if algorithm else None
            self.fault = raised(error, self.spec.source, state, patience)
            if isinstance(error, KeyboardInterrupt):
                raise
            return None
        finally:
            self.printed = output.getvalue().encode(errors="replace").decode()
