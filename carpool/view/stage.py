"""Everything that the player in the page needs apart from the frames."""

from __future__ import annotations

from collections.abc import Sequence

from carpool.algorithms.core.spec import FAMILIES, Kind
from carpool.algorithms.registry import DEFAULT, FEATURED
from carpool.course.terms import retold
from carpool.model.messages import About, Failure, OnShow, Slider, Stage
from carpool.model.scenario import Scenario
from carpool.playback.revision import Document, Units
from carpool.playback.run import Cursor, Run
from carpool.view import neighbourhood
from carpool.view.layout.placement import Placement, drawing_units
from carpool.view.pseudocode import is_source, routines
from carpool.view.renderer import Projector


def prepared(scenario: Scenario) -> tuple[Scenario, Units | None]:
    """Lay a scenario out, and give the units for its Projector."""
    if neighbourhood.is_large(scenario):
        return scenario, None
    scenario = Placement(scenario).apply(scenario)
    return scenario, drawing_units(scenario.positions)


def about(kind: Kind) -> About:
    return About(
        name=kind.name,
        label=kind.label,
        title=kind.title,
        summary=kind.summary,
        guarantee=kind.guarantee,
        adversary=kind.adversary,
        family=FAMILIES[kind.family],
        colour=kind.colour,
        is_yours=kind.is_yours,
        is_featured=kind.is_yours or kind.name in FEATURED,
    )


def sliders(runs: Sequence[Run], story: bool) -> list[Slider]:
    values = {
        control: run.settings[control.option]
        for run in runs
        for control in run.kind.controls
        if control.option in run.settings
    }
    return [
        Slider(option=o, label=retold(label, story), least=least, most=most, step=step, value=value)
        for (o, label, least, most, step), value in values.items()
    ]


def first_fault(runs: Sequence[Run]) -> Failure | None:
    """Where the cursor has to stop, as far as is known."""
    first = min((run for run in runs if run.fault), key=lambda run: run.end, default=None)
    return Failure(update=first.end, label=first.kind.label) if first else None


def stage(projector: Projector, cursor: Cursor, document: Document | None = None) -> Stage:
    scenario = projector.scenario
    return Stage(
        document=document.id if document else "",
        source=document.source if document else "",
        lesson=projector.lesson,
        story=projector.story,
        exhibit=projector.exhibit,
        start=scenario.start,
        leaps=projector.leaps,
        title=scenario.title,
        takeaway=projector.words(scenario.takeaway) if projector.has_captions else "",
        credit=scenario.credit,
        length=len(scenario.updates),
        view=projector.view,
        algorithms=list(map(_on_show, projector.runs)),
        routines=routines(projector.runs[0].kind, projector.story),
        fault=first_fault(projector.runs),
        is_partial=projector.unit is None,
        is_large=projector.units is None,
        cursor=cursor,
        positions=[(v, *point) for v, point in projector.positions(cursor.update).items()],
        drawings=projector.drawings(cursor),
    )


def _on_show(run: Run) -> OnShow:
    kind, doubt = run.kind, run.limits(0).doubt
    return {
        **about(kind),
        "facts": [f"n = {run.n:,}", *[f"short ≤ {run.short}"] * kind.has_cycles],
        "promise": "" if kind.name == DEFAULT or kind.what_if or doubt else kind.guarantee,
        "warning": "Not the paper's algorithm" if kind.what_if else doubt,
        "bound": run.limits(0).discrepancy,
        "is_default": kind.name == DEFAULT,
        "is_source": is_source(kind),
    }
