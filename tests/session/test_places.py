"""Sandbox, Lessons and Lab, and the addresses that name them."""

from dataclasses import replace

import pytest

from carpool import Scenario
from carpool.algorithms.registry import lookup
from carpool.course.course import Course
from carpool.course.lessons import lesson, sandbox
from carpool.formats.own.link import Link
from carpool.lab.workloads.adversaries import Attack
from carpool.playback.lineup import Lineup
from carpool.session.attack_show import attack_link
from carpool.session.opening import Opening, channel_for
from tests.session.page import Page, page_on

MINE = replace(lesson("cycle"), title="Mine")


def where(page):
    return page.stage["place"], page.stage["source"], tuple(page.stage["lineup"].names)


def test_each_place_goes_on_from_where_it_was_left_with_its_own_undo():
    page = Page(channel_for({}))
    page.send("add_edge", u="Ann", v="Bo")
    edited = page.channel.bench.timeline.scenario
    page.send("go", place="lessons")
    assert where(page) == ("lessons", "tour", ("paper",))
    page.send("step_lesson", offset=1)
    page.send("seek", update=9)
    page.send("go", place="sandbox")
    assert page.channel.bench.timeline.scenario == edited
    page.send("go", place="lessons")
    assert (page.stage["source"], page.stage["cursor"]) == ("no-recourse", (9, 0))
    page.send("go", place="sandbox")
    page.send("undo")
    assert page.channel.bench.timeline.scenario == sandbox()
    page.send("undo")
    assert page.stage["source"] == "no-recourse"


def test_the_way_back_to_a_place_outlasts_a_reload():
    page = page_on(MINE)
    page.send("add_edge", u="Ann", v="Fay")
    page.send("go", place="lessons")
    reloaded = Page(channel_for({}))
    reloaded.send("resume", **page.work())
    reloaded.send("go", place="sandbox")
    assert reloaded.channel.bench.timeline.scenario.updates[-1][1:3] == ("Ann", "Fay")


@pytest.mark.parametrize(
    ("start", "in_lab"),
    [
        ("cycle", ("lab", "cycle", ("paper", "greedy"))),
        ("two", ("lab", "two", ("two", "paper"))),
        ("no-recourse", ("lab", "sandbox", ("paper", "greedy"))),
    ],
)
def test_the_lab_compares_on_what_is_open_and_leaving_it_restores_the_lesson(start, in_lab):
    page = page_on(start)
    before = where(page)
    page.send("go", place="lab")
    assert where(page) == in_lab
    page.send("go", place="lessons")
    assert where(page) == before


def test_the_lab_remembers_its_second_algorithm():
    page = page_on(MINE, algorithms=("paper", "exact"))
    page.send("go", place="sandbox")
    assert where(page) == ("sandbox", "", ("paper",))
    page.send("go", place="lab")
    assert where(page) == ("lab", "", ("paper", "exact"))


def test_back_finds_the_very_document_among_two_of_one_lesson():
    page = page_on("cycle")
    page.send("add_edge", u="Ann", v="Fay")
    first = page.stage["document"]
    page.send("open_lesson", name="cycle")
    page.send("go", place="lessons", lesson="cycle", document=first)
    assert page.stage["has_strayed"]
    page.send("go", place="lessons", lesson="hub", document="forgotten")
    assert page.stage["source"] == "hub"


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ({"place": "sandbox"}, ("sandbox", "sandbox", ("paper",))),
        ({"place": "lessons"}, ("lessons", "tour", ("paper",))),
        ({"place": "lab"}, ("lab", "sandbox", ("paper", "greedy"))),
        ({"place": "lab", "lesson": "cycle"}, ("lab", "cycle", ("paper", "greedy"))),
        ({"lesson": "beat-greedy"}, ("lessons", "beat-greedy", ("greedy",))),
    ],
)
def test_an_address_opens_its_place_with_nothing_to_undo(query, expected):
    page = Page(channel_for(query))
    assert (where(page), page.stage["can_undo"], page.notices) == (expected, False, [])


def test_an_unknown_place_is_named_and_the_app_opens():
    page = Page(channel_for({"place": "attic"}))
    assert page.stage["place"] == "sandbox" and "no place 'attic'" in page.notices[0][1]


def test_a_servers_own_file_is_its_sandbox_and_its_own_lessons_have_addresses():
    page = Page(channel_for({"lesson": "hub"}, start=Opening(Link(MINE))))
    page.send("go", place="sandbox")
    assert page.stage["title"] == "Mine"
    course = Course("Ours", ("hub", MINE))
    start = Opening(Link(lesson("hub")), course=course)
    page = Page(channel_for({"lesson": list(course.lessons)[1]}, start=start))
    assert (page.stage["title"], page.stage["place"]) == ("Mine", "lessons")
    page.send("go", place="sandbox")
    assert page.stage["source"] == "sandbox"


def test_a_run_made_in_the_lab_stays_there():
    page = page_on(MINE)
    page.send("go", place="lab")
    attack = Attack("Join equals", Lineup().referee(lookup("paper"), Scenario.blank(6)), 9, 0)
    attack.advance(float("inf"))
    page.channel.open(attack_link(attack, Lineup()))
    page.settle()
    assert where(page) == ("lab", "lab", ("paper",))
    page.send("go", place="sandbox")
    assert (page.stage["title"], where(page)) == ("Mine", ("sandbox", "", ("paper",)))
