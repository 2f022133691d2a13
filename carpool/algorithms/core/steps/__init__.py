"""The record of an update: small steps, each of which can be undone, told and shown.

These are the steps that algorithms share. One that a single algorithm takes is in its file.
"""

from carpool.algorithms.core.steps.common import Arrived, Directed, Explored, PathFlipped, Removed
from carpool.algorithms.core.steps.cycles import (
    CycleClosed,
    CycleDissolved,
    Reinserted,
    Released,
    Searched,
)
from carpool.algorithms.core.steps.labels import Labelled, Relabelled, Repaired, Stuck
from carpool.algorithms.core.steps.record import Event, Highlights, Path, Result, Step, Wordings

__all__ = [
    "Arrived",
    "CycleClosed",
    "CycleDissolved",
    "Directed",
    "Event",
    "Explored",
    "Highlights",
    "Labelled",
    "Path",
    "PathFlipped",
    "Reinserted",
    "Relabelled",
    "Released",
    "Removed",
    "Repaired",
    "Result",
    "Searched",
    "Step",
    "Stuck",
    "Wordings",
]
