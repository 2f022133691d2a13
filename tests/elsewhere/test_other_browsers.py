"""A short run of the app and of an export, in Firefox and in WebKit."""

import pytest

from carpool.cli import main
from tests.browser.harness import CANVAS, Server
from tests.elsewhere.browsers import END, RIGHT, firefox, webkit

NETWORK = f"document.querySelector('{CANVAS}').network"
SETTLED = """document.querySelector('.cp-root[data-settled="true"]') !== null"""


@pytest.fixture(scope="module", params=[firefox, webkit])
def user(request):
    with request.param() as browser:
        yield browser


def text_of(name):
    return f"document.querySelector('[data-testid=carpool-{name}]')?.textContent"


def click_vertex(user, name):
    box = f"document.querySelector('{CANVAS}').getBoundingClientRect()"
    at = f"{NETWORK}.canvasToDOM({NETWORK}.getPosition('{name}'))"
    user.click(*user.script(f"return [{box}.x + {at}.x, {box}.y + {at}.y]"))


def click_button(user, text):
    found = (
        f"[...document.querySelectorAll('button')].find((b) => b.textContent.startsWith('{text}'))"
    )
    box = f"{found}.getBoundingClientRect()"
    user.until(f"{found} !== undefined")
    user.click(*user.script(f"return [{box}.x + 12, {box}.y + {box}.height / 2]"))


def assert_it_is_painted(user):
    """The graph has most of the window, and the middle of a blue edge is blue."""
    assert user.script(f"return document.querySelector('{CANVAS}').clientHeight") > 300
    user.until(
        f"""(() => {{
            const at = {NETWORK}.canvasToDOM({NETWORK}.body.edges[3].edgeType.getPoint(0.5));
            const [red, , blue] = document.querySelector("canvas").getContext("2d")
                .getImageData(at.x * devicePixelRatio, at.y * devicePixelRatio, 1, 1).data;
            return blue > red + 80;
        }})()"""
    )


def test_the_app(user):
    with Server() as server:
        user.go(server.url)
        user.until(SETTLED)
        assert_it_is_painted(user)
        user.press(RIGHT)
        user.until(f"{text_of('counter')} === 'Update 7 of 11 · step 1 of 3'")
        for name in ("Gus", "Hal"):
            click_vertex(user, name)
        user.until(f"{text_of('heading')} === 'add Gus–Hal' && {SETTLED}")
        user.go(server.url)
        user.until(f"{text_of('heading')} === 'add Gus–Hal' && {SETTLED}")
        for text in ("Algorithm", "greedy"):
            click_button(user, text)
        user.until(f"{text_of('trail')} === 'add → Greedy'")
        user.go("about:blank")


def test_an_export(user, tmp_path):
    main(["export", "tour", "-o", str(tmp_path / "tour.html")])
    user.go((tmp_path / "tour.html").as_uri())
    user.until(SETTLED)
    assert_it_is_painted(user)
    user.press(END)
    assert user.until(text_of("takeaway") + ".length > 20")
    assert user.script(f"return {text_of('counter')}").startswith("Update 11 of 11")
