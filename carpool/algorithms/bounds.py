"""The paper's bounds with their constants, in integers. docs/algorithm.md derives them."""

from __future__ import annotations

MAX_FOREIGN = 2


def short_length(n: int) -> int:
    """L = floor(2·log2 n), the most edges that a short cycle has.

    >>> [short_length(n) for n in (1, 2, 3, 22, 64)]
    [0, 2, 3, 8, 12]
    """
    return (n * n).bit_length() - 1


def longest_short_cycle(n: int) -> int:
    """L, except that a loop is short even for n = 1."""
    return max(1, short_length(n))


def path_bound(n: int, foreign: int = MAX_FOREIGN) -> int:
    """p, the most edges that a flipped path has: the deepest full search tree that fits in n.

    >>> [path_bound(n) for n in (1, 21, 22, 46)]
    [0, 2, 3, 4]
    """
    depth, covered, level = 0, 1, foreign + 1
    while covered + level <= n:
        depth, covered, level = depth + 1, covered + level, level * foreign
    return depth


def insertion_bound(short: int) -> int:
    """A = L − 1 + floor(L / 2), the most edges that one insertion flips."""
    return max(0, short - 1 + short // 2)
