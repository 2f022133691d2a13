"""Which algorithms play a scenario."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from carpool.algorithms.base import Algorithm
from carpool.algorithms.kind import Kind, label_of
from carpool.algorithms.registry import DEFAULT, create, is_name, kinds, lookup
from carpool.errors import CarpoolError
from carpool.limits import MAX_SEED
from carpool.rules.referee import Referee
from carpool.scenario import Scenario


class Lineup(NamedTuple):
    """The algorithm on show, or two side by side, with a seed and a constant for any that ask."""

    names: tuple[str, ...] = (DEFAULT,)
    constant: float | None = None
    seed: int = 0

    @classmethod
    def of(cls, scenario: Scenario) -> Lineup:
        return cls(tuple(filter(None, (scenario.algorithm or DEFAULT, scenario.versus))))

    def validated(self) -> Lineup:
        for name in self.names:
            if not is_name(name):
                lookup(name)
        create("walk", 1, constant=self.constant)
        if not 0 <= self.seed <= MAX_SEED:
            raise CarpoolError(f"The seed must be from 0 to {MAX_SEED:,}, not {self.seed}.")
        return self

    def loaded(self) -> Lineup:
        """The same, with the paper's algorithm in place of any rule that this process lacks."""
        return self._replace(names=tuple(n if n in kinds() else DEFAULT for n in self.names))

    def absences(self) -> list[str]:
        return [
            f"The rule {label_of(name)} is not loaded, so the paper's algorithm plays instead."
            " To load it, start Carpool with --algorithm and the rule's file."
            for name in dict.fromkeys(self.names)
            if name not in kinds()
        ]

    def referee(self, kind: Kind, vertices: Iterable[str]) -> Referee:
        return Referee(self._settled(kind), vertices, self.seed)

    def make(self, name: str, vertices: Iterable[str]) -> Algorithm:
        return self._settled(lookup(name)).make(vertices, self.seed)

    def _settled(self, kind: Kind) -> Kind:
        chosen = {"constant": self.constant, "seed": self.seed}
        return kind.set({k: v for k, v in chosen.items() if v and k in (kind.options or ())})
