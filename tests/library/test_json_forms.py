"""JSON as other tools write it."""

import json

import networkx as nx
import pytest

import qpt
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
