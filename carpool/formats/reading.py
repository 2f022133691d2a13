"""What a caller may choose about a file, and what it is told in return."""

from __future__ import annotations

from dataclasses import dataclass

from carpool.errors import InputError
from carpool.scenario import Scenario

ROLES = ("u", "v", "action", "time", "skip")
DATE_ORDERS = ("day-first", "month-first")
FORMATS = (
    "toml",
    "updates",
    "table",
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
)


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


@dataclass(frozen=True)
class TablePreview:
    """The top of a table. The header and every row have one cell for each role."""

    header: tuple[str, ...] | None
    rows: tuple[tuple[str, ...], ...]
    roles: tuple[str, ...]
    sheets: tuple[str, ...] = ()


@dataclass(frozen=True)
class Reading:
    """A scenario, with an account of how the file was understood."""

    scenario: Scenario
    format: str
    notices: tuple[str, ...] = ()
    table: TablePreview | None = None
    can_merge: bool = False


class TableError(InputError):
    """An error that comes with the table's preview, since other options may cure it."""

    def __init__(
        self, source: str, place: str | None, cause: str, table: TablePreview | None = None
    ) -> None:
        super().__init__(source, place, cause)
        self.table = table


class Ambiguous(TableError):
    """The input can be read in more than one way. The message names the option that decides."""
