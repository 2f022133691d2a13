"""Scenarios from Python. The readers are imported on first use, to keep `import carpool` quick."""

from __future__ import annotations

from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any

from carpool.scenario import Scenario

if TYPE_CHECKING:
    import networkx as nx


def load(path: str | PathLike[str], **options: Any) -> Scenario:
    """Read a file in any supported format. The options are those of the command line."""
    from carpool.formats.reader import Options, read_file

    return read_file(Path(path), Options(**options)).scenario


def save(scenario: Scenario, path: str | PathLike[str]) -> None:
    """Write a scenario file, which the app and every command can open."""
    from carpool.formats.own.scenario_file import write_toml

    Path(path).write_bytes(write_toml(scenario.validated()).encode())


def from_networkx(graph: nx.Graph[Any], title: str = "Untitled") -> Scenario:
    """Make a scenario that adds the edges of any networkx graph, one by one.

    >>> import networkx as nx
    >>> len(from_networkx(nx.petersen_graph()).updates)
    15
    """
    from carpool.formats.graphs.from_networkx import from_networkx as convert

    return convert(graph, title)
