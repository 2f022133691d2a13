"""The server's cache of slow runs, so that a reload need not play them again.

All visitors share the cache. A visitor gets a ledger only if they already have the updates that it
describes, and always gets a copy.
"""

from __future__ import annotations

from dataclasses import dataclass
from threading import Lock
from weakref import WeakKeyDictionary

from carpool.model.scenario import Update, shared_prefix
from carpool.playback.ledger import Ledger
from carpool.playback.run import Run
from carpool.playback.timeline import Timeline

MAX_BYTES = 300_000_000
MAX_ENTRIES = 16
_MIN_SECONDS = 0.5
_UPDATE_BYTES, _VERTEX_BYTES = 100, 70


@dataclass(eq=False)
class _Entry:
    key: object  # everything that a run depends on, except its updates
    updates: tuple[Update, ...]
    ledger: Ledger
    size: int


class Archive:
    def __init__(self, max_bytes: int = MAX_BYTES, min_seconds: float = _MIN_SECONDS) -> None:
        """A run is stored each time that it has played for another `min_seconds` seconds."""
        self._max_bytes, self._min_seconds = max_bytes, min_seconds
        self._entries: list[_Entry] = []  # the most recently used is last
        # For each run: the updates last looked up, and its playing time when it was last stored.
        self._looked_up: WeakKeyDictionary[Run, tuple[Update, ...]] = WeakKeyDictionary()
        self._copied: WeakKeyDictionary[Run, float] = WeakKeyDictionary()
        self._lock = Lock()

    @property
    def size(self) -> int:
        return sum(entry.size for entry in self._entries)

    def restore(self, timeline: Timeline) -> None:
        """Give each run a copy of the stored ledger that got furthest on the same updates."""
        with self._lock:
            for run in timeline.runs:
                if (
                    not run.recording
                    and run.played_to + 1 < len(run.updates)
                    and self._looked_up.get(run) is not run.updates
                ):
                    self._looked_up[run] = run.updates
                    self._restore(run, _key_of(timeline, run))

    def store(self, timeline: Timeline) -> None:
        with self._lock:
            for run in timeline.runs:
                new_work = run.ledger.seconds - self._copied.get(run, 0)
                # A finished run has a lower threshold, since its last slice of work may be short.
                is_finished = run in self._copied and run.played_to == len(run.updates)
                threshold = self._min_seconds / 10 if is_finished else self._min_seconds
                if not run.recording and new_work > threshold:
                    self._copied[run] = run.ledger.seconds
                    self._store(run, _key_of(timeline, run))

    def _restore(self, run: Run, key: object) -> None:
        known = {
            entry: min(entry.ledger.length, shared_prefix(entry.updates, run.updates))
            for entry in self._entries
            if entry.key == key
        }
        best = max(known, key=known.__getitem__, default=None)
        if best and known[best] > run.played_to:
            run.ledger = best.ledger.copy()
            run.ledger.cut(known[best])
            self._copied[run] = run.ledger.seconds
            self._entries.remove(best)
            self._entries.append(best)

    def _store(self, run: Run, key: object) -> None:
        size = run.ledger.size() + _UPDATE_BYTES * len(run.updates) + _VERTEX_BYTES * run.n
        if size > self._max_bytes:
            return

        def is_superseded(entry: _Entry) -> bool:
            if entry.key != key:
                return False
            shared = min(run.played_to, shared_prefix(entry.updates, run.updates))
            return entry.ledger.length <= shared

        self._entries = [entry for entry in self._entries if not is_superseded(entry)]
        self._entries.append(_Entry(key, run.updates, run.ledger.copy(), size))
        while len(self._entries) > MAX_ENTRIES or self.size > self._max_bytes:
            del self._entries[0]


def _key_of(timeline: Timeline, run: Run) -> object:
    return run.spec.name, run.spec.settings, timeline.scenario.vertices
