"""The conversation with the page. docs/architecture.md describes it.

Messages may be repeated or skipped in both directions. So the page numbers its events and repeats
those not yet acknowledged, and it says what it already has, so that a reply holds only the rest.
"""

from __future__ import annotations

import secrets
import time
from typing import Any

from carpool.algorithms.registry import ALGORITHMS
from carpool.errors import CarpoolError
from carpool.formats.own.link import Link
from carpool.lessons import lessons
from carpool.session.autosave import Autosave, reassemble
from carpool.session.challenges import CHALLENGES
from carpool.session.panels import Panels
from carpool.session.workbench import Workbench
from carpool.view.charts import chart_data
from carpool.view.projector import Clip
from carpool.view.stage import stage

Message = dict[str, Any]

# What the page may ask of the workbench. An event's other fields are the arguments.
ACTIONS = frozenset(
    {
        *("forward", "back", "seek", "run_to", "answer", "undo", "redo"),
        *("add_edge", "remove_edge", "remove_between", "set_caption", "set_texts"),
        *("add_vertex", "remove_vertex", "rename_vertex", "move_vertex"),
        *("open_lesson", "open_challenge"),
        *("use", "set_view", "set_nearby", "set_story", "set_predict"),
    }
)
AHEAD = 12  # updates on each side of the cursor that the page holds ready
_SLICE = 0.25  # seconds of long work per reply
_INSTANT = 0.03


class Channel:
    def __init__(self, bench: Workbench, origin: str = "", from_link: bool = False) -> None:
        """`origin` tells apart the files that the server may have been started with."""
        self.bench, self.dialog = bench, ""
        self._id, self._origin, self._from_link = secrets.token_hex(8), origin, from_link
        self._acknowledged = 0
        # Raised by every change that the page cannot have shown by itself.
        self._epoch = 1
        self._projector = bench.projector()
        self._panels, self._autosave = Panels(bench), Autosave()
        self._stopped = False
        self._told = 0
        self._best: dict[str, int | None] = {}
        self._charts: tuple[object, Message] = (None, {})
        self._chart_version = 0

    def is_known_to(self, message: Message | None) -> bool:
        return bool(message and message.get("session") == self._id)

    def changed(self) -> None:
        self._epoch += 1
        self._projector = self.bench.projector()

    def open(self, link: Link) -> None:
        self.bench.open(link)
        self._stopped = False
        self.changed()

    def exchange(self, message: Message | None) -> Message:
        """Apply the new events in a message from the page, and reply."""
        if not message or not self.is_known_to(message):
            return {"session": self._id, "hello": self._hello()}
        for event in message["events"]:
            if event["number"] > self._acknowledged:
                self._acknowledged = event["number"]
                self._apply(event["type"], event.get("args", {}), event.get("shown"))
        return self._reply(message)

    def _apply(self, kind: str, args: Message, shown: int | None) -> None:
        try:
            if kind == "dialog":
                self.dialog = args["name"]
            elif kind == "stop":
                self._stop()
            elif kind == "resume":
                self._resume(args)
            elif kind in ACTIONS or kind == "carry_on":
                self._act(kind, args)
        except CarpoolError as error:
            self.bench.tell(str(error), "error")
        if shown != self._epoch:
            self.changed()

    def _act(self, kind: str, args: Message) -> None:
        timeline = self.bench.timeline
        runs, updates = timeline.runs, timeline.scenario.updates
        if kind in ACTIONS:
            getattr(self.bench, kind)(**args)
        is_new_work = timeline.runs is not runs or timeline.scenario.updates is not updates
        if kind == "carry_on" or is_new_work or timeline.cursor.update > timeline.surveyed:
            self._stopped = False

    def _stop(self) -> None:
        timeline = self.bench.timeline
        self._stopped = True
        if timeline.cursor.update > timeline.surveyed:
            self.bench.seek(timeline.surveyed)

    def _resume(self, saved: Message) -> None:
        """Take up the work that the browser kept. It may be old or damaged."""
        try:
            scenario = reassemble(saved["parts"])
            names, constant, seed = saved["lineup"]
            update, step = map(int, saved["cursor"])
            link = Link(scenario, tuple(names), update, step, constant, seed)
            if saved.get("undoable"):
                self.bench.open(link)
            else:
                notices = self.bench.notices
                self.bench = Workbench(link)
                self.bench.notices[:0] = notices
                self._panels = Panels(self.bench)
            self.bench.view, self.bench.story = saved["view"], bool(saved["story"])
            if saved.get("predict"):
                self.bench.seek(update - bool(step))
                self.bench.set_predict(True)
        except (KeyError, TypeError, ValueError) as error:
            cause = error if isinstance(error, CarpoolError) else "The saved work is damaged."
            raise CarpoolError(str(cause)) from None

    def _reply(self, message: Message) -> Message:
        have, timeline = message["have"], self.bench.timeline
        is_behind = have["epoch"] != self._epoch
        reply: Message = {"session": self._id, "tick": message["tick"], "ack": self._acknowledged}
        # A picture that is due goes out at once; the page then asks for the rest.
        if busy := self._work(_INSTANT if is_behind else _SLICE, may_compare=not is_behind):
            reply["busy"] = busy
        reply["dialog"] = self.dialog
        reply["notices"] = self._notices(have["notices"])
        if timeline.cursor.update > timeline.surveyed:
            return reply
        reply["epoch"] = self._epoch
        if is_behind:
            reply["stage"] = stage(self._projector, timeline.cursor) | self._settings()
        reply["clips"] = self._clips(None if is_behind else have["clips"])
        charts = self._chart_data(message["marks"])
        if have["charts"] != self._chart_version:
            reply["charts"] = {"version": self._chart_version, **charts}
        if saved := self._autosave.changes(timeline.scenario, have["saved"]):
            reply["saved"] = saved
        if len(timeline.runs) > 1:
            reply["table"] = self._panels.table()
        elif message["panel"]:
            reply["panel"] = self._panels.content(message["panel"])
        return reply

    def _work(self, seconds: float, may_compare: bool) -> Message | None:
        """Do a slice of any long work, and say what is left of it."""
        timeline = self.bench.timeline
        if not self._stopped:
            timeline.survey(seconds)
        if timeline.surveyed < timeline.length:
            text = f"Played {timeline.surveyed:,} of {timeline.length:,} updates"
            done = timeline.surveyed / timeline.length
        elif len(timeline.runs) > 1:
            comparison = self._panels.comparison()
            if may_compare and not self._stopped:
                comparison.advance(seconds)
            if comparison.done:
                return None
            text, done = "Comparing all algorithms", comparison.progress
        else:
            return None
        return {"text": text, "done": done, "stopped": self._stopped}

    def _notices(self, seen: int) -> list[tuple[int, str, str]]:
        notices = self.bench.notices
        if seen > self._told:
            del notices[: seen - self._told]
            self._told = seen
        return [(number, *notice) for number, notice in enumerate(notices, self._told + 1)]

    def _clips(self, held: list[int] | None) -> list[Clip]:
        """The cursor's clip for a page that has none; after that, those around it."""
        timeline = self.bench.timeline
        update = timeline.cursor.update
        if held is None:
            return [self._projector.clip(update)]
        if self._projector.unit is None or self.bench.quiz:
            return []
        near = range(max(0, update - AHEAD), min(timeline.surveyed, update + AHEAD) + 1)
        clips, deadline = [], time.perf_counter() + _INSTANT
        for wanted in sorted(set(near) - set(held), key=lambda u: abs(u - update - 0.25)):
            clips.append(self._projector.clip(wanted))
            if time.perf_counter() > deadline:
                break
        return clips

    def _chart_data(self, marks: Message) -> Message:
        timeline = self.bench.timeline
        basis = (timeline.runs, timeline.scenario.updates, timeline.surveyed, marks)
        if self._charts[0] != basis:
            data = chart_data(timeline.runs, **marks) | {"surveyed": timeline.surveyed}
            self._charts = (basis, data)
            self._chart_version += 1
        return self._charts[1]

    def _hello(self) -> Message:
        return {
            "origin": self._origin,
            "fromLink": self._from_link,
            "ahead": AHEAD,
            "lessons": [(name, scenario.title) for name, scenario in lessons().items()],
            "challenges": list(CHALLENGES),
            "algorithms": [{"name": n, **kind.promise._asdict()} for n, kind in ALGORITHMS.items()],
        }

    def _settings(self) -> Message:
        bench, timeline = self.bench, self.bench.timeline
        scenario = timeline.scenario
        settings = {
            "document": f"{self._id}/{timeline.document.number}",
            "edited": scenario not in lessons().values(),
            "lineup": timeline.lineup,
            "canUndo": timeline.can_undo,
            "canRedo": timeline.can_redo,
            "view": self._projector.view,
            "views": bench.views(),
            "story": bench.story,
            "isLarge": self._projector.units is None,
            "quiz": bench.quiz and bench.quiz.card(timeline.runs[0]),
            "ownTakeaway": scenario.takeaway,
        }
        challenge = CHALLENGES.get(scenario.title)
        if challenge and timeline.lineup.names[0] == challenge.algorithm:
            score = challenge.score(timeline.runs[0])
            best = self._best[scenario.title] = challenge.best(
                score, self._best.get(scenario.title)
            )
            settings["challenge"] = {
                "goal": challenge.goal,
                "unit": "turns" if challenge.target is None else "moves",
                "score": score,
                "best": best,
            }
        return settings
