from dataclasses import replace
from itertools import combinations
from math import dist

import pytest

from carpool.lab.workloads.drawings import SPACING
from carpool.lab.workloads.generators import grid
from carpool.view.stage import prepared


@pytest.mark.parametrize("n", [30, 400])
def test_a_computed_layout_keeps_the_vertices_apart(n):
    scenario, _ = prepared(replace(grid(n), positions={}))
    assert set(scenario.positions) == set(scenario.vertices)
    assert min(dist(p, q) for p, q in combinations(scenario.positions.values(), 2)) > SPACING / 2
