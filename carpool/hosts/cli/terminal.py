"""Notices and progress. Both go to standard error, so that results can be piped."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from carpool.model.errors import InputError


def notice(text: str) -> None:
    print("".join(c if c.isprintable() else " " for c in text), file=sys.stderr)


def write_file(path: Path, content: bytes) -> None:
    try:
        path.write_bytes(content)
    except OSError as error:
        raise InputError(str(path), None, f"cannot write it: {error.strerror}") from None


@contextmanager
def progress(label: str) -> Iterator[Callable[[float], None]]:
    """Yield a function that reports progress: in place on a terminal, or as occasional lines."""
    in_place = sys.stderr.isatty()
    interval = 0.25 if in_place else 5
    due, line = time.monotonic() + 2 * interval, ""

    def report(done: float) -> None:
        nonlocal due, line
        if time.monotonic() >= due:
            due, line = time.monotonic() + interval, f"{label}: {done:4.0%} (Ctrl+C stops)"
            print(line, end="\r" if in_place else "\n", file=sys.stderr, flush=True)

    try:
        yield report
    finally:
        if in_place and line:
            print(" " * len(line), end="\r", file=sys.stderr)
