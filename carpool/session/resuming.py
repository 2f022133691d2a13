"""Taking up the work that a browser kept. It may be old or damaged."""

from __future__ import annotations

from typing import Any

from carpool.errors import CarpoolError
from carpool.formats.own.link import Link
from carpool.lineup import Lineup
from carpool.messages import Whereabouts
from carpool.revision import Document
from carpool.session.autosave import reassemble, revisions
from carpool.session.workbench import Workbench

_DAMAGE = (AttributeError, KeyError, TypeError, ValueError)


def place(bench: Workbench) -> Whereabouts:
    return {
        "lineup": bench.timeline.lineup,
        "cursor": bench.timeline.cursor,
        "view": bench.view,
        "story": bench.story,
        "predict": bench.quiz is not None,
    }


def resume(bench: Workbench, saved: dict[str, Any]) -> None:
    """With `undoable`, undo leads on to what is open now; otherwise that is forgotten."""
    try:
        names, settings = Lineup.restored(saved["lineup"])
        update, step = map(int, saved["cursor"])
        view, story = str(saved["view"]), bool(saved["story"])
        bench.open(Link(reassemble(saved["parts"]), names, update, step, settings))
    except _DAMAGE as error:
        cause = error if isinstance(error, CarpoolError) else "The saved work is damaged."
        raise CarpoolError(str(cause)) from None
    timeline = bench.timeline
    if not saved.get("undoable"):
        timeline.undos.clear()
    document = Document(str(saved.get("document", timeline.document.id)), bool(saved.get("edited")))
    try:
        undos, redos = (revisions(saved.get(key, ())) for key in ("undos", "redos"))
    except _DAMAGE:
        undos = redos = []
        bench.tell("The saved work is back, but its undo history is damaged.", "error")
    timeline.adopt(document, undos, redos)
    bench.view, bench.story = view, story
    if saved.get("predict"):
        bench.seek(update - bool(step))
        bench.set_predict(True)
