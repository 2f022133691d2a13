"""Predict mode: questions about an update, asked before its steps are shown."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator
from typing import Any, Literal, NamedTuple

from carpool import messages
from carpool.algorithms import steps as s
from carpool.algorithms.freedom import possible_recourse
from carpool.orientation import Edge
from carpool.run import Cursor, Run
from carpool.timeline import Timeline
from carpool.view.narration import heading
from carpool.wording import count, route


class Question(NamedTuple):
    """`kind` says what the answer is: the edges of a cycle, a vertex, or a number."""

    kind: Literal["cycle", "vertex", "number"]
    text: str
    update: int
    asked_at: Cursor
    revealed_at: Cursor


class Feedback(NamedTuple):
    """`right` is None when the answer is not scored."""

    right: bool | None
    text: str


class Quiz:
    def __init__(self) -> None:
        self.right = self.asked = 0
        self.is_due = True  # a question is to be asked as soon as its update has been played
        self.question: Question | None = None
        self.feedback: Feedback | None = None
        self._waiting: list[Question] = []

    def drop(self) -> None:
        """Forget the current update's questions, and keep the score."""
        self.question, self.feedback, self._waiting = None, None, []
        self.is_due = False

    def proceed(self, timeline: Timeline) -> None:
        """Ask the next question. If one is open, show its answer without scoring it."""
        if question := self.question:
            self._close(timeline, question, Feedback(None, "Skipped. The picture has the answer."))
            return
        self.feedback = None
        update = timeline.cursor.update + (not timeline.cursor.step)
        if not self._waiting and timeline.reach(update) == update:
            self._waiting = list(_questions(timeline.runs[0], update))
        if self._waiting:
            timeline.seek(*self._waiting[0].asked_at)
            self.question = self._waiting.pop(0)
        self.is_due = False

    def answer(self, timeline: Timeline, answer: Any) -> None:
        if question := self.question:
            feedback = _JUDGES[question.kind](timeline.runs[0], question, answer)
            self._close(timeline, question, feedback)
            self.asked += feedback.right is not None
            self.right += bool(feedback.right)

    def card(self, run: Run) -> messages.QuizCard:
        feedback = self.feedback
        return {
            "score": (self.right, self.asked),
            "question": _described(self.question, run) if self.question else None,
            "feedback": {"right": feedback.right, "text": feedback.text} if feedback else None,
        }

    def _close(self, timeline: Timeline, question: Question, feedback: Feedback) -> None:
        timeline.seek(*question.revealed_at)
        self.question, self.feedback = None, feedback


def _described(question: Question, run: Run) -> messages.Question:
    kind, text, update, *_ = question
    title, edge = heading(run.updates[update - 1]), run.record(update).edge
    return {"kind": kind, "text": text, "update": update, "heading": title, "edge": edge}


def _questions(run: Run, update: int) -> Iterator[Question]:
    steps, played = run.record(update).steps, run.updates[update - 1]
    at = Cursor(update, 1) if played.add else Cursor(update - 1)
    if played.add and isinstance(steps[1], s.Searched):
        short = run.short
        text = f"Will {played.u}–{played.v} close a short cycle, of {short} or fewer, in E_girth?"
        yield Question("cycle", text, update, at, at := Cursor(update, 2))
    moved = next((i for i, step in enumerate(steps) if isinstance(step, s.Relabelled)), None)
    if played.add and moved is not None:
        root = next(step.root for step in steps if isinstance(step, s.Explored))
        text = f"{root} has too many foreign edges. Where does the relabelled path end?"
        asked_at = Cursor(update, [type(step) for step in steps].index(s.Labelled) + 1)
        yield Question("vertex", text, update, asked_at, at := Cursor(update, moved))
    text = f"How many earlier edges turn when we {heading(played)}?"
    yield Question("number", text, update, at, Cursor(update))


def _judge_cycle(run: Run, question: Question, answer: list[int]) -> Feedback:
    search = run.record(question.update).steps[1]
    assert isinstance(search, s.Searched)
    short, edge = run.short, search.edge
    if search.path is None:
        why = f"E_girth has no path of {short - 1} or fewer from {edge.tail} to {edge.head}."
        return Feedback(not answer, why + " Edges that are already in a cycle do not count.")
    edges = run.engine_after(question.update - 1).state.edges
    picked = [edges.get(i) for i in set(answer) - {edge.id}]
    length = len(search.path.vertices)
    taker = f"{run.kind.label} takes" if run.recording else "The engine takes a shortest:"
    why = f"{taker} {route(search.path.vertices)}, of {length}."
    if not answer:
        return Feedback(False, f"It does close one. {why}")
    in_girth = [f for f in picked if f and f.in_girth]
    if len(in_girth) < len(picked):
        return Feedback(False, f"Only edges of E_girth can be used. {why}")
    if not _is_one_cycle([edge, *in_girth]):
        return Feedback(False, f"Those edges do not make one cycle with the new edge. {why}")
    if len(picked) >= short:
        return Feedback(False, f"That cycle has {len(picked) + 1} edges, so it is not short. {why}")
    return Feedback(True, f"Any short cycle will do. {why}")


def _is_one_cycle(edges: list[Edge]) -> bool:
    degrees = Counter(v for edge in edges for v in (edge.tail, edge.head))
    reached = {edges[0].tail}
    for _ in edges:
        reached |= {edge.other(v) for edge in edges for v in reached & {edge.tail, edge.head}}
    return set(degrees.values()) == {2} and reached == set(degrees)


def _judge_vertex(run: Run, question: Question, answer: str) -> Feedback:
    level = run.record(question.update).steps[question.revealed_at.step - 1]
    assert isinstance(level, s.Explored)
    return Feedback(
        answer in level.goals,
        "The path follows foreign edges to a nearest vertex with room for another."
        f" It may end at {route(level.goals, ', ')}, {count(level.depth, 'step')} away.",
    )


def _judge_number(run: Run, question: Question, answer: int) -> Feedback:
    result, update = run.record(question.update), run.updates[question.update - 1]
    turned = f"{count(result.recourse, 'earlier edge')} turned here."
    if answer == result.recourse:
        return Feedback(True, f"{turned} {_reason(result)}")
    if run.recording:  # it has made its choices
        return Feedback(False, f"{turned} {_reason(result)}")
    engine = run.engine_after(question.update - 1)
    bound = result.limit(run.limits(question.update))
    found, complete = possible_recourse(engine, update)
    if answer in found:
        return Feedback(True, f"Other choices that the algorithm allows give {answer}. {turned}")
    if not complete and 0 <= answer <= min(len(engine.state.edges), bound or 0):
        return Feedback(None, f"{turned} Too many other choices are allowed to rule out {answer}.")
    others = f" Other allowed choices give {route(sorted(found - {result.recourse}), ', ')}."
    return Feedback(False, f"{turned} {_reason(result)}" + others * (len(found) > 1))


def _reason(result: s.Result) -> str:
    if not result.recourse:
        return "Moving labels turns no arrow." if result.relabelled else "No old arrow had to move."
    active = (
        step.cause
        for step in result.steps
        if any(old and new and old.tail != new.tail for old, new in step.changes)
    )
    return f"The cause: {' and '.join(dict.fromkeys(active))}."


_JUDGES: dict[str, Callable[[Run, Question, Any], Feedback]] = {
    "cycle": _judge_cycle,
    "vertex": _judge_vertex,
    "number": _judge_number,
}
