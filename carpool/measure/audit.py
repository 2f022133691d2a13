"""A run under the eye of the independent checker."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from carpool.algorithms.base import Algorithm
from carpool.algorithms.checker import Report, Verdict, check_state, check_update
from carpool.algorithms.steps import Result
from carpool.scenario import Scenario, Update

# A check costs time in proportion to the graph; this many vertices and edges are checked in all.
_BUDGET = 2_000_000


class Failure(NamedTuple):
    update: int
    verdict: Verdict


def play_checked(algorithm: Algorithm, update: Update) -> tuple[Result, list[Verdict]]:
    before = algorithm.to_networkx()
    result = algorithm.play(update)
    after = algorithm.to_networkx()
    return result, [
        *check_state(algorithm.name, after, algorithm.discrepancy()),
        *check_update(algorithm.name, before, after, Report(result.edge, result.flipped)),
    ]


def check_interval(scenario: Scenario) -> int:
    """Check every update if that is affordable, else every so many."""
    alive = work = 0
    for update in scenario.updates:
        alive += 1 if update.add else -1
        work += len(scenario.vertices) + alive
    return 1 + work // _BUDGET


def audited(
    algorithm: Algorithm, scenario: Scenario, interval: int, failures: list[Failure]
) -> Iterator[Result]:
    """Play a scenario and note where each invariant first fails. The last update is checked."""
    for number, update in enumerate(scenario.updates, 1):
        if (len(scenario.updates) - number) % interval:
            yield algorithm.play(update)
            continue
        result, verdicts = play_checked(algorithm, update)
        known = {failure.verdict.key for failure in failures}
        failures += [Failure(number, v) for v in verdicts if not v.holds and v.key not in known]
        yield result
