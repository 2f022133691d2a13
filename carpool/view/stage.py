"""Everything that the player in the page needs apart from the frames."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from carpool.algorithms.bounds import longest_short_cycle
from carpool.algorithms.kind import Kind
from carpool.algorithms.registry import DEFAULT
from carpool.revision import Units
from carpool.run import Cursor, Run
from carpool.scenario import Scenario
from carpool.view import neighbourhood, style
from carpool.view.layout import Placement, drawing_units
from carpool.view.projector import Projector
from carpool.view.pseudocode import routines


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
    keys = ("name", "label", "title", "guarantee", "adversary", "has_cycles", "what_if", "is_yours")
    return {key: getattr(kind, key) for key in keys} | {"is_default": kind.name == DEFAULT}


def first_fault(runs: Sequence[Run]) -> dict[str, Any] | None:
    """Where the cursor has to stop, as far as is known."""
    first = min((run for run in runs if run.fault), key=lambda run: run.end, default=None)
    return {"update": first.end, "label": first.kind.label} if first else None


def stage(projector: Projector, cursor: Cursor) -> dict[str, Any]:
    scenario, n = projector.scenario, len(projector.scenario.vertices)
    return {
        "title": scenario.title,
        "takeaway": scenario.takeaway if projector.has_captions else "",
        "credit": scenario.credit,
        "n": n,
        "short": longest_short_cycle(n),
        "length": len(scenario.updates),
        "algorithms": [about(run.kind) for run in projector.runs],
        "routines": routines(projector.runs[0].kind),
        "fault": first_fault(projector.runs),
        "partial": projector.unit is None,
        "cursor": cursor,
        "positions": [(v, *point) for v, point in projector.positions(cursor.update).items()],
        "stills": projector.stills(cursor),
    }
