"""A time limit for code that may never return.

The code runs in its caller's thread, which saves switching threads. One background thread watches
all limits, and raises `Overdue` inside any thread that has passed its limit. A browser has no
threads: there, the worker sends Python a signal many times a second, and the signal handler checks
the limits.
"""

from __future__ import annotations

import importlib._bootstrap
import signal
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from carpool.model.resources import IN_BROWSER

Value = TypeVar("Value")
_POLL_SECONDS = 0.02


class Overdue(BaseException):
    """Not an Exception, so that few handlers swallow it. It is raised again if one does."""


@dataclass
class _Limit:
    deadline: float
    imports: int  # how many imports the thread had under way when the limit was set


_limits: dict[int, _Limit] = {}  # by thread
_lock = threading.Lock()
_watcher: threading.Thread | None = None
# A sleeping thread does not notice an exception. The main one can be woken by a signal.
_WAKE_UP = getattr(signal, "SIGURG", None)
_is_wake_up_set = False


def within(seconds: float | None, action: Callable[[], Value]) -> Value:
    if seconds is None:
        return action()
    thread = threading.get_ident()
    try:
        _arm(thread, seconds)
        return action()
    finally:
        while True:
            try:
                _disarm(thread)
                break
            except Overdue:  # it was raised just as the action ended
                continue


def _arm(thread: int, seconds: float) -> None:
    global _watcher, _is_wake_up_set
    limit = _Limit(time.monotonic() + seconds, _imports_under_way(thread))
    if IN_BROWSER:
        signal.signal(signal.SIGALRM, _on_heartbeat)
        _limits[thread] = limit
        return
    if _WAKE_UP and not _is_wake_up_set and thread == threading.main_thread().ident:
        signal.signal(_WAKE_UP, lambda *_: None)
        _is_wake_up_set = True
    with _lock:
        _limits[thread] = limit
        if _watcher is None:
            _watcher = threading.Thread(target=_watch, name="carpool watchdog", daemon=True)
            _watcher.start()


def _disarm(thread: int) -> None:
    with _lock:
        _limits.pop(thread, None)
    # Python checks for a pending exception at each turn of a loop, so this loop raises it now.
    # Cancelling the exception instead would leave Python 3.11 checking for it for ever.
    for _ in range(2):
        pass


def _watch() -> None:
    import ctypes

    global _watcher
    while True:
        time.sleep(_POLL_SECONDS)
        with _lock:
            if not _limits:
                _watcher = None
                return
            for thread in filter(_is_overdue, _limits):
                raise_in = ctypes.pythonapi.PyThreadState_SetAsyncExc
                raise_in(ctypes.c_ulong(thread), ctypes.py_object(Overdue))
                if _WAKE_UP and _is_wake_up_set and thread == threading.main_thread().ident:
                    signal.pthread_kill(thread, _WAKE_UP)


def _on_heartbeat(*_: object) -> None:
    if any(map(_is_overdue, _limits)):
        raise Overdue


def _is_overdue(thread: int) -> bool:
    limit = _limits[thread]
    # An import gets extra time: it is slow only once, and must not be left half done.
    if _imports_under_way(thread) > limit.imports:
        limit.deadline = max(limit.deadline, time.monotonic()) + _POLL_SECONDS
    return time.monotonic() > limit.deadline


def _imports_under_way(thread: int) -> int:
    """Read from importlib's private locks: walking a running thread's frames can crash 3.11."""
    locks = getattr(importlib._bootstrap, "_module_locks", {}).copy()
    return sum(getattr(lock(), "owner", None) == thread for lock in locks.values())
