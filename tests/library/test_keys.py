"""Keys in any letter case, and what a file states about its convention and its start."""

import json

import networkx as nx
import pytest

import qpt
from qpt.errors import collected_warnings
from qpt.games.game import as_indexed

CYCLE = [(4, 1, 0, [7]), (7, 2, 1, [4])]
"""Even wins it under max-parity, and Odd under min-parity."""
NODES = {4: {"priority": 1, "owner": 0}, 7: {"priority": 2, "owner": 1}}


def graph_of(stated, nodes):
    graph = nx.DiGraph()
    graph.graph.update(stated)
    graph.add_nodes_from(nodes.items())
    nx.add_cycle(graph, nodes)
    return graph


def in_networkx(stated, nodes=NODES):
    return qpt.Game.from_networkx(graph_of(stated, nodes))


def in_graphml(stated, nodes=NODES):
    return qpt.parse("\n".join(nx.generate_graphml(graph_of(stated, nodes))))


def in_json_graph(stated, nodes=NODES):
    return qpt.parse(json.dumps(nx.node_link_data(graph_of(stated, nodes))))


def at_json_top(stated, nodes=NODES):
    return qpt.parse(json.dumps(nx.node_link_data(graph_of({}, nodes)) | stated))


def in_dot(stated, nodes=NODES):
    def listed(attributes):
        return " ".join(f'"{key}"="{value}"' for key, value in attributes.items())

    declared = " ".join(f"{node} [{listed(data)}]" for node, data in nodes.items())
    return qpt.parse(f"digraph {{ {listed(stated)} {declared} 4 -> 7 -> 4 }}")


every_form = pytest.mark.parametrize(
    "read", [in_networkx, in_graphml, in_json_graph, at_json_top, in_dot]
)


def with_columns(at_4, at_7):
    return {4: NODES[4] | at_4, 7: NODES[7] | at_7}


@every_form
@pytest.mark.parametrize(
    ("stated", "is_min"),
    [
        ({"Parity": "min"}, True),
        ({"PARITY": "MIN"}, True),
        ({"parity": "Min-parity"}, True),
        ({"parity": "min", "Parity": "Min"}, True),
        ({"convention": "minimum"}, True),
        ({"parityType": "min"}, True),
        ({"Winning condition": "min parity"}, True),
        ({"acceptance": "parity min even 3"}, True),
        ({"type": "min-parity game"}, True),
        ({"min_parity": True}, True),
        ({"maxParity": False}, True),
        ({"min-parity": False}, False),
        ({"Objective": "max parity"}, False),
        ({"type": "arena", "objective": "parity"}, None),
    ],
)
def test_a_stated_convention_decides(read, stated, is_min):
    game = read(stated)
    assert qpt.solve(game).even == ([] if is_min else [4, 7])
    assert as_indexed(game).is_parity_assumed == (is_min is None)


@every_form
@pytest.mark.parametrize("key", ["Start", "initial", "INIT", "start_vertex", "initialState"])
def test_a_stated_start_is_kept(read, key):
    assert read({key: 7, "parity": "max"}).start == 7


@every_form
def test_columns_may_state_the_convention_and_mark_the_start(read):
    nodes = with_columns({"Parity": "min", "Initial": False}, {"Parity": "min", "Initial": True})
    assert read({}, nodes) == qpt.Game(CYCLE, start=7, min_parity=True)


@every_form
def test_a_vertexs_own_parity_or_objective_is_no_convention(read):
    nodes = with_columns({"parity": "odd", "objective": "min"}, {"parity": "even"})
    assert read({}, nodes) == qpt.Game(CYCLE)


@every_form
def test_the_keys_of_vertices_are_read_in_any_case(read):
    nodes = {4: {"Priority": 1, "OWNER": 0, "Name": "a"}, 7: {"COLOUR": 2, "Player": "Odd"}}
    assert read({}, nodes) == qpt.Game([(*CYCLE[0], "a"), CYCLE[1]])


@every_form
@pytest.mark.parametrize(
    ("stated", "nodes", "message"),
    [
        ({"parity": "min", "Parity": "max"}, NODES, "'min'.*'max'"),
        ({"parity": "max", "min_parity": True}, NODES, "'max', but"),
        ({"parity": "max", "start": 4, "initial": 7}, NODES, "4'?, but"),
        ({"parity": "max"}, with_columns({"parity": "min"}, {}), "'max', but"),
        ({}, with_columns({"parity": "min"}, {"parity": "max"}), "'min', but"),
        ({"Parity": "weak"}, NODES, 'must be "max" or "min"'),
        ({"min_parity": "perhaps"}, NODES, "must be true or false"),
        ({}, with_columns({"Priority": 3}, {}), '"priority" has two values'),
        ({}, with_columns({"colour": 3}, {}), 'different values for "colour" and "priority"'),
        ({}, with_columns({"player": 1}, {}), 'different values for "owner" and "player"'),
    ],
)
def test_what_disagrees_or_is_unclear_is_refused(read, stated, nodes, message):
    with pytest.raises(qpt.InputError, match=message):
        read(stated, nodes)


@every_form
@pytest.mark.parametrize(
    ("stated", "nodes", "warning"),
    [
        ({"Objective": "reachability"}, NODES, "'reachability', which is neither"),
        ({"parity": 7}, NODES, "which is neither"),
        ({"initial": 9}, NODES, "not one vertex of the game"),
        ({}, with_columns({"start": True}, {"start": True}), "2 vertices are marked"),
    ],
)
def test_what_cannot_be_used_is_reported(read, stated, nodes, warning):
    with pytest.warns(qpt.QptWarning, match=warning):
        assert read(stated, nodes) == qpt.Game(CYCLE)


@every_form
def test_the_advice_on_odd_conventions_gives_the_winners(read):
    with pytest.raises(qpt.InputError, match="add 1 to every colour and remove the word odd"):
        read({"acceptance": "parity min odd"})
    raised = with_columns({"priority": 2}, {"priority": 3})
    assert qpt.solve(read({"acceptance": "parity min"}, raised)).even == [4, 7]


LOOP = '"nodes": [{"id": 0, "colour": 1, "owner": 0}], "edges": [{"source": 0, "target": 0}]'


@pytest.mark.parametrize(
    ("extra", "message"),
    [
        ('"parity": "min", "graph": {"parity": "max"}', "'min', but"),
        ('"parity": "min", "parity": "max"', "two values"),
        ('"Edges": []', '"edges" has two values'),
        ('"links": [{"source": 0, "target": 1}]', "give different edges"),
        ('"Graph": {"Directed": false}', "undirected"),
    ],
)
def test_json_that_says_two_things_is_refused(extra, message):
    with pytest.raises(qpt.InputError, match=message):
        qpt.parse(f"{{{LOOP}, {extra}}}")


def test_json_metadata_is_used_or_reported():
    with collected_warnings() as messages:
        game = qpt.parse(f'{{{LOOP}, "metadata": {{"Parity": "min", "start": "Monday"}}}}')
    assert game.min_parity
    assert [message.partition(",")[0] for message in messages] == ["\"metadata.start\" is 'Monday'"]


def test_an_empty_list_of_links_hides_no_edges():
    assert qpt.parse(f'{{{LOOP}, "links": []}}').edge_count == 1


@pytest.mark.parametrize(
    "text",
    [
        """{"Version": "2.0", "Nodes": [{"ID": 4, "Priority": 1, "Owner": 0},
        {"ID": 7, "Priority": 2, "Owner": 1, "colour": "red"}],
        "Edges": [{"Source": 4, "Target": 7}, {"Source": 7, "Target": 4}]}""",
        """{"nodes": [{"id": 4, "priority": 1, "owner": 0, "Successors": [7]},
        {"id": 7, "priority": 2, "owner": 1, "Successors": [4]}], "edges": []}""",
        """<GraphML><Graph><Node ID="4"><Data Key="Priority">1</Data><Data Key="Owner">0</Data>
        </Node><Node ID="7"><Data Key="Priority">2</Data><Data Key="Owner">1</Data></Node>
        <Edge Source="4" Target="7"/><EDGE SOURCE="7" TARGET="4"/></Graph></GraphML>""",
        "PARITY 7; 4 1 0 7; 7 2 1 4;",
    ],
)
def test_the_structure_is_read_in_any_case(text):
    assert qpt.parse(text) == qpt.Game(CYCLE)


def test_a_start_inside_a_part_of_the_graph_is_reported():
    with pytest.warns(qpt.QptWarning, match="in a subgraph"):
        qpt.parse("digraph { a [owner=0, colour=1]; a -> a; { start=a } }")
