"""Which algorithms play a scenario."""

from __future__ import annotations

from typing import NamedTuple

from carpool.algorithms.base import Algorithm
from carpool.algorithms.registry import DEFAULT, create, lookup
from carpool.errors import CarpoolError
from carpool.limits import MAX_SEED
from carpool.scenario import Scenario


class Lineup(NamedTuple):
    """The algorithm on show, or two side by side, and the settings of `walk`."""

    names: tuple[str, ...] = (DEFAULT,)
    constant: float | None = None
    seed: int = 0

    @classmethod
    def of(cls, scenario: Scenario) -> Lineup:
        return cls(tuple(filter(None, (scenario.algorithm or DEFAULT, scenario.versus))))

    def validated(self) -> Lineup:
        for name in self.names:
            lookup(name)
        create("walk", 1, constant=self.constant)
        if not 0 <= self.seed <= MAX_SEED:
            raise CarpoolError(f"The seed must be from 0 to {MAX_SEED:,}, not {self.seed}.")
        return self

    def make(self, name: str, vertices: tuple[str, ...]) -> Algorithm:
        options = {"constant": self.constant, "seed": self.seed} if name == "walk" else {}
        return create(name, vertices, **options)
