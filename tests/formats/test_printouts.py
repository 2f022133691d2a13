"""Graphs as programs and consoles print them."""

import pytest


@pytest.mark.parametrize(
    ("text", "expected", "vertices"),
    [
        ("Nodes: 5\nEdges: 2\n1 2\n2 3", "+1~2 +2~3", 5),
        ("Nodes: 4\nEdges: 3\nA B\nB C\nC D", "+A~B +B~C +C~D", 4),
        ("4 vertices, 4 edges\n0 1\n1 2\n2 3\n3 0", "+0~1 +1~2 +2~3 +3~0", 4),
        ("V = 5\nE = 3\n0 1\n1 2\n2 3", "+0~1 +1~2 +2~3", 5),
        ("5 4 directed\n1 2\n2 3\n3 4\n4 5", "+1~2 +2~3 +3~4 +4~5", 5),
        ("1 2\n2 3\n3 1\n\n3 edges", "+1~2 +2~3 +3~1", 3),
        ("n 1\nn 2\nm 2", "+n~1 +n~2 +m~2", 4),
        ("4 2\nA B C D\nA B\nB C", "+A~B +B~C", 4),
        ("4\n0: 1 2\n1: 0 3\n2: 0\n3: 1", "+0~1 +0~2 +1~3", 4),
        ("4 4\n0 1 0 1\n1 0 1 0\n0 1 0 1\n1 0 1 0", "+0~1 +0~3 +1~2 +2~3", 4),
    ],
)
def test_sizes_above_or_below(text, expected, vertices, read, played):
    assert played(text) == expected
    assert len(read(text).scenario.vertices) == vertices


@pytest.mark.parametrize(
    ("text", "expected", "vertices"),
    [
        ("0 -> 1 2\n1 -> 2 3\n2 -> 3\n3 ->", "+0~1 +0~2 +1~2 +1~3 +2~3", 4),
        ("Node 0: 1 2\nNode 1: 0\nNode 2: 0", "+0~1 +0~2", 3),
        ("0 2 1 2\n1 2 0 2\n2 3 0 1 3\n3 1 2", "+0~1 +0~2 +1~2 +2~3", 4),
        ("1\t2,5\t3,7\n2\t1,5\t3,1\n3\t1,7\t2,1\t4,2\n4\t3,2", "+1~2 +1~3 +2~3 +3~4", 4),
        ("1 2 3 -1\n2 1 3 -1\n3 1 2 4 -1\n4 3 -1", "+1~2 +1~3 +2~3 +3~4", 4),
        ("[[1, 2], [0, 2], [0, 1, 3], [2]]", "+0~1 +0~2 +1~2 +2~3", 4),
        ("0\n1 0\n0 1 0\n1 1 1 0", "+1~0 +2~1 +3~0 +3~1 +3~2", 4),
        (
            "     [,1] [,2] [,3] [,4]\n[1,]    0    1    0    1\n[2,]    1    0    1    0\n"
            "[3,]    0    1    0    1\n[4,]    1    0    1    0",
            "+1~2 +1~4 +2~3 +3~4",
            4,
        ),
        ("[0 1 1; 1 0 0; 1 0 0]", "+0~1 +0~2", 3),
        ("YAL1 pp YBR2 YCL3\nYBR2 pd YCL3\nYDR4", "+YAL1~YBR2 +YAL1~YCL3 +YBR2~YCL3", 4),
        (
            "A,C,1\nA,E,1\nA,F,1\nB,C,1\nC,F,1\nD,E,1\nD,F,1\nE,F,1",
            "+A~C +A~E +A~F +B~C +C~F +D~E +D~F +E~F",
            6,
        ),
        (
            "Date        Driver      Passenger   From   To\n"
            "2025-03-03  Noor Ali    Ivo Kos     Home   Lab\n"
            "2025-03-04  Ivo Kos     Pia Berg    Lab    Home",
            "+Noor Ali~Ivo Kos +Ivo Kos~Pia Berg",
            3,
        ),
    ],
)
def test_lists_and_matrices(text, expected, vertices, read, played):
    assert played(text) == expected
    assert len(read(text).scenario.vertices) == vertices


@pytest.mark.parametrize(
    ("text", "expected", "vertices"),
    [
        (">>> G.edges()\nEdgeView([(1, 2), (1, 3), (2, 3)])", "+1~2 +1~3 +2~3", 3),
        ("{(1, 2): 4, (2, 3): 1, (3, 1): 7}", "+1~2 +2~3 +3~1", 3),
        ("Edges: [(1, 2), (2, 3), (3, 1)]", "+1~2 +2~3 +3~1", 3),
        ("n = 4\nedges = [[0,1],[1,2],[2,3]]", "+0~1 +1~2 +2~3", 4),
        ("defaultdict(<class 'list'>, {0: [1, 2], 1: [2], 2: []})", "+0~1 +0~2 +1~2", 3),
        ("Out[7]: [('a', 'b'), ('b', 'c')]", "+a~b +b~c", 3),
        ("Nodes: [1, 2, 3, 4]\nEdges: [(1, 2), (2, 3)]", "+1~2 +2~3", 4),
    ],
)
def test_what_a_console_adds(text, expected, vertices, read, played):
    assert played(text) == expected
    assert len(read(text).scenario.vertices) == vertices


@pytest.mark.parametrize("rows", ["Bo,0,1,1\nAnn,1,0,0\nCy,1,0,0", "Mon,,2,1\nTue,1,,0"])
def test_a_matrix_whose_sides_differ_is_refused_by_name(rows, refusal):
    assert "adjacency matrix needs" in refusal(f",Ann,Bo,Cy\n{rows}").cause


def test_the_items_of_a_dict_of_neighbours(played):
    assert played("dict_items([('a', ['b', 'c']), ('b', ['c'])])") == "+a~b +a~c +b~c"


def test_json_below_a_comment(played):
    assert played('// rides\n[{"from": "a", "to": "b"}]') == "+a~b"


def test_a_list_inside_other_text_is_not_cut_at_its_commas(refusal):
    assert "printed list" in refusal("print(add_edges([(1, 2), (2, 3)]) or 0)").cause
