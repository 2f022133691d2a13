"""Files whose rows are not simply an edge each."""

import json
import random
from io import BytesIO

import networkx as nx
import numpy as np
import pytest


def lines(rows, separator=" "):
    return "\n".join(separator.join(map(str, row)) for row in rows)


def by_numpy(array, **options):
    file = BytesIO()
    np.savetxt(file, array, **options)
    return file.getvalue()


def matrix(graph):
    return nx.to_numpy_array(graph, dtype=int).tolist()


def labelled(graph, corner):
    return [[*corner, *graph], *([u, *row] for u, row in zip(graph, matrix(graph), strict=True))]


def sized(top, bottom=()):
    return lambda g: lines([*top(len(g), g.size()), *g.edges, *bottom])


def both_ways(graph):
    return {u: list(graph[u]) for u in graph}


ANY_NAMES = {
    "adjlist": lambda g: "\n".join(nx.generate_adjlist(g)),
    "adjlist both ways": lambda g: lines([u, *g[u]] for u in g),
    "adjlist with commas": lambda g: lines(([u, *g[u]] for u in g), ","),
    "colons": lambda g: "\n".join(f"{u}: {' '.join(map(str, g[u]))}" for u in g),
    "colons and commas": lambda g: "\n".join(f"{u} : {', '.join(map(str, g[u]))}" for u in g),
    "colons and brackets": lambda g: "\n".join(f"{u}: {list(g[u])}" for u in g),
    "arrows both ways": lambda g: "\n".join(f"{u} -> {', '.join(map(str, g[u]))}" for u in g),
    "dict": lambda g: f"graph = {both_ways(g)}",
    "dict of dicts": lambda g: str(nx.to_dict_of_dicts(g)),
    "json dict": lambda g: json.dumps(both_ways(g)),
    "labelled matrix": lambda g: lines(labelled(g, [""]), ","),
    "matrix with a corner": lambda g: lines(labelled(g, ["name"]), ";"),
    "printed edges": lambda g: str(g.edges),
    "edge view": lambda g: repr(g.edges),
    "assigned": lambda g: "edges = [\n" + "".join(f"    {e},\n" for e in g.edges) + "]",
    "set": lambda g: str(set(g.edges)),
    "tuples on a line": lambda g: ", ".join(map(str, g.edges)),
    "json lines": lambda g: "\n".join(json.dumps({"from": u, "to": v}) for u, v in g.edges),
    "json columns": lambda g: json.dumps(
        {"src": [u for u, _ in g.edges], "dst": [v for _, v in g.edges]}
    ),
    "sif": lambda g: lines([u, "pp", v] for u, v in g.edges),
    "sif with lists": lambda g: lines(
        [u, "pp", *own] if own else [u] for u, *own in map(str.split, nx.generate_adjlist(g))
    ),
    "lgl": lambda g: "\n".join(
        "\n".join([f"# {u}", *own]) for u, *own in map(str.split, nx.generate_adjlist(g)) if own
    ),
    "tgf": lambda g: (
        lines([*([i, u] for i, u in enumerate(g)), ["#"]])
        + "\n"
        + lines(nx.convert_node_labels_to_integers(g).edges)
    ),
    "n m": sized(lambda n, m: [[n, m]]),
    "n, m": sized(lambda n, m: [[n], [m]]),
    "n": sized(lambda n, m: [[n]]),
    "m": sized(lambda n, m: [[m]]),
    "n m k": sized(lambda n, m: [[n, m, 2]]),
    "one case": sized(lambda n, m: [[1], [n, m]]),
    "closed by zeros": sized(lambda n, m: [[n, m]], [[0, 0]]),
    "two lists": lambda g: f"nodes = {list(g)}\nedges = {list(g.edges)}",
    "weighted dict": lambda g: str({u: [(v, 5) for v in g[u]] for u in g}),
    "lists in a column": lambda g: lines([u, ",".join(map(str, g[u]))] for u in g).replace(
        " ", "\t"
    ),
    "queries": sized(lambda n, m: [[n, m]], [[2], [1, 3], [2, 4]]),
}
NUMBERED = {
    "matrix": lambda g: lines(matrix(g)),
    "weighted matrix": lambda g: lines([[7 * x for x in row] for row in matrix(g)], "\t"),
    "matrix under its size": lambda g: lines([[len(g)], *matrix(g)]),
    "json matrix": lambda g: json.dumps(matrix(g)),
    "numpy matrix": lambda g: str(nx.to_numpy_array(g)),
    "saved matrix": lambda g: by_numpy(matrix(g)),
    "saved edges": lambda g: by_numpy(list(g.edges), delimiter=","),
    "numpy edges": lambda g: str(np.array(g.edges)),
    "numpy repr": lambda g: repr(np.array(g.edges, dtype="int32")),
    "numpy scalars": lambda g: str([tuple(row) for row in np.array(g.edges)]),
    "edge index": lambda g: f"tensor({np.array(g.edges).T.tolist()})",
    "edge index as rows": lambda g: lines(np.array(g.edges).T),
    "braces": lambda g: "{" + ", ".join(f"{{{u}, {v}}}" for u, v in g.edges) + "}",
}
NAMES = ["Ann", "Bo", "Cy", "Di", "Ed", "Fay", "Gus", "Hal", "Ina", "Jo", "Kit", "Lev"]


def connected(seed):
    rng = random.Random(seed)
    n = rng.randint(6, 12)
    return nx.compose(nx.path_graph(n), nx.gnm_random_graph(n, n, seed))


def assert_same(scenario, graph):
    assert sorted(scenario.vertices) == sorted(map(str, graph))
    edges = sorted(sorted((update.u, update.v)) for update in scenario.updates)
    assert edges == sorted(sorted(map(str, edge)) for edge in graph.edges)


@pytest.mark.parametrize("kind", [*ANY_NAMES, *NUMBERED])
def test_numbered_graphs(kind, read):
    for graph in map(connected, range(8)):
        assert_same(read((ANY_NAMES | NUMBERED)[kind](graph)).scenario, graph)


@pytest.mark.parametrize("kind", ANY_NAMES)
def test_named_graphs(kind, read):
    for seed in range(8):
        graph = nx.relabel_nodes(connected(seed), NAMES.__getitem__)
        assert_same(read(ANY_NAMES[kind](graph)).scenario, graph)


@pytest.mark.parametrize(
    ("text", "expected", "vertices"),
    [
        ("4 4\n2 4\n1 3\n2 4\n1 3", "+1~2 +1~4 +2~3 +3~4", 4),
        ("% note\n4 2 1\n2 7\n1 7 3 8\n2 8\n\n", "+1~2 +2~3", 4),
        ("3 3\n1 2\n2 3\n3 1", "+1~2 +2~3 +3~1", 3),
        (",a,b\na,0,1\nb,0,0", "+a~b", 2),
        (",a,b,c\na,,x,\nb,x,,x\nc,,x,", "+a~b +b~c", 3),
        ("a,b,c\n0,1,0\n1,0,1\n0,1,0", "+a~b +b~c", 3),
        ("3\na 999 4 999\nb 4 999 5\nc 999 5 999", "+a~b +b~c", 3),
        ("a -- b -- c -- d", "+a~b +b~c +c~d", 4),
        ("1 - 2 - 3\n2 - 3 - 1\n3 - 4 - 1", "+1~2 +2~3 +3~4", 4),
        ("0 1 1\n1 0 1\n1 1 0", "+0~1 +0~2 +1~2", 3),
        ("Ann Lee: Bo Wu, Cy\nBo Wu: Cy", "+Ann Lee~Bo Wu +Ann Lee~Cy +Bo Wu~Cy", 3),
        ("(Ann Lee, Bo)\n(Bo, Cy)", "+Ann Lee~Bo +Bo~Cy", 3),
        ("[a] x,[b] y\n[b] y,(c)", "+[a] x~[b] y +[b] y~(c)", 3),
        ("(0,0) (0,1)\n(0,1) (1,1)", "+(0,0)~(0,1) +(0,1)~(1,1)", 3),
        ("[((0, 0), (0, 1)), ((0, 1), (1, 1))]", "+(0, 0)~(0, 1) +(0, 1)~(1, 1)", 3),
        ("# part\n1 2\n# two\n2 3", "+1~2 +2~3", 3),
        ("# one\nAnn Bo\n# two\nBo Cy", "+Ann~Bo +Bo~Cy", 3),
        ("# 3 3\n0 1 5\n0 2 3\n1 2 4", "+0~1 +0~2 +1~2", 3),
        ("user:1 user:2\nuser:2 user:3", "+user:1~user:2 +user:2~user:3", 3),
    ],
)
def test_small_files_and_their_lookalikes(text, expected, vertices, read, played):
    assert played(text) == expected
    assert len(read(text).scenario.vertices) == vertices


@pytest.mark.parametrize(
    "arrow", ["->", "=>", "-->", "==>", "—>", "<->", "<=>", "→", "⇒", "↔", "⟶", "➔", "➡️"]
)
def test_every_arrow_is_read_alike(arrow, played):
    for text, expected in {
        "Ann Lee # Bo\nBo # Cy Wu": "+Ann Lee~Bo +Bo~Cy Wu",
        "a#b\nb#c": "+a~b +b~c",
        "a # b, c\nb # d": "+a~b +a~c +b~d",
        "a # b c\nc # d": "+a~b +a~c +c~d",
        "1 # 2 3\n2 # 4": "+1~2 +1~3 +2~4",
        "{1 # 2, 2 # 3}": "+1~2 +2~3",
        "a # b # c # a": "+a~b +b~c +c~a",
        "a # b # c # NULL\nb # a # NULL\nc # a # NULL": "+a~b +a~c",
        "Ann # Bo # Office\nBo # Cy # Home": "+Ann~Bo +Bo~Cy",
        "Ann # drives # Bo\nBo # drives # Ann": "+Ann~Bo +Bo~Ann",
        "a#b,c\nc,d\nd,e": "+a#b~c +c~d +d~e",
    }.items():
        assert played(text.replace("#", arrow)) == expected.replace("#", arrow), text


def test_a_matrix_larger_than_the_sample(read):
    graph = nx.cycle_graph(1100)
    assert_same(read(lines(matrix(graph))).scenario, graph)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("a: b(3) c(4)\nb: c(1)", "adjacency list"),
        ("0 1 0 1 1 0 0\n1 0 0 1 0 1 1\n0 0 1 0 1 1 0\n1 1 1 0 0 0 1", "matrix"),
        (",Mon,Tue,Wed,Thu\nAnn,1,0,1,1\nBo,0,1,1,0\nCy,1,1,0,0", "matrix"),
        ("Dear all,\nthe car is in the garage until Monday.\nSee you then", "no plain edge list"),
        ("[('a', 'b'), ('b', 'c'),", "brackets"),
        ("0.5 1.25\n2.5 3.75", "ends"),
    ],
)
def test_what_is_no_edge_list_is_not_read_as_one(text, cause, refusal):
    assert cause in refusal(text).cause
