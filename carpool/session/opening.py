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
    # The browser's saved work is matched by this text, so it must not change with new fields.
    text = repr(scenario).replace(", prologue='')", ")")
    _chosen = Opening(prepared(scenario)[0], hashlib.sha256(text.encode()).hexdigest()[:16])


def current() -> Opening:
    return _chosen or Opening(next(iter(lessons().values())))
