"""Any networkx graph as a scenario."""

from __future__ import annotations

from contextlib import suppress
from typing import TYPE_CHECKING, Any

from carpool.formats.draft import Draft
from carpool.formats.graphs.nodes import NodeGraph
from carpool.formats.reading import Options
from carpool.model.scenario import Scenario

if TYPE_CHECKING:
    import networkx as nx


def from_networkx(graph: nx.Graph[Any], title: str = "Untitled") -> Scenario:
    """Insert every edge of a graph, parallel edges and loops included.

    A vertex is named `str(node)`, with a number added where two would clash. Its position comes
    from `pos`, whose y grows upward as in networkx's drawings, or else from `x` and `y`.

    >>> import networkx as nx
    >>> from_networkx(nx.Graph([(1, "1")])).vertices
    ('1', '1 (2)')
    """
    draft = Draft("the graph", Options())
    nodes = NodeGraph(draft)
    for key, attributes in graph.nodes(data=True):
        node = nodes.declare(key)
        node.x, node.y = attributes.get("x"), attributes.get("y")
        pos = attributes.get("pos", ())
        with suppress(TypeError, ValueError, LookupError):
            x, y, *_ = pos.strip('"!').split(",") if isinstance(pos, str) else pos
            node.x, node.y = x, 0.0 - float(y)
    for u, v in graph.edges():
        nodes.edge(u, v)
    nodes.finish()
    return draft.scenario(title)
