"""The proxy configuration in docs/hosting.md, as it is written there."""

import re
import socket
import subprocess
import time

from playwright.sync_api import expect

from tests.browser.harness import ROOT, Server, Visitor, chromium
from tests.elsewhere.browsers import free_port

_TEMPORARY = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")


def test_editing_and_uploading_work_behind_nginx(tmp_path):
    [block] = re.findall(r"```nginx\n(.*?)```", (ROOT / "docs/hosting.md").read_text(), re.S)
    port, rides = free_port(), tmp_path / "rides.csv"
    rides.write_text("driver,passenger,note\n" + f"Ann,Bo,{'x' * 4000}\n" * 300)  # over 1 MB
    with Server() as server, chromium() as browser:
        folders = "".join(f"{name}_temp_path {tmp_path};" for name in _TEMPORARY)
        (tmp_path / "nginx.conf").write_text(
            f"daemon off; master_process off; pid {tmp_path}/pid; events {{}}"
            f"http {{ access_log off; {folders} server {{ listen 127.0.0.1:{port};"
            f"{block.replace('8501', str(server.port))} }} }}"
        )
        with subprocess.Popen(["nginx", "-e", "stderr", "-c", tmp_path / "nginx.conf"]) as nginx:
            try:
                while nginx.poll() is None and not is_listening(port):
                    time.sleep(0.05)
                user = Visitor(browser, f"http://lecture.test:{port}/?lesson=tour")
                user.click_vertices("Gus", "Hal")
                assert user.arrows()[6] == ("Gus", "Hal")
                user.click("Sandbox")
                dialog = user.dialog("Open", "A file")
                dialog.locator("input[type=file]").set_input_files(rides)
                expect(dialog).to_contain_text("300 insertions")
                assert user.faults == []
            finally:
                nginx.terminate()


def is_listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
