"""The course: the scenario files in sample_graphs/, named NN-name.toml and taught in that order."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache

from carpool.errors import CarpoolError, shown
from carpool.formats.own.scenario_file import parse_toml
from carpool.resources import SAMPLES
from carpool.scenario import Scenario


@cache
def lessons() -> Mapping[str, Scenario]:
    return {
        path.stem.partition("-")[2]: parse_toml(path.read_text(encoding="utf-8"), path.name)
        for path in sorted(SAMPLES.glob("[0-9][0-9]-*.toml"))
    }


def lesson(name: str) -> Scenario:
    if name not in lessons():
        raise CarpoolError(f"There is no lesson named {shown(name)}.")
    return lessons()[name]
