"""What went wrong in a rule and where, in terms of the user's own file."""

from __future__ import annotations

import re
import traceback
from collections.abc import Sequence
from dataclasses import dataclass
from types import FrameType
from typing import NamedTuple

from carpool.algorithms.core.base import Algorithm
from carpool.algorithms.core.checker import Limits
from carpool.algorithms.core.spec import Source
from carpool.algorithms.core.steps import Highlights, Result, Step, Wordings
from carpool.model.errors import CarpoolError, Misuse
from carpool.model.orientation import Edge, Orientation, Vertex
from carpool.model.resources import IN_BROWSER
from carpool.model.scenario import printable
from carpool.model.wording import arrow, count, signed
from carpool.rules.watchdog import Overdue

_MOST_FRAMES = 6
_LONGEST_TEXT = 400


class Call(NamedTuple):
    line: int
    function: str


class Fault(NamedTuple):
    """A rule's failure. `calls` is the call stack within the user's file, innermost last.

    `cause` is one of discrepancy, recourse, check, exception, misuse, timeout and interrupt, or the
    key of one of the checker's invariants.
    """

    cause: str
    text: str
    calls: Sequence[Call] = ()
    vertices: Sequence[Vertex] = ()
    edges: Sequence[int] = ()

    @property
    def line(self) -> int | None:
        return self.calls[-1].line if self.calls else None

    def where(self, source: Source) -> str:
        if not self.calls:
            return ""
        line, function = self.calls[-1]
        place = f"{source.name}, line {line}"
        return f"{place}, in {function}" if function else place

    def trace(self, source: Source) -> list[str]:
        """Format the calls like a Python traceback, so that editors can link to the lines."""
        lines, printed = source.text.split("\n"), []
        for line, function in self.calls:
            place = f'  File "{source.path}", line {line}'
            printed.append(f"{place}, in {function}" if function else place)
            printed += [f"    {text.strip()}" for text in lines[line - 1 : line]]
        return printed


@dataclass(slots=True)
class Failed(Step):
    """The last step of a run that has gone wrong."""

    fault: Fault

    def tell(self, state: Orientation) -> Wordings:
        return self.fault.text, self.fault.text

    def highlight(self, highlights: Highlights) -> None:
        highlights.focus = self.fault.edges or None
        highlights.rings = {"culprit": self.fault.vertices}


def broken_promise(
    algorithm: Algorithm, result: Result, limits: Limits, source: Source
) -> Fault | None:
    worst, balance = algorithm.discrepancy(), algorithm.state.discrepancy
    if limits.discrepancy is not None and worst > limits.discrepancy:
        v = next(v for v in algorithm.vertices if abs(balance[v]) == worst)
        text = (
            f"Vertex {v} is at {signed(balance[v])}, and the promise was"
            f" discrepancy ≤ {limits.discrepancy:.10g}."
        )
        return Fault("discrepancy", text, _declaration("max_discrepancy", source), [v])
    most = result.limit(limits)
    if most is not None and result.recourse > most:
        flipped = count(result.recourse, "earlier edge")
        text = f"{flipped} flipped, and the promise was recourse ≤ {most:.10g}."
        return Fault("recourse", text, _declaration("max_recourse", source), (), result.flipped)
    return None


def raised(
    error: BaseException, source: Source, state: Orientation | None, patience: float | None = None
) -> Fault:
    frames = [
        (frame, line)
        for frame, line in traceback.walk_tb(error.__traceback__)
        if frame.f_code.co_filename == source.path
    ]
    calls = [Call(line, frame.f_code.co_name.strip("<>")) for frame, line in frames]
    cause, text = _cause_and_text(error, calls, patience)
    if isinstance(error, Misuse) and not calls:
        code = getattr(error.culprit, "__code__", None)
        calls = _declaration(code.co_name if code else str(error.culprit or "__init__"), source)
    named = _named_on_line(*frames[-1], source, state) if frames and state else {}
    if named:
        values = (arrow(v) if isinstance(v, Edge) else repr(v) for v in named.values())
        text += " Here " + ", ".join(map("{} is {}".format, named, values)) + "."
    return Fault(
        cause,
        printable(text)[:_LONGEST_TEXT],
        [call for call in calls if call.function != "genexpr"][-_MOST_FRAMES:],
        [value for value in named.values() if not isinstance(value, Edge)],
        [value.id for value in named.values() if isinstance(value, Edge)],
    )


def _cause_and_text(
    error: BaseException, calls: list[Call], patience: float | None
) -> tuple[str, str]:
    if isinstance(error, Overdue):
        stopped = f"It had not returned after {patience:g} s, and was stopped."
        advice = "" if IN_BROWSER else " If it is only slow, give a longer --patience."
        return "timeout", stopped + advice
    if isinstance(error, KeyboardInterrupt):
        return "interrupt", "It was stopped before it returned."
    if isinstance(error, CarpoolError):
        return "misuse", str(error)
    if isinstance(error, AssertionError):
        is_check = any(call.function == "check" for call in calls)
        text = "Its check failed" if is_check else "An assertion failed"
        return "check" if is_check else "exception", _sentence(text, str(error))
    return "exception", _sentence(type(error).__name__, str(error))


def _sentence(head: str, detail: str) -> str:
    text = f"{head}: {detail}" if detail else head
    return text if text.endswith((".", "?", "!")) else text + "."


def _declaration(name: str, source: Source) -> list[Call]:
    """The nearest line that sets or defines a name: in the class, or failing that in a parent."""
    pattern = re.compile(rf"\s*(?:def {name}\b|(?:self\.)?{name}\s*[:=])")
    found = [i for i, text in enumerate(source.text.split("\n"), 1) if pattern.match(text)]
    line = next((i for i in found if i >= source.first_line), found[-1] if found else None)
    return [Call(line, "")] if line else []


def _named_on_line(
    frame: FrameType, line: int, source: Source, state: Orientation
) -> dict[str, Vertex]:
    """The variables on the failing line that hold an edge or a vertex: the likely culprits."""
    text = "".join(source.text.split("\n")[line - 1 : line])
    values = {name: frame.f_locals.get(name) for name in re.findall(r"(?<![.\w])\w+", text)}
    return {
        name: value
        for name, value in values.items()
        if isinstance(value, Edge) or (isinstance(value, str) and value in state.discrepancy)
    }
