import pytest
from hypothesis import given
from hypothesis import strategies as st

from carpool.formats.own.scenario_file import parse_toml, write_toml
from carpool.model.errors import InputError
from carpool.model.scenario import Scenario, Update, name_fault

NAMES = st.text(min_size=1, max_size=8).filter(lambda name: not name_fault(name))
POINTS = st.tuples(*[st.floats(-1e9, 1e9)] * 2)


@given(st.dictionaries(NAMES, POINTS, min_size=1, max_size=5), st.text(), st.data())
def test_any_scenario_reads_back_identical(positions, text, data):
    ends = st.sampled_from(list(positions))
    added = data.draw(st.lists(st.builds(Update, st.just(True), ends, ends, st.none(), st.text())))
    removed = [update._replace(add=False, edge=0) for update in added[:1]]
    scenario = Scenario(
        tuple(positions), (*added, *removed), text, len(added), positions, text, text
    )
    assert parse_toml(write_toml(scenario), "x.toml") == scenario


HEAD = 'format = 1\nvertices = ["a", "b"]\n'


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEAD + "updates = [oops]", "line 3, column 12: not valid TOML"),
        ('vertices = ["a"]', "format: missing"),
        ('format = 2\nvertices = ["a"]', "reads format 1, not 2; a newer Carpool"),
        ("format = 1", "vertices: missing"),
        ("format = 1\nvertices = []", "vertices: their number must be from 1"),
        ('format = 1\nvertices = ["a", "a"]', "'a' is listed twice"),
        ('format = 1\nvertices = "ab"', "expected a list"),
        (HEAD + "titel = 'x'", "unknown key 'titel'"),
        (HEAD + "start = 1", "start: must be from 0 to 0"),
        (HEAD + "start = true", "start: expected a whole number"),
        (HEAD + "algorithm = 'best'", "algorithm: 'best' is not one of"),
        (HEAD + "updates = [3]", "update 1: expected"),
        (HEAD + "updates = [{ add = ['a'] }]", "update 1: expected a list of two"),
        (HEAD + "updates = [{ add = ['a', 'c'] }]", "update 1: 'c' is not one of the vertices"),
        (HEAD + "updates = [{ say = 'hi' }]", "update 1: needs exactly one of add and remove"),
        (HEAD + "updates = [{ remove = ['a', 'b'] }]", "update 1: there is no edge between"),
        (
            HEAD + "updates = [{ add = ['a', 'b'] }, { remove = ['b', 'a'], edge = 1 }]",
            "update 2: there is no edge 1 between",
        ),
        (HEAD + "[positions]\nc = [0, 0]", "positions: 'c' is not one of"),
        (HEAD + "[positions]\na = [0, nan]", "positions: 'a' needs two numbers"),
        (HEAD + "[positions]\na = 5", r"positions: 'a' needs \[x, y\]"),
    ],
)
def test_a_fault_is_named_with_its_place(text, message):
    with pytest.raises(InputError, match=f"^x.toml: .*{message}"):
        parse_toml(text, "x.toml")
