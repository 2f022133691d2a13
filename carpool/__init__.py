"""Fully dynamic carpooling: direct each edge so that everyone drives about half the time.

The names here are the public API. All modules below this one are internal.
"""

from carpool.algorithms.paper import Carpool
from carpool.algorithms.registry import create
from carpool.algorithms.rule import Rule
from carpool.algorithms.steps import Result
from carpool.api import from_networkx, load, save, show
from carpool.errors import CarpoolError
from carpool.scenario import Scenario, Update

__all__ = [
    "Carpool",
    "CarpoolError",
    "Result",
    "Rule",
    "Scenario",
    "Update",
    "create",
    "from_networkx",
    "load",
    "save",
    "show",
]
