import random

import pytest

from carpool.algorithms.core.seeded_random import SeededRandom


def draw():
    return random.random(), random.Random().random()


def test_inside_even_a_new_generator_follows_the_seed():
    draws = []
    for seed in (1, 1, 2):
        with SeededRandom(seed):
            draws.append(draw())
    assert draws[0] == draws[1] != draws[2]


def test_afterwards_the_programs_own_random_numbers_are_as_they_were():
    seed_method, state = random.Random.seed, random.getstate()
    with pytest.raises(ZeroDivisionError), SeededRandom(1):
        draw()[0] / 0
    random.Random()  # with our method still in place, this would draw on the shared generator
    assert (random.Random.seed, random.getstate()) == (seed_method, state)
