"""Turn edges that exist from a start time to an end time into insertions and deletions."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from carpool.formats.draft import Draft
from carpool.formats.times import parse_times

Interval = tuple[str, str]  # start and end as written; empty for no limit

# The order of events that have the same time.
_REMOVE, _INSERT, _REMOVE_AT_ONCE = range(3)


def schedule_intervals(intervals: Sequence[Sequence[Interval]], draft: Draft) -> None:
    """Replace the draft's insertions by insertions and deletions in time order.

    `intervals[i]` lists when edge i exists. At equal times deletions come before insertions,
    except that an interval of length zero is inserted before it is deleted.
    """
    lines = {
        t: draft.line_of(i) for i, written in enumerate(intervals) for s in written for t in s if t
    }
    stamps = list(lines)
    values = parse_times(stamps, lambda i: lines[stamps[i]], draft) if stamps else []
    time = dict(zip(stamps, values, strict=True))
    events = []
    for edge, written in enumerate(intervals):
        spans = sorted((time.get(a, -math.inf), time.get(b, math.inf)) for a, b in written)
        if any(end < start for start, end in spans):
            raise draft.error(draft.line_of(edge), "this edge ends before it starts")
        for start, end in _merge_overlapping(spans):
            events.append((start, _INSERT, edge))
            if end < math.inf:
                events.append((end, _REMOVE if start < end else _REMOVE_AT_ONCE, edge))
        draft.check_update_count(len(events), draft.line_of(edge))
    events.sort()
    draft.select([edge for _, _, edge in events])
    draft.timed = True
    ids: dict[int, int] = {}
    insertions = 0
    for index, (_, phase, edge) in enumerate(events):
        if phase == _INSERT:
            ids[edge] = insertions
            insertions += 1
        else:
            draft.updates[index] = draft.updates[index]._replace(add=False, edge=ids.pop(edge))


def _merge_overlapping(spans: list[tuple[float, float]]) -> Iterator[tuple[float, float]]:
    """Merge the sorted intervals that overlap, so that an edge is never there twice."""
    first, last = spans[0]
    for start, end in spans[1:]:
        if start >= last and start > first:
            yield first, last
            first = start
        last = max(last, end)
    yield first, last
