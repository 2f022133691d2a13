"""Pseudocode, which an algorithm carries and its steps point into."""

from __future__ import annotations

from typing import NamedTuple


class Line(NamedTuple):
    routine: Routine
    number: int


class Routine:
    """A title and lines, which count from 1. `within` names the routine that calls this one."""

    def __init__(self, title: str, *lines: str, within: str = "") -> None:
        self.title, self.lines, self.within = title, lines, within
        self._places = [Line(self, number) for number in range(len(lines) + 1)]

    def __getitem__(self, number: int) -> Line:
        return self._places[number]

    def __deepcopy__(self, _: object) -> Routine:
        return self


# Stands for the Python file that an algorithm is written in, whichever that is.
SOURCE = Routine("source")
