"""Games in which the user is the adversary."""

from __future__ import annotations

from typing import NamedTuple

from carpool.run import Run
from carpool.scenario import Scenario
from carpool.view.charts import next_match
from carpool.workloads.drawings import on_circle


class Challenge(NamedTuple):
    """With a `target` discrepancy, fewest moves wins; with none, the most turns in one update."""

    title: str
    goal: str
    n: int
    algorithm: str
    target: int | None = None

    def scenario(self) -> Scenario:
        names = tuple("ABCDEFGHIJKLMNOP"[: self.n])
        return Scenario(
            names,
            title=self.title,
            positions=on_circle(names),
            intro=self.goal,
            algorithm=self.algorithm,
            aimed_at=self.algorithm,
        )

    def score(self, run: Run) -> int | None:
        run.survey()
        if self.target is None:
            return max(run.figures["recourse"])
        return next_match(run, 0, "discrepancy", self.target)

    def best(self, *scores: int | None) -> int | None:
        reached = [score for score in scores if score is not None]
        return (max if self.target is None else min)(reached, default=None)


CHALLENGES = {
    challenge.title: challenge
    for challenge in (
        Challenge(
            "Challenge: reach 3",
            "Bring some vertex to discrepancy +3 or −3 in as few moves as you can.",
            8,
            "paper",
            target=3,
        ),
        Challenge(
            "Challenge: most turns",
            "Build a graph in which a single update turns as many edges as you can.",
            16,
            "paper",
        ),
        Challenge(
            "Challenge: beat greedy",
            "Push greedy to discrepancy 4, past the paper's bound, in as few moves as you can.",
            10,
            "greedy",
            target=4,
        ),
    )
}
