"""Streams whose first line says what their columns mean: KONECT and DynGraphLab."""

from __future__ import annotations

import re
from collections import Counter
from itertools import islice

from carpool.formats.draft import Draft, is_count
from carpool.formats.reading import padded_roles
from carpool.formats.scoring import Candidate, choose
from carpool.formats.tables.actions import holds_action_codes
from carpool.formats.tables.columns import columns_of
from carpool.formats.tables.layout import SAMPLE, Layout
from carpool.formats.tables.rows import SPACES, plain_table
from carpool.formats.tables.updates import read_rows

_KONECT = re.compile(
    r"\s*%[ \t]*(a?sym|bip)\b[ \t]*(\w*).*\n(?:%[ \t]*(\d{1,9})[ \t]+(\d{1,9})[ \t]+(\d{1,9})\s)?",
    re.IGNORECASE,
)
_COMMAS = re.compile(r"^\d+,\d", re.MULTILINE)
_SEQ = re.compile(r"\s*#[ \t]*(\d{1,18})[ \t]+(\d+)")


def read_konect(text: str, draft: Draft) -> None:
    """Read rows of `u v [weight [time]]`. The weight is an action if the header says `dynamic`."""
    banner = _KONECT.match(text)
    kind, weights, m, left, right = banner.groups("") if banner else [""] * 5
    bipartite, dynamic = kind.lower() == "bip", weights.lower() == "dynamic"
    draft.format = f"KONECT network ({kind} {weights})" if weights else "KONECT network"
    table = plain_table(text, draft, "," if _COMMAS.search(text[:10_000]) else SPACES)
    min_width = 3 if dynamic else 2
    width = max([min_width, *(len(cells) for _, cells in islice(table.rows(), SAMPLE))])
    roles = padded_roles(("u", "v", "action" if dynamic else "skip", "time"), width)
    sides = ("L", "R") if bipartite else ("", "")
    read_rows(table, Layout(roles, sides=sides), draft)
    if bipartite:
        draft.note("The header says bip, so the two columns' ids are kept apart as L1 and R1.")
    if width > 2 and not dynamic and not draft.options.columns:
        draft.note("Column 3 is a weight and was ignored, since the header does not say dynamic.")
    if m and int(m) == len(draft.updates):
        draft.check_vertex_count(int(left) + int(right) if bipartite else int(left), 2)
        counts = dict(zip(sides, (int(left), int(right)), strict=True))
        draft.declare([f"{side}{i + 1}" for side, n in counts.items() for i in range(n)])
    if dynamic:
        _drop_unmatched_removals(draft, directed=kind.lower() == "asym")


def is_seq(text: str, draft: Draft) -> bool:
    """Under `# n m`, tell `1 u v` from a weighted edge list whose first ends are 0 and 1."""
    rows = [cells for _, cells in islice(plain_table(text, draft).rows(), SAMPLE)]
    banner = _SEQ.match(text)
    if not banner or draft.source.lower().endswith(".seq") or any(len(r) < 3 for r in rows):
        return True
    pairs = {frozenset(cells[:2]) for cells in rows}
    if len(pairs) < len(rows) or any(len(pair) == 1 for pair in pairs):
        return True  # as an edge list it would have loops or repeats
    if banner[2] != str(len(rows)):
        return all(cells[0] in ("0", "1") for cells in rows)
    marks, ends, others = columns_of(rows, (), 3)
    fits = max(ends.numbers + others.numbers, default=0) <= int(banner[1])
    if holds_action_codes(marks, ends, others):
        score = 4
    elif marks.distinct == {"1"}:
        score = 0
    else:
        score = -4
    if not fits:
        score -= 4
    readings = [
        Candidate(False, 0, "An edge list: u v weight", {"format": "table"}),
        Candidate(True, score, "A sequence: 1 u v inserts", {"format": "seq"}),
    ]
    return choose(readings, "this may be a weighted edge list or a DynGraphLab sequence", draft)


def read_seq(text: str, draft: Draft) -> None:
    """`# n m`, then `1 u v` to insert and `0 u v` to delete. Published files get m wrong."""
    draft.format = "DynGraphLab sequence"
    table = plain_table(text, draft)
    width = max([3, *(len(cells) for _, cells in islice(table.rows(), SAMPLE))])
    read_rows(table, Layout(padded_roles(("action", "u", "v"), width)), draft)
    for name in draft.vertices:
        if not is_count(name):
            index = next((i for i, up in enumerate(draft.updates) if name in (up.u, up.v)), None)
            raise draft.error(
                0 if index is None else draft.line_of(index),
                "expected 1 u v or 0 u v, in whole numbers",
            )
    if banner := _SEQ.match(text):
        draft.declare_numbers(int(banner[1]), 1)


def _drop_unmatched_removals(draft: Draft, directed: bool) -> None:
    """Skip removals of absent edges, which may have been added before the recording began."""
    alive: Counter[tuple[str, str]] = Counter()
    kept = []
    for index, (add, u, v, _, _) in enumerate(draft.updates):
        pair = (u, v) if directed or u <= v else (v, u)
        if add or alive[pair]:
            alive[pair] += 1 if add else -1
            kept.append(index)
        else:
            draft.tally("Removals of an edge that is not there were skipped", draft.line_of(index))
    draft.select(kept)
