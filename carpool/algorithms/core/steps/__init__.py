"""The record of an update: small steps, each of which can be undone, described and drawn.

Start with record.py, which defines `Step` and `Result`. common.py has the steps that any algorithm
may take, cycles.py those of Algorithms 1 and 2, and labels.py those of Lemmas 4 and 5. A step that
only one algorithm takes is defined in that algorithm's file.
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
