"""The options of the algorithms on show, and the graph that `stochastic` is told of."""

from dataclasses import replace
from urllib.parse import parse_qsl

import pytest

from carpool import Rule, Scenario, Update
from carpool.algorithms.core.spec import describe
from carpool.algorithms.registry import offering
from carpool.course.lessons import lessons
from carpool.formats.own.link import from_query, to_query
from carpool.formats.own.scenario_file import parse_toml, write_toml
from carpool.lab.measure.comparison import Comparison
from tests.session.page import page_on

PATH = Scenario(tuple("ABCD"), (Update(True, "A", "B"), Update(True, "B", "C")), start=2)


def reloaded(page):
    fresh = page_on("tour")
    fresh.send("resume", **page.work())
    return fresh


def values(page):
    return {control["option"]: control["value"] for control in page.stage["sliders"]}


def legend(page):
    return [text for _, text in page.send("seek", update=99)["clips"][0]["legend"]]


def test_a_dial_replays_the_run_and_travels_in_links_and_saved_work():
    page = page_on("tour", algorithms=("dial",), update=5)
    assert "cycle" in {edge.kind for edge in page.stage["drawings"][0]["edges"]}
    page.send("set_option", option="short", value=2)
    assert {edge.kind for edge in page.stage["drawings"][0]["edges"]} == {"girth"}
    assert page.stage["algorithms"][0]["warning"] and page.stage["cursor"] == (5, 0)
    query = to_query(page.channel.bench.link(), lessons())
    assert from_query(dict(parse_qsl(query)), lessons()).settings == {"short": 2}
    assert values(reloaded(page)) == {"foreign": 2, "short": 2}
    page.send("set_option", option="short", value=None)
    assert values(page)["short"] == 4 and not page.stage["algorithms"][0]["warning"]


@pytest.mark.parametrize(("option", "value"), [("foreign", 1), ("leaf", 0.5), ("known", 1)])
def test_a_bad_setting_changes_nothing(option, value):
    page = page_on("cycle", algorithms=("dial",))
    page.send("set_option", option=option, value=value)
    assert page.notices[-1][0] == "error" and page.stage["lineup"].settings == {}


def test_a_pair_that_is_added_later_stays_outside_the_known_graph():
    page = page_on(PATH, algorithms=("stochastic",))
    page.send("add_edge", u="B", v="A")
    assert "not known" not in legend(page)
    page.send("add_edge", u="C", v="D")
    page.send("rename_vertex", old="A", new="Z")
    page.send("remove_vertex", name="Z")
    again = reloaded(page)
    assert "not known" in legend(page) and "not known" in legend(again)
    scenario = again.channel.bench.timeline.scenario
    assert scenario.known == (("B", "C"),) and parse_toml(write_toml(scenario), "") == scenario
    for _ in range(4):
        again.send("undo")
    assert again.channel.bench.timeline.scenario.known is None


def test_an_adaptive_run_has_no_known_graph():
    assert PATH.known_pairs() == (("A", "B"), ("B", "C"))
    assert replace(PATH, aimed_at="greedy").known_pairs() is None


def test_one_slow_update_does_not_hold_up_the_table():
    class Stuck(Rule):
        def added(self, edge):
            while True:
                pass

    with offering([replace(describe(Stuck), patience=None)]):
        comparison = Comparison(PATH, patience=0.2)
        assert comparison.advance(1e9)
    assert comparison.short_reasons["rule:Stuck"] == "too slow" and comparison.tallies["paper"]
