import pytest

from tests.browser.monkey import run_monkey


@pytest.mark.parametrize("seed", [1, 2])
def test_a_monkey_leaves_a_true_picture(visit, seed):
    run_monkey(visit(), seed, actions=250)
