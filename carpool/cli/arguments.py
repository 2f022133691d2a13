"""The command line's grammar."""

from __future__ import annotations

from argparse import ArgumentParser, BooleanOptionalAction, Namespace
from collections.abc import Sequence
from typing import NoReturn

from carpool.algorithms.registry import ALGORITHMS, DEFAULT
from carpool.errors import CarpoolError
from carpool.formats.reading import DATE_ORDERS, FORMATS, ROLES, SEPARATORS

_COMMANDS = {
    "app": "open the visualiser (the default)",
    "lessons": "list the lessons",
    "run": "play a scenario and print its figures",
    "compare": "play a scenario with every algorithm",
    "export": "write a player, a picture or data to a file",
}
_SOURCE = "a file, a lesson's name, or - for standard input"


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise CarpoolError(f"{message} (see {self.prog} --help)")


def parse(argv: Sequence[str]) -> Namespace:
    parser = _Parser(prog="carpool", description="A visualiser for fully dynamic carpooling.")
    subparsers = parser.add_subparsers(dest="command")
    app, lessons, run, compare, export = (
        subparsers.add_parser(name, help=text, description=text, allow_abbrev=False)
        for name, text in _COMMANDS.items()
    )
    app.add_argument("source", metavar="SOURCE", nargs="?", help=_SOURCE)
    app.add_argument("--port", type=int, metavar="N", help="default: 8501, or the next free one")
    app.add_argument("--host", default="127.0.0.1", help="where to listen (default: %(default)s)")
    app.add_argument("--no-browser", action="store_true", help="do not open a browser")
    for command in (run, compare, export):
        command.add_argument("source", metavar="SOURCE", help=_SOURCE)
        command.add_argument("--constant", type=float, metavar="C", help="the constant of walk")
        command.add_argument("--seed", type=int, default=0, metavar="N", help="the seed of walk")
    for command, default in ((run, DEFAULT), (export, None)):
        command.add_argument(
            "--algorithm",
            choices=ALGORITHMS,
            default=default,
            metavar="NAME",
            help=f"one of {', '.join(ALGORITHMS)} (default: {default or 'as in the scenario'})",
        )
    for command in (lessons, run, compare):
        command.add_argument("--json", action="store_true", help="print JSON")
    run.add_argument(
        "--check", action="store_true", help="check the invariants; exit 1 if one fails"
    )
    export.add_argument(
        "-o",
        "--output",
        required=True,
        metavar="OUT",
        help="ends in .html, .svg, .pdf, .png, .gif, .tex, .csv, .toml or .graphml",
    )
    export.add_argument("--at", type=int, metavar="UPDATE", help="default: the last update")
    for command in (app, run, compare, export):
        _add_reading_options(command)
    is_named = bool(argv) and argv[0] in (*_COMMANDS, "-h", "--help")
    return parser.parse_args(argv if is_named else ["app", *argv])


def _add_reading_options(command: ArgumentParser) -> None:
    group = command.add_argument_group("reading SOURCE")
    group.add_argument("--window", type=int, metavar="N", help="keep only the last N edges alive")
    group.add_argument(
        "--columns",
        type=lambda text: tuple(role.strip().lower() for role in text.split(",")),
        metavar="ROLES",
        help=f"a role for each column, such as time,u,v; the roles are {', '.join(ROLES)}",
    )
    group.add_argument("--header", action=BooleanOptionalAction, help="the first row names columns")
    group.add_argument(
        "--separator", choices=SEPARATORS, metavar="NAME", help=", ".join(SEPARATORS)
    )
    group.add_argument(
        "--split", action=BooleanOptionalAction, help="a cell may list several names"
    )
    group.add_argument("--times", action=BooleanOptionalAction, help="play edges by their times")
    group.add_argument("--merge", action="store_true", help="merge edges that are listed both ways")
    group.add_argument("--format", choices=FORMATS, metavar="NAME", help=", ".join(FORMATS))
    group.add_argument("--encoding", metavar="NAME", help="such as cp1252")
    group.add_argument("--dates", choices=DATE_ORDERS, help="how to read 01/02/2024")
    group.add_argument("--sheet", metavar="NAME", help="which sheet of a workbook")
