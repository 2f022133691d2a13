"""The conversation with the page. docs/architecture.md describes it.

Messages may be repeated or skipped in both directions. So the page numbers its events and repeats
those not yet acknowledged, and it says what it already has, so that a reply holds only the rest.
"""

from __future__ import annotations

import secrets
from collections.abc import Callable, Sequence
from functools import cache
from inspect import Parameter, signature
from typing import Any

from carpool.algorithms.registry import providers, specs
from carpool.course.course import Course
from carpool.formats.own.link import Link
from carpool.model import deadline
from carpool.model.errors import CarpoolError
from carpool.model.messages import Bench, Event, Greeting, Hello, News, Reply, Request
from carpool.model.scenario import SURROGATE
from carpool.session.archive import Archive
from carpool.session.autosave import Autosave, can_keep
from carpool.session.background import AHEAD, SLICE, Background, busy
from carpool.session.places import LAB_RESULT, Places
from carpool.session.resuming import place, resume
from carpool.session.teaching import Teaching
from carpool.session.workbench import Workbench
from carpool.view.renderer import Renderer
from carpool.view.stage import first_fault, sliders, stage

# What the page may ask, and of whom. The channel has an `_on_` method for all else.
_OF_WORKBENCH = (
    *("forward", "back", "seek", "run_to", "answer", "reset_score", "undo", "redo"),
    *("add_edge", "remove_edge", "remove_between", "delete_update", "move_update"),
    *("add_vertex", "remove_vertex", "rename_vertex", "move_vertex", "set_caption", "set_texts"),
    *("use", "set_option", "set_view", "set_nearby", "set_story", "set_predict"),
    *("set_everything", "set_proof_figure"),
)
_OF_TEACHING = (
    *("open_lesson", "step_lesson", "restore_lesson", "open_challenge", "onward", "backward"),
    *("set_course", "arrange"),
)
_OF_PLACES = ("go", "open_sandbox")
_MOVES = frozenset({"forward", "back", "seek", "run_to", "onward", "backward"})
# These need not wait for an earlier event that is taking long. They call it off.
_OVERTAKING = frozenset(
    {"stop", "seek", "use", "set_option", "dialog", "resume", *_OF_PLACES}
    | {"open_lesson", "step_lesson", "open_challenge"}
)
_OPENING = frozenset({"resume", "open_result", *_OF_TEACHING, *_OF_PLACES})
_signature = cache(signature)


class Channel:
    def __init__(
        self,
        bench: Workbench,
        origin: str = "",
        from_link: bool = False,
        archive: Archive | None = None,
        dialogs: Sequence[str] = (),
        course: Course | None = None,
        keeps: bool = True,
        start: Link | None = None,
    ) -> None:
        """`origin` tells apart the files that the server may have been started with, as `start`.

        A host that `keeps` has the browser keep the work.
        """
        self.bench, self.dialog = bench, ""
        self.id, self._origin, self._from_link = secrets.token_hex(8), origin, from_link
        self._archive = archive or Archive()
        self._abilities = ["edit", *["keep"] * keeps, *dialogs]
        self.teaching = Teaching(bench, course)
        self.places = Places(self.teaching, start)
        self._acknowledged = 0
        self._broken_off = 0  # the number of the event that last ran out of time
        # Raised by every change that the page cannot have shown by itself.
        self._epoch = 1
        self._renderer: Renderer | None = None
        self._background, self._autosave = Background(bench), Autosave()
        self._told = 0

    def is_known_to(self, message: Request | None) -> bool:
        return bool(message and message.get("session") == self.id)

    def changed(self) -> None:
        self._epoch += 1
        self._renderer = None

    def open(self, link: Link) -> None:
        self.bench.open(link)
        self._background.is_stopped = False
        self.changed()

    def open_course(self, course: Course) -> None:
        self.teaching.open_course(course)
        self.changed()

    def exchange(self, message: Request | None) -> Greeting | Reply:
        """Apply the new events in a message from the page, and reply.

        All of it happens in turns of limited length. What a turn leaves undone is reported as
        `busy`, and is taken up at the page's next message.
        """
        if not message or not self.is_known_to(message):
            return Greeting(session=self.id, hello=self._hello())
        have, reply = message["have"], News()
        if self.bench.refresh():
            self._background.is_stopped = False
            self.changed()
        with deadline.after(SLICE) as needed:
            self._apply_events(message["events"], have["saved"])
            reply |= self._picture(have["epoch"])
        if needed.unfinished:
            reply["busy"] = busy(needed.unfinished)
        else:
            reply |= self._background.reply(message, self._shown(), "stage" in reply)
        self._archive.keep(self.bench.timeline)
        reply |= self._saved(have["saved"]) | self._about_rules()
        self.teaching.offer(list(specs().values()))
        if have.get("contents") != self.teaching.version:
            reply["contents"] = self.teaching.contents()
        reply |= News(dialog=self.dialog, notices=self._notices(have["notices"]))
        return {**reply, "session": self.id, "tick": message["tick"], "ack": self._acknowledged}

    def _apply_events(self, events: list[Event], saved: int) -> None:
        """An event that runs out of time is not acknowledged, so the page sends it again."""
        fresh = [event for event in events if event["number"] > self._acknowledged]
        if fresh and fresh[0]["number"] == self._broken_off:
            first = next((i for i, e in enumerate(fresh) if i and e["type"] in _OVERTAKING), 0)
            if any(event["type"] not in _MOVES for event in fresh[:first]):
                self.bench.tell("What was waiting for that work was not done.")
            fresh = fresh[first:]
        for event in fresh:
            timeline = self.bench.timeline
            is_unsaved = timeline.document.is_edited and not self._autosave.is_current(
                timeline, saved
            )
            if event["type"] in _OPENING and is_unsaved:
                return  # the browser gets its copy first
            self._archive.lend(timeline)
            self._broken_off = event["number"]
            self._apply(event["type"], self._as_text(event.get("args", {})))
            self._acknowledged = event["number"]
            if event.get("shown") != self._epoch:
                self.changed()

    def _as_text(self, args: dict[str, Any]) -> dict[str, Any]:
        broken = [k for k, v in args.items() if isinstance(v, str) and SURROGATE.search(v)]
        if broken:
            self.bench.tell("The text held half of a character, which is now shown as \ufffd.")
        return args | {key: SURROGATE.sub("\ufffd", args[key]) for key in broken}

    def _apply(self, event_type: str, args: dict[str, Any]) -> None:
        timeline = self.bench.timeline
        runs, updates = timeline.runs, timeline.scenario.updates
        try:
            if handler := handlers().get(event_type):
                handler(self._owner_of(event_type), **_accepted(handler, args))
        except CarpoolError as error:
            self.bench.tell(str(error), "error")
        if timeline.runs is not runs or timeline.scenario.updates is not updates:
            self._background.is_stopped = False

    def _owner_of(self, event_type: str) -> object:
        if event_type in _OF_WORKBENCH:
            return self.bench
        if event_type in _OF_TEACHING:
            return self.teaching
        return self.places if event_type in _OF_PLACES else self

    def _on_resume(self, **work: Any) -> None:
        resume(self.bench, work)

    def _on_open_result(self, name: str, number: int, text: str) -> None:
        self.bench.open(
            self._background.experiments.link(name, number, text)._replace(source=LAB_RESULT)
        )

    def _on_dialog(self, name: str) -> None:
        self.dialog = name

    def _on_stop(self) -> None:
        self._background.is_stopped = True
        self.bench.stop()

    def _on_carry_on(self) -> None:
        self._background.is_stopped = False

    def _picture(self, epoch: int) -> News:
        timeline, renderer = self.bench.timeline, self._shown()
        self._archive.lend(timeline)
        self.bench.settle()
        if epoch == self._epoch:
            return {"epoch": epoch}
        return {
            "epoch": self._epoch,
            "clips": [renderer.clip(timeline.cursor.update)],
            "stage": stage(renderer, timeline.cursor, timeline.document),
            "bench": self._settings(),
        }

    def _shown(self) -> Renderer:
        self._renderer = self._renderer or self.bench.renderer()
        return self._renderer

    def _about_rules(self) -> News:
        runs = self.bench.timeline.runs
        warnings = [
            f"{p.error.rstrip('.')}. The last good version is still playing."
            for p in providers()
            if p.error
        ]
        warnings += [
            f"{run.spec.label} chose differently when it was played again, so it uses chance that"
            " cannot be seeded. The pictures are kept, but its attributes may not match them."
            for run in runs
            if run.recording and not run.recording.is_repeatable
        ]
        return {"fault": first_fault(runs), "warnings": warnings}

    def _saved(self, version: int) -> News:
        had_room = not self._autosave.lost_undos
        changes = self._autosave.changes(self.bench.timeline, version)
        if had_room and self._autosave.lost_undos and can_keep(self.bench.timeline.scenario):
            self.bench.tell(
                "The browser has no room for all of the undo history, so a reload will forget"
                " its oldest steps.",
                "error",
            )
        return News(place=place(self.bench)) | (News(saved=changes) if changes else News())

    def _notices(self, seen: int) -> list[tuple[int, str, str]]:
        notices = self.bench.notices
        if seen > self._told:
            del notices[: seen - self._told]
            self._told = seen
        return [(number, *notice) for number, notice in enumerate(notices, self._told + 1)]

    def _hello(self) -> Hello:
        return {
            "origin": self._origin,
            "abilities": self._abilities,
            "has_course": self.teaching.course != Course.built_in(),
            "from_link": self._from_link,
            "ahead": AHEAD,
            "watches": bool(providers()),
        }

    def _settings(self) -> Bench:
        bench, timeline = self.bench, self.bench.timeline
        return Bench(
            place=self.places.current,
            lineup=timeline.lineup,
            sliders=sliders(timeline.runs, bench.story),
            views=bench.views(),
            proof_figures=bench.proof_figures(),
            story=bench.story,
            everything=bench.everything,
            can_undo=timeline.can_undo,
            can_redo=timeline.can_redo,
            own_takeaway=timeline.scenario.takeaway,
            quiz=bench.quiz.card(timeline.runs[0], bench.story) if bench.quiz else None,
            challenge=self.teaching.challenge(),
            has_strayed=self.teaching.has_strayed,
            plays=bench.plays and timeline.cursor.update == timeline.scenario.start,
        )


@cache
def handlers() -> dict[str, Callable[..., None]]:
    """By the type of event. The page is held to their signatures."""
    own = {name[4:]: method for name, method in vars(Channel).items() if name.startswith("_on_")}
    own |= {name: getattr(Teaching, name) for name in _OF_TEACHING}
    own |= {name: getattr(Places, name) for name in _OF_PLACES}
    return {name: getattr(Workbench, name) for name in _OF_WORKBENCH} | own


def _accepted(handler: Callable[..., None], args: dict[str, Any]) -> dict[str, Any]:
    """A browser may have kept an event from an earlier version, with arguments that are gone."""
    parameters = _signature(handler).parameters
    is_open = any(each.kind is Parameter.VAR_KEYWORD for each in parameters.values())
    accepted = {name: value for name, value in args.items() if is_open or name in parameters}
    try:
        _signature(handler).bind(None, **accepted)
    except TypeError:
        raise CarpoolError("Your last action was from an older version. Do it again.") from None
    return accepted
