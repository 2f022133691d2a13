"""Fits positions onto a page, however far apart they are."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import accumulate, pairwise

from carpool.model.scenario import Point

_WIDEST_GAP = 400.0  # if a picture does not fit, wider gaps are shortened to this


def fitted(positions: Mapping[str, Point], room: float) -> tuple[dict[str, complex], bool]:
    """Move the points to the origin, within `room` each way. Also say if gaps had to be closed.

    Scaling down would let one far vertex pile all the others on one spot. Closing the widest gaps
    keeps each cluster's shape, and the order from left to right and from top to bottom.

    >>> fitted({"a": (-900, 50), "b": (-800, 70)}, 1000)
    ({'a': 0j, 'b': (100+20j)}, False)
    >>> fitted({"a": (-900, 50), "b": (-800, 70), "far": (1e9, 50)}, 1000)
    ({'a': 0j, 'b': (100+20j), 'far': (500+0j)}, True)
    """
    axes = [sorted(set(axis)) for axis in zip(*positions.values(), strict=True)]
    overflows = any(axis[-1] - axis[0] > room for axis in axes)
    across, down = (_closed_up(axis, room, _WIDEST_GAP if overflows else room) for axis in axes)
    return {v: complex(across[x], down[y]) for v, (x, y) in positions.items()}, overflows


def _closed_up(axis: list[float], room: float, widest: float) -> dict[float, float]:
    """Map each sorted coordinate to a new one, shortening the gaps to fit within `room`."""
    gaps = [after - before for before, after in pairwise(axis)]
    widest = min(widest, _widest_that_fits(gaps, room))
    places = accumulate((min(gap, widest) for gap in gaps), initial=0.0)
    return dict(zip(axis, places, strict=True))


def _widest_that_fits(gaps: list[float], room: float) -> float:
    """The widest gap to allow, if narrower gaps are kept and the others share the room left."""
    for kept, gap in enumerate(sorted(gaps)):
        if gap > (share := room / (len(gaps) - kept)):
            return share
        room -= gap
    return float("inf")
