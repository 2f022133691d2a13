"""Each check must fail on a state that is broken on purpose, and no other check with it."""

import networkx as nx
import pytest

from carpool import create
from carpool.algorithms.core.checker import Report, check_state, check_update
from carpool.algorithms.registry import lookup


def graph(*arcs, n=8):
    """An arc is (tail, head, label), or (tail, head, None, cycle). With n = 8, short is 6."""
    result = nx.MultiDiGraph()
    result.add_nodes_from(range(n))
    for key, (tail, head, label, *cycle) in enumerate(arcs):
        result.add_edge(tail, head, key, label=label, cycle=cycle[0] if cycle else None)
    return result


def ring(length, cycle=None):
    arcs = [(i, (i + 1) % length) for i in range(length)]
    return [(u, v, v) if cycle is None else (u, v, None, cycle) for u, v in arcs]


def failed(verdicts):
    return {verdict.key for verdict in verdicts if not verdict.holds}


def judge(name, state, reported=None):
    worst = max(abs(state.out_degree(v) - state.in_degree(v)) for v in state)
    limits, invariants = create(name, 8).limits(), lookup(name).invariants
    return failed(check_state(state, worst if reported is None else reported, limits, invariants))


@pytest.mark.parametrize(
    ("arcs", "broken"),
    [
        ([*ring(7), *ring(6, cycle=0), (3, 3, None, 1)], set()),
        ([(0, 1, None)], {"partition"}),
        ([(0, 1, 5)], {"partition"}),
        ([(0, 1, 1, 0), (1, 0, None, 0)], {"partition"}),
        (ring(6), {"girth"}),
        (ring(2), {"girth"}),
        (ring(1), {"girth"}),
        (ring(7, cycle=0), {"cycles"}),
        ([(0, 1, None, 0), (1, 2, None, 0), (0, 2, None, 0)], {"cycles"}),
        ([(0, 1, None, 0), (1, 2, None, 0)], {"cycles"}),
        ([*ring(2, cycle=0), (2, 3, None, 0), (3, 2, None, 0)], {"cycles"}),
        ([(0, 1, 1), (0, 2, 2), (3, 0, 3)], {"foreign"}),
        ([(0, 1, 0), (0, 2, 0)], {"star"}),
        ([(1, 0, 0), (2, 0, 0)], {"star"}),
        ([(0, 1, 0), (0, 2, 0), (0, 3, 3), (0, 4, 4)], {"star", "discrepancy"}),
    ],
)
def test_states(arcs, broken):
    assert judge("paper", graph(*arcs)) == broken


@pytest.mark.parametrize(
    ("name", "degree", "broken"),
    [
        ("two", 2, set()),
        ("two", 3, {"discrepancy"}),
        ("exact", 2, {"discrepancy"}),
        ("euler", 2, {"discrepancy"}),
        ("greedy", 7, set()),
        ("local-search", 2, {"optimum"}),
    ],
)
def test_each_algorithm_is_held_to_its_own_promise(name, degree, broken):
    assert judge(name, graph(*((0, v + 1, None) for v in range(degree)))) == broken


def test_a_misreported_discrepancy():
    assert judge("paper", graph((0, 1, 1)), reported=0) == {"discrepancy"}


PATH = [(0, 1, 1), (1, 2, 2), (2, 3, 3)]


@pytest.mark.parametrize(
    ("name", "after", "report", "broken"),
    [
        ("paper", [(1, 0, 1), (1, 2, 2)], Report(2, [0]), set()),
        ("paper", [(1, 0, 1), (1, 2, 2)], Report(2, []), {"recourse"}),
        ("paper", [(0, 1, 1), (1, 2, 2)], Report(2, [1]), {"recourse"}),
        ("paper", [(1, 0, 1), (2, 1, 2)], Report(2, [0, 1]), {"recourse"}),
        ("greedy", [(1, 0, 1), (1, 2, 2)], Report(2, [0]), {"recourse"}),
        ("paper", [(0, 1, 1)], Report(2, []), {"edges"}),
        ("paper", [(0, 1, 1), (1, 5, 5)], Report(2, []), {"edges"}),
        ("paper", PATH, Report(2, []), {"edges"}),
    ],
)
def test_updates(name, after, report, broken):
    limits = create(name, 8).limits()
    assert failed(check_update(graph(*PATH), graph(*after), report, limits)) == broken
