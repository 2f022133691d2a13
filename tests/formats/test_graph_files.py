import json

import pytest


def gexf(edges):
    nodes = "".join(f'<node id="{name}"/>' for name in "abc")
    return f"<gexf><graph><nodes>{nodes}</nodes><edges>{edges}</edges></graph></gexf>"


def test_gml_without_labels_and_with_repeated_edges(read, played):
    text = (
        'Creator "x [y]"\ngraph\n[ # note\n node [ id 1 ] node [ id 2 ]\n'
        'node [ id 3 label "Zo&#235;" graphics [ x 1.5 y 2 ] ]\n'
        "edge [ source 1 target 2 ] edge [ source 1 target 2 ] ]"
    )
    assert played(text) == "+1~2 +1~2"
    assert read(text).scenario.positions == {"Zoë": (1.5, 2)}


def test_vertices_that_share_a_label_stay_apart(read):
    nodes = "".join(f'node [ id {i} label "{x}" ]' for i, x in enumerate(["a", "a", "a (2)"]))
    assert read(f"graph [ {nodes} ]").scenario.vertices == ("a", "a (3)", "a (2)")


def test_graphml_from_yed(read, played):
    text = """<graphml xmlns:y="y"><key id="d0" for="node" yfiles.type="nodegraphics"/><graph>
    <node id="n0"><data key="d0"><y:ShapeNode><y:Geometry x="0" y="10" width="4" height="2"/>
    <y:NodeLabel>Two
    lines<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>
    <node id="n1"><graph><node id="n1::n0"/></graph></node>
    <edge source="n0" target="n1::n0"/><edge source="n0" target="n0"/></graph></graphml>"""
    assert played(text) == "+Two lines~n1::n0 +Two lines~Two lines"
    assert read(text).scenario.positions == {"Two lines": (2, 11)}


def test_gexf_positions_are_turned_to_grow_downward(read):
    text = '<gexf><graph><nodes><node id="0" label="a"><viz:position x="1" y="2"/></node>'
    assert read(text + "</nodes></graph></gexf>").scenario.positions == {"a": (1, -2)}


@pytest.mark.parametrize(
    ("first", "expected"),
    [
        (' start="1" end="10">', "+a~b +b~c -a~b"),
        (' endopen="2">', "+a~b -a~b +b~c"),
        (' start="3">', "+b~c +a~b"),
        (' timestamp="2">', "+a~b +b~c -a~b"),
        (' intervals="&lt;[0, 1]; [3, Infinity]&gt;">', "+a~b -a~b +b~c +a~b"),
        (
            '><spells><spell end="1"/><spell start="3" end="4"/></spells>',
            "+a~b -a~b +b~c +a~b -a~b",
        ),
        (
            '><spells><spell start="0" end="3"/><spell start="1" end="4"/></spells>',
            "+a~b +b~c -a~b",
        ),
        ('><attvalues><attvalue for="w" start="5" end="6"/></attvalues>', "+a~b +b~c"),
    ],
)
def test_gexf_spells(first, expected, played):
    edges = f'<edge source="a" target="b"{first}</edge><edge source="b" target="c" start="2"/>'
    assert played(gexf(edges)) == expected


def test_a_spell_removes_its_own_edge_among_parallel_ones(read):
    edges = '<edge source="a" target="b" end="5"/><edge source="a" target="b" start="1"/>'
    assert list(read(gexf(edges)).scenario.edge_ids()) == [0, 1, 0]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('/* x -- y */ graph "G" { a -- "b" -- c [len=2]; // d -- e\n }', "+a~b +b~c"),
        ("digraph { rankdir=LR; node [shape=box] a -> {b c}; a:p:n -> a }", "+a~b +a~c +a~a"),
        ("graph { subgraph s { a -- b } -- c }", "+a~b +a~c +b~c"),
        ("strict graph { a -- b; b -- a; a -- b }", "+a~b"),
        ("graph { a -- b; a -- b }", "+a~b +a~b"),
        ('graph { "x" + "y" -- "q\\"" -- -1.5 }', '+xy~q" +q"~-1.5'),
        ('graph { 0 [label="Ann"] 1 [label=<<b>"</b>>] 0 -- 1 [label="e"] }', "+Ann~1"),
        ('graph { "node" -- "{" -- "subgraph" }', "+node~{ +{~subgraph"),
    ],
)
def test_dot(text, expected, played):
    assert played(text) == expected


@pytest.mark.parametrize(
    "document",
    [
        {"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 0, "target": 1}]},
        {"nodes": [{"id": "b"}, {"id": "a"}], "edges": [{"source": "a", "target": "b"}]},
        {"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": 0, "target": 1}]},
        {
            "nodes": [{"id": 1, "label": "b"}, {"id": 0, "label": "a"}],
            "edges": [{"from": 0, "to": 1}],
        },
        {"nodes": ["a", "b"], "edges": [["a", "b"]]},
        {"graph": {"nodes": {"a": {}, "b": {}}, "edges": [{"source": "a", "target": "b"}]}},
        {
            "elements": {
                "nodes": [{"data": {"id": "a"}}, {"data": {"id": "b"}}],
                "edges": [{"data": {"source": "a", "target": "b"}}],
            }
        },
        [{"source": "a", "target": "b", "weight": 2}],
        [["a", "b"]],
    ],
)
def test_json(document, played):
    assert played(json.dumps(document)) == "+a~b"


def test_only_the_first_of_several_graphs_is_read_and_that_is_said(read):
    for text in ("Bw\nBW\n", "graph { 0 -- 1 -- 2 -- 0 } graph { x }"):
        reading = read(text)
        assert len(reading.scenario.updates) == 3
        assert "only the first" in reading.notices[0]


@pytest.mark.parametrize(
    ("text", "place", "cause"),
    [
        ("graph [\n node [ id 1 ]\n edge [ source 1 ] ]", "line 3", "no target"),
        ("graph [\n node [ id 1 ]", "line 2", "end of the file"),
        ("graph {\n a -- ;\n}", "line 2", "expected a name"),
        ("\n<graphml>\n<graph></graphml>", "line 3", "not valid XML"),
        ("<graphml><graph>\n<hyperedge/></graph></graphml>", "line 2", "hyperedge"),
        ('<!DOCTYPE g [<!ENTITY a "b">]><graphml>&a;</graphml>', "line 1", "entity"),
        ("<html><body>Not found</body></html>", "line 1", "web page"),
        ('{"nodes": [],\n "links": [}', "line 2", "not valid JSON"),
        ('{"nodes": ["a"], "links": [["a", "z"]]}', "edge 1", "'z'"),
        ("[" * 100_000, None, "nested"),
        ("graph " + "{" * 100_000, None, "nested"),
        (">>graph6<<D?", "line 1", "length"),
        (":~~~~~~~~", "line 1", "limit"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_errors(text, place, cause, refusal):
    error = refusal(text)
    assert error.place == place
    assert cause in error.cause


def test_an_external_dtd_is_not_opened(tmp_path, played):
    dtd = tmp_path / "graph.dtd"
    dtd.write_text('<!ATTLIST node label CDATA "from the DTD">')
    body = '<graphml><graph><node id="a"/><edge source="a" target="a"/></graph></graphml>'
    assert played(f'<!DOCTYPE graphml SYSTEM "{dtd.as_uri()}">{body}') == "+a~a"
