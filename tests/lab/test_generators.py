import networkx as nx
import pytest

from carpool import CarpoolError
from carpool.lab.workloads import generators
from carpool.model import limits


@pytest.mark.parametrize("make", [generators.churn, generators.sliding_window, generators.hubs])
def test_streams_are_seeded_and_hold_their_size(make):
    scenario = make(12, 9, 51, seed=1).validated()
    assert scenario == make(12, 9, 51, seed=1) != make(12, 9, 51, seed=2)
    assert [update.add for update in scenario.updates] == [True] * 9 + [False, True] * 21
    assert all(update.u != update.v for update in scenario.updates)


def test_a_window_drops_the_oldest():
    updates = generators.sliding_window(6, 3, 13).updates
    assert [update.edge for update in updates if not update.add] == [0, 1, 2, 3, 4]


def test_every_edge_touches_a_hub():
    assert len({update.u for update in generators.hubs(32, 20, 300).updates}) == 4


@pytest.mark.parametrize(
    ("scenario", "expected"),
    [(generators.grid(24), nx.grid_2d_graph(4, 6)), (generators.complete(6), nx.complete_graph(6))],
)
def test_shapes(scenario, expected):
    assert len(scenario.validated().updates) == expected.number_of_edges()
    assert nx.is_isomorphic(nx.Graph(update[1:3] for update in scenario.updates), expected)


@pytest.mark.parametrize(
    "make",
    [
        lambda: generators.complete(3000),
        lambda: generators.churn(5, 5, limits.MAX_UPDATES + 1),
        lambda: generators.churn(limits.MAX_VERTICES + 1, 5, 5),
    ],
)
def test_forms_have_the_limits_of_files(make):
    with pytest.raises(CarpoolError, match="2,000,000"):
        make()
