"""Games in which the user is the adversary."""

from __future__ import annotations

from typing import NamedTuple

from carpool.lab.workloads.drawings import on_circle
from carpool.model.scenario import Scenario
from carpool.playback.run import Run


class Challenge(NamedTuple):
    """A goal for the user, and how it is scored.

    With `targets`, the goal is to bring some vertex to one of those discrepancies in the fewest
    moves. Without, it is to cause the most flips in one update. `par` is the best known score.
    """

    title: str
    goal: str
    n: int
    algorithm: str
    par: int
    targets: tuple[int, ...] = ()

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
        run.play_ahead()
        if not self.targets:
            return max(run.figures["recourse"])
        size = abs(self.targets[0])
        far = (update for update, worst in enumerate(run.figures["discrepancy"]) if worst >= size)
        reached = (
            u for u in far if {*run.engine_after(u).state.discrepancy.values()} & {*self.targets}
        )
        return next(reached, None)

    def best(self, *scores: int | None) -> int | None:
        reached = [score for score in scores if score is not None]
        return (min if self.targets else max)(reached, default=None)


CHALLENGES = {
    "reach-3": Challenge(
        "Challenge: reach −3",
        "+3 is easy. Bring some vertex down to −3, in as few moves as you can.",
        8,
        "paper",
        par=5,
        targets=(-3,),
    ),
    "beat-greedy": Challenge(
        "Challenge: beat greedy",
        "Push greedy to discrepancy 4, past the paper's bound, in as few moves as you can.",
        10,
        "greedy",
        par=8,
        targets=(4, -4),
    ),
    "most-turns": Challenge(
        "Challenge: most flips",
        "Build a graph in which a single update flips as many edges as you can.",
        16,
        "paper",
        par=6,
    ),
}
