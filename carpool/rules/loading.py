"""Loads a rule from a file named on the command line. Nothing else ever loads code."""

from __future__ import annotations

import io
import re
import sys
import time
import tokenize
import traceback
from collections.abc import Callable
from contextlib import redirect_stdout
from dataclasses import replace
from pathlib import Path
from threading import Lock
from types import CodeType, ModuleType

from carpool.algorithms.core.base import Algorithm, AlgorithmType
from carpool.algorithms.core.rule import Rule
from carpool.algorithms.core.seeded_random import SeededRandom
from carpool.algorithms.core.spec import AlgorithmSpec, Source, describe, located
from carpool.model.errors import CarpoolError, InputError, shown
from carpool.rules.faults import raised
from carpool.rules.watchdog import within

_MODULE = "carpool_rule_"  # the prefix of the module name that a rule's file runs under
_LOAD_SECONDS = 30
_QUICK_SECONDS = 0.02
_clock = getattr(time, "thread_time", time.perf_counter)  # a browser has no threads


def is_path(name: str) -> bool:
    return bool(re.search(r"\.py(?::\w*)?$", name, re.IGNORECASE))


def is_loading() -> bool:
    """Whether the caller is the top level of a rule's file."""
    return any(frame.f_code is RuleFile._run.__code__ for frame, _ in traceback.walk_stack(None))


class RuleFile:
    """A rule that is loaded again when its file changes.

    `name` is `mine.py` or `mine.py:Class`. `adjust` sets the options of each version loaded.
    """

    def __init__(
        self, name: str, adjust: Callable[[AlgorithmSpec], AlgorithmSpec] = lambda spec: spec
    ) -> None:
        path, self._wanted = (name, "") if name.lower().endswith(".py") else name.rsplit(":", 1)
        self._path, self._adjust = Path(path), adjust
        self._lock = Lock()
        self._content = self._read()
        self.spec = self._load(self._content)
        self.error: str | None = None

    def refresh(self) -> None:
        """Reload the file if it changed. If that fails, keep the last good spec and set `error`."""
        with self._lock:
            try:
                if (content := self._read()) == self._content:
                    return
                self._content = content
                self.spec, self.error = replace(self._load(content), name=self.spec.name), None
            except CarpoolError as error:
                self.error = str(error).replace(str(self._path), self._path.name, 1)

    def _read(self) -> bytes:
        try:
            return self._path.read_bytes()
        except OSError as error:
            self._content = b"\0"  # so that the same text is loaded again when it comes back
            raise self._error(None, (error.strerror or "it cannot be read").lower()) from None

    def _error(self, line: int | None, cause: str) -> InputError:
        return InputError(str(self._path), f"line {line}" if line else None, cause)

    def _load(self, content: bytes) -> AlgorithmSpec:
        source = Source(str(self._path.resolve()), self._decoded(content))
        try:
            code = compile(source.text, source.path, "exec", dont_inherit=True, optimize=0)
        except (SyntaxError, ValueError) as error:
            cause = f"{type(error).__name__}: {getattr(error, 'msg', error)}"
            raise self._error(getattr(error, "lineno", None), cause) from None
        # As for a script, the files beside it can be imported.
        if (folder := str(Path(source.path).parent)) not in sys.path:
            sys.path.append(folder)
        try:
            with SeededRandom(0), redirect_stdout(io.StringIO()):
                first = within(_LOAD_SECONDS, lambda: self._run(code))
                started = _clock()
                within(_LOAD_SECONDS, lambda: self._run(code))
                is_quick = _clock() - started < _QUICK_SECONDS
        except KeyboardInterrupt:
            raise
        except BaseException as error:
            fault = raised(error, source, None, _LOAD_SECONDS)
            raise self._error(fault.line, fault.text) from None
        name = self._chosen(first)
        chosen: AlgorithmType = getattr(first, name)
        spec = describe(chosen, located(chosen, source.path, source.text))
        if is_quick:
            # Each run gets the module afresh, so that none sees another's globals or class state.
            spec = replace(spec, fresh=lambda: getattr(self._run(code), name))
        return self._adjust(spec)

    def _decoded(self, content: bytes) -> str:
        try:
            is_wide = content.startswith((b"\xff\xfe", b"\xfe\xff"))
            encoding = (
                "utf-16" if is_wide else tokenize.detect_encoding(io.BytesIO(content).readline)[0]
            )
            return io.TextIOWrapper(io.BytesIO(content), encoding).read()
        except (SyntaxError, UnicodeError):
            raise self._error(None, "it is not UTF-8 text; save it as UTF-8") from None

    def _run(self, code: CodeType) -> ModuleType:
        module = ModuleType(_MODULE + re.sub(r"\W", "_", self._path.stem))
        module.__file__ = code.co_filename
        sys.modules[module.__name__] = module  # dataclasses look a class's module up there
        exec(code, vars(module))
        return module

    def _chosen(self, module: ModuleType) -> str:
        rules = {
            name: value
            for name, value in vars(module).items()
            if isinstance(value, type) and issubclass(value, Rule | Algorithm)
            if value.__module__ == module.__name__ and name == value.__name__
        }
        if not rules:
            raise self._error(None, "there is no rule in it; write a subclass of carpool.Rule")
        if self._wanted and self._wanted not in rules:
            cause = f"there is no rule {shown(self._wanted)} in it; it has {', '.join(rules)}"
            raise self._error(None, cause)
        if not self._wanted and len(rules) > 1:
            choices = " or ".join(f"{self._path}:{name}" for name in rules)
            raise self._error(None, f"it has {len(rules)} rules; choose {choices}")
        return self._wanted or next(iter(rules))
