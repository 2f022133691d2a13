"""Walk the course as a viewer does, and read all that it puts on screen."""

import re
from dataclasses import replace
from functools import cache

import pytest

from carpool.course.lessons import lesson, lessons
from carpool.course.plan import LESSON_PLANS
from carpool.course.proof import CLAIMS
from carpool.course.terms import TERMS, in_story_wording
from carpool.formats.own.link import Link, from_query, to_query
from carpool.playback.run import Cursor
from carpool.session.workbench import Workbench
from carpool.view.stage import sliders, stage
from tests.session.page import page_on

# Written apart from the patterns by which the app leaves sentences out.
JARGON = {
    "recourse": r"recourse|\bflip",
    "discrepancy": "discrepanc",
    "update": "update",
    "adversary": "adversar",
    "greedy": "greedy",
    "n": r"\bn\b",
    "log": r"\blog|o\(",
    "path": r"\bpath",
    "cycle": "cycle|short|round trip|green",
    "E_girth": "e_girth|open ride|blue",
    "girth": r"\bgirth",
    "loop": "loop",
    "out-degree": "degree",
    "label": r"label|\bdots?\b",
    "own": r"own (\S+-)?edge",
    "star": "★",
    "foreign": "foreign|guest",
    "room": "room",
    "search": r"(?<!local )search|level",
    "relabelled": "flipped path|path flip",
    "theorem": "theorem",
    "claim-6": "claim 6",
    "lemma-4": "lemma 4",
    "lemma-5": "lemma 5",
    "algorithm-1": "algorithm 1",
    "algorithm-2": "algorithm 2",
    "bill": "bill",
    "expander": "expander",
    "hunt": "hunt",
}


def reckoned(arithmetic):
    rows = arithmetic["rows"] if arithmetic else []
    return (
        [arithmetic["title"], arithmetic["note"], *(row.label for row in rows)]
        if arithmetic
        else []
    )


def read(clip, shown):
    """The words and the marks of one update."""
    words = [
        clip["after"],
        *(k.text for k in clip["legend"]),
    ]
    marks = {key.sample for key in clip["legend"]}
    for key in clip["introduces"]:
        words += [
            in_story_wording(text, shown["story"]) for text in (TERMS[key].name, TERMS[key].meaning)
        ]
    for frame in clip["frames"] if clip["heading"] else clip["frames"][-1:]:
        listing = shown["routines"].get(frame["place"].routine, {"title": "", "lines": []})
        if len(frame["changes"]) == 1:
            words += [listing["title"], *listing["lines"], *frame["place"].trail]
        words += [frame["text"], *reckoned(frame.get("arithmetic"))]
        for change in frame["changes"]:
            marks |= {f"halo {kind}" for kind in change["marks"]["halos"]}
            marks |= {f"ring {kind}" for kind in change["marks"]["rings"]}
    return words, marks


@cache
def screens(story):
    """For each update of the course: where it is, the terms met so far, its words and its marks."""
    met, seen = set(), []
    for name, scenario in lessons().items():
        renderer = Workbench(Link(scenario, story=story)).renderer()
        updates = range(scenario.start, len(scenario.updates) + 1)
        for update in [*updates[:40], *updates[40:][-1:]]:
            shown, clip = stage(renderer, Cursor(update)), renderer.clip(update)
            words, marks = read(clip, shown)
            for drawing in shown["drawings"]:
                marks |= {e.kind for e in drawing["edges"]} | {
                    "dot" for e in drawing["edges"] if e.dot
                }
                for vertex in drawing["vertices"]:
                    words += [vertex.alarm, vertex.star, *reckoned(vertex.arithmetic)]
            words += [slider["label"] for slider in sliders(renderer.runs, story)]
            if update == updates[-1]:
                words += [
                    shown["takeaway"],
                    *(in_story_wording(t, story) for t in CLAIMS.get(name, ())[:2]),
                ]
            met |= {*clip["introduces"]}
            seen.append(((name, update), {*met}, " | ".join(words), marks))
    return seen


def test_the_plan_is_of_the_lessons_and_brings_in_each_term_once():
    assert list(LESSON_PLANS) == list(lessons())
    listed = [
        key for b in LESSON_PLANS.values() for keys in b.introduces.values() for key in keys.split()
    ]
    assert sorted(listed) == sorted(TERMS) and screens(False)[-1][1] == TERMS.keys()


@pytest.mark.parametrize("story", [False, True])
def test_no_word_comes_before_its_introduction(story):
    early = [
        (place, key)
        for place, met, words, _ in screens(story)
        for key, pattern in JARGON.items()
        if key not in met and re.search(pattern, words.lower())
    ]
    assert early == []


@pytest.mark.parametrize(
    ("mark", "term"),
    [
        *(("girth", "E_girth"), ("cycle", "cycle"), ("dot", "label"), ("flipped", "recourse")),
        *(("halo focus", "halo"), ("halo tree", "search"), ("halo path", "relabelled")),
        *(("halo cycle", "cycle"), ("ring focus", "ring"), ("ring goal", "room"), ("star", "star")),
    ],
)
def test_a_mark_comes_but_not_before_its_introduction(mark, term):
    assert {term in met for _, met, _, marks in screens(False) if mark in marks} == {True}


def test_the_story_has_no_lemma_and_nothing_foreign():
    assert [
        place for place, _, words, _ in screens(True) if re.search("(?i)lemma|foreign", words)
    ] == []
    page = page_on("labels", story=True)
    page.panel = {"name": "checks"}
    for panel in (page.settle()["panel"], page.inspect(vertex="Ann")):
        assert "guest ride" in (text := str(panel).lower()) and "foreign" not in text


def test_a_users_own_caption_is_never_reworded():
    page = page_on("labels", story=True)
    assert (
        page.send("set_caption", text="A foreign lemma 4")["clips"][0]["after"]
        == "A foreign lemma 4"
    )


def test_a_proof_leans_only_on_claims_earned_before_it():
    order = list(lessons())
    for name, claim in CLAIMS.items():
        cited = [other for other, each in CLAIMS.items() if each.name in claim.proof]
        assert all(order.index(other) < order.index(name) for other in (*claim.needs, *cited))
    assert sorted(["theorem", *(n for c in CLAIMS.values() for n in c.needs)]) == sorted(CLAIMS)


def kinds(page):
    return {edge.kind for edge in page.stage["drawings"][0]["edges"]}


def test_the_switch_another_algorithm_and_a_graph_of_ones_own_show_everything():
    page = page_on("tour")
    assert kinds(page) == {"plain"}
    page.send("set_everything", on=True)
    assert kinds(page) == {"girth", "cycle"}
    query = dict(
        pair.split("=") for pair in to_query(page.channel.bench.link(), lessons()).split("&")
    )
    assert from_query(query, lessons()).everything and page.place["everything"]
    for other in (
        page_on("tour", algorithms=("two",)),
        page_on(replace(lesson("tour"), title="Mine")),
    ):
        assert kinds(other) == {"girth", "cycle"}


def test_an_edit_of_the_first_lesson_is_told_and_asked_about_in_plain_words():
    page = page_on("tour")
    told = page.send("add_edge", u="Dee", v="Fay")["clips"][0]["after"]
    assert told.endswith("is added. No earlier edge changed driver.")
    page.send("set_predict", on=True)
    page.send("add_edge", u="Bo", v="Cy")
    assert page.stage["quiz"]["question"]["kind"] == "number"


def test_stepping_passes_the_steps_that_would_show_nothing():
    plain, whole = page_on("tour", update=9), page_on("tour", update=9, everything=True)
    for page, stops in ((plain, [(10, 1), (10, 0)]), (whole, [(10, 1), (10, 2), (10, 5), (10, 0)])):
        assert [tuple(page.send("forward")["place"]["cursor"]) for _ in stops] == stops
        frames = page.channel.bench.renderer().clip(10)["frames"]
        assert sum(not frame.get("is_inner") for frame in frames) == len(stops)


@pytest.mark.parametrize(
    ("name", "update", "words"),
    [
        ("labels", 6, "Any own in-edge would do; we take the newest."),
        ("labels", 2, "either end would do; we take the second named"),
        ("cycle", 5, "Any short cycle through it would do"),
        ("cycle", 5, "Either way round would do"),
        ("against", 26, "Any of the 6 with room would do; we take the first found."),
    ],
)
def test_a_free_choice_is_said_to_be_free(name, update, words):
    assert words in next(text for place, _, text, _ in screens(False) if place == (name, update))
