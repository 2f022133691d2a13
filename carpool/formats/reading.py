"""The options that a caller passes to the reader, and the results and errors that come back."""

from __future__ import annotations

import shlex
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from carpool.model.errors import InputError
from carpool.model.scenario import Scenario, Update

ROLES = ("u", "v", "action", "time", "end", "surname", "skip")
SEPARATORS = {
    "tab": "\t",
    "semicolon": ";",
    "comma": ",",
    "bar": "|",
    "arrow": "->",
    "space": " ",
    "colon": ":",
}
DATE_ORDERS = ("day-first", "month-first")
# Ways to read rows of cells, whether they come from a text, a workbook or a JSON list.
ROW_FORMATS = ("table", "counted", "adjlist", "matrix", "paths", "sif", "edge-index")
FORMATS = (
    "toml",
    "updates",
    *ROW_FORMATS,
    "xlsx",
    "konect",
    "seq",
    "graphml",
    "gexf",
    "gml",
    "dot",
    "json",
    "graph6",
    "mtx",
    "dimacs",
    "metis",
    "tgf",
    "lgl",
)

# Values for some fields of Options.
Choice = Mapping[str, Any]


@dataclass(frozen=True)
class Options:
    """Choices that override what the reader would work out. See docs/formats.md."""

    format: str | None = None
    columns: tuple[str, ...] | None = None
    header: bool | None = None
    encoding: str | None = None
    dates: str | None = None
    sheet: str | None = None
    window: int | None = None
    merge: bool = False
    separator: str | None = None
    split: bool | None = None
    times: bool | None = None


@dataclass(frozen=True)
class TablePreview:
    """The top of a table. The header and every row have one cell for each role."""

    header: tuple[str, ...] | None
    rows: tuple[tuple[str, ...], ...]
    roles: tuple[str, ...]
    sheets: tuple[str, ...] = ()


def padded_roles(roles: Sequence[str], width: int) -> tuple[str, ...]:
    """Return exactly `width` roles, cutting the list short or padding it with "skip"."""
    return (*roles, *["skip"] * width)[:width]


@dataclass(frozen=True)
class Reading:
    """A scenario, with an account of how the file was understood."""

    scenario: Scenario
    format: str
    notices: tuple[str, ...] = ()
    table: TablePreview | None = None
    can_merge: bool = False


@dataclass(frozen=True)
class Summary:
    """A scenario's counts and first updates, by which a user can tell alternatives apart."""

    vertices: int
    insertions: int
    deletions: int
    first: tuple[Update, ...]

    @classmethod
    def of(cls, scenario: Scenario) -> Summary:
        insertions = sum(update.add for update in scenario.updates)
        deletions = len(scenario.updates) - insertions
        return cls(len(scenario.vertices), insertions, deletions, scenario.updates[:3])

    @property
    def counts(self) -> str:
        nouns = (("vertex", "vertices"), ("insertion", "insertions"), ("deletion", "deletions"))
        counts = (self.vertices, self.insertions, self.deletions)
        return ", ".join(
            f"{n:,} {singular if n == 1 else plural}"
            for n, (singular, plural) in zip(counts, nouns, strict=True)
        )


@dataclass(frozen=True)
class Alternative:
    """One answer to a question. It has no summary if it leads to a further question."""

    description: str
    choice: Choice
    summary: Summary | None = None

    @property
    def flags(self) -> str:
        """The choice as the command line takes it.

        >>> Alternative("", {"header": False, "columns": ("u", "v"), "sheet": "May 2"}).flags
        "--no-header --columns u,v --sheet 'May 2'"
        """
        parts = []
        for name, value in self.choice.items():
            if isinstance(value, bool):
                parts.append(f"--{name}" if value else f"--no-{name}")
            else:
                text = value if isinstance(value, str) else ",".join(value)
                parts.append(f"--{name}{'=' if text.startswith('-') else ' '}{shlex.quote(text)}")
        return " ".join(parts)


class TableError(InputError):
    """An error that comes with the table's preview, since other options may fix it."""

    def __init__(
        self, source: str, place: str | None, cause: str, table: TablePreview | None = None
    ) -> None:
        super().__init__(source, place, cause)
        self.table = table


class Ambiguous(TableError):
    """The input can be read in several ways.

    `doubt` says what is unclear. The message adds the command-line options that would decide it.
    """

    def __init__(
        self,
        source: str,
        place: str | None,
        doubt: str,
        table: TablePreview | None,
        alternatives: Sequence[Alternative],
    ) -> None:
        flags = " or ".join(alternative.flags for alternative in alternatives)
        super().__init__(source, place, f"{doubt}; choose {flags}", table)
        self.doubt, self.alternatives = doubt, tuple(alternatives)
