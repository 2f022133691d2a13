"""Fully dynamic carpooling: direct each edge so that everyone drives about half the time."""

from carpool.algorithms.paper import Carpool
from carpool.algorithms.registry import create
from carpool.algorithms.steps import Result
from carpool.errors import CarpoolError

__all__ = ["Carpool", "CarpoolError", "Result", "create"]
