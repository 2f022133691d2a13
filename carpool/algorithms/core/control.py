"""Options that the page offers as sliders."""

from __future__ import annotations

from typing import NamedTuple

from carpool.model.errors import CarpoolError, shown


class Control(NamedTuple):
    """One slider. The algorithm keeps the current value in the attribute that `option` names."""

    option: str
    label: str
    least: float
    most: float
    step: float = 1


def whole(option: str, value: object, least: int) -> int:
    if type(value) is not int or value < least:
        raise CarpoolError(f"{option} must be a whole number from {least}, not {shown(value)}.")
    return value
