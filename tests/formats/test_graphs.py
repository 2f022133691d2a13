import networkx as nx
import numpy as np
import pytest

from carpool.formats.graphs.from_networkx import from_networkx
from carpool.model.errors import CarpoolError


def test_parallel_edges_loops_and_isolated_vertices_are_kept():
    graph = nx.MultiDiGraph([(0, 1), (0, 1), (1, 0), (1, 1)])
    graph.add_node((2, 3))
    scenario = from_networkx(graph, "Mine")
    assert scenario.vertices == ("0", "1", "(2, 3)")
    assert [up.u + up.v for up in scenario.updates] == ["01", "01", "10", "11"]
    assert (scenario.title, scenario.start) == ("Mine", 4)


def test_any_nodes_get_distinct_valid_names():
    nodes = [1, "1", "1 (2)", "", " ", "a\nb", "x" * 300, "x" * 301, frozenset()]
    scenario = from_networkx(nx.path_graph(nodes)).validated()
    assert len(scenario.vertices) == len(nodes)
    assert [up.u for up in scenario.updates] == list(scenario.vertices[:-1])


def test_positions():
    graph = nx.Graph()
    graph.add_node("a", pos=np.array([1.0, 2.0]))
    graph.add_node("b", x=3, y=4)
    graph.add_node("c", pos="noun")
    graph.add_node("d", pos=(float("nan"), 0))
    assert from_networkx(graph).positions == {"a": (1, -2), "b": (3, 4)}


def test_a_graph_needs_a_vertex():
    with pytest.raises(CarpoolError, match="no vertices"):
        from_networkx(nx.Graph())
