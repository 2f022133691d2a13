"""One visitor's state, and everything that they can do to it."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import replace
from itertools import count

from carpool.algorithms.bounds import short_length
from carpool.algorithms.drawings import SPACING
from carpool.errors import CarpoolError, shown
from carpool.formats.own.link import Link
from carpool.lessons import lesson, lessons
from carpool.lineup import Lineup
from carpool.run import Cursor
from carpool.scenario import Point, Scenario, count_without
from carpool.session.autosave import MAX_SAVED_UPDATES, can_keep
from carpool.session.challenges import CHALLENGES
from carpool.session.quiz import Quiz
from carpool.timeline import Timeline
from carpool.view.charts import next_match
from carpool.view.projector import Projector
from carpool.view.scene import views_of
from carpool.view.stage import prepared


class Workbench:
    def __init__(self, link: Link) -> None:
        scenario, units = prepared(link.scenario)
        self.timeline = Timeline(scenario, _lineup(link), units)
        self.view, self.story, self.nearby = "all", False, False
        self.quiz: Quiz | None = None
        self.notices: list[tuple[str, str]] = []
        self._go_to(link)

    def projector(self) -> Projector:
        timeline = self.timeline
        view = self.view if self.view in self.views() and not self.quiz else "all"
        units = timeline.document.units
        return Projector(timeline.scenario, timeline.runs, units, view, self.story, self.nearby)

    def views(self) -> tuple[str, ...]:
        return min((views_of(run.kind.promise) for run in self.timeline.runs), key=len)

    def link(self) -> Link:
        timeline, lineup = self.timeline, self.timeline.lineup
        return Link(timeline.scenario, lineup.names, *timeline.cursor, lineup.constant, lineup.seed)

    def tell(self, text: str, tone: str = "info") -> None:
        self.notices.append((tone, text))

    # Opening

    def open(self, link: Link) -> None:
        scenario, units = prepared(link.scenario)
        self.timeline.open(scenario, _lineup(link), units)
        self.view, self.nearby = "all", False
        self._go_to(link)
        self._drop_questions()

    def open_lesson(self, name: str) -> None:
        self.open(Link(lesson(name)))

    def open_challenge(self, title: str) -> None:
        self.quiz = None
        self.open(Link(CHALLENGES[title].scenario()))

    # Moving

    def forward(self, whole: bool = False) -> None:
        if self.quiz:
            self.quiz.proceed(self.timeline)
        else:
            self.timeline.forward(whole)

    def back(self, whole: bool = False) -> None:
        self._drop_questions()
        self.timeline.back(whole or self.quiz is not None)

    def seek(self, update: int, step: int = 0) -> None:
        self._drop_questions()
        self.timeline.seek(update, step if update <= self.timeline.surveyed else 0)

    def run_to(self, target: str, least: int) -> None:
        cursor = self.timeline.cursor
        found = next_match(self.timeline.runs[0], cursor.update - bool(cursor.step), target, least)
        if found is None:
            so_far = " played so far" * (self.timeline.surveyed < self.timeline.length)
            self.tell(f"No later update{so_far} does that.")
        else:
            self.seek(found)

    def answer(self, value: object, kind: str, update: int) -> None:
        """An answer that a quick hand sent after its question had passed is ignored."""
        question = self.quiz.question if self.quiz else None
        if self.quiz and question and (question.kind, question.update) == (kind, update):
            self.quiz.answer(self.timeline, value)

    # Editing

    def add_edge(self, u: str, v: str) -> None:
        later = self.timeline.length - self.timeline.cursor.update
        self.timeline.add_edge(u, v)
        self._after_branch(later)

    def remove_edge(self, edge: int) -> None:
        later = self.timeline.length - self.timeline.cursor.update
        self.timeline.remove_edge(edge)
        self._after_branch(later)

    def remove_between(self, u: str, v: str) -> None:
        self.timeline.scenario.check_known(u, v)
        state = self.timeline.runs[0].engine_after(self.timeline.cursor.update).state
        if not state.between(u, v):
            raise CarpoolError(f"There is no edge between {shown(u)} and {shown(v)}.")
        self.remove_edge(state.between(u, v)[-1])

    def add_vertex(self, name: str = "", at: Point | None = None) -> None:
        scenario, unit = self.timeline.scenario, self.projector().unit
        taken = set(scenario.vertices)
        name = name or next(str(i) for i in count(len(taken)) if str(i) not in taken)
        if at and unit:
            position = _in_units(at, unit)
        else:
            position = _free_spot(scenario.positions.values(), 0.8 * SPACING / (unit or 1))
        self._resize(
            scenario.with_vertex(name, position), self.timeline.cursor.update, f"Added {name}."
        )

    def remove_vertex(self, name: str) -> None:
        scenario = self.timeline.scenario
        update = count_without(scenario.updates[: self.timeline.cursor.update], name)
        self._resize(scenario.without_vertex(name), update, f"Removed {name} and its edges.")

    def rename_vertex(self, old: str, new: str) -> None:
        mention = re.compile(rf"(?<!\w){re.escape(old)}(?!\w)")
        outdated = {text for text in _lesson_captions() if mention.search(text)}
        self.timeline.edit(self._without(outdated, self.timeline.scenario.renamed(old, new)))
        self._drop_questions()

    def move_vertex(self, name: str, at: Point) -> None:
        if unit := self.projector().unit:
            self.timeline.edit(self.timeline.scenario.moved(name, _in_units(at, unit)))

    def set_caption(self, text: str) -> None:
        scenario = self.timeline.scenario
        if not self.projector().has_captions:  # the others speak of another algorithm
            scenario = self._without(scenario.captions(), scenario)
            scenario = replace(scenario, algorithm=self.timeline.lineup.names[0], versus="")
        self.timeline.edit(scenario.captioned(self.timeline.cursor.update, text))

    def set_texts(self, title: str, takeaway: str) -> None:
        self.timeline.edit(replace(self.timeline.scenario, title=title, takeaway=takeaway))

    def undo(self) -> None:
        self.timeline.undo()
        self._drop_questions()

    def redo(self) -> None:
        self.timeline.redo()
        self._drop_questions()

    # Settings

    def use(self, names: list[str], constant: float | None = None, seed: int = 0) -> None:
        self.timeline.use(Lineup(tuple(names[:2]), constant, seed).validated())
        self._drop_questions()

    def set_view(self, view: str) -> None:
        self.view = view

    def set_nearby(self, on: bool) -> None:
        self.nearby = on

    def set_story(self, on: bool) -> None:
        self.story = on

    def set_predict(self, on: bool) -> None:
        self.quiz = Quiz() if on else None
        if self.quiz:
            if len(self.timeline.runs) > 1:
                lineup = self.timeline.lineup
                self.timeline.use(lineup._replace(names=lineup.names[:1]))
            if self.timeline.cursor == Cursor(self.timeline.length):
                start = self.timeline.scenario.start
                self.timeline.seek(start if start < self.timeline.length else 0)
            self.quiz.proceed(self.timeline)

    def _go_to(self, link: Link) -> None:
        update = link.scenario.start if link.update is None else link.update
        self.timeline.seek(update, link.step)
        if not can_keep(link.scenario):
            self.tell(
                f"Above {MAX_SAVED_UPDATES:,} updates or vertices the browser keeps no copy."
                " Export your edits before you reload."
            )

    def _drop_questions(self) -> None:
        if len(self.timeline.runs) > 1:
            self.quiz = None
        elif self.quiz:
            self.quiz.drop()

    def _after_branch(self, later: int) -> None:
        if later:
            self.tell(f"Branched off here. Undo brings back the {later:,} later updates.")
        if self.quiz:
            self.back()
            self.forward()

    def _without(self, outdated: set[str], scenario: Scenario) -> Scenario:
        if not outdated & scenario.captions():
            return scenario
        self.tell("Captions that may no longer be true were taken off. Undo brings them back.")
        return scenario.without_captions(outdated)

    def _resize(self, scenario: Scenario, update: int, text: str) -> None:
        old_n, n = len(self.timeline.scenario.vertices), len(scenario.vertices)
        self.timeline.edit(self._without(_lesson_captions(), scenario), Cursor(update))
        self._drop_questions()
        if short_length(n) != short_length(old_n):
            text += (
                f" With n = {n:,}, short means at most {max(1, short_length(n))} edges, not"
                f" {max(1, short_length(old_n))}, and the history was replayed that way."
            )
        self.tell(text)


def _lesson_captions() -> set[str]:
    return {text for scenario in lessons().values() for text in scenario.captions()}


def _lineup(link: Link) -> Lineup:
    names = link.algorithms or Lineup.of(link.scenario).names
    return Lineup(names, link.constant, link.seed).validated()


def _in_units(pixels: Point, unit: float) -> Point:
    return float(f"{pixels[0] / unit:.7g}"), float(f"{pixels[1] / unit:.7g}")


def _free_spot(taken: Iterable[Point], gap: float) -> Point:
    """The first place along the bottom of the drawing that is clear of all vertices."""
    points = list(taken) or [(0, 0)]
    left, bottom = min(x for x, _ in points), max(y for _, y in points)
    spots = ((left + i * gap, bottom) for i in count())
    return next(
        s for s in spots if all(max(abs(s[0] - x), abs(s[1] - y)) >= gap for x, y in points)
    )
