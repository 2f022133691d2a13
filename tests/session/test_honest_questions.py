import re

import pytest

from carpool import Scenario, Update
from carpool.course.lessons import lessons
from tests.session.page import page_on


def answer(page, value):
    question = page.stage["quiz"]["question"]
    page.send("answer", value=value, kind=question["kind"], update=question["update"])
    feedback = page.stage["quiz"]["feedback"]
    page.send("forward")
    return feedback


def asked(page):
    while question := page.stage["quiz"]["question"]:
        yield question, answer(page, {"cycle": [], "vertex": "A", "number": 0}[question["kind"]])


@pytest.mark.parametrize(("flips", "right"), [(0, False), (2, True)])
def test_a_count_is_judged_by_the_path_that_was_shown(flips, right):
    page = page_on("path-turns", predict=True)
    assert answer(page, [])["right"] and answer(page, "H")["right"]
    assert answer(page, flips)["right"] is right


def test_an_edit_between_two_questions_is_refused():
    page = page_on("claim-six", predict=True)
    page.send("answer", value=[], kind="cycle", update=9)
    page.send("add_edge", u="D", v="J")
    assert "give the answers away" in page.notices[-1][1] and not page.stage["can_undo"]


def test_a_question_scores_once_whatever_the_way_back_and_after_a_reload():
    page = page_on("path-turns", predict=True)
    assert not answer(page, [1, 2])["right"]
    page.send("forward")  # skips the second
    page.send("seek", update=22)
    page.send("forward")
    again = page_on("tour")
    again.send("resume", **page.work())
    again.send("set_predict", on=False)
    again.send("open_lesson", name="path-turns")
    again.send("set_predict", on=True)
    for each in (page, again):
        assert "Only a first try" in answer(each, [])["text"] and answer(each, "H")["right"]
        assert tuple(each.stage["quiz"]["score"]) == (0, 1)


@pytest.mark.parametrize("name", ["tour", "path-turns", "claim-six", "breaking"])
def test_the_story_has_none_of_the_papers_terms(name):
    texts = [
        f"{q['text']} {f['text']}"
        for q, f in asked(page_on(lessons()[name], predict=True, story=True))
    ]
    assert texts and not re.search("edge|girth|label|foreign|cycle|vertex|★", " ".join(texts))


def test_plain_questions_are_skipped():
    pairs = ["AB", "CD", "EE", "BF", "FA"]
    scenario = Scenario(tuple("ABCDEF"), tuple(Update(True, *pair) for pair in pairs))
    questions = [(q["update"], q["kind"]) for q, _ in asked(page_on(scenario, predict=True))]
    assert questions == [(4, "number"), (5, "cycle"), (5, "number")]
    card = page_on(scenario, algorithms=("greedy",), predict=True).stage["quiz"]
    assert (card["question"], card["has_questions"]) == (None, False)
