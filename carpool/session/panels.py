"""The side panels. Only the one that is open is ever worked out."""

from __future__ import annotations

from typing import Any

from carpool.algorithms.registry import ALGORITHMS, CONTENDERS
from carpool.measure.comparison import Comparison
from carpool.session.workbench import Workbench
from carpool.view import debugging


class Panels:
    def __init__(self, bench: Workbench) -> None:
        self._bench = bench
        # Slow results, each with what it was worked out from.
        self._kept: dict[str, tuple[object, Any]] = {}

    def content(self, request: dict[str, Any]) -> dict[str, Any]:
        name = request["name"]
        build = {"checks": self._checks, "inspect": self._inspect, "log": self._log}[name]
        return {"name": name, **build(request)}

    def comparison(self) -> Comparison:
        timeline = self._bench.timeline
        scenario, lineup = timeline.scenario, timeline.lineup
        basis = (scenario.vertices, scenario.updates, scenario.aimed_at, lineup[1:])
        if self._is_stale("table", basis):
            self._kept["table"] = (basis, Comparison(scenario, make=lineup.make))
        comparison: Comparison = self._kept["table"][1]
        return comparison

    def table(self) -> dict[str, Any]:
        comparison = self.comparison()
        rows = []
        for name in CONTENDERS:
            figures: list[object] = ["…" if name not in comparison.tallies else "left out", "", ""]
            if tally := comparison.tallies.get(name):
                figures = [tally.max_discrepancy, tally.max_recourse, f"{tally.mean_recourse:.2f}"]
            rows.append([name, *figures, ALGORITHMS[name].promise.guarantee])
        return {"rows": rows, "notices": comparison.aim() + comparison.notices()}

    def _checks(self, request: dict[str, Any]) -> dict[str, Any]:
        timeline = self._bench.timeline
        run, scenario = timeline.runs[0], timeline.scenario
        content = debugging.invariants(run, timeline.cursor)
        if run.kind.promise.what_if:
            if self._is_stale("failures", basis := (run, scenario.updates)):
                algorithm = run.kind(scenario.vertices)
                self._kept["failures"] = (basis, debugging.first_failures(algorithm, scenario))
            content["failures"] = self._kept["failures"][1]
        return content

    def _inspect(self, request: dict[str, Any]) -> dict[str, Any]:
        timeline = self._bench.timeline
        run, cursor = timeline.runs[0], timeline.cursor
        if (edge := request.get("edge")) is not None:
            return {"title": f"Edge {edge}", "rows": debugging.inspect_edge(run, cursor, edge)}
        if (vertex := request.get("vertex")) in timeline.scenario.vertices:
            return {"title": vertex, "rows": debugging.inspect_vertex(run, cursor, str(vertex))}
        return {"title": "", "rows": []}

    def _log(self, request: dict[str, Any]) -> dict[str, Any]:
        timeline, story = self._bench.timeline, self._bench.story
        run, page = timeline.runs[0], debugging.log_page(timeline.cursor.update, timeline.surveyed)
        if self._is_stale("log", basis := (run, run.updates, page, story)):
            self._kept["log"] = (basis, debugging.log_lines(run, page, story))
        lines, query = self._kept["log"][1], request.get("query", "")
        rows, total = debugging.search_log(lines, query, timeline.cursor)
        note = f"{total:,} of {len(lines):,} steps" if query.strip() else f"{total:,} steps"
        if lines and (lines[0][0], lines[-1][0]) != (1, timeline.length):
            note += f" in updates {lines[0][0]:,}–{lines[-1][0]:,}"
        return {"rows": rows, "note": note + f"; the nearest {len(rows)}" * (len(rows) < total)}

    def _is_stale(self, name: str, basis: object) -> bool:
        return name not in self._kept or self._kept[name][0] != basis
