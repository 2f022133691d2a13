"""The algorithms that --algorithm, --set and --patience ask for."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from carpool.algorithms.core.names import label_of
from carpool.algorithms.core.spec import Kind
from carpool.algorithms.registry import BUILT_IN, DEFAULT, offering
from carpool.model.errors import CarpoolError, shown
from carpool.rules.loading import RuleFile, is_path


@contextmanager
def chosen(arguments: Namespace) -> Iterator[tuple[str, ...]]:
    """Load them for as long as the command runs, and give their names."""
    specs, options = arguments.algorithm or [], dict(arguments.set)

    def adjust(kind: Kind) -> Kind:
        # With several algorithms, each takes the options that it knows.
        own = {k: v for k, v in options.items() if len(specs) < 2 or kind.takes(k)}
        return replace(kind.set(own), patience=arguments.patience)

    extras: list[Kind | RuleFile] = []
    for spec in specs or [DEFAULT] * bool(options):
        if spec not in BUILT_IN and not is_path(spec):
            known = f"try {', '.join(BUILT_IN)}, or a file such as mine.py"
            raise CarpoolError(f"--algorithm: there is no algorithm {shown(spec)}; {known}")
        extras.append(RuleFile(spec, adjust) if is_path(spec) else adjust(BUILT_IN[spec]))
    kinds: list[Kind] = []
    for extra in extras:
        if isinstance(extra, RuleFile) and any(kind.name == extra.kind.name for kind in kinds):
            extra.kind = replace(extra.kind, name=f"{extra.kind.name} ({len(kinds) + 1})")
            extra.kind = replace(extra.kind, label=label_of(extra.kind.name))
        kinds.append(extra.kind if isinstance(extra, RuleFile) else extra)
    for option in options:
        if not any(kind.takes(option) for kind in kinds):
            raise CarpoolError(f"--set: none of the algorithms has an option {shown(option)}")
    with offering(extras):
        yield tuple(kind.name for kind in kinds[: len(specs)])
