"""JSON as other tools write it."""

import json

import networkx as nx
import pytest

import qpt
from qpt.errors import collected_warnings
from qpt.games.game import as_indexed

LOOP = {"nodes": [{"id": 0, "colour": 2, "owner": 0}], "edges": [{"source": 0, "target": 0}]}


def parse(document, **options):
    return qpt.parse(json.dumps(document), **options)


def rows(game):
    return [
        (v.id, v.colour, int(v.owner), list(v.successors), v.name or "", v.position)
        for v in as_indexed(game).vertices()
    ]


@pytest.mark.parametrize("edges", ["edges", "links"])
def test_tuple_ids_become_the_names_that_from_networkx_gives(edges):
    nodes = [(0, 1), ("q", (2, ("deep", None)), True, 0.5), (), (7,), 7, "(0, 1)"]
    graph = nx.DiGraph(start=nodes[1])
    graph.add_nodes_from((node, {"colour": n, "owner": n % 2}) for n, node in enumerate(nodes))
    nx.add_cycle(graph, nodes)
    game = parse(nx.node_link_data(graph, edges=edges))
    assert game == qpt.Game.from_networkx(graph)
    assert game.start == 1
    assert rows(game) == [(n, n, n % 2, [(n + 1) % 6], str(nodes[n]), None) for n in range(6)]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"nodes": [{"id": [0, {}]}]}, r'the "id" of nodes\[0\] holds an object'),
        ({"nodes": [{"id": json.loads("[" * 60 + "]" * 60)}]}, "limit on nesting"),
        ({"nodes": [{"id": [1, 2]}, {"id": [1, 2]}]}, r"vertex \(1, 2\) is defined twice"),
        ({"nodes": [{"id": None}]}, r'nodes\[0\] needs .* as its "id"'),
        ({"nodes": [3]}, r"nodes\[0\] must be an object"),
        ({"edges": [{"source": 0, "target": [0]}]}, r"names \(0,\), which is never defined"),
        ({"graph": {"start": [0, [1]]}}, r"start vertex \(0, \(1,\)\) is never defined"),
        ({"graph": {"start": [{}]}}, 'the "start" of "graph" holds an object'),
    ],
)
def test_bad_ids_are_refused(change, message):
    with pytest.raises(qpt.InputError, match=message):
        parse(LOOP | change)


@pytest.mark.parametrize("directed", [False, 0, "false", "False", "0"])
def test_undirected_graphs_are_refused_however_spelled(directed):
    with pytest.raises(qpt.InputError, match="undirected"):
        parse(LOOP | {"directed": directed})


SITE_GAME = {
    "nodes": [
        {"id": 3, "player": 1, "label": "wait", "priority": 5},
        {"id": 1, "player": 0, "label": "", "priority": 4},
    ],
    "links": [{"source_id": s, "target_id": t} for s, t in [(3, 3), (3, 1), (1, 3)]],
    "adjList": {},
}


@pytest.mark.parametrize(
    "document", [SITE_GAME, {"parity_game": SITE_GAME, "algorithm_name": "Zielonka", "steps": []}]
)
def test_paritygames_io_games_and_traces(document):
    assert rows(parse(document)) == [(1, 4, 0, [3], "", None), (3, 5, 1, [3, 1], "wait", None)]


def test_node_link_json_may_have_attributes_that_paritygames_io_has():
    links = [{"source": 0, "target": 0, "source_id": 8, "target_id": 9}]
    document = {"nodes": LOOP["nodes"], "links": links, "parity_game": True}
    assert parse(document) == parse(LOOP)


def node(name, position=None, **data):
    data = {"id": name, "isEven": "true", "priority": 2, "label": ""} | data
    return {"group": "nodes", "data": data, "position": position}


def helper(name):
    return {"group": "nodes", "data": {"id": name, "label": ""}, "position": {"x": 1, "y": 1}}


def edge(source, target):
    return {"group": "edges", "data": {"id": "a1-b2", "source": source, "target": target}}


def drawing(*elements):
    return {"cytoscapeState": elements}


def test_a_drawing_keeps_ids_labels_and_positions_and_loses_its_helpers():
    document = drawing(
        edge("4", "2"),
        node("4", {"x": -3.5, "y": 80}, label="ask", parent="box", traceLabel="attracted"),
        node("2", {"x": 0, "y": 0}, isEven="false", priority="7"),
        *map(helper, ["box", "group_17", "nwt_reconnectEdge_dummy"]),
        edge("2", "4"),
    )
    assert rows(parse(document)) == [(2, 7, 1, [4], "", (0, 0)), (4, 2, 0, [2], "ask", (-3.5, 80))]


def test_an_empty_label_leaves_the_id_as_the_name():
    assert rows(parse(drawing(node("a"), edge("a", "a")))) == [(0, 2, 0, [0], "a", None)]


@pytest.mark.parametrize(("is_even", "owner", "warnings"), [(True, 0, 1), (False, 1, 0)])
def test_a_boolean_owner_warns_where_the_site_reads_it_otherwise(is_even, owner, warnings):
    with collected_warnings() as messages:
        game = parse(drawing(node("0", isEven=is_even), edge("0", "0")))
    assert (rows(game)[0][2], len(messages)) == (owner, warnings)


@pytest.mark.parametrize(
    "document",
    [
        drawing(node("0")),
        {"parity_game": {"nodes": [{"id": 0, "player": 0, "priority": 2}], "links": []}},
    ],
)
def test_dead_ends_follow_the_option(document):
    with pytest.raises(qpt.InputError, match="--dead-ends lose"):
        parse(document)
    assert rows(parse(document, dead_ends="lose")) == [(0, 3, 0, [0], "", None)]


@pytest.mark.parametrize(
    ("document", "message"),
    [
        (drawing(node("0", isEven=1)), r'cytoscapeState\[0\] needs .* "isEven", and has 1'),
        (drawing(helper("5")), '"isEven", and has nothing'),
        (drawing({"data": {"id": "0", "isEven": "true"}}), r'\[0\] has no "priority"'),
        (drawing(node("0", parent="g"), helper("g"), edge("0", "g")), r"\[2\] is an edge at g"),
        (drawing(node("0", {"x": 1}), edge("0", "0")), "position of vertex 0"),
        (drawing(node("0", [1, 2])), 'an object as its "position"'),
        (drawing(node("0"), edge("0", "1")), "names 1, which is never defined"),
        (drawing({"group": "nodes"}), 'an object as its "data"'),
        ({"cytoscapeState": {}}, '"cytoscapeState" must be a list'),
        ({"parity_game": []}, '"parity_game" must be an object'),
        (SITE_GAME | {"links": [{"source_id": 1}]}, r'links\[0\] needs .* "target_id"'),
    ],
)
def test_bad_files_of_paritygames_io_are_refused(document, message):
    with pytest.raises(qpt.InputError, match=message):
        parse(document)
