"""Turns a run's step record into frames, which the page, the HTML player and the pictures draw.

A still holds every look at one moment. A clip holds one update: a frame for each small step, with
the looks that the step changes, before and after, so that it plays in both directions.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypedDict, TypeVar

from carpool.algorithms.steps import Arrived, Step
from carpool.orientation import Edge, Orientation
from carpool.revision import Units
from carpool.run import Cursor, Run
from carpool.scenario import Point, Scenario
from carpool.view import neighbourhood, style
from carpool.view.layout import drawing_units
from carpool.view.marks import Highlighter, Marks, no_marks
from carpool.view.narration import announcement, heading, summary
from carpool.view.pseudocode import Place, first_place, places
from carpool.view.scene import EdgeLook, NodeLook, Painter, Scope

Look = TypeVar("Look", NodeLook, EdgeLook)
_MOST_PARTS = 8  # in the legend
_WELCOME = "No edges yet. Step forward, or click two vertices to add one."


class Still(TypedDict):
    nodes: list[NodeLook]
    edges: list[EdgeLook]


class Pane(TypedDict):
    """One algorithm's share of a frame."""

    nodes: list[tuple[NodeLook | None, NodeLook | None]]
    edges: list[tuple[EdgeLook | None, EdgeLook | None]]
    marks: Marks
    discrepancy: int
    recourse: int


class Frame(TypedDict):
    panes: list[Pane]
    text: str
    place: Place


class Clip(TypedDict):
    """The caption is `during` among the steps and `after` at the end; `own` is the author's."""

    update: int
    heading: str
    during: str
    after: str
    own: str
    printed: str
    legend: list[style.Key]
    frames: list[Frame]


@dataclass
class Projector:
    """With no `units` the graph is too large to draw, and each update gets its neighbourhood."""

    scenario: Scenario
    runs: Sequence[Run]
    units: Units | None
    view: str = "all"
    story: bool = False
    nearby: bool = False  # draw neighbourhoods by choice
    _latest: dict[int, neighbourhood.Neighbourhood] = field(default_factory=dict)

    @property
    def unit(self) -> float | None:
        return self.units[len(self.runs) - 1] if self.units and not self.nearby else None

    @property
    def has_captions(self) -> bool:
        """A lesson's captions are true of its own algorithms only."""
        names, scenario = [run.kind.name for run in self.runs], self.scenario
        return scenario.algorithm in ("", *names) and scenario.versus in ("", *names)

    def legend(self, update: int) -> list[style.Key]:
        legends = (style.legend(run.kind, self.view, self.story) for run in self.runs)
        keys = list(dict.fromkeys(key for legend in legends for key in legend))
        parts = list(dict.fromkeys(key for run in self.runs for key in _parts(run, update)))
        if len(parts) > _MOST_PARTS:
            more = f"and {len(parts) - _MOST_PARTS + 1:,} more parts"
            parts[_MOST_PARTS - 1 :] = [parts[_MOST_PARTS - 1]._replace(text=more)]
        if parts and all(_is_all_in_parts(run, update) for run in self.runs):
            keys = [key for key in keys if key.sample != "plain"]
        keys += parts
        return sorted(keys, key=lambda key: (key.sample not in style.EDGES, key.sample == "badge"))

    def positions(self, update: int) -> dict[str, Point]:
        """Where each vertex is drawn, in pixels."""
        positions: Mapping[str, Point] = self.scenario.positions
        if (unit := self.unit) is None:
            positions = self._around(update).layout.positions()
            unit = drawing_units(positions)[len(self.runs) - 1]
        return {v: (round(x * unit, 1), round(y * unit, 1)) for v, (x, y) in positions.items()}

    def stills(self, cursor: Cursor) -> list[Still]:
        stills, scope = [], self._scope(cursor.update)
        for run in self.runs:
            first = run.record(cursor.update).steps[0] if cursor.step else None
            with run.state_at(cursor) as state:
                arriving = first.edge if isinstance(first, Arrived) else None
                painter = self._painter(run, state, cursor.update, scope, arriving)
                stills.append(Still(nodes=painter.nodes(), edges=painter.edges()))
        return stills

    def clip(self, update: int) -> Clip:
        scenario, first = self.scenario, self.runs[0]
        own = scenario.caption(update) if self.has_captions else ""
        if update == 0:
            panes = [_pane([], [], no_marks(), 0) for _ in self.runs]
            frames = [Frame(panes=panes, text="", place=first_place(first.kind))]
            title, during, after = "", "", own or _WELCOME
        else:
            played, takes = (
                scenario.updates[update - 1],
                [[*self._frames(r, update)] for r in self.runs],
            )
            title, after = heading(played), announcement(played, self.story)
            during = (played.say if self.has_captions else "") or after
            if len(self.runs) == 1:
                state = first.engine_after(update).state
                frames, after = takes[0], summary(played, first.record(update), state, self.story)
            else:
                frames = [Frame(panes=[*map(_in_one, takes)], text="", place=takes[0][0]["place"])]
            after = own or after
        if stopped := next((run for run in self.runs if run.fault and run.end == update), None):
            assert stopped.fault
            after = f"{stopped.kind.label} fails here. {stopped.fault.text}"
            frames[-1]["text"] = stopped.fault.where(stopped.kind.source) or stopped.fault.text
            if stopped is first and stopped.fault.line:
                frames[-1]["place"] = first_place(first.kind)._replace(line=stopped.fault.line)
        elif update and own and scenario.intro and update == scenario.start:
            # A lesson opens on a quiet picture.
            frames[-1].update({"text": "", "place": first_place(first.kind)})
            for pane in frames[-1]["panes"]:
                pane["marks"] = no_marks()
        return Clip(
            update=update,
            heading=title,
            during=during,
            after=after,
            own=own,
            printed="".join(run.printed(update) for run in self.runs),
            legend=self.legend(update),
            frames=frames,
        )

    def _frames(self, run: Run, update: int) -> Iterator[Frame]:
        scope = self._scope(update)
        with run.rewound(update) as (result, state):
            painter = self._painter(run, state, update, scope)
            highlighter = Highlighter(result, painter.free_bend)
            for step, place in zip(result.steps, places(run.kind, result), strict=True):
                pane = _perform(step, painter, highlighter)
                if self.view == "labels":  # its arrows are labels, which never count as turned
                    pane["marks"]["turned"] = []
                yield Frame(panes=[pane], text=step.tell(state)[self.story], place=place)

    def _painter(
        self,
        run: Run,
        state: Orientation,
        update: int,
        scope: Scope | None,
        arriving: Edge | None = None,
    ) -> Painter:
        return Painter(state, run.kind, self.view, scope, arriving, run.limits(update), run.parts)

    def _scope(self, update: int) -> Scope | None:
        return self._around(update).scope if self.unit is None else None

    def _around(self, update: int) -> neighbourhood.Neighbourhood:
        if update not in self._latest:
            self._latest = {update: neighbourhood.around(self.runs, update)}
        return self._latest[update]


def frame_at(clip: Clip, cursor: Cursor) -> Frame:
    return clip["frames"][cursor.step - 1]


def _parts(run: Run, update: int) -> list[style.Key]:
    """The named parts that have an edge at some step of an update."""
    run.survey(update)
    if not run.parts or not update:
        return []
    changes = (change for step in run.record(update).steps for change in step.changes)
    names = {edge.part for change in changes for edge in change if edge}
    names |= {edge.part for edge in run.engine_after(update).state.edges.values()}
    # Shorter names first, so that "piece 10" follows "piece 9".
    in_order = sorted(names & run.parts.keys(), key=lambda name: (len(name), name))
    return [style.Key(style.part_kind(run.parts[name]), name) for name in in_order]


def _is_all_in_parts(run: Run, update: int) -> bool:
    edges = run.engine_after(update).state.edges.values()
    return run.kind.has_cycles or all(edge.part is not None for edge in edges)


def _perform(step: Step, painter: Painter, highlighter: Highlighter) -> Pane:
    """Apply a step to the painter's state, and note which looks it changes."""
    touched = [edge for change in step.changes for edge in change if edge]
    if isinstance(step, Arrived):
        touched.append(step.edge)
    ends = dict.fromkeys(v for edge in touched for v in (edge.tail, edge.head))
    nodes, edges = painter.nodes(ends), painter.bundles(touched)
    painter.state.apply(step.changes)
    if isinstance(step, Arrived):
        painter.arriving = step.edge
    return _pane(
        _differences(nodes, painter.nodes(ends)),
        _differences(edges, painter.bundles(touched)),
        highlighter.after(step),
        painter.state.worst_discrepancy,
    )


def _pane(
    nodes: list[tuple[NodeLook | None, NodeLook | None]],
    edges: list[tuple[EdgeLook | None, EdgeLook | None]],
    marks: Marks,
    discrepancy: int,
) -> Pane:
    recourse = len(marks["turned"])
    return Pane(nodes=nodes, edges=edges, marks=marks, discrepancy=discrepancy, recourse=recourse)


def _differences(before: list[Look], after: list[Look]) -> list[tuple[Look | None, Look | None]]:
    old, new = {look[0]: look for look in before}, {look[0]: look for look in after}
    return [(old.get(key), new.get(key)) for key in old | new if old.get(key) != new.get(key)]


def _in_one(frames: list[Frame]) -> Pane:
    """A whole update as a single step. Its changes stay in order."""
    panes = [frame["panes"][0] for frame in frames]
    nodes = [change for pane in panes for change in pane["nodes"]]
    edges = [change for pane in panes for change in pane["edges"]]
    return _pane(nodes, edges, panes[-1]["marks"], panes[-1]["discrepancy"])
