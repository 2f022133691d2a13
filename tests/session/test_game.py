import random
from itertools import pairwise

import pytest

from carpool import Carpool
from carpool.session.game import card


def standings(position):
    return {vertex.name: vertex.value for vertex in position["drawing"]["vertices"]}


def played(choose, until):
    positions = [card([])]
    while not until(positions[-1]):
        positions.append(card([*positions[-1]["moves"], choose(positions[-1])]))
        assert len(positions) < 150
    return positions


@pytest.mark.parametrize("seed", range(12))
def test_you_lose_at_the_same_ride_whatever_you_do(seed):
    rng = random.Random(seed)
    *rides, end = played(lambda at: rng.choice(at["allowed"]), lambda at: not at["riding"])
    assert all(len({standings(at)[v] for v in at["riding"]}) == 1 for at in rides)
    assert (len(rides), max(standings(end).values())) == (17, 4) and "you lose" in end["text"]


def test_the_loops_own_choices_go_through_all_three_rounds():
    positions = played(lambda at: [*at["choices"], ("next",)][0][0], lambda at: not at["allowed"])
    second, third = ([at for at in positions if f"Round {k}" in at["title"]] for k in (2, 3))
    swaps = sum(move.startswith("swap") for move in second[-1]["moves"])
    assert swaps and second[-1]["score"].startswith(f"23 rides · {swaps} change")
    assert all(max(map(abs, standings(at).values())) <= 3 for at in second if at["riding"])

    pool, changes, worst = Carpool(standings(third[0])), 0, 0
    for before, after in pairwise(third):
        edge = max(after["drawing"]["edges"])
        ends = sorted((edge.tail, edge.head), key=list(standings(before)).index)
        assert standings(before)[edge.tail] == standings(before)[edge.head]
        changes, worst = changes + pool.add_edge(*ends).recourse, max(worst, pool.discrepancy())
        assert standings(after) == pool.state.discrepancy
    assert len(third) == 24 and f"within {worst}, with {changes} change" in third[-1]["text"]
    assert f"to your {swaps}." in third[-1]["text"]


def test_a_move_that_is_not_allowed_is_left_out():
    assert card(["swap 0", "next", "drive Hal", "drive Bo", "swap 0", ""])["moves"] == ["drive Bo"]
