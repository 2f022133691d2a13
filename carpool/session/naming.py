"""Naming a new vertex in the style of the existing names."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import chain, count
from string import ascii_lowercase, ascii_uppercase

_PEOPLE = (
    *("Ann", "Bo", "Cy", "Dee", "Eli", "Fay", "Gus", "Hal", "Ida", "Jo", "Kit", "Lea", "Max"),
    *("Nia", "Oli", "Pia", "Quin", "Rae", "Sam", "Tom", "Uma", "Val", "Wes", "Xia", "Yan", "Zoe"),
)


def next_name(names: Sequence[str]) -> str:
    """
    >>> next_name(["Ann", "Bo"]), next_name(["A", "C"]), next_name(["1", "2"])
    ('Cy', 'B', '3')
    """
    if 2 * sum(name.isdecimal() for name in names) > len(names):
        candidates = chain(map(str, count(len(names))))
    elif all(len(name.rstrip("0123456789")) == 1 for name in names):
        letters = ascii_lowercase if names[0].islower() else ascii_uppercase
        candidates = chain(letters, (f"{c}{i}" for i in count(2) for c in letters))
    else:
        candidates = chain(_PEOPLE, (f"{name} {i}" for i in count(2) for name in _PEOPLE))
    taken = set(names)
    return next(name for name in candidates if name not in taken)
