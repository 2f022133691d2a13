import pytest


def test_konect_signs_are_weights_unless_the_header_says_dynamic(played):
    rows = "1 2 1 10\n2 3 1 20\n1 2 -1 30\n"
    assert played("% asym multisigned\n" + rows) == "+1~2 +2~3 +1~2"
    assert played("% sym dynamic\n" + rows) == "+1~2 +2~3 -1~2"


def test_konect_skips_a_removal_of_nothing_and_says_so(read, played):
    text = "% sym dynamic\n1 2 -1 30\n1 2 +1 20\n3 4 -1 10\n"
    assert played(text) == "+1~2 -1~2"
    assert "first at line 4" in " ".join(read(text).notices)


def test_konect_bipartite_ids_are_two_spaces(read, played):
    text = "% bip unweighted\n% 2 1 3\n1 1\n1 2\n"
    assert played(text) == "+L1~R1 +L1~R2"
    assert read(text).scenario.vertices == ("L1", "R1", "R2", "R3")


def test_seq_trusts_the_vertex_count_but_not_the_update_count(read, played):
    text = "# 5 99\n1 1 2\n1 2 3\n0 2 1\n"
    assert played(text) == "+1~2 +2~3 -2~1"
    assert read(text).scenario.vertices == ("0", "1", "2", "3", "4")
    assert read("# 3 1\n1 1 3").scenario.vertices == ("1", "2", "3")


def test_matrix_market(read, played):
    square = "%%MatrixMarket matrix coordinate real symmetric\n% c\n4 4 2\n2 1 .5\n3 3 -1\n"
    assert played(square) == "+2~1 +3~3"
    assert read(square).scenario.vertices == ("1", "2", "3", "4")
    assert played("%MatrixMarket matrix coordinate pattern general\n1 2 1\n1 1") == "+L1~R1"


@pytest.mark.parametrize(
    "text",
    ["c x\np edge 4 2\ne 1 2\ne 2 3\ns 11", "p sp 4 2\na 1 2 9\na 2 3 9", "p tw 4 2\n1 2\n2 3"],
)
def test_dimacs(text, read, played):
    assert played(text) == "+1~2 +2~3"
    assert len(read(text).scenario.vertices) == 4


@pytest.mark.parametrize(
    ("text", "place", "cause"),
    [
        ("# 3 2\n1 1 2\n0 1 0", "line 3", "no edge"),
        ("%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2", "line 2", "declares 2"),
        ("%%MatrixMarket matrix array real general\n1 1\n5", "line 1", "dense"),
        ("p edge 3 1\ne 0 1", "line 2", "from 1 to 3"),
        ("p edge 99999999999 0", "line 1", "limit"),
        ("p cnf 3 1\n1 -2 0", "line 1", "cnf"),
    ],
)
def test_errors(text, place, cause, refusal):
    error = refusal(text)
    assert error.place == place
    assert cause in error.cause
