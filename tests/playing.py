"""Algorithms by name, ready to be played."""

from pathlib import Path

from carpool.algorithms.registry import BUILT_IN, contenders, lookup
from carpool.rules.referee import Referee

ALGORITHMS = list(BUILT_IN)
CONTENDERS = [kind.name for kind in contenders()]
SAMPLE_RULES = Path(__file__).parents[1] / "sample_graphs" / "rules"


def referee(name, vertices):
    return Referee(lookup(name), range(vertices) if isinstance(vertices, int) else vertices)
