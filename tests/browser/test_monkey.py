import pytest

from tests.browser.monkey import run_monkey


@pytest.mark.parametrize(("seed", "query"), [(1, ""), (2, "?lesson=tour")])
def test_a_monkey_leaves_a_true_picture(visit, seed, query):
    run_monkey(visit(query), seed, actions=250)
