"""The algorithms that --algorithm, --set and --patience ask for."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from carpool.algorithms.core.names import label_of
from carpool.algorithms.core.spec import AlgorithmSpec
from carpool.algorithms.registry import BUILT_IN, DEFAULT, offering
from carpool.model.errors import CarpoolError, shown
from carpool.rules.loading import RuleFile, is_path


@contextmanager
def load_algorithms(arguments: Namespace) -> Iterator[tuple[str, ...]]:
    """Register the requested algorithms for the length of the block, and yield their names."""
    wanted, options = arguments.algorithm or [], dict(arguments.set)

    def adjust(spec: AlgorithmSpec) -> AlgorithmSpec:
        # With several algorithms, each takes the options that it knows.
        own = {k: v for k, v in options.items() if len(wanted) < 2 or spec.takes(k)}
        return replace(spec.set(own), patience=arguments.patience)

    entries: list[AlgorithmSpec | RuleFile] = []
    for name in wanted or ([DEFAULT] if options else []):
        if name not in BUILT_IN and not is_path(name):
            known = f"try {', '.join(BUILT_IN)}, or a file such as mine.py"
            raise CarpoolError(f"--algorithm: there is no algorithm {shown(name)}; {known}")
        entries.append(RuleFile(name, adjust) if is_path(name) else adjust(BUILT_IN[name]))
    specs: list[AlgorithmSpec] = []
    for entry in entries:
        if isinstance(entry, RuleFile) and any(spec.name == entry.spec.name for spec in specs):
            entry.spec = replace(entry.spec, name=f"{entry.spec.name} ({len(specs) + 1})")
            entry.spec = replace(entry.spec, label=label_of(entry.spec.name))
        specs.append(entry.spec if isinstance(entry, RuleFile) else entry)
    for option in options:
        if not any(spec.takes(option) for spec in specs):
            raise CarpoolError(f"--set: none of the algorithms has an option {shown(option)}")
    with offering(entries):
        yield tuple(spec.name for spec in specs[: len(wanted)])
