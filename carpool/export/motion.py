"""The frames of an animation between two keyframes: labels slide, and then arrows turn round."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from carpool.model.messages import Drawing
from carpool.model.orientation import Vertex
from carpool.model.style import MOST_SLIDING_MS, SLIDE_MS, SWING_MS

FRAME_MS = 70

Move = tuple[int, Vertex, Vertex]  # an edge, and the ends that its label moves from and to


class Motion(NamedTuple):
    """The fraction of each move that remains, by edge id, falling from 1 to 0.

    `slides` is for the labels that move along their edges, and `swings` for the arrows that turn.
    """

    slides: Mapping[int, float] = {}
    swings: Mapping[int, float] = {}


def in_order(moves: Sequence[Move]) -> list[int]:
    """Order the edges so that, where possible, each move starts where the last one ended.

    >>> in_order([(7, "b", "a"), (8, "c", "b")])
    [8, 7]
    """
    left, edges, at = list(moves), [], None
    while left:
        ends = {end for *_, end in left}
        following = [move for move in left if move[1] == at]
        chain_starts = [move for move in left if move[1] not in ends]
        move = (following or chain_starts or left)[0]
        left.remove(move)
        edges.append(move[0])
        at = move[2]
    return edges


def motions(before: Sequence[Drawing], after: Sequence[Drawing]) -> Iterator[list[Motion]]:
    """Yield a list for each frame, with a motion for each algorithm's graph."""
    moves = [_moves(old, new) for old, new in zip(before, after, strict=True)]
    longest = max(len(slid) for slid, _ in moves)
    each = min(SLIDE_MS, MOST_SLIDING_MS / max(1, longest))
    swinging = SWING_MS if any(swung for _, swung in moves) else 0
    for now in range(FRAME_MS, round(longest * each) + swinging, FRAME_MS):
        yield [
            Motion(
                {edge: _remaining(now / each - i) for i, edge in enumerate(slid)},
                dict.fromkeys(swung, _remaining((now - longest * each) / SWING_MS)),
            )
            for slid, swung in moves
        ]


def _moves(before: Drawing, after: Drawing) -> tuple[list[int], list[int]]:
    """The edges whose labels move, in order, and those whose arrows reverse."""
    earlier = {edge.id: edge for edge in before["edges"] if edge.kind != "new"}
    pairs = [(earlier[edge.id], edge) for edge in after["edges"] if edge.id in earlier]
    slid = [
        (new.id, old.dot, new.dot)
        for old, new in pairs
        if old.dot != new.dot and None not in (old.dot, new.dot)
    ]
    return in_order(slid), [new.id for old, new in pairs if old.tail != new.tail]


def _remaining(done: float) -> float:
    return (1 + math.cos(math.pi * min(1, max(0, done)))) / 2
