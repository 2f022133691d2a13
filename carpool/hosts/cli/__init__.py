"""The `carpool` command."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Sequence

from carpool.formats.reading import Ambiguous
from carpool.hosts.cli import commands
from carpool.hosts.cli.arguments import parse
from carpool.hosts.cli.terminal import notice
from carpool.model.errors import CarpoolError, InputError


def main(argv: Sequence[str] | None = None) -> int:
    """Exit with 0, with 1 if a check failed, with 2 on bad input, or with 130 if interrupted."""
    if isinstance(sys.stdout, io.TextIOWrapper):  # a console may lack a name's characters
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        arguments = parse(sys.argv[1:] if argv is None else argv)
        status: int = getattr(commands, arguments.command)(arguments) or 0
        sys.stdout.flush()
    except Ambiguous as question:
        _ask(question)
        return 2
    except CarpoolError as error:
        notice(f"carpool: {error}")
        return 2
    except KeyboardInterrupt:
        notice("carpool: stopped")
        return 130
    except BrokenPipeError:  # whoever was reading has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    return status


def _ask(question: Ambiguous) -> None:
    """Print each reading under the option that chooses it."""
    notice(
        f"carpool: {InputError(question.source, question.place, question.doubt)}. Run again with:"
    )
    for alternative in question.alternatives:
        notice(f"  {alternative.flags}")
        notice(f"      {alternative.description}")
        if summary := alternative.summary:
            first = "; ".join(f"{'+' if up.add else '-'} {up.u}–{up.v}" for up in summary.first)
            notice(f"      {summary.counts}" + f": {first}" * bool(first))
