"""A long stream in the app, beside `carpool run` on the same file."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

from tests.benchmarks.engine import stream_lines, timed
from tests.browser.harness import CANVAS, Server, Visitor, chromium


def opening_and_reloading(stream):
    with tempfile.TemporaryDirectory() as folder, chromium() as browser:
        path, lines = Path(folder, "stream.seq"), stream_lines(stream)
        path.write_text("\n".join(lines))
        command = [sys.executable, "-m", "carpool", "run", str(path)]
        alone = timed(subprocess.run, command, capture_output=True, check=True)
        yield f"carpool run: {alone:.1f} s"

        def report(what, seconds):
            return f"{what}: {seconds:.1f} s, {seconds / alone:.2f}×"

        def reload():
            user.page.goto(server.url)
            user.page.wait_for_selector(f'.cp-root[data-update="{len(lines) - 1}"] {CANVAS}')

        with (server := Server()):
            user = Visitor(browser, server.url)
            user.page.set_default_timeout(300_000)
            dialog = user.dialog("Open", "A file")
            started = time.perf_counter()
            dialog.locator("input[type=file]").set_input_files(path)
            user.button("Open it").click()
            user.part("counter").get_by_text(f"{len(lines) - 1:,} updates").wait_for()
            yield report("upload to first picture", time.perf_counter() - started)
            user.settle()
            yield report("upload to whole charts", time.perf_counter() - started)
            user.press("End")
            yield report("reload at the end", timed(reload))
            user.settle()
            user.page.goto("about:blank")
        with server:
            yield report("the same after a restart", timed(reload))
