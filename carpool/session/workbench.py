"""One visitor's state, and everything that they can do to it."""

from __future__ import annotations

import re
from collections.abc import Iterable, Set
from dataclasses import replace
from itertools import count

from carpool.algorithms.registry import providers
from carpool.course import plan
from carpool.course.lessons import SANDBOX, lesson_captions, source_of
from carpool.course.terms import NOTHING, Unknown
from carpool.formats.own.link import Link
from carpool.lab.workloads.drawings import SPACING
from carpool.model import rewriting
from carpool.model.errors import CarpoolError, shown
from carpool.model.messages import PROOF_FIGURES
from carpool.model.scenario import Point, Scenario, Update, count_without
from carpool.model.wording import count as count_of
from carpool.playback.lineup import Lineup
from carpool.playback.revision import Document, Units
from carpool.playback.run import Cursor
from carpool.playback.timeline import Timeline
from carpool.session.autosave import MAX_SAVED_UPDATES, can_keep
from carpool.session.naming import next_name
from carpool.session.quiz import Marks, Quiz
from carpool.view.charts import next_match
from carpool.view.layout.placement import Placement, drawing_units
from carpool.view.neighbourhood import is_large
from carpool.view.proof_figures import proof_figures_of
from carpool.view.renderer import Renderer
from carpool.view.scene import views_of

_STRIDE = 256  # updates played between two looks for a match


class Workbench:
    """An action reads what it needs of a run before it changes anything, and leaves what must
    follow to `settle`. So `pace` can break any action off, and it can then be tried again."""

    def __init__(self, link: Link) -> None:
        self.timeline = Timeline(link.scenario, _lineup(link))
        self.view, self.story, self.nearby = "all", False, False
        self.everything, self.proof_figure = (
            False,
            "",
        )  # with no proof_figure chosen, it is the lesson's
        self.quiz: Quiz | None = None
        self.marks: Marks = {}
        self.bests: dict[str, int | None] = {}  # by challenge
        self.plays = False  # whether what was opened last is to play by itself
        self.notices: list[tuple[str, str]] = []
        self._placement: tuple[object, Placement] | None = None  # with what it is for
        self._go_to(link, _lineup(link))

    def settle(self) -> None:
        """Do what the actions so far have put off."""
        self.timeline.settle()
        if self.quiz and self.quiz.is_due:
            self.quiz.proceed(self.timeline)

    def renderer(self) -> Renderer:
        timeline = self.timeline
        view = self.view if self.view in self.views() and not self.quiz else "all"
        units, proof_figure = (
            self._lay_out(),
            self.proof_figure or plan.for_lesson(self.lesson).proof_figure,
        )
        return Renderer(
            timeline.scenario,
            timeline.runs,
            units,
            view,
            self.story,
            self.nearby,
            lesson=self.lesson,
            everything=self._shows_everything,
            proof_figure=proof_figure
            if proof_figure in self.proof_figures() and not self.quiz
            else "charts",
        )

    @property
    def lesson(self) -> str:
        return plan.taught(self.timeline.document.source, self.timeline.lineup)

    @property
    def _shows_everything(self) -> bool:
        """Asking for a part of the picture or of the proof is asking for its terms too."""
        return (
            self.everything
            or self.view not in ("all", "line")
            or self.proof_figure in PROOF_FIGURES[1:]
        )

    def unknown(self, update: int) -> Unknown:
        return NOTHING if self._shows_everything else plan.unknown(self.lesson, update)

    def proof_figures(self) -> tuple[str, ...]:
        runs = self.timeline.runs
        return proof_figures_of(runs[0].spec) if len(runs) == 1 else PROOF_FIGURES[:1]

    def refresh(self) -> bool:
        """Play the latest version of any rule whose file was saved. Say if there was one."""
        for provider in providers():
            provider.refresh()
        if is_new := self.timeline.refresh():
            self._drop_questions()
        return is_new

    def stop(self) -> None:
        """Make do with the layout and the updates that there are so far."""
        if self._placement:
            self._placement[1].layout.is_hurried = True
        if self.timeline.cursor.update > self.timeline.played_to:
            self.seek(self.timeline.played_to)

    def views(self) -> tuple[str, ...]:
        return min((views_of(run.spec) for run in self.timeline.runs), key=len)

    def link(self) -> Link:
        timeline, lineup, view = self.timeline, self.timeline.lineup, self.renderer().view
        return Link(timeline.scenario, lineup.names, *timeline.cursor)._replace(
            settings=lineup.settings,
            view="" if view == plan.for_lesson(self.lesson).view == "all" else view,
            story=self.story,
            predict=self.quiz is not None,
            everything=self.everything,
            proof_figure=self.proof_figure,
        )

    def tell(self, text: str, tone: str = "info") -> None:
        self.notices.append((tone, text))

    # Opening

    def open(self, link: Link) -> None:
        """A rule of the user's stays on show, unless the link says otherwise."""
        lineup = _lineup(link)
        if not link.algorithms and self.timeline.runs[0].spec.is_yours:
            lineup = self.timeline.lineup
        self.timeline.open(link.scenario, lineup)
        self._go_to(link, lineup)

    def return_to(self, document: Document) -> None:
        self.timeline.return_to(document)
        self.view, self.nearby, self.proof_figure = plan.for_lesson(self.lesson).view, False, ""
        self.plays = False
        self._drop_questions()

    # Moving

    def forward(self, whole: bool = False) -> None:
        if self.quiz:
            self.settle()
            self.quiz.proceed(self.timeline)
        else:
            self.timeline.forward(whole, self.unknown)

    def back(self, whole: bool = False) -> None:
        self._drop_questions()
        self.timeline.back(whole or self.quiz is not None, self.unknown)

    def seek(self, update: int, step: int = 0) -> None:
        self._drop_questions()
        self.timeline.aim(update, step)

    def run_to(self, target: str, least: int) -> None:
        self.timeline.settle()
        run, (update, step) = self.timeline.runs[0], self.timeline.cursor
        while not (found := next_match(run, update - bool(step), target, least)):
            if run.played_to == run.end:
                break
            run.play_ahead(run.played_to + _STRIDE)
        if found is None:
            self.tell("No later update does that.")
        else:
            self.seek(found)

    def answer(self, value: object, kind: str, update: int) -> None:
        """An answer that a quick hand sent after its question had passed is ignored."""
        self.settle()
        question = self.quiz.question if self.quiz else None
        if self.quiz and question and (question.kind, question.update) == (kind, update):
            self.quiz.answer(self.timeline, value)

    # Editing

    def add_edge(self, u: str, v: str, keep: bool = False) -> None:
        """With `keep`, the later updates follow this one. Otherwise they are dropped."""
        self._branch(self.timeline.addition(u, v), keep)

    def remove_edge(self, edge: int, keep: bool = False) -> None:
        self._branch(self.timeline.removal(edge), keep)

    def remove_between(self, u: str, v: str, keep: bool = False) -> None:
        self.timeline.scenario.check_known(u, v)
        self.timeline.settle()
        state = self.timeline.runs[0].engine_after(self.timeline.cursor.update).state
        if not state.between(u, v):
            raise CarpoolError(f"There is no edge between {shown(u)} and {shown(v)}.")
        self.remove_edge(state.between(u, v)[-1], keep)

    def delete_update(self) -> None:
        timeline, number = self.timeline, self._current_update()
        length, scenario = timeline.length, rewriting.without(timeline.scenario, number)
        timeline.edit(scenario, Cursor(number - 1))
        self._drop_questions()
        self.tell(
            f"Deleted update {number:,}"
            + " and its edge's removal" * (length - timeline.length > 1)
            + "."
        )

    def move_update(self, later: bool) -> None:
        number = self._current_update()
        scenario = rewriting.swapped(self.timeline.scenario, number if later else number - 1)
        self.timeline.edit(scenario, Cursor(number + (1 if later else -1)))
        self._drop_questions()

    def add_vertex(self, name: str = "", at: Point | None = None) -> None:
        unit, scenario = (renderer := self.renderer()).unit, renderer.arranged()
        name = name or next_name(scenario.vertices)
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
        outdated = {text for text in lesson_captions() if mention.search(text)}
        self.timeline.edit(self._without(outdated, self.timeline.scenario.renamed(old, new)))
        self._drop_questions()

    def move_vertex(self, name: str, at: Point) -> None:
        if unit := (renderer := self.renderer()).unit:
            self.timeline.edit(renderer.arranged().moved(name, _in_units(at, unit)))

    def set_caption(self, text: str) -> None:
        self.timeline.edit(self.for_writing().captioned(self.timeline.cursor.update, text))

    def set_texts(self, title: str, takeaway: str) -> None:
        scenario = self.timeline.scenario
        if takeaway != scenario.takeaway:
            scenario = replace(self.for_writing(), takeaway=takeaway)
        self.timeline.edit(replace(scenario, title=title))

    def undo(self) -> None:
        self.timeline.undo()
        self._drop_questions()

    def redo(self) -> None:
        self.timeline.redo()
        self._drop_questions()

    # Settings

    def use(self, names: list[str]) -> None:
        self._use(self.timeline.lineup._replace(names=tuple(names[:2])))

    def set_option(self, option: str, value: float | None) -> None:
        """None leaves it to the algorithm."""
        settings = {**self.timeline.lineup.settings, option: value}
        kept = {name: value for name, value in settings.items() if value is not None}
        self._use(self.timeline.lineup._replace(settings=kept))

    def set_view(self, view: str) -> None:
        self.view = view

    def set_nearby(self, on: bool) -> None:
        self.nearby = on

    def set_story(self, on: bool) -> None:
        self.story = on

    def set_everything(self, on: bool) -> None:
        self.everything = on

    def set_proof_figure(self, name: str) -> None:
        self.proof_figure = name

    def set_predict(self, on: bool) -> None:
        self.quiz = Quiz(self.marks, self.unknown) if on else None
        if self.quiz:
            if len(self.timeline.runs) > 1:
                lineup = self.timeline.lineup
                self.timeline.use(lineup._replace(names=lineup.names[:1]))
            if self.timeline.cursor == Cursor(self.timeline.length):
                start = self.timeline.scenario.start
                self.timeline.seek(start if start < self.timeline.length else 0)

    def reset_score(self) -> None:
        self.marks.clear()

    def _current_update(self) -> int:
        if not self.timeline.cursor.update:
            raise CarpoolError("Step to an update first.")
        return self.timeline.cursor.update

    def _use(self, lineup: Lineup) -> None:
        self.timeline.use(lineup.validated())
        self._drop_questions()

    def _go_to(self, link: Link, wanted: Lineup) -> None:
        for text in wanted.absences():
            self.tell(text, "error")
        timeline = self.timeline
        update = link.scenario.start if link.update is None else link.update
        timeline.aim(update, link.step)
        source = link.source or source_of(link.scenario)
        timeline.document = timeline.document._replace(source=source)
        self.view = link.view or plan.for_lesson(self.lesson).view
        self.nearby, self.plays, self.proof_figure = False, link.plays, link.proof_figure
        self.everything = self.everything if link.everything is None else link.everything
        self.story = self.story if link.story is None else link.story
        is_asking = self.quiz is not None if link.predict is None else link.predict
        is_asking = is_asking and len(timeline.runs) == 1
        self.quiz = Quiz(self.marks, self.unknown) if is_asking else None
        if self.quiz and not link.predict:
            self.quiz.drop()  # a lesson's opening words come first
        if not can_keep(link.scenario):
            self.tell(
                f"Above {MAX_SAVED_UPDATES:,} updates or vertices the browser keeps no copy."
                " Export your edits before you reload."
            )

    def _lay_out(self) -> Units | None:
        """Place any vertices that have no position. That is no edit, and undo passes it by."""
        timeline, document = self.timeline, self.timeline.document
        scenario, units = timeline.scenario, document.units
        if document.is_measured and (
            not units or len(scenario.positions) == len(scenario.vertices)
        ):
            return units
        if document.is_measured or not is_large(scenario):
            basis = (document.id, scenario.vertices)
            if not self._placement or self._placement[0] != basis:
                self._placement = basis, Placement(scenario)
            timeline.scenario = self._placement[1].apply(scenario)
            units, self._placement = units or drawing_units(timeline.scenario.positions), None
        timeline.document = document._replace(is_measured=True, units=units)
        return units

    def _drop_questions(self) -> None:
        if len(self.timeline.runs) > 1:
            self.quiz = None
        elif self.quiz:
            self.quiz.drop()

    def _branch(self, update: Update, keep: bool) -> None:
        """A lesson's words about updates that are gone go with them. The user's own stay."""
        timeline, scenario = self.timeline, self.timeline.scenario
        kept, later = timeline.cursor.update, timeline.length - timeline.cursor.update
        if self.quiz and (later or timeline.cursor.step):
            raise CarpoolError(
                "An edit would give the answers away. Switch Predict off to make it."
            )
        if keep and later:
            timeline.branch(update, keep=True)
            if timeline.length == kept + later:
                self.tell("The later removal of this edge was dropped.")
            return
        if scenario.takeaway in lesson_captions():
            scenario = replace(scenario, takeaway="")
        if kept < scenario.start and scenario.intro in lesson_captions():
            scenario = replace(scenario, intro="")
        # A visitor's first click drops the sandbox's show, which is nothing of theirs.
        is_first_click = timeline.document.source == SANDBOX and not timeline.document.is_edited
        timeline.branch(update, scenario)
        if later and not is_first_click:
            self.tell(f"Branched off here. Undo brings back the {count_of(later, 'later update')}.")
        if self.quiz:
            self.seek(kept)
            self.quiz.is_due = True

    def for_writing(self) -> Scenario:
        """The scenario, ready for words about the algorithm on show."""
        has_captions, scenario = self.renderer().has_captions, self.timeline.scenario
        if has_captions:
            return scenario
        scenario = self._without(scenario.captions(), scenario)
        return replace(scenario, algorithm=self.timeline.lineup.names[0], versus="")

    def _without(self, outdated: Set[str], scenario: Scenario) -> Scenario:
        if not outdated & scenario.captions():
            return scenario
        self.tell("Captions that may no longer be true were taken off. Undo brings them back.")
        return scenario.without_captions(outdated)

    def _resize(self, scenario: Scenario, update: int, text: str) -> None:
        was, n = self.timeline.runs[0].short, len(scenario.vertices)
        self.timeline.edit(self._without(lesson_captions(), scenario), Cursor(update))
        self._drop_questions()
        if (short := self.timeline.runs[0].short) != was and self.timeline.runs[0].spec.has_cycles:
            text += (
                f" With n = {n:,}, short means at most {short} edges, not"
                f" {was}, and the history was replayed that way."
            )
        self.tell(text)


def _lineup(link: Link) -> Lineup:
    names = link.algorithms or Lineup.of(link.scenario).names
    return Lineup(names, link.settings).validated()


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
