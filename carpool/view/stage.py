"""Everything that the player in the page needs apart from the frames."""

from __future__ import annotations

from typing import Any

from carpool.algorithms.bounds import short_length
from carpool.revision import Units
from carpool.run import Cursor
from carpool.scenario import Scenario
from carpool.view import neighbourhood, style
from carpool.view.layout import Placement, drawing_units
from carpool.view.projector import Projector
from carpool.view.pseudocode import ROUTINES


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
        "routines": ROUTINES,
    }


def stage(projector: Projector, cursor: Cursor) -> dict[str, Any]:
    scenario, n = projector.scenario, len(projector.scenario.vertices)
    return {
        "title": scenario.title,
        "takeaway": scenario.takeaway if projector.has_captions else "",
        "credit": scenario.credit,
        "n": n,
        "short": max(1, short_length(n)),
        "length": len(scenario.updates),
        "algorithms": [
            {"name": run.kind.name, **run.kind.promise._asdict()} for run in projector.runs
        ],
        "legend": projector.legend(),
        "partial": projector.unit is None,
        "cursor": cursor,
        "positions": [(v, *point) for v, point in projector.positions(cursor.update).items()],
        "stills": projector.stills(cursor),
    }
