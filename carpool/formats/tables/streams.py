"""Streams whose first line says what their columns mean: KONECT and DynGraphLab."""

from __future__ import annotations

import re
from collections import Counter
from itertools import islice

from carpool.formats.draft import Draft, is_count
from carpool.formats.tables.layout import SAMPLE, Layout
from carpool.formats.tables.rows import spaced_table
from carpool.formats.tables.table import read_rows

_KONECT = re.compile(
    r"\s*%[ \t]*(a?sym|bip)\b[ \t]*(\w*).*\n(?:%[ \t]*(\d{1,9})[ \t]+(\d{1,9})[ \t]+(\d{1,9})\s)?",
    re.IGNORECASE,
)
_SEQ = re.compile(r"\s*#[ \t]*(\d{1,18})[ \t]+\d+")


def read_konect(text: str, draft: Draft) -> None:
    """Rows are `u v [weight [time]]`. Only under `dynamic` is the weight an action."""
    banner = _KONECT.match(text)
    kind, weights, m, left, right = banner.groups("") if banner else [""] * 5
    bipartite, dynamic = kind.lower() == "bip", weights.lower() == "dynamic"
    draft.format = f"KONECT network ({kind} {weights})" if weights else "KONECT network"
    table = spaced_table(text, draft)
    width = max([2 + dynamic, *(len(cells) for _, cells in islice(table.rows(), SAMPLE))])
    roles = ("u", "v", "action" if dynamic else "skip", "time", *["skip"] * width)[:width]
    sides = ("L", "R") if bipartite else ("", "")
    read_rows(table, Layout(roles), draft, sides)
    if bipartite:
        draft.note("The header says bip, so the two columns' ids are kept apart as L1 and R1.")
    if width > 2 and not dynamic and not draft.options.columns:
        draft.note("Column 3 is a weight and was ignored, since the header does not say dynamic.")
    if m and int(m) == len(draft.updates):
        draft.check_vertex_count(int(left) + bipartite * int(right), 2)
        counts = dict(zip(sides, (int(left), int(right)), strict=True))
        draft.declare([f"{side}{i + 1}" for side, n in counts.items() for i in range(n)])
    if dynamic:
        _drop_idle_removals(draft)


def read_seq(text: str, draft: Draft) -> None:
    """`# n m`, then `1 u v` to insert and `0 u v` to delete. Published files get m wrong."""
    draft.format = "DynGraphLab sequence"
    table = spaced_table(text, draft)
    width = max([3, *(len(cells) for _, cells in islice(table.rows(), SAMPLE))])
    read_rows(table, Layout(("action", "u", "v", *["skip"] * (width - 3))), draft)
    for name in draft.vertices:
        if not is_count(name):
            index = next((i for i, up in enumerate(draft.updates) if name in (up.u, up.v)), None)
            raise draft.error(
                0 if index is None else draft.line_of(index),
                "expected 1 u v or 0 u v, in whole numbers",
            )
    if banner := _SEQ.match(text):
        draft.declare_numbers(int(banner[1]), 1)


def _drop_idle_removals(draft: Draft) -> None:
    """A recorded history can remove an edge that was added before the record began."""
    alive: Counter[tuple[str, str]] = Counter()
    kept = []
    for index, (add, u, v, _, _) in enumerate(draft.updates):
        pair = (u, v) if u <= v else (v, u)
        if add or alive[pair]:
            alive[pair] += 1 if add else -1
            kept.append(index)
        else:
            draft.tally("Removals of an edge that is not there were skipped", draft.line_of(index))
    draft.select(kept)
