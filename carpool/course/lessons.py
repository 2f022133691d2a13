"""The built-in scenarios: the sandbox that the app opens on, and the lessons.

The lessons are the files in sample_graphs/, named NN-name.toml and taught in that order.
"""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache

from carpool.formats.own.scenario_file import parse_toml
from carpool.model.errors import CarpoolError, shown
from carpool.model.resources import SAMPLES
from carpool.model.scenario import Scenario

SANDBOX = "sandbox"  # the sandbox's name on the command line, and as the source of a document
SANDBOX_FILE = SAMPLES / "sandbox" / "opening.toml"


@cache
def sandbox() -> Scenario:
    return parse_toml(SANDBOX_FILE.read_text(encoding="utf-8"), SANDBOX_FILE.name)


@cache
def lessons() -> Mapping[str, Scenario]:
    return {
        path.stem.partition("-")[2]: parse_toml(path.read_text(encoding="utf-8"), path.name)
        for path in sorted(SAMPLES.glob("[0-9][0-9]-*.toml"))
    }


@cache
def lesson_captions() -> frozenset[str]:
    """Every caption of the built-in scenarios, to tell them from the user's captions."""
    scenarios = (sandbox(), *lessons().values())
    return frozenset(text for scenario in scenarios for text in scenario.captions())


def name_of(scenario: Scenario) -> str:
    """The name of the built-in lesson that equals this scenario, or "" if there is none."""
    return next((name for name, each in lessons().items() if each == scenario), "")


def source_of(scenario: Scenario) -> str:
    """Like `name_of`, but recognises the sandbox too."""
    return SANDBOX if scenario == sandbox() else name_of(scenario)


def lesson(name: str) -> Scenario:
    if name not in lessons():
        raise CarpoolError(f"There is no lesson named {shown(name)}.")
    return lessons()[name]
