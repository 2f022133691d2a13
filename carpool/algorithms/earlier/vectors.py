"""After Gupta, Gurunathan, Krishnaswamy, Kumar and Singla (2022): vector balancing, on edges."""

from __future__ import annotations

from collections.abc import Iterable
from heapq import heappop, heappush

from carpool.algorithms.core.control import Control, whole
from carpool.algorithms.core.rule import Rule
from carpool.algorithms.earlier.trails import against, to_even_out
from carpool.model.orientation import Edge, Vertex

ROOT = "forest at the root"


class Vectors(Rule):
    name = "vectors"
    title = "Vector balancing, after Gupta et al."
    summary = "Cycles set aside level by level, in a tree of edges"
    guarantee = "a reconstruction; discrepancy ≤ 1; O(n log m) flips"
    adversary = "any adversary"
    family = "earlier"
    colour = "rose"
    controls = (Control("leaf", "Edges in a leaf", 1, 64),)
    max_discrepancy = 1

    def __init__(self, leaf: int | None = None) -> None:
        self.leaf = 2 * self.n if leaf is None else whole("leaf", leaf, 1)
        self.height = 0
        self.slot_of: dict[int, int] = {}
        self._in_slot: dict[int, int] = {}
        self._free: list[int] = []
        # The ids that each node passes up, by its level and its place in that level.
        self._forests: dict[tuple[int, int], list[int]] = {}
        self._cycles: list[list[Edge]] = []  # set aside in this update

    def max_recourse(self) -> int:
        return self.leaf + (self.n - 1) * self.height

    def added(self, edge: Edge) -> None:
        slot = heappop(self._free) if self._free else len(self._in_slot)
        if slot >= self.leaf << self.height:
            self.height += 1
            self.note(f"Every slot is taken, so the tree doubles, to height {self.height}.")
        self.slot_of[edge.id], self._in_slot[slot] = slot, edge.id
        self.recompute(slot // self.leaf)

    def removed(self, edge: Edge) -> None:
        slot = self.slot_of.pop(edge.id)
        heappush(self._free, slot)
        del self._in_slot[slot]
        self.recompute(slot // self.leaf)

    def recompute(self, place: int) -> None:
        """Only the nodes from this leaf up to the root can change."""
        slots = range(place * self.leaf, (place + 1) * self.leaf)
        ids = [self._in_slot[slot] for slot in slots if slot in self._in_slot]
        self.note(f"Leaf {place + 1} has changed. It is worked out again, up to the root.", ids)
        self._cycles = []
        for level in range(self.height + 1):
            forest = self._forests[level, place] = self.set_cycles_aside(ids, level)
            place //= 2
            ids = [i for side in (0, 1) for i in self._forests.get((level, 2 * place + side), ())]
        self.group(forest, ROOT, "These close no cycle, and reach the root.")
        flips = to_even_out(map(self.current, forest))
        self.flip(flips, "The forest is directed along paths between vertices of odd degree.")

    def set_cycles_aside(self, ids: Iterable[int], level: int) -> list[int]:
        forest = Forest()
        for edge in map(self.current, ids):
            if cycle := forest.add(edge):
                say = f"At level {level}, a cycle of {len(cycle)} closes and is set aside."
                self.group(cycle, f"cycle at level {level}", say)
                self.flip(against(cycle, edge.tail), "Directed one way round, it adds nothing.")
                self._cycles.append(cycle)
        return sorted((edge.id for edge in forest.up.values()), key=self.slot_of.__getitem__)

    def check(self) -> None:
        for cycle in self._cycles:
            now = list(map(self.current, cycle))
            assert {f.tail for f in now} == {f.head for f in now}, "Each cycle is directed"
        assert len(self._forests[self.height, 0]) < self.n, "Fewer than n edges reach the root"
        assert len(self.slot_of) <= self.leaf << self.height, "Each edge has a slot in the tree"


class Forest:
    def __init__(self) -> None:
        self.up: dict[Vertex, Edge] = {}  # towards the root of the vertex's tree

    def add(self, edge: Edge) -> list[Edge]:
        """Add an edge. If it closes a cycle, remove and return the cycle, from the edge's tail."""
        near, far = self._way_up(edge.tail), self._way_up(edge.head)
        if near[-1] != far[-1]:
            links = [self.up.pop(v) for v in near[:-1]]
            self.up.update(zip(near, [edge, *links], strict=True))
            return []
        while near and far and near[-1] == far[-1]:
            del near[-1], far[-1]
        return [*map(self.up.pop, [*near, *reversed(far)]), edge]

    def _way_up(self, v: Vertex) -> list[Vertex]:
        way = [v]
        while v in self.up:
            way.append(v := self.up[v].other(v))
        return way
