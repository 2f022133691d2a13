"""What a visitor sees first, and the room that the charts and a flip are given."""

import re

import pytest
from playwright.sync_api import expect

from carpool.course.lessons import lessons

PLOTS = """() => [...document.querySelectorAll(".cp-charts .cp-plot")].map((plot) => {
    const { width, height, bottom, right } = plot.getBoundingClientRect();
    return width >= 300 && height >= 110 && bottom <= innerHeight && right <= innerWidth;
})"""
# The darkest pixel of a vertex's name, with the motion held at some moment.
INK_AT = """const [name, ms] = argument, [view] = carpool.player.views;
    Object.defineProperty(view.motion, "elapsed", {value: ms, configurable: true});
    network.redraw();
    const at = network.canvasToDOM(network.getPosition(name));
    const { data } = canvas.querySelector("canvas").getContext("2d")
        .getImageData(at.x - 10, at.y - 6, 20, 12);
    return Math.min(...data.filter((_, i) => i % 4 === 0));"""
STEP = """(times) => {
    for (let i = 0; i < times; i++)
        document.dispatchEvent(new KeyboardEvent("keydown", {key: "ArrowRight", shiftKey: true}));
    return [carpool.player.playback.update, carpool.player.views[0].motion.length];
}"""


def test_it_opens_on_the_whole_picture_and_play_runs_the_show(visit):
    user = visit("")
    assert {edge["kind"] for edge in user.edges().values()} == {"girth", "cycle"}
    assert any(edge["flipped"] for edge in user.edges().values())
    expect(user.part("legend")).to_contain_text("flipped path")
    assert user.page.evaluate(PLOTS) == [True, True]
    user.click("Play")
    for words in ("close a short cycle", "their cycle breaks", "a path flips"):
        expect(user.part("caption")).to_contain_text(words)
    user.click("Lessons")
    expect(user.part("caption")).to_contain_text("Eight friends")


def test_each_suggested_click_does_what_it_says(glance):
    user = glance("")
    for promise, told in (("flip a path", "by a path flip"), ("close a", "closes a short cycle")):
        hint = re.search(
            rf"click (\w+) and then (\w+), to {promise}", user.part("hint").inner_text()
        )
        user.click_vertices(*hint.groups())
        expect(user.part("caption")).to_contain_text(told)
        user.page.mouse.move(0, 0)
    expect(user.part("hint")).to_contain_text("click a green ride, to break its cycle")
    user.click_edge(next(i for i, edge in user.edges().items() if edge["kind"] == "cycle"))
    expect(user.part("caption")).to_contain_text("breaks a short cycle")
    assert user.page.locator(".cp-notice:visible").count() == 0


@pytest.mark.parametrize("keys", [[], ["p"]])
def test_no_lesson_displaces_the_charts(glance, keys):
    user = glance("?lesson=tour&show=everything")
    user.press(*keys)
    for name in lessons():
        for key in ("End", "n"):
            assert user.page.evaluate(PLOTS) == [True, True], name
            user.press(key)


def test_no_tab_displaces_them_either(glance):
    user = glance("")
    for tab in ("Checks", "Edit"):
        user.tab(tab)
        assert user.page.evaluate(PLOTS) == [True, True]
    user.switch("Predict")
    assert user.page.evaluate(PLOTS) == [True, True]


@pytest.mark.parametrize(("width", "height"), [(1024, 768), (1280, 720)])
def test_the_lab_is_not_clipped(visit, width, height):
    user = visit("?place=lab", viewport={"width": width, "height": height})
    user.choose("Second algorithm", "More algorithms", "local-search")
    clipped = """() => [...document.querySelectorAll(".cp-header, .cp-lead, .cp-side, .cp-table")]
        .filter((node) => node.scrollWidth > node.clientWidth + 1).map((node) => node.className)"""
    assert user.page.evaluate(clipped) == [] and user.page.evaluate(PLOTS) == [True, True]


def test_while_a_path_flips_the_rest_is_dimmed(glance):
    user = glance("?lesson=longest-path&at=20")
    user.press("Shift+ArrowRight")
    on_path, aside = (user.on_network(INK_AT, [name, 600]) for name in "AV")
    assert on_path < 110 < aside and user.on_network(INK_AT, ["V", 9000]) < 110


def test_fast_stepping_waits_for_no_motion(glance):
    assert glance("").page.evaluate(STEP, 1)[1] > 0
    assert glance("").page.evaluate(STEP, 3) == [39, 0]
