"""Everything that the player in the page needs apart from the frames."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from carpool.algorithms.kind import FAMILIES, Kind
from carpool.algorithms.registry import DEFAULT
from carpool.revision import Units
from carpool.run import Cursor, Run
from carpool.scenario import Scenario
from carpool.view import neighbourhood, style
from carpool.view.layout import Placement, drawing_units
from carpool.view.projector import Projector
from carpool.view.pseudocode import is_source, routines


def prepared(scenario: Scenario) -> tuple[Scenario, Units | None]:
    """Lay a scenario out, and give the units for its Projector."""
    if neighbourhood.is_large(scenario):
        return scenario, None
    scenario = Placement(scenario).apply(scenario)
    return scenario, drawing_units(scenario.positions)


def constants() -> dict[str, Any]:
    return {
        "palettes": style.PALETTES,
        "edges": {kind: stroke._asdict() for kind, stroke in style.EDGES.items()},
        "halos": {kind: stroke._asdict() for kind, stroke in style.HALOS.items()},
        "rings": {kind: stroke._asdict() for kind, stroke in style.RINGS.items()},
        "turned": style.TURNED._asdict(),
        "gone": style.GONE._asdict(),
        "tones": style.TONES,
        "nameLength": style.NAME_LENGTH,
    }


def about(kind: Kind) -> dict[str, Any]:
    keys = ("name", "label", "title", "summary", "guarantee", "adversary", "colour", "is_yours")
    return {key: getattr(kind, key) for key in keys} | {"family": FAMILIES[kind.family]}


def _on_show(run: Run) -> dict[str, Any]:
    kind, limits = run.kind, run.limits(0)
    facts = [f"n = {run.n:,}", *[f"short ≤ {run.short}"] * kind.has_cycles]
    promise = "" if kind.name == DEFAULT or kind.what_if or limits.doubt else kind.guarantee
    warning = "Not the paper's algorithm" if kind.what_if else limits.doubt
    shown = {"facts": facts, "promise": promise, "warning": warning}
    return about(kind) | shown | {"is_default": kind.name == DEFAULT, "is_source": is_source(kind)}


def controls(runs: Sequence[Run]) -> list[dict[str, Any]]:
    values = {
        control: run.settings[control.option]
        for run in runs
        for control in run.kind.controls
        if control.option in run.settings
    }
    return [control._asdict() | {"value": value} for control, value in values.items()]


def first_fault(runs: Sequence[Run]) -> dict[str, Any] | None:
    """Where the cursor has to stop, as far as is known."""
    first = min((run for run in runs if run.fault), key=lambda run: run.end, default=None)
    return {"update": first.end, "label": first.kind.label} if first else None


def stage(projector: Projector, cursor: Cursor) -> dict[str, Any]:
    scenario = projector.scenario
    return {
        "title": scenario.title,
        "takeaway": scenario.takeaway if projector.has_captions else "",
        "credit": scenario.credit,
        "length": len(scenario.updates),
        "algorithms": list(map(_on_show, projector.runs)),
        "routines": routines(projector.runs[0].kind),
        "fault": first_fault(projector.runs),
        "partial": projector.unit is None,
        "cursor": cursor,
        "positions": [(v, *point) for v, point in projector.positions(cursor.update).items()],
        "stills": projector.stills(cursor),
    }
