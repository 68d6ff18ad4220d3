"""PGSolver's format with names for ids, words for owners, or a line in front."""

import pytest

import qpt
from tests.support.games import seeded_game

NUMBERED = qpt.Game([(0, 2, 0, [1, 2]), (1, 1, 1, [0]), (2, 3, 1, [2])])
BODY = "0 2 0 1,2\n1 1 1 0\n2 3 1 2\n"


@pytest.mark.parametrize("ending", [";\n", "\n", "; ", "\r", "; # note\r\n"])
def test_named_vertices_get_ids_by_the_order_of_their_lines(ending):
    for seed in range(20):
        vertices = list(seeded_game(seed, 12))[::-1]
        ids = {vertex.id: place for place, vertex in enumerate(vertices)}
        text = "".join(
            f"v{v.id} {v.colour} {int(v.owner)} {', '.join(f'v{s}' for s in v.successors)}{ending}"
            for v in vertices
        )
        assert qpt.parse(text) == qpt.Game(
            (ids[v.id], v.colour, v.owner, [ids[s] for s in v.successors], f"v{v.id}")
            for v in vertices
        )


def test_named_vertices_may_have_a_header_a_start_and_a_convention():
    text = 'Parity 1;\nparity min;\nSTART é;\nstart 2 Even é "a; #b";\né 1 odd start é;\n'
    vertices = [(0, 2, 0, [1], "a; #b"), (1, 1, 1, [0, 1], "é")]
    assert qpt.parse(text) == qpt.Game(vertices, start=1, min_parity=True)


@pytest.mark.parametrize(
    "front",
    ["3\n", "2;\n", "# mine\n3\n\n", "3 4\n", "REALIZABLE\n", "UNREALIZABLE\r\nparity 3;\n"],
)
def test_a_count_or_a_verdict_may_come_first(front):
    assert qpt.parse(front + BODY) == NUMBERED


@pytest.mark.parametrize("front", ["parity min;\ninit 2;\n", "Min-Parity\nInitial: 2\n"])
def test_numbered_vertices_may_follow_a_convention(front):
    assert qpt.parse(front + BODY) == qpt.Game(NUMBERED, start=2, min_parity=True)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("0 2 0 sink;\nsink 1 1 sink;\n", ":2: 'sink' is a name among numbers"),
        ("parity 9;\na 2 0 a;\n", ":1: the header says 9"),
    ],
)
def test_doubts_are_reported(text, warning):
    with pytest.warns(qpt.QptWarning, match=warning):
        qpt.parse(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"7\n{BODY}", ":1: '7' is not a vertex, and does not count the 3 vertices"),
        (f"3 1\n{BODY}", ":1: '3 1' is not a vertex"),
        ("REALIZABLE\n0 2 0 0;\n1 1 1 5;\n", ":3: vertex 1 has an edge to 5"),
        ("a 2 0 b;\nb 1 1 A;\n", ":2: the edge b → A names A, which is never defined"),
        ("a 2 0 b;\nb 1 2 a;\n", ":2: the owner of vertex b is 2"),
        ("a 2 0 b;\nb 1 a;\n", ":2: the owner of vertex b is 'a'"),
        ("a 2 0 b;\nb -> a;\n", ":2: 'b -> a' is not a vertex; a vertex is a line such as"),
        ("a 2 0 a;\na 1 1 a;\n", ":2: vertex 'a' is defined twice"),
        ("a 2 0 b;\nb 1 1;\n", ":2: vertex b has no successor.*--dead-ends lose"),
        ("parity min;\nparity max;\na 2 0 a;\n", ":2: .*'min', but"),
    ],
)
def test_faults_are_refused_with_line_and_cause(text, message):
    with pytest.raises(qpt.InputError, match=message):
        qpt.parse(text)
