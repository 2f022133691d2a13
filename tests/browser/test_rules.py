"""A user's own rule, in a real page."""

import signal
import sys
import time

from playwright.sync_api import expect

from tests.browser.harness import Server

LOPSIDED = """
    max_discrepancy = 2
    def added(self, edge):
        print("<b>edge</b>", edge.id)
        if edge.id == 5:
            self.flip(edge, "The sixth is special.")
"""
SCRIPT = """
import sys, carpool
class Mine(carpool.Rule):
    def added(self, edge):
        if edge.tail + edge.head == 3:
            self.flip(edge)
pool = Mine(4)
for v in (1, 2, 3):
    pool.add_edge(0, v)
carpool.show(pool, browser=False, port=int(sys.argv[1]))
pool.remove_edge(0, 1)
print("going on", flush=True)
carpool.show(pool, browser=False, port=int(sys.argv[1]))
"""


def lit_line(user):
    return user.part("code").locator('[aria-current="true"]')


def test_writing_watching_and_hunting(visit, rule_file):
    with Server("tour", "--algorithm", rule_file(LOPSIDED), "--patience", 600) as server:
        user = visit(url=server.url)
        expect(lit_line(user)).to_contain_text("self.flip(edge")
        expect(user.part("printed")).to_have_text("<b>edge</b> 5")
        assert user.arrows()[5] == ("Fay", "Cy")

        rule_file(LOPSIDED.replace("== 5:", "== 5"))
        expect(user.page.get_by_role("alert")).to_contain_text("mine.py: line 7: SyntaxError")
        assert user.arrows()[5] == ("Fay", "Cy")
        rule_file(LOPSIDED.replace("== 5", "== 50"))
        expect(user.part("steps")).to_contain_text("as it was given")
        expect(user.page.get_by_role("alert")).to_have_text("")
        user.reload()
        assert (user.arrows()[5], user.cursor()) == (("Cy", "Fay"), (6, 0))

        user.click("Hunt for a bug")
        expect(user.page.get_by_role("dialog")).to_contain_text("Mine fails in 3 updates")
        user.leave_dialog("Open it")
        assert user.cursor() == (2, 0)
        user.click("Fails at 3 →")
        expect(user.part("caption")).to_contain_text("the promise was discrepancy ≤ 2")
        expect(lit_line(user)).to_contain_text("max_discrepancy = 2")
        assert "Traceback" not in server.log()
        user.page.close()


def test_show_opens_on_what_an_object_has_played_each_time(visit, tmp_path):
    (tmp_path / "script.py").write_text(SCRIPT)
    with Server(command=[sys.executable, "script.py"], cwd=tmp_path) as server:
        user = visit(url=server.url)
        assert user.arrows() == {0: ("0", "1"), 1: ("0", "2"), 2: ("3", "0")}
        expect(lit_line(user)).to_contain_text("self.flip(edge)")
        user.click_vertices("1", "2")
        assert user.arrows()[3] == ("2", "1")
        user.page.close()
        server.process.send_signal(signal.SIGINT)
        while "going on" not in server.log() and server.process.poll() is None:
            time.sleep(0.05)
        user = visit(url=server.listening().url)
        assert user.arrows() == {1: ("0", "2"), 2: ("3", "0")}
        user.page.close()
