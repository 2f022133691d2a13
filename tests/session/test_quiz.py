from itertools import count
from types import SimpleNamespace

import pytest

from carpool.course.lessons import lesson
from carpool.formats.own.link import Link
from carpool.lab.workloads.generators import hubs
from carpool.model.scenario import Scenario, Update, numbered
from carpool.session.actions import editing, navigation, predicting
from carpool.session.workbench import Workbench
from tests.playing import ALGORITHMS


@pytest.fixture(autouse=True)
def steady_clock(monkeypatch):
    """The search for other answers gets as far on a busy machine as on an idle one."""
    clock = SimpleNamespace(perf_counter=count(step=0.01).__next__)
    monkeypatch.setattr("carpool.algorithms.core.possible_outcomes.time", clock)


def asking(scenario, kind, **options):
    bench = Workbench(Link(scenario, **options))
    predicting.set_predict(bench, True)
    bench.settle()
    while not bench.quiz.question or bench.quiz.question.kind != kind:
        assert bench.timeline.cursor != (bench.timeline.length, 0), f"No {kind} was asked for."
        navigation.forward(bench)
    return bench


def verdict(bench, answer):
    predicting.answer(bench, answer, bench.quiz.question.kind, bench.quiz.question.update)
    return bench.quiz.feedback.right


def score(bench):
    return bench.quiz.card(bench.timeline.runs[0], story=False)["score"]


def chord(v):
    """A ring of 7 on 8 vertices, which is just too long to be short, and then a chord from 0."""
    pairs = [*((i, (i + 1) % 7) for i in range(7)), (0, v)]
    return Scenario(numbered(8), tuple(Update(True, str(u), str(w)) for u, w in pairs), start=7)


@pytest.mark.parametrize(
    ("end", "answer", "right"),
    [
        (3, [0, 1, 2], True),
        (3, [3, 4, 5, 6, 7], True),  # not the shortest, but short
        (3, [], False),
        (3, [0, 1], False),
        (3, [0, 1, 2, 4], False),
        (3, [99], False),
        (1, [1, 2, 3, 4, 5, 6], False),  # a cycle, but of 7
    ],
)
def test_any_short_cycle_is_right(end, answer, right):
    assert verdict(asking(chord(end), "cycle"), answer) is right


@pytest.mark.parametrize(("answer", "right"), [("H", True), ("V", True), ("D", False)])
def test_any_nearest_vertex_with_room_is_right(answer, right):
    bench = asking(lesson("longest-path"), "vertex")
    assert bench.timeline.cursor == (21, 3)
    assert verdict(bench, answer) is right


@pytest.mark.parametrize(("answer", "right"), [(0, True), (3, True), (4, False), (1, False)])
def test_any_recourse_that_the_cycle_on_show_allows_is_right(answer, right):
    bench = asking(chord(3), "number")
    assert verdict(bench, answer) is right
    assert (score(bench), bench.timeline.cursor) == ((right, 1), (8, 0))


def test_an_answer_that_cannot_be_ruled_out_is_not_held_against_the_viewer():
    assert verdict(asking(lesson("cascade"), "number"), 1) is None
    assert verdict(asking(lesson("cascade"), "number"), 1000) is False


def test_only_scored_answers_are_counted():
    bench = asking(lesson("cascade"), "number")  # skips the questions before this one
    assert verdict(bench, 1) is None
    assert score(bench) == (0, 0)

    bench = asking(lesson("cascade"), "number")
    assert verdict(bench, 1000) is False
    assert score(bench) == (0, 1)


def test_a_late_answer_is_not_taken_for_the_next_questions():
    bench = asking(chord(3), "number")
    predicting.answer(bench, [], "cycle", 8)
    predicting.answer(bench, 0, "number", 7)
    assert (bench.quiz.question.kind, score(bench)) == ("number", (0, 0))


def test_an_edit_is_asked_about_before_it_is_revealed():
    bench = asking(chord(3), "number")
    verdict(bench, 0)
    editing.add_edge(bench, "4", "6")
    bench.settle()
    assert "4–6" in bench.quiz.question.text[0] and bench.timeline.cursor.step == 1


@pytest.mark.parametrize("name", ALGORITHMS)
def test_it_works_to_the_end_of_any_scenario(name):
    bench, asked = Workbench(Link(hubs(8, 10, 40), (name,))), []
    predicting.set_predict(bench, True)
    bench.settle()
    run = bench.timeline.runs[0]
    while question := bench.quiz.question:
        if question.kind == "number":
            assert verdict(bench, run.record(question.update).recourse)
            asked.append(question.update)
        else:
            navigation.forward(bench)
        navigation.forward(bench)
    assert {update for update in range(1, 41) if run.record(update).recourse} <= {*asked}
