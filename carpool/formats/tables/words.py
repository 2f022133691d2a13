"""The words that people use for actions and in headers."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence


def _words(text: str) -> list[str]:
    return text.split()


_ACTIONS = {
    **dict.fromkeys(_words("+ add added insert inserted insertion ins addition create"), True),
    **dict.fromkeys(_words("- − – remove removed removal delete deleted deletion del rm"), False),
}
# These could be names or weights, so they count only in a column known to hold actions.
_CODES = {
    **dict.fromkeys(_words("1 +1 1.0 a i true"), True),
    **dict.fromkeys(_words("0 -1 −1 0.0 -1.0 d r false"), False),
}
# In order of preference, for a header that has more than one pair.
_END_PAIRS = [
    tuple(pair.split("/"))
    for pair in _words(
        "source/target src/dst src/dest src/tgt src/trg src/target source/destination source/dest "
        "source/sink from/to u/v i/j tail/head origin/destination origin/dest sender/receiver "
        "sender/recipient driver/passenger driver/rider caller/callee parent/child ego/alter "
        "follower/followee first/second start/end von/nach quelle/ziel origen/destino source/cible"
    )
]
_QUALIFIERS = frozenset(_words("node nodes vertex id ids name label user index idx"))
ACTION_HEADS = frozenset(_words("action op operation"))
TIME_HEADS = frozenset(_words("time timestamp datetime date t ts when unixtime unixts epoch"))
# A column under one of these is a time only if its cells are.
LOOSE_TIME_HEADS = frozenset(_words("day year start onset step timestep created sent"))
SPELL_HEADS = (("start", "end"), ("begin", "end"), ("onset", "terminus"), ("start", "stop"))
OTHER_HEADS = frozenset(
    _words("id index key no label type kind weight w value count sign rating cost length distance")
)
# What the two ends are called when no pair above fits.
NOUNS = frozenset(
    _words("name person people friend user node vertex neighbor neighbour partner author actor")
)


def action(cell: str, codes: bool = False) -> bool | None:
    """Return True for an insertion, False for a removal and None for anything else."""
    word = unicodedata.normalize("NFKC", cell).casefold().strip().rstrip(".:")
    return _ACTIONS.get(word, _CODES.get(word) if codes else None)


def head_words(cell: str) -> list[str]:
    """Split a column's name into words, without its unit.

    >>> head_words("FromNodeId"), head_words("Time (s)"), head_words("person_1")
    (['from', 'node', 'id'], ['time'], ['person', '1'])
    """
    text = re.sub(r"(?<=\w) ?[(\[].*", "", unicodedata.normalize("NFKC", cell[:80]))
    return re.findall(r"[^\W\d_]+|\d+", re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).casefold())


def named_ends(header: Sequence[str]) -> tuple[int, int] | None:
    """Find the two columns whose names say that they hold an edge's ends."""
    heads = [head_words(cell) for cell in header[:100]]
    stems = [
        re.sub(r"(?:node|vertex)?(?:id)?$", "", "".join(w for w in words if w not in _QUALIFIERS))
        for words in heads
    ]
    for pair in _END_PAIRS:
        if all(word in stems for word in pair):
            u, v = (
                min((len(heads[i]), i) for i, stem in enumerate(stems) if stem == word)[1]
                for word in pair
            )
            return u, v
    for first, second in (*_END_PAIRS[:9], ("1", "2"), ("a", "b"), ("0", "1")):
        for u, words in enumerate(heads):
            twin = [second if word == first else word for word in words]
            if first in words and twin in heads and any(w.isalpha() and w != first for w in words):
                return u, heads.index(twin)
    return None
