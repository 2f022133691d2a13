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


@cache
def lesson_captions() -> frozenset[str]:
    return frozenset(text for scenario in lessons().values() for text in scenario.captions())


def name_of(scenario: Scenario) -> str:
    """Of the lesson that this is, if it is one and unchanged."""
    return next((name for name, each in lessons().items() if each == scenario), "")


def lesson(name: str) -> Scenario:
    if name not in lessons():
        raise CarpoolError(f"There is no lesson named {shown(name)}.")
    return lessons()[name]
