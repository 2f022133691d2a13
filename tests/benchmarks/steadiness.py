"""Many visitors, long use and random use, against a real server."""

from statistics import median, quantiles

import psutil

from tests.browser.harness import TOUR, Server, Visitor, chromium
from tests.browser.monkey import run_monkey

# Sends events as the page's own controls do, and gives the milliseconds until each is answered.
_ACT = """async (events) => {
    const times = [];
    for (const [type, args] of events) {
        const started = performance.now();
        carpool.editor.edit(type, args);
        while (carpool.conversation.isWaiting) await new Promise((resolve) => setTimeout(resolve));
        times.push(performance.now() - started);
    }
    return times;
}"""


def _megabytes(server):
    return psutil.Process(server.process.pid).memory_info().rss / 1e6


def visitors(count=30):
    with chromium() as browser, Server() as server:
        Visitor(browser, server.url + TOUR)
        before = _megabytes(server)
        crowd = [Visitor(browser, server.url + TOUR) for _ in range(count)]
        in_turn = []
        for i, visitor in enumerate(crowd):
            events = [["add_vertex", {"name": f"guest {i}"}]]
            events += [["add_edge", {"u": "Ann", "v": f"guest {i}"}]] * (1 + i % 5)
            in_turn += visitor.page.evaluate(_ACT, events)
        # All press at the same instant of the clock.
        moment = crowd[0].page.evaluate("Date.now()") + 3000
        for visitor in crowd:
            visitor.page.evaluate(
                f"""(at) => {{ window.timing = new Promise((go) => setTimeout(go, at - Date.now()))
                    .then(() => ({_ACT})([["add_edge", {{u: "Gus", v: "Hal"}}]])); }}""",
                moment,
            )
        at_once = [visitor.page.evaluate("window.timing")[0] for visitor in crowd]
        for i, visitor in enumerate(crowd):
            visitor.settle()
            assert [v for v in visitor.vertices() if v.startswith("guest")] == [f"guest {i}"]
            assert len(visitor.edges()) == 6 + (1 + i % 5) + 1
            visitor.assert_picture_is_true()
            assert not visitor.faults
        each = (_megabytes(server) - before) / count
    yield f"{count} visitors each saw only their own edits; {each:.1f} MB of server memory each"
    for name, times in (("in turn", in_turn), ("all at once", at_once)):
        slow = quantiles(times, n=20)[-1]
        yield f"an edit, {name}: median {median(times):.0f} ms, 95th percentile {slow:.0f} ms"


def memory_over_time():
    cycle = [
        ["open_lesson", {"name": "churn"}],
        ["seek", {"update": 60}],
        ["add_edge", {"u": "A", "v": "G"}],
        ["back", {}],
        ["use", {"names": ["two", "paper"]}],
        ["undo", {}],
        ["open_lesson", {"name": "cascade"}],
        ["forward", {"whole": True}],
        ["move_vertex", {"name": "0", "at": [5, 5]}],
        ["add_edge", {"u": "0", "v": "5"}],
    ]
    with chromium() as browser, Server() as server:
        visitor = Visitor(browser, server.url + TOUR)
        devtools = visitor.context.new_cdp_session(visitor.page)
        for done in range(2000, 10_001, 2000):
            visitor.page.evaluate(_ACT, cycle * 200)
            devtools.send("HeapProfiler.collectGarbage")
            heap = devtools.send("Runtime.getHeapUsage")["usedSize"] / 1e6
            yield f"{done:,} interactions: server {_megabytes(server):.0f} MB, page {heap:.0f} MB"
        assert not visitor.faults


def long_monkey(seeds=5, actions=1000):
    with chromium() as browser, Server() as server:
        for seed in range(100, 100 + seeds):
            visitor = Visitor(browser, server.url + TOUR)
            run_monkey(visitor, seed, actions)
            assert not visitor.faults, visitor.faults
            assert "Traceback" not in server.log(), server.log()
            visitor.context.close()
    yield f"{seeds} seeds of {actions:,} actions: no traceback, no console error, a true picture"
