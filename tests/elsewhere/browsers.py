"""Three browsers, behind the few things that the short runs ask of them."""

import os
import socket
import subprocess
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

from marionette_driver.marionette import Marionette
from selenium import webdriver

from tests.browser.harness import PATIENCE_MS, chromium

RIGHT, END = "\ue014", "\ue010"
_FIREFOX_PREFERENCES = {
    "app.update.enabled": "false",
    "datareporting.policy.dataSubmissionEnabled": "false",
    "toolkit.telemetry.enabled": "false",
    "network.captive-portal-service.enabled": "false",
    "network.connectivity-service.enabled": "false",
    "services.settings.server": '"data:,#remote-settings-dummy/v1"',
}


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return probe.getsockname()[1]


class Browser:
    """`perform` takes WebDriver's actions, which Firefox and WebKit understand."""

    def __init__(self, go, script, perform):
        self.go, self.script, self._perform = go, script, perform

    def until(self, expression):
        deadline = time.monotonic() + PATIENCE_MS / 1000
        while not (value := self.script(f"return {expression}")):
            assert time.monotonic() < deadline, f"Never true: {expression}"
            time.sleep(0.05)
        return value

    def press(self, key):
        strokes = [{"type": kind, "value": key} for kind in ("keyDown", "keyUp")]
        self._perform([{"type": "key", "id": "keys", "actions": strokes}])

    def click(self, x, y):
        move = {"type": "pointerMove", "x": round(x), "y": round(y), "duration": 0}
        presses = [{"type": kind, "button": 0} for kind in ("pointerDown", "pointerUp")]
        mouse = {"type": "pointer", "id": "mouse", "parameters": {"pointerType": "mouse"}}
        self._perform([mouse | {"actions": [move, *presses]}])


@contextmanager
def chrome():
    with chromium() as browser:
        page = browser.new_page(viewport={"width": 1280, "height": 720})
        user = Browser(page.goto, lambda text: page.evaluate(f"() => {{ {text} }}"), None)
        user.click = page.mouse.click
        user.press = lambda key: page.keyboard.press({RIGHT: "ArrowRight", END: "End"}[key])
        yield user


@contextmanager
def firefox():
    port = free_port()
    with tempfile.TemporaryDirectory() as profile:
        preferences = _FIREFOX_PREFERENCES | {"marionette.port": port}
        lines = (f'user_pref("{name}", {value});\n' for name, value in preferences.items())
        Path(profile, "user.js").write_text("".join(lines))
        command = ["firefox-esr", "--headless", "--marionette", "--profile", profile]
        process = subprocess.Popen(
            command,
            env=os.environ | {"MOZ_REMOTE_SETTINGS_DEVTOOLS": "1"},
            stderr=subprocess.DEVNULL,
        )
        try:
            client = Marionette("127.0.0.1", port=port)
            client.start_session()
            client.set_window_rect(width=1280, height=800)
            yield Browser(
                client.navigate,
                lambda text: client.execute_script(text, sandbox=None),
                client.actions.perform,
            )
        finally:
            process.terminate()
            process.wait()


@contextmanager
def webkit():
    """It needs a display: run the tests under xvfb-run."""
    options = webdriver.WebKitGTKOptions()
    options.binary_location = str(next(Path("/usr/lib").glob("*/webkit2gtk-*/MiniBrowser")))
    options.add_argument("--automation")
    service = webdriver.WebKitGTKService("/usr/bin/WebKitWebDriver")
    with webdriver.WebKitGTK(options=options, service=service) as driver:
        driver.set_window_size(1280, 800)
        yield Browser(
            driver.get,
            driver.execute_script,
            lambda actions: driver.execute("actions", {"actions": actions}),
        )
