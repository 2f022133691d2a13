"""The widget's Python half. tests/elsewhere/test_jupyter.py runs it in JupyterLab."""

import json
import sys
from types import SimpleNamespace

import networkx as nx
import pytest
from IPython.core.events import EventManager, available_events

import carpool
from carpool import Carpool, CarpoolError, Rule
from tests.session.page import Page


@pytest.fixture
def end_cell(monkeypatch):
    shell = SimpleNamespace(kernel=None)
    shell.events = EventManager(shell, available_events)
    monkeypatch.setattr(sys.modules["IPython"], "get_ipython", lambda: shell)
    return lambda: [callback(None) for callback in shell.events.callbacks["post_run_cell"]]


def displayed(view, name="one"):
    sent = vars(view).setdefault("sent", [])
    view.send = sent.append

    def exchange(request):
        view._handle_custom_msg({"view": name, "request": request}, [])
        return json.loads(next(m["reply"] for m in reversed(sent) if m["view"] == name))

    return Page(SimpleNamespace(exchange=exchange))


def moves(view):
    return " ".join(f"{'+-'[not up.add]}{up.u}{up.v}" for up in view.scenario().updates)


def test_clicks_and_further_calls_both_reach_it(end_cell):
    pool = Carpool("ABCD")
    pool.add_edge("A", "B")
    page = displayed(view := carpool.show(pool))
    pool.add_edge("B", "C")
    end_cell()
    assert view.sent[-1] == {"view": "one"}
    page.settle()
    assert page.stage["cursor"] == [2, 0]
    page.send("remove_edge", edge=0)
    page.send("add_edge", u="A", v="D")
    for u, v, change in (
        ("A", "B", pool.remove_edge),
        ("C", "D", pool.add_edge),
        ("C", "D", pool.remove_edge),
    ):
        change(u, v)
    assert moves(view) == "+AB +BC -AB +AD +CD -CD" and len(pool.scenario().updates) == 5
    page.settle()
    assert "1 removal" in page.notices[-1][1]


def test_a_call_after_another_scenario_was_opened_loses_neither(end_cell):
    page = displayed(view := carpool.show(pool := Carpool("AB")))
    page.send("open_lesson", name="three")
    pool.add_edge("A", "B")
    assert moves(view) == "+AB"
    page.send("undo")
    assert view.scenario().title == "Discrepancy really reaches 3"


def test_two_rules_of_one_name_keep_apart(end_cell):
    def rule(flips):
        class Mine(Rule):
            def added(self, edge):
                if flips:
                    self.flip(edge)

        return Mine("AB")

    pages = [displayed(carpool.show(rule(flips))) for flips in (False, True)]
    for page in pages:
        page.send("add_edge", u="A", v="B")
    assert [page.stage["drawings"][0]["edges"][0][1] for page in pages] == ["A", "B"]


def test_two_outputs_of_one_widget_show_the_same_and_keep_nothing_in_the_browser(end_cell):
    view = carpool.show(nx.path_graph(3))
    first, second = displayed(view, "one"), displayed(view, "two")
    first.send("add_edge", u="0", v="2")
    second.settle()
    assert second.stage["length"] == first.stage["length"]
    assert first.channel.exchange(None)["hello"]["abilities"] == ["edit"]


def test_a_closed_widget_no_longer_runs_after_each_cell(end_cell):
    view = carpool.show(Carpool(2))
    assert len(end_cell()) == 1
    view.close()
    assert end_cell() == []


def test_without_anywidget_it_says_how_to_get_it(end_cell, monkeypatch):
    monkeypatch.setattr("carpool.api.find_spec", lambda name: None)
    with pytest.raises(CarpoolError, match="pip install anywidget"):
        carpool.show(Carpool(2))
