"""A run's figures as CSV, and its oriented graph as GraphML."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Sequence

import networkx as nx

from carpool.algorithms.core.steps import Event
from carpool.model.scenario import Scenario
from carpool.playback.run import Run

_FIGURES = ("discrepancy", "recourse", "path", "edges")
_FORMULA = re.compile(r"\s*(?!-\d+$)[=+\-@]")


def write_csv(scenario: Scenario, runs: Sequence[Run]) -> bytes:
    """Write one row for each update and algorithm. The runs must have been played to their end."""
    text = io.StringIO()
    rows = csv.writer(text)
    heads = ["update", "action", "u", "v", "edge", "algorithm", *_FIGURES]
    rows.writerow([*heads, "cycle_closed", "cycle_broken"])
    for number, (up, edge) in enumerate(zip(scenario.updates, scenario.edge_ids(), strict=True), 1):
        action = "add" if up.add else "remove"
        change = [number, action, _escape_formula(up.u), _escape_formula(up.v), edge]
        for run in runs:
            figures = [run.figures[name][number] for name in _FIGURES]
            events = [int(bool(run.figures["events"][number] & event.value)) for event in Event]
            rows.writerow([*change, run.spec.label, *figures, *events])
    content = text.getvalue()
    # Excel reads UTF-8 only after a byte-order mark.
    return content.encode("utf-8" if content.isascii() else "utf-8-sig")


def write_graphml(scenario: Scenario, run: Run, update: int) -> bytes:
    graph = run.engine_after(update).to_networkx()
    for v, attributes in graph.nodes(data=True):
        attributes["discrepancy"] = graph.out_degree(v) - graph.in_degree(v)
        if point := scenario.positions.get(str(v)):
            attributes.update(x=float(point[0]), y=float(point[1]))
    for *_, attributes in graph.edges(data=True):
        for key in [key for key, value in attributes.items() if value is None]:
            del attributes[key]  # GraphML has no null
    buffer = io.BytesIO()
    nx.write_graphml(graph, buffer)
    return buffer.getvalue()


def _escape_formula(name: str) -> str:
    """A leading apostrophe keeps a spreadsheet from running a name as a formula."""
    return f"'{name}" if _FORMULA.match(name) else name
