import random

import pytest

from carpool import Carpool
from carpool.algorithms.core.possible_outcomes import _ChoiceScript, possible_recourse
from carpool.algorithms.core.search import all_paths
from carpool.lab.measure.audit import play_checked
from carpool.lab.workloads import generators
from carpool.model.scenario import Update
from tests.playing import referee


def pool_with(n, *pairs):
    pool = Carpool(n)
    for pair in pairs:
        pool.add_edge(*pair)
    return pool


def test_a_cycle_may_be_directed_either_way():
    pool = pool_with(8, (0, 1), (1, 2), (2, 3))
    before = dict(pool.state.edges)
    assert possible_recourse(pool, Update(True, 3, 0), seconds=60) == ({0, 3}, True)
    assert (pool.state.edges, pool.insertions) == (before, 3)


def test_any_short_cycle_may_be_taken():
    pool = pool_with(8, *((i, (i + 1) % 7) for i in range(7)))
    lengths = {len(path.edges) for path in all_paths(pool.state.girth, 0, 3, 5)}
    assert lengths == {3, 4}
    assert possible_recourse(pool, Update(True, 0, 3), seconds=60) == ({0, 3, 4}, True)
    assert [path.vertices for path in all_paths(pool.state.girth, 0, 1, 5)] == [(0, 1)]


def test_running_out_of_time_is_admitted():
    assert not possible_recourse(pool_with(8, (0, 1)), Update(True, 1, 2), seconds=0).complete


@pytest.mark.parametrize("name", ["paper", "two"])
def test_the_guarantees_hold_under_any_allowed_choices(name):
    scenario = generators.churn(20, 36, 500, seed=4)
    player = referee(name, scenario.vertices)
    player.algorithm._tie_breaker = _ChoiceScript([], random.Random(0)).pick
    for update in scenario.updates:
        assert all(verdict.holds for verdict in play_checked(player, update)[1])
