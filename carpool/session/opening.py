"""What new visitors see: the first lesson, or the scenario that the server was started with."""

from __future__ import annotations

import hashlib
from typing import NamedTuple

from carpool.lessons import lessons
from carpool.scenario import Scenario
from carpool.view.stage import prepared


class Opening(NamedTuple):
    """`origin` lets a browser tell whether its saved work grew from this scenario."""

    scenario: Scenario
    origin: str = ""


_chosen: Opening | None = None


def choose(scenario: Scenario) -> None:
    global _chosen
    origin = hashlib.sha256(repr(scenario).encode()).hexdigest()[:16]
    _chosen = Opening(prepared(scenario)[0], origin)


def current() -> Opening:
    return _chosen or Opening(next(iter(lessons().values())))
