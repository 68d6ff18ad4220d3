"""GraphML as other tools write it."""

import itertools

import pytest

import qpt
from qpt.errors import collected_warnings
from qpt.games.game import as_indexed

KEYS = '<key id="c" for="node" attr.name="colour"/><key id="o" for="node" attr.name="owner"/>'


def document(*body, keys="", direction="directed"):
    """Return a GraphML file in which the first part of the body is on line 3."""
    return "\n".join(
        [
            f'<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="urn:y">{KEYS}{keys}',
            f'<graph edgedefault="{direction}">',
            *body,
            "</graph></graphml>",
        ]
    )


def key(name, domain, default=None, key_id=None):
    scope = "" if domain is None else f'for="{domain}"'
    inner = "" if default is None else f"<default>{default}</default>"
    return f'<key id="{key_id or name}" {scope} attr.name="{name}">{inner}</key>'


def data(name, value=""):
    return f'<data key="{name}">{value}</data>'


def node(name, inner="", colour=2, owner=0):
    return f'<node id="{name}">{data("c", colour)}{data("o", owner)}{inner}</node>'


def edge(source, target, attributes="", inner=""):
    return f'<edge source="{source}" target="{target}" {attributes}>{inner}</edge>'


def group(name, *body, kind="group", direction="directed"):
    folder = f'yfiles.foldertype="{kind}"' if kind else ""
    graph = f'<graph edgedefault="{direction}">{"".join(body)}</graph>'
    return f'<node id="{name}" {folder}>{graph}</node>'


def shape(inner):
    return data("drawing", f"<y:ShapeNode>{inner}</y:ShapeNode>")


def rows(text, **options):
    return [
        (v.id, v.colour, int(v.owner), list(v.successors), v.name or "", v.position)
        for v in as_indexed(qpt.parse(text, **options)).vertices()
    ]


LOOP = node(0) + edge(0, 0)
BOX = '<y:Geometry x="10" y="-20" width="40" height="30"/>'


@pytest.mark.parametrize("domain", ["graph", "graphml", "all", None])
def test_defaults_reach_the_graph(domain):
    keys = key("parity", domain, "min") + key("start", domain, 0) + key("title", domain, "Loop")
    game = as_indexed(qpt.parse(document(LOOP, keys=keys)))
    assert (game.min_parity, game.start, game.title) == (True, 0, "Loop")


@pytest.mark.parametrize(
    ("keys", "graph_data", "is_min"),
    [
        (key("parity", "node", "min"), "", True),
        (key("parity", "edge", "min"), "", False),
        (key("parity", "graph", ""), "", False),
        (key("parity", "graph", "min"), data("parity", "max"), False),
        (key("parity", "graph", "min", "g") + key("parity", "all", "max"), "", True),
        (key("parity", "graph", "max") + data("parity", "min"), "", True),
        (key("parity", "graphml") + data("parity", "min"), "", True),
        (key("parity", "graph", None, "k") + key("weight", "edge", 1, "k"), data("k", "min"), True),
    ],
)
def test_the_nearest_parity_holds(keys, graph_data, is_min):
    assert as_indexed(qpt.parse(document(graph_data, LOOP, keys=keys))).min_parity == is_min


def test_the_file_and_its_graph_must_agree_on_the_parity():
    keys = key("parity", "all") + data("parity", "min")
    with pytest.raises(qpt.InputError, match="'min', but \"parity\" is 'max'"):
        qpt.parse(document(data("parity", "max"), LOOP, keys=keys))


def test_keys_of_one_name_keep_to_their_domains_in_any_order():
    colours = [
        key("colour", domain, n, f"k{n}") for n, domain in enumerate(["all", "node", "edge"])
    ]
    for keys in itertools.permutations(colours):
        text = document('<node id="0"/>', edge(0, 0), keys="".join(keys) + key("owner", None, 1))
        assert rows(text) == [(0, 1, 1, [0], "", None)]


def test_a_flag_of_vertices_marks_the_start_and_its_default_names_no_vertex():
    body = LOOP, node(7, data("start", "true")), edge(7, 0)
    assert qpt.parse(document(*body, keys=key("start", None, "false"))).start == 7


def test_an_owner_may_be_indented():
    assert rows(document(node(0, owner="\n  odd\n"), edge(0, 0)))[0][2] == 1


@pytest.mark.parametrize(
    ("inner", "name", "position"),
    [
        (shape(BOX + "<y:NodeLabel>ask<y:LabelModel/>\n </y:NodeLabel>"), "ask", (30, -5)),
        (shape("<y:NodeLabel>\n<y:M/></y:NodeLabel><y:NodeLabel>b</y:NodeLabel>"), "b", None),
        (data("url") + data("description") + shape(BOX + "<y:NodeLabel/>"), "n0", (30, -5)),
        (data("name") + shape("<y:NodeLabel>drawn</y:NodeLabel>"), "drawn", None),
        (data("label", "own") + shape("<y:NodeLabel>drawn</y:NodeLabel>"), "own", None),
        (data("x", 0) + data("y", 1) + shape(BOX), "n0", (0, 1)),
        (shape('<y:Geometry width="9" height="9"/>'), "n0", None),
        (data("g", '<y:RectD X="1" Y="2" Width="4" Height="6"/>'), "n0", (3, 5)),
        (data("l", "<y:Label><y:Label.Text>live</y:Label.Text></y:Label>"), "live", None),
        (data("l", '<y:List><y:Label Text="live"/></y:List>'), "live", None),
    ],
)
def test_yed_gives_names_and_centres(inner, name, position):
    assert rows(document(node("n0", inner), edge("n0", "n0"))) == [(0, 2, 0, [0], name, position)]


def test_an_arrowhead_at_the_source_warns():
    arrows = data("e", '<y:PolyLineEdge><y:Arrows source="{}" target="delta"/></y:PolyLineEdge>')
    edges = [edge(0, 0, inner=arrows.format(head)) for head in ("none", "standard")]
    with collected_warnings() as messages:
        qpt.parse(document(node(0), *edges))
    assert len(messages) == 1
    assert "line 5 has an arrowhead at its source, but" in messages[0]


@pytest.mark.parametrize("kind", ["group", "folder", None])
def test_groups_are_no_vertices_and_edges_are_at_any_level(kind):
    inner = group("h", node(7, colour=3, owner=1), edge(7, 1), kind=kind)
    outer = group("g", node(4), inner, edge(1, 7), group("empty", kind=kind), kind=kind)
    assert rows(document(node(1), outer, edge(1, 4), edge(4, 4)), dead_ends="lose") == [
        (1, 2, 0, [7, 4], "", None),
        (4, 2, 0, [4], "", None),
        (7, 3, 1, [1], "", None),
    ]


def test_groups_nest_to_any_depth():
    opening = "".join(f'<node id="g{depth}"><graph>' for depth in range(5000))
    assert rows(document(opening, LOOP, "</graph></node>" * 5000)) == rows(document(LOOP))


def test_a_leaf_may_hold_an_empty_graph():
    assert rows(document(node(0, "<graph/>"), edge(0, 0))) == rows(document(LOOP))


@pytest.mark.parametrize("directed", ["true", "1", "True"])
def test_an_edge_may_be_directed_in_an_undirected_graph(directed):
    text = document(node(0), edge(0, 0, f'directed="{directed}"'), direction="undirected")
    assert rows(text) == rows(document(LOOP))


def test_dead_ends_may_lose():
    assert rows(document(node(0)), dead_ends="lose") == [(0, 3, 0, [0], "", None)]


@pytest.mark.parametrize(
    ("fault", "message"),
    [
        (edge(0, 0, 'directed="0"'), "the edge 0 → 0 is undirected"),
        (edge(0, 0, 'directed="false"'), "the edge 0 → 0 is undirected"),
        (edge(0, 0, 'directed=" False "'), "the edge 0 → 0 is undirected"),
        (edge(0, 0, 'directed="both"'), "'both' does not say if the edge 0 → 0 is directed"),
        (group("g", edge(0, 0), direction="undirected"), "the graph of the edge .* undirected"),
        (group("g", '<hyperedge><endpoint node="0"/></hyperedge>'), "this is a hyperedge"),
        ("<hyperedge/>", "this is a hyperedge"),
        (node(1, "<locator/>"), "a <locator> puts part of the graph in another file"),
        (edge(0, 0, inner=f"<graph>{node(1)}</graph>"), "this edge holds a graph"),
        (group("g", node(1)) + edge(0, "g"), "the edge 0 → g names g, which is a group"),
        (group("g", node(1), kind=None) + edge("g", 0), ".* g, which is a group"),
        (group("g", data("parity", "min")), 'this nested graph has another "parity"'),
        (group("g", node(0)), "vertex '0' is defined twice"),
        (node(1, data("c", 5)), "\"colour\" has two values, '2' and '5'"),
        (node(1, shape('<y:Geometry x="1,5" y="0"/>')), "the corner and size .* must be numbers"),
        (node(1, colour="red") + edge(1, 1), "the colour of vertex 1 must be a whole number"),
        (node(1, owner=2) + edge(1, 1), "the owner of vertex 1 is 2"),
        ('<node id="1"/>' + edge(1, 1), 'vertex 1 has no "owner"'),
        (node(1), "vertex 1 has no successor.* --dead-ends lose"),
        (edge(0, 9), "the edge 0 → 9 names 9, which is never defined"),
        ("<node/>", 'a <node> has no "id"'),
        ('<edge source="0"/>', 'a <edge> has no "target"'),
        ("</graph><graph>", "the file holds 2 graphs"),
        ("<node id=1/>", "not valid XML"),
    ],
)
def test_faults_are_refused_with_line_and_cause(fault, message):
    with pytest.raises(qpt.InputError, match=f"^text:6: {message}"):
        qpt.parse("\n\r\n" + document(LOOP, fault, node(5), edge(5, 5)))


def test_an_edge_outside_the_graph_is_refused():
    text = document(LOOP).replace("</graphml>", f"\n{edge(0, 0)}</graphml>")
    with pytest.raises(qpt.InputError, match=":5: this <edge> is outside the <graph>"):
        qpt.parse(text)
