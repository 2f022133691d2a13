"""The pseudocode that the app shows, and the line that each type of step lights."""

from __future__ import annotations

from carpool.algorithms.core import steps
from carpool.algorithms.core.routine import Line, Routine

ALGORITHM_1 = Routine(
    "Algorithm 1",
    "take the edge u–v",
    "look for a short cycle through it in E_girth",
    "if there is none: put u–v into E_girth",
    "else: take the cycle's edges out of E_girth",
    "   and direct them round, the cheaper way",
)
ALGORITHM_2 = Routine(
    "Algorithm 2",
    "if the edge is in E_girth: take it out",
    "else: drop it and dissolve its cycle",
    "   for each other edge of that cycle:",
    "      add it again by Algorithm 1",
)
LEMMA_4 = Routine(
    "Lemma 4",
    "for an arriving edge: label it by Lemma 5",
    "for a departing edge: forget its label",
    "at each vertex whose own edges changed:",
    "   while (★) is off: flip one own edge",
)
LEMMA_5 = Routine(
    "Lemma 5",
    "label the edge u–v with v",
    "if u now has three foreign edges:",
    "   follow foreign edges to the nearest room",
    "   move each label on that path towards u",
    within="Lemma 4",
)

LINES: dict[type[steps.Step], Line] = {
    steps.Searched: ALGORITHM_1[2],
    steps.Released: ALGORITHM_1[4],
    steps.CycleClosed: ALGORITHM_1[5],
    steps.Removed: ALGORITHM_2[1],
    steps.CycleDissolved: ALGORITHM_2[2],
    steps.Reinserted: ALGORITHM_2[4],
    steps.Repaired: LEMMA_4[4],
    steps.Labelled: LEMMA_5[1],
    steps.Explored: LEMMA_5[3],
    steps.Stuck: LEMMA_5[3],
    steps.Relabelled: LEMMA_5[4],
}
