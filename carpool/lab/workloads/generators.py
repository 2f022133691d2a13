"""Seeded families of scenarios, and the two constructions that reach the paper's hard cases."""

from __future__ import annotations

import math
import random
from collections.abc import Callable, Iterable, Sequence
from itertools import combinations, pairwise

from carpool.algorithms.core.bounds import MAX_FOREIGN, path_bound, short_length
from carpool.lab.workloads.drawings import SPACING, in_rows, on_circle
from carpool.model.errors import CarpoolError
from carpool.model.scenario import Pair, Point, Scenario, Update, check_length, numbered


def churn(n: int, edges: int, updates: int, seed: int = 0) -> Scenario:
    """Add random edges until there are `edges`; then remove a random one and add one, in turn."""
    return _stream("Random churn", n, edges, updates, seed, _uniform_pair, oldest_first=False)


def sliding_window(n: int, edges: int, updates: int, seed: int = 0) -> Scenario:
    """Like `churn`, but the edge that is removed is always the oldest."""
    return _stream("Sliding window", n, edges, updates, seed, _uniform_pair, oldest_first=True)


def hubs(n: int, edges: int, updates: int, seed: int = 0) -> Scenario:
    """Churn in which every edge has one of a few hubs as an end."""
    return _stream("Hubs", n, edges, updates, seed, _pair_with_hub, oldest_first=False)


def grid(n: int, seed: int = 0) -> Scenario:
    """The edges of a grid on n vertices, in random order."""
    names = _at_least(2, n)
    check_length(2 * n)
    width = math.ceil(math.sqrt(1.5 * n))
    pairs = [(names[i], names[i + 1]) for i in range(n - 1) if (i + 1) % width]
    pairs += zip(names, names[width:], strict=False)
    random.Random(seed).shuffle(pairs)
    return Scenario(names, _adding(pairs), f"Grid, n = {n}", positions=in_rows(names, width))


def complete(n: int, seed: int = 0) -> Scenario:
    """The edges of the complete graph, in random order."""
    names = _at_least(2, n)
    check_length(math.comb(n, 2))
    pairs = list(combinations(names, 2))
    random.Random(seed).shuffle(pairs)
    return Scenario(names, _adding(pairs), f"Complete graph, n = {n}", positions=on_circle(names))


def from_known_graph(n: int, updates: int, seed: int = 0) -> Scenario:
    """Edges drawn at random from a ring of cliques, each tied to the next by one edge."""
    names, size = _at_least(8, n), max(4, n.bit_length() - 1)
    check_length(max(updates, n * size))
    cliques = [names[i * n // (n // size) : (i + 1) * n // (n // size)] for i in range(n // size)]
    known = [pair for clique in cliques for pair in combinations(clique, 2)]
    known += [(clique[-1], following[0]) for clique, following in pairwise([*cliques, cliques[0]])]
    drawn = _adding(random.Random(seed).choices(known, k=updates))
    title = f"Drawn from a known graph, n = {n}"
    return Scenario(names, drawn, title, algorithm="stochastic", known=tuple(known))


def lopsided(n: int, foreign: int = MAX_FOREIGN) -> Scenario:
    """Point all of one vertex's foreign edges, and one of its own, away from it."""
    hub, *others = names = _at_least(foreign + 3, n)
    first, second = others[foreign : foreign + 2]
    pairs = [*((hub, v) for v in others[:foreign]), (first, hub), (second, hub)]
    updates = (*_adding(pairs), Update(False, first, hub))
    return Scenario(names, updates, f"Lopsided, n = {n}", positions=on_circle(names))


def long_search(
    n: int, short: int, foreign: int = MAX_FOREIGN, is_closed: bool = False
) -> Scenario:
    """Fill vertices with foreign edges, reaching a new vertex only when a cycle would be short.

    The search tree then stays as narrow as the girth lets it. If `is_closed`, edges may also lead
    back, so that the search can end with no room anywhere. The last update starts the search.
    """
    names, neighbours = numbered(n), [set[int]()]
    pairs: list[Pair] = []
    for u, _ in enumerate(neighbours):
        for _ in range(foreign + 1 if u == 0 else foreign):
            too_near = _within(neighbours, u, short - 1)
            far = [
                v for v in range(0 if is_closed else u + 1, len(neighbours)) if v not in too_near
            ]
            v = min(
                far, key=lambda v: len(neighbours[v]) if is_closed else v, default=len(neighbours)
            )
            if v < n:
                if v == len(neighbours):
                    neighbours.append(set())  # the outer loop will reach this new vertex too
                neighbours[u].add(v)
                neighbours[v].add(u)
                pairs.append((names[u], names[v]))
        if v == n:
            break
    updates = _adding([*pairs[1:], *pairs[:1]])
    return Scenario(names, updates, f"A long search, n = {n}", len(updates) - 1)


def longest_path(n: int) -> Scenario:
    """Join two full binary trees, so that Lemma 5 relabels the longest path that n allows."""
    names, depth = _at_least(4, n), path_bound(n)
    sizes = (2 ** (depth + 1) - 1, 2**depth - 1)
    pairs: list[Pair] = []
    positions: dict[str, Point] = {}
    for first, size, top, left in ((0, sizes[0], 0, 0), (sizes[0], sizes[1], 1, 2**depth)):
        for i in range(1, size + 1):
            name, level = names[first + i - 1], i.bit_length() - 1
            if i > 1:
                pairs.append((names[first + i // 2 - 1], name))
            x = left + (i - 2**level + 0.5) * 2 ** (depth - top - level)
            positions[name] = (round(x * SPACING), (top + level) * 1.5 * SPACING)
    positions |= _unused_positions(
        names[sum(sizes) :], 3 * 2 ** (depth - 1), (depth + 1) * 1.5 * SPACING
    )
    updates = _adding([*pairs, (names[0], names[sizes[0]])])
    return Scenario(names, updates, f"Longest path, n = {n}", len(pairs), positions)


def cascade(n: int, short: int | None = None) -> Scenario:
    """Break a short cycle whose edges each close another short cycle when they are re-inserted."""
    names, length = _at_least(16, n), min(n, short or short_length(n))
    inner = length - 2
    k = min(length, (n + inner) // (inner + 1))
    ring, spare = names[:k], iter(names[k:])
    pairs = [*pairwise(ring), (ring[-1], ring[0])]
    # Laid out in a row: each side path is an arch over one edge of the ring.
    width = 3 * SPACING
    positions: dict[str, Point] = {name: (i * width, 0) for i, name in enumerate(ring)}
    for i, (u, v) in enumerate(pairwise(ring)):
        side = [next(spare) for _ in range(inner)]
        up, down = [u, *side[: inner // 2]], [v, *side[inner // 2 :][::-1]]
        # Grown from both ends, half of the side path points each way.
        pairs += [*pairwise(up), *pairwise(down), (up[-1], down[-1])]
        for column, leg in ((0.25, up), (0.75, down)):
            for height, name in enumerate(leg[1:], 1):
                positions[name] = (round((i + column) * width), -(2 + 14 * height) * SPACING // 10)
    for i, name in enumerate(ring[1:-1], 1):
        positions[name] = (i * width, -round(0.4 * SPACING * math.sin(math.pi * i / (k - 1))))
    for name in (ring[0], ring[-1]):
        positions[name] = (positions[name][0], 0.6 * SPACING)
    positions |= _unused_positions(list(spare), 3 * (k - 1), 1.6 * SPACING)
    updates = (*_adding(pairs), Update(False, ring[-1], ring[0]))
    return Scenario(names, updates, f"Cascade, n = {n}", len(pairs), positions)


def _within(neighbours: Sequence[set[int]], start: int, reach: int) -> set[int]:
    seen = frontier = {start}
    for _ in range(reach):
        frontier = set[int]().union(*(neighbours[v] for v in frontier)) - seen
        seen = seen | frontier
    return seen


def _stream(
    title: str,
    n: int,
    edges: int,
    length: int,
    seed: int,
    draw: Callable[[random.Random, Sequence[str]], Pair],
    oldest_first: bool,
) -> Scenario:
    names = _at_least(2, n)
    check_length(length)
    if edges < 1:
        raise CarpoolError("At least one edge must be alive at a time.")
    rng = random.Random(seed)
    alive: list[Update] = []  # the removal of each live edge
    updates: list[Update] = []
    for edge in range(length):
        u, v = draw(rng, names)
        removal = Update(False, u, v, edge)
        if len(alive) < edges:
            alive.append(removal)
        else:
            slot = edge % edges if oldest_first else rng.randrange(edges)
            updates.append(alive[slot])
            alive[slot] = removal
        updates.append(Update(True, u, v))
        if len(updates) >= length:
            break
    return Scenario(names, tuple(updates[:length]), f"{title}, n = {n}", positions=on_circle(names))


def _uniform_pair(rng: random.Random, names: Sequence[str]) -> Pair:
    u, v = rng.sample(names, 2)
    return u, v


def _pair_with_hub(rng: random.Random, names: Sequence[str]) -> Pair:
    count = max(1, len(names).bit_length() - 2)
    hub = rng.randrange(count) * (len(names) // count)
    return names[hub], names[(hub + rng.randrange(1, len(names))) % len(names)]


def _at_least(least: int, n: int) -> tuple[str, ...]:
    if n < least:
        raise CarpoolError(f"This scenario needs at least {least} vertices, not {n}.")
    return numbered(n)


def _adding(pairs: Iterable[Pair]) -> tuple[Update, ...]:
    return tuple(Update(True, u, v) for u, v in pairs)


def _unused_positions(names: Sequence[str], width: int, top: float) -> dict[str, Point]:
    """Place the vertices that a construction does not use in rows below it."""
    return {name: (x + SPACING / 2, y + top) for name, (x, y) in in_rows(names, width).items()}
