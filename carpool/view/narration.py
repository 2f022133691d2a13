"""What happened and why, in plain sentences: in the paper's terms, or as the carpool story."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from carpool.algorithms import steps as s
from carpool.algorithms.base import Promise
from carpool.algorithms.bounds import short_length
from carpool.algorithms.labelling import MAX_FOREIGN
from carpool.orientation import Edge, Orientation, Vertex
from carpool.scenario import Update
from carpool.view.style import signed

# The paper's wording, then the story's.
Wordings = tuple[str, str]


def count(number: int, noun: str) -> str:
    return f"{number:,} {noun}" + "s" * (number != 1)


def pair(edge: Edge) -> str:
    return f"{edge.tail}–{edge.head}"


def arrow(edge: Edge) -> str:
    return f"{edge.tail} → {edge.head}"


def route(vertices: Sequence[Vertex], joint: str = "–") -> str:
    names = list(map(str, vertices))
    return joint.join(names if len(names) <= 7 else [*names[:3], "…", *names[-2:]])


def heading(update: Update) -> str:
    return f"{'add' if update.add else 'remove'} {update.u}–{update.v}"


@dataclass
class Narrator:
    """`state` must stand just after the step that is told."""

    state: Orientation
    promise: Promise
    story: bool = False

    def step(self, step: s.Step) -> str:
        return (self._partition(step) or self._labels(step) or self._arrows(step))[self.story]

    def announcement(self, update: Update) -> str:
        u, v = update.u, update.v
        if update.add:
            return (f"The edge {u}–{v} arrives.", f"{u} and {v} arrange a ride.")[self.story]
        return (f"The edge {u}–{v} departs.", f"{u} and {v} cancel a ride.")[self.story]

    def summary(self, update: Update, result: s.Result) -> str:
        """A whole update at a glance."""
        closed = [step for step in result.steps if isinstance(step, s.CycleClosed)]
        first, story = result.steps[0], self.story
        cycle = "round trip" if story else "short cycle"
        ride = f"{'ride' if story else 'edge'} {update.u}–{update.v}"
        if isinstance(first, s.CycleDissolved):
            text = f"Losing the {ride} breaks a {cycle} of {len(first.waiting) + 1}"
            text += f"; what is left closes {count(len(closed), 'new one')}" if closed else ""
        elif not update.add:
            text = f"The {ride} is {'cancelled' if story else 'removed'}"
        elif closed:
            text = f"The {ride} closes a {cycle} of {len(closed[0].edges)}"
        else:
            edge = self.state.edges[result.edge]
            text = f"{edge.tail} drives {edge.head}" if story else f"{arrow(edge)} is added"
            text += " to E_girth" * (edge.in_girth and not story)
        if moved := len(result.relabelled):
            handed = f"{count(moved, 'ride')} handed over"
            text += f", with {handed if story else count(moved, 'edge') + ' relabelled'}"
        turns = count(result.recourse, "earlier " + ("ride" if story else "edge"))
        if not result.recourse:
            turns = "No earlier " + ("ride" if story else "edge")
        return f"{text}. {turns} {'changed driver' if story else 'turned'}."

    def _partition(self, step: s.Step) -> Wordings | None:
        short = max(1, short_length(len(self.state.discrepancy)))
        match step:
            case s.Arrived(edge=e):
                return (
                    f"The edge {pair(e)} arrives. It has no direction yet.",
                    f"{e.tail} and {e.head} will share a ride. One of them has to drive.",
                )
            case s.Searched(edge=e, path=None):
                return (
                    f"{pair(e)} closes no cycle of {count(short, 'edge')} or fewer in E_girth,"
                    " so it can join and the girth stays high.",
                    f"The open rides make no round trip of {short} or fewer with {pair(e)},"
                    " so it becomes an open ride too.",
                )
            case s.Searched(edge=e, path=s.Path(edges=())):
                return (
                    f"{pair(e)} is a loop, which is a short cycle all by itself.",
                    f"{e.tail} rides alone, which is a round trip all by itself.",
                )
            case s.Searched(edge=e, path=s.Path(vertices=way)):
                return (
                    f"With the path {route(way)}, this edge makes a cycle of {len(way)}."
                    f" That is short (at most {short}), so it may not stay in E_girth.",
                    f"With the open rides {route(way)}, this one makes a round trip of {len(way)}."
                    f" A trip of up to {short} is settled on its own.",
                )
            case s.Released(edges=edges):
                which = pair(edges[0]) if len(edges) == 1 else f"all {len(edges)} others"
                label = edges[0].label
                off = label is not None and abs(self.state.star[label]) > 1
                return (
                    f"The cycle takes {which} out of E_girth."
                    + f" That leaves (★) off at {label}, which was its label." * off,
                    f"The round trip takes over {which}."
                    + f" Without it, the rides that {label} looks after are uneven." * off,
                )
            case s.CycleClosed(edges=edges):
                trip = route([*(e.tail for e in edges), edges[0].tail], " → ")
                return (
                    f"The cycle is directed {trip}. Each vertex gets one arrow in and one out,"
                    " so it adds 0 to every discrepancy.",
                    f"The trip goes {trip}. Everyone on it drives once and is driven once,"
                    " so nobody owes anything for it.",
                )
            case s.CycleDissolved(edge=e, waiting=[]):
                return (f"The loop at {e.tail} is gone.", f"{e.tail}'s ride alone is cancelled.")
            case s.CycleDissolved(edge=e, waiting=waiting):
                return (
                    f"Without {pair(e)} its cycle no longer balances. It is dissolved, leaving"
                    f" {count(len(waiting), 'edge')} to insert again.",
                    f"Without {pair(e)} the round trip is no longer fair. It is called off,"
                    f" leaving {count(len(waiting), 'ride')} to book again.",
                )
            case s.Reinserted(edge=e, number=i, total=total):
                return (
                    f"{arrow(e)} is inserted again ({i} of {total}), as if it were new."
                    " It keeps its arrow for now.",
                    f"The ride {pair(e)} is booked again ({i} of {total}), as if it were new."
                    f" {e.tail} stays its driver for now.",
                )
        return None

    def _labels(self, step: s.Step) -> Wordings | None:
        match step:
            case s.Labelled(edge=e):
                u, v = e.other(e.label), e.label
                foreign = len(self.state.foreign[u])
                verdict = "which is too many" if foreign > MAX_FOREIGN else "which is allowed"
                return (
                    f"{arrow(e)} joins E_girth, labelled {v}."
                    f" Now {u} has {count(foreign, 'foreign edge')}, {verdict}.",
                    f"{e.tail} drives {e.head}, and {v} looks after the ride."
                    f" Others now look after {foreign} of {u}'s rides, {verdict}.",
                )
            case s.Explored() if self.promise.has_labels:
                reach = f"{count(step.depth, 'step')} from {step.root}"
                seen = route(step.reached, ", ")
                if not step.goals:
                    return (
                        f"The search follows foreign edges to {seen}, {reach}. Each has two"
                        " foreign edges already, so it goes on.",
                        f"{step.root} asks around and reaches {seen}. Nobody there can hand over"
                        " another ride, so they ask in turn.",
                    )
                return (
                    f"The search stops {reach}. There is room for another foreign edge"
                    f" at {route(step.goals, ', ')}.",
                    f"The asking stops {reach}, where {step.goals[0]} can still hand a ride"
                    " to someone else.",
                )
            case s.Relabelled(path=path):
                u, w = path.vertices[0], path.vertices[-1]
                return (
                    f"Along {route(path.vertices)}, each label moves to the end nearer {u}."
                    f" So {u} loses a foreign edge and {w} gains one; this turns no arrow.",
                    f"Along {route(path.vertices)}, each ride is handed to the person nearer {u}."
                    " Only the bookkeeping moves; the drivers stay.",
                )
            case s.Repaired(vertex=v, star=star, edge=e):
                now = signed(self.state.star[v])
                return (
                    f"The (★) sum at {v} is {signed(star)}, beyond ±1. One of its own edges"
                    f" turns to {arrow(e)}, which makes it {now}.",
                    f"Of the rides that {v} looks after, {v} drives {abs(star)} too"
                    f" {'many' if star > 0 else 'few'}. So now {e.tail} drives {e.head}.",
                )
            case s.Stuck(vertex=v):
                return (
                    f"No vertex with room can be reached from {v}. Short cycles have broken"
                    f" Claim 6, and {v} keeps too many foreign edges.",
                    f"Nobody within reach can help {v}: the asking only goes round in circles.",
                )
        return None

    def _arrows(self, step: s.Step) -> Wordings:
        match step:
            case s.Removed(edge=e):
                off = e.label is not None and abs(self.state.star[e.label]) > 1
                return (
                    f"{arrow(e)} leaves {'E_girth' if e.in_girth else 'the graph'}."
                    + f" That leaves (★) off at {e.label}, which was its label." * off,
                    f"{e.tail} no longer drives {e.head}."
                    + f" Without it, the rides that {e.label} looks after are uneven." * off,
                )
            case s.Directed(edge=e, chance=chance):
                if chance is not None:
                    why = f"a coin chose so, with chance {chance:.0%}"
                elif step.changes[0][0] is not None:
                    why = "a re-inserted edge keeps its arrow"
                else:
                    why = f"{e.tail}'s discrepancy was no higher than {e.head}'s"
                return (f"The edge points {arrow(e)}: {why}.", f"{e.tail} drives {e.head}: {why}.")
            case s.Explored(root=root, depth=depth, goals=goals):
                reach = f"{count(depth, 'step')} from {root}"
                if goals:
                    return (
                        f"{root} is out of range. {reach}, {goals[0]} can take two off it.",
                        f"{root} is too far from even. {reach}, {goals[0]} can help.",
                    )
                return (
                    f"{root} is out of range. {reach}, no vertex can take two off it yet.",
                    f"{root} is too far from even. {reach}, nobody can help yet.",
                )
            case s.PathTurned(path=path, excess=excess):
                v, way = path.vertices[0], route(path.vertices)
                return (
                    f"{v} stood at {signed(excess)}, so the path {way} turns round."
                    " Only its two ends change their discrepancy.",
                    f"{v} stood at {signed(excess)}, so every ride along {way} swaps drivers."
                    " For those in the middle, nothing changes.",
                )
            case s.Improved(edge=e, gap=gap):
                return (
                    f"{e.head} stood {gap} above {e.tail}. Turning the edge to {arrow(e)}"
                    f" lowers the sum of squares by {4 * gap - 8}.",
                    f"{e.head} was owed {gap} more rides than {e.tail}, so now {e.tail} drives.",
                )
            case s.Recomputed(earlier=earlier):
                return (
                    "All edges are directed afresh along an Euler tour,"
                    f" which turns {count(earlier, 'earlier edge')}.",
                    f"The whole rota is drawn up again, changing {count(earlier, 'driver')}.",
                )
        raise TypeError(f"no narration for {type(step).__name__}")
