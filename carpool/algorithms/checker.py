"""An independent judge of the invariants.

It sees only what the public API returns, and imports nothing from the engine: every count and
every bound is worked out again from scratch, so that one mistake cannot hide in both.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterator
from typing import TYPE_CHECKING, Any, NamedTuple

import networkx as nx

if TYPE_CHECKING:
    Graph = nx.MultiDiGraph[Hashable]

_LABELLED = ("paper", "no-repair", "no-cycles")
_PARTITIONED = (*_LABELLED, "two")
_DISCREPANCY = {**dict.fromkeys(_LABELLED, 3), "two": 2, "euler": 1, "exact": 1}


class Verdict(NamedTuple):
    key: str
    claim: str
    holds: bool
    value: str


class Report(NamedTuple):
    """What an algorithm says about its latest update."""

    edge: int
    flipped: Collection[int]


class _Arc(NamedTuple):
    tail: Any
    head: Any
    cycle: int | None
    label: Any


def check_state(name: str, graph: Graph, discrepancy: int) -> list[Verdict]:
    """Judge the graph that algorithm `name` holds, and the discrepancy that it reports."""
    arcs = list(_arcs(graph).values())
    girth_part = [arc for arc in arcs if arc.cycle is None]
    short = _short(len(graph))
    verdicts = []
    if name in _PARTITIONED:
        verdicts += [
            _partition(arcs, labelled=name in _LABELLED),
            _girth(girth_part, short),
            _cycles(arcs, short),
        ]
    if name in _LABELLED:
        verdicts += _labels(girth_part)
    if name == "local-search":
        verdicts.append(_local_optimum(arcs))
    return [*verdicts, _discrepancy(arcs, _DISCREPANCY.get(name), discrepancy)]


def check_update(name: str, before: Graph, after: Graph, report: Report) -> list[Verdict]:
    """Judge the change between two graphs, one update apart."""
    old, new = _arcs(before), _arcs(after)
    kept = old.keys() & new.keys()
    strays = (old.keys() ^ new.keys()) ^ {report.edge}
    strays |= {i for i in kept if {*old[i][:2]} != {*new[i][:2]}}
    turned = sorted(i for i in kept if old[i].tail != new[i].tail)
    bound = _recourse_bound(name, len(after), old.get(report.edge))
    is_true = turned == sorted(report.flipped)
    return [
        Verdict(
            "edges",
            "Only the updated edge came or went",
            not strays,
            f"edge {min(strays)} is wrong" if strays else f"edge {report.edge}",
        ),
        Verdict(
            "recourse",
            "Recourse is as reported" + ("" if bound is None else f" and ≤ {bound}"),
            is_true and (bound is None or len(turned) <= bound),
            str(len(turned)) if is_true else f"turned {turned}, reported {sorted(report.flipped)}",
        ),
    ]


def _arcs(graph: Graph) -> dict[Any, _Arc]:
    return {
        key: _Arc(tail, head, data["cycle"], data["label"])
        for tail, head, key, data in graph.edges(keys=True, data=True)
    }


def _short(n: int) -> int:
    return max(length for length in range(130) if 2**length <= n * n)


def _partition(arcs: list[_Arc], labelled: bool) -> Verdict:
    def is_placed(arc: _Arc) -> bool:
        if labelled and arc.cycle is None:
            return arc.label in (arc.tail, arc.head)
        return arc.label is None

    misplaced = [arc for arc in arcs if not is_placed(arc)]
    in_cycles = sum(arc.cycle is not None for arc in arcs)
    value = f"{len(arcs) - in_cycles} + {in_cycles}"
    if misplaced:
        value = f"not {misplaced[0].tail}–{misplaced[0].head}"
    return Verdict("partition", "Each edge is in E_girth or one cycle", not misplaced, value)


def _girth(arcs: list[_Arc], short: int) -> Verdict:
    simple: nx.Graph[Hashable] = nx.Graph((arc.tail, arc.head) for arc in arcs)
    girth: float
    if nx.number_of_selfloops(simple):
        girth = 1
    elif simple.number_of_edges() < len(arcs):
        girth = 2
    else:
        girth = nx.girth(nx.k_core(simple, 2))
    value = "no cycle" if girth == math.inf else str(girth)
    return Verdict("girth", f"The girth of E_girth is > {short}", girth > max(short, 1), value)


def _cycles(arcs: list[_Arc], short: int) -> Verdict:
    cycles: defaultdict[int, list[_Arc]] = defaultdict(list)
    for arc in arcs:
        if arc.cycle is not None:
            cycles[arc.cycle].append(arc)

    def is_sound(cycle: list[_Arc]) -> bool:
        successor = {arc.tail: arc.head for arc in cycle}
        x, visited = cycle[0].tail, set()
        while x in successor and x not in visited:
            visited.add(x)
            x = successor[x]
        return x == cycle[0].tail and len(visited) == len(cycle) <= max(short, 1)

    broken = [cycle_id for cycle_id, cycle in cycles.items() if not is_sound(cycle)]
    value = f"longest {max(map(len, cycles.values()))}" if cycles else "none"
    claim = f"Each cycle is directed, length ≤ {max(short, 1)}"
    return Verdict("cycles", claim, not broken, f"not cycle {broken[0]}" if broken else value)


def _labels(arcs: list[_Arc]) -> Iterator[Verdict]:
    foreign = Counter(end for arc in arcs for end in arc[:2] if end != arc.label)
    star: Counter[Hashable] = Counter()
    for arc in arcs:
        star[arc.label] += (arc.label == arc.tail) - (arc.label == arc.head)
    for key, claim, counts, limit in (
        ("foreign", "At most 2 foreign labels a vertex", foreign, 2),
        ("star", "(★): own edges balance within 1", star, 1),
    ):
        worst, value = _largest(counts)
        yield Verdict(key, claim, worst <= limit, value)


def _local_optimum(arcs: list[_Arc]) -> Verdict:
    balance = _balance(arcs)
    gap = max((balance[arc.tail] - balance[arc.head] for arc in arcs), default=0)
    return Verdict("optimum", "No tail is more than 2 above its head", gap <= 2, str(gap))


def _discrepancy(arcs: list[_Arc], bound: int | None, reported: int) -> Verdict:
    worst, value = _largest(_balance(arcs))
    claim = "Discrepancy is as reported" + ("" if bound is None else f" and ≤ {bound}")
    if worst != reported:
        return Verdict("discrepancy", claim, False, f"{value}, reported {reported}")
    return Verdict("discrepancy", claim, bound is None or worst <= bound, value)


def _balance(arcs: list[_Arc]) -> Counter[Hashable]:
    balance = Counter(arc.tail for arc in arcs)
    balance.subtract(arc.head for arc in arcs)
    return balance


def _largest(counts: Counter[Hashable]) -> tuple[int, str]:
    where = max(counts, key=lambda v: abs(counts[v]), default=None)
    size = abs(counts[where])
    return size, f"{size} (at {where})" if size else "0"


def _recourse_bound(name: str, n: int, removed: _Arc | None) -> int | None:
    short = _short(n)
    path = max(depth for depth in range(64) if 3 * 2**depth - 2 <= n)
    if name in _LABELLED:
        insertion, girth_deletion = max(0, short - 1 + short // 2), 1
    elif name == "two":
        insertion, girth_deletion = short * path + short // 2, 2 * path
    elif name == "exact":
        insertion, girth_deletion = n - 1, 2 * (n - 1)
    else:
        return 0 if name in ("greedy", "walk") else None
    if removed is None:
        return insertion
    return girth_deletion if removed.cycle is None else (short - 1) * insertion
