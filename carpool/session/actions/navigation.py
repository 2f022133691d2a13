"""Actions that move the cursor."""

from __future__ import annotations

from carpool.session.actions.registry import action
from carpool.session.workbench import Workbench
from carpool.view.charts import next_match

_STRIDE = 256  # updates to play between two searches for a match


@action(is_move=True)
def forward(bench: Workbench, whole: bool = False) -> None:
    if bench.quiz:
        bench.settle()
        bench.quiz.proceed(bench.timeline)
    else:
        bench.timeline.forward(whole, bench.unknown)


@action(is_move=True)
def back(bench: Workbench, whole: bool = False) -> None:
    bench.drop_question()
    bench.timeline.back(whole or bench.quiz is not None, bench.unknown)


@action(is_move=True, cancels_earlier=True)
def seek(bench: Workbench, update: int, step: int = 0) -> None:
    bench.drop_question()
    bench.timeline.set_cursor(update, step)


@action(is_move=True)
def run_to(bench: Workbench, target: str, least: int) -> None:
    bench.timeline.settle()
    run, cursor = bench.timeline.runs[0], bench.timeline.cursor
    while not (found := next_match(run, cursor.last_complete, target, least)):
        if run.played_to == run.end:
            break
        run.play_ahead(run.played_to + _STRIDE)
    if found is None:
        bench.tell("No later update does that.")
    else:
        seek(bench, found)
