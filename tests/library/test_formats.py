import bz2
import gzip
import io
import json
import lzma
import warnings

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import qpt
from qpt.formats import stream
from qpt.formats.game_files import game_text
from qpt.formats.non_games import REFUSALS
from qpt.formats.table import FORMATS
from qpt.games.game import as_indexed
from tests.support.games import AWKWARD_NAME, games

CLEAN = 'parity 7;\n1 3 1 4,7 "a b, c; é";\n4 2 0 1;\n7 0 0 7,1 "z";\n'
GAME = qpt.Game([(1, 3, 1, [4, 7], "a b, c; é"), (4, 2, 0, [1]), (7, 0, 0, [7, 1], "z")])
BODY = CLEAN.partition("\n")[2]

VARIANTS = {
    "clean": CLEAN.encode(),
    "no header": BODY.encode(),
    "header as count": f"parity 3;\n{BODY}".encode(),
    "any order": "\n".join(reversed(BODY.splitlines())).encode(),
    "spaces after commas": CLEAN.replace("4,7", "4 , 7").encode(),
    "tabs and blank lines": CLEAN.replace("4 2 0 1;", "\n\n\t4\t2\t0\t1\t;\n").encode(),
    "over several lines": CLEAN.replace("1 3 1 4,", "1\n3 1\n4,\n").encode(),
    "one line": CLEAN.replace("\n", "").encode(),
    "repeated edge": CLEAN.replace("4,7", "4,7,4").encode(),
    "comments": f'# "a;\n// b\n{CLEAN}% c; 9 9 1 9;'.replace("1;", "1; # end").encode(),
    "CRLF": CLEAN.replace("\n", "\r\n").encode(),
    "CR": f"# a\n{CLEAN}".replace("\n", "\r").encode(),
    "no-break space": CLEAN.replace("4 2", "4\u00a02").encode(),
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")},
    **{pack.__name__: pack.compress(CLEAN.encode()) for pack in (gzip, bz2, lzma)},
    "packed UTF-16": gzip.compress(CLEAN.encode("utf-16")),
}


def read(data):
    return qpt.read(io.BytesIO(data))


@pytest.mark.parametrize("variant", VARIANTS)
def test_files_as_people_have_them(variant, tmp_path):
    (tmp_path / "game").write_bytes(VARIANTS[variant])
    assert qpt.read(tmp_path / "game") == GAME


@pytest.mark.parametrize("chunk_bytes", range(12, 40))
def test_chunks_may_end_anywhere(chunk_bytes, monkeypatch):
    monkeypatch.setattr(stream, "CHUNK_BYTES", chunk_bytes)
    assert all(read(data) == GAME for data in VARIANTS.values())
    with pytest.raises(qpt.InputError, match=":6: vertex 123456 has an edge to 9"):
        read(f"# a comment\r\n{CLEAN}123456 0 0 9;".encode())


def test_mixed_encodings_are_mended_and_other_code_pages_noticed():
    assert read('0 0 0 0 "ô '.encode() + b'\xeb";')[0].name == "ô ë"
    with pytest.warns(qpt.QptWarning, match="names may be garbled"):
        read('0 0 0 0 "запрос";'.encode("cp1251"))


def test_start_is_kept():
    assert qpt.parse(f"parity 7;\nstart 4;\n{BODY}").start == 4


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (CLEAN.rstrip(";\n"), ":4: the last semicolon"),
        (f"parity 70;\n{BODY}", ":1: the header says"),
    ],
)
def test_signs_of_a_cut_file_give_a_warning(text, warning):
    with pytest.warns(qpt.QptWarning, match=warning):
        assert qpt.parse(text) == GAME


NODE = '{"id": 0, "colour": 1, "owner": 0}'
GRAPHML = '<graphml><key id="c" attr.name="colour"/><graph>{}</graph></graphml>'


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"0 1 0 0;\n1 1 0 0,5;", ":2: vertex 1 has an edge to 5, which is never defined"),
        (b"0 1 0 0;\n\n0 2 0 0;", r":3: vertex 0 is defined twice \(first on line 1\)"),
        (b"0 1 0 0;\n1 1 0 ;", ":2: vertex 1 has no successor"),
        (b'0 1 0 "name";', ":1: vertex 0 has no successor"),
        (b"0 1 2 0;", ":1: the owner of vertex 0 is 2"),
        (b"0 1 -1 0;", ":1: the owner of vertex 0 is -1"),
        (b"parity 1;\n0 -3 0 0;", r":2: vertex 0 has a negative colour \(-3\)"),
        (b"", ":1: the file is empty"),
        (b"parity 0;", "no vertices"),
        (b"0 1 0 0;\n1 2\n\n", ":2: the file ends in the middle of a record: expected the owner"),
        (b"0 1 0 0,", ":1: the file ends in the middle"),
        (b"0 1 0 1 1 2 0 0;", ":1: expected a comma, a name in quotes or a semicolon"),
        (b'0 1 0 1 "a;\n1 2 0 0 "b";', ":1: the name of vertex 0 has no closing quote"),
        (b"0 1.5 0 0;", ":1: expected the owner of vertex 0"),
        (b"start 3;\n0 1 0 0;", ":1: the start vertex 3 is never defined"),
        (b"parity 0;\n0 1 0 0;\nparity 1;\n1 1 0 1;", ':3: a second "parity"'),
        (gzip.compress(CLEAN.encode())[:-9], "gzip archive is damaged"),
        (bz2.compress(CLEAN.encode())[:30], "bzip2 archive is damaged"),
        (lzma.compress(CLEAN.encode())[:-20] + bytes(20), "xz archive is damaged"),
        (b"PK\x03\x04rest", "zip archive"),
        (b"\x89PNG\r\n\x1a\n\0\0\0", "binary data"),
        (b"paritysol 1;\n0 0;", ":1: this is a solution"),
        (b"Dear reader,", ":1: this is not a parity game"),
        (b"0 4611686018427387904 0 0;", r":1: .* below 2\^62"),
        (b"parity 1000000000000;\n0 1 0 0;", ":1: .* limit of 20 million vertices"),
        (b'{"nodes": [\n}', ":2: not valid JSON"),
        (b"[" * 100_000, "limit on nesting"),
        (b'{"version": 2, "nodes": []}', "format version 2"),
        (f'{{"nodes": [{NODE}, {NODE}], "edges": []}}'.encode(), "defined twice"),
        (
            f'{{"nodes": [{NODE}], "edges": [{{"source": 0, "target": 1}}]}}'.encode(),
            "never defined",
        ),
        (GRAPHML.format('<node id="a"/><edge source="a" target="a"/>').encode(), 'no "owner"'),
        (GRAPHML.format("\n<node>").encode(), ":2: not valid XML"),
        (b'<!DOCTYPE g [<!ENTITY a "b">]><graphml>&a;</graphml>', "entities are not allowed"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_files_are_refused_with_place_and_cause(data, message):
    with pytest.raises(qpt.InputError, match=message):
        read(data)


class Endless(io.RawIOBase):
    def __init__(self, opening, repeated):
        self.opening, self.repeated, self.served = io.BytesIO(opening), repeated, 0

    def read(self, size):
        data = self.opening.read(size) or self.repeated * (size // len(self.repeated))
        self.served += len(data)
        return data or self.repeated[:size]


@pytest.mark.parametrize(
    ("opening", "repeated"),
    [
        (b"parity 1;", b" "),
        (b"parity 1;", b"\n"),
        (b"parity 1;", b"1"),
        (b"parity 1;", b"0 0 0 0;"),
        (b"parity 1;", b";"),
        (b"0 0 0 0 #", b"x,"),
        (b'0 0 0 0 "', b"x,"),
        (b"0 0 0 0, ", b"0,"),
        (b'{"nodes": ', b" "),
        (b"\0" * 8, b"\0"),
    ],
)
def test_endless_input_is_refused_early(opening, repeated):
    endless = Endless(opening, repeated)
    with pytest.raises(qpt.InputError):
        qpt.read(endless)
    assert endless.served < 100e6


@st.composite
def labelled_games(draw, alphabet):
    game, text = draw(games()), st.text(alphabet, max_size=6)
    scale = draw(st.sampled_from([1, 10**17]))
    coordinate = st.floats(-1e6, 1e6)
    return qpt.Game(
        [
            (
                v.id * scale,
                v.colour * scale,
                v.owner,
                [s * scale for s in v.successors],
                draw(text),
                draw(st.none() | st.tuples(coordinate, coordinate)),
            )
            for v in game
        ],
        start=draw(st.sampled_from([None, *(v.id * scale for v in game)])),
        min_parity=game.min_parity,
        title=draw(text),
        note=draw(text),
    )


def characters(excluded):
    return st.characters(exclude_categories=["Cs"], exclude_characters=excluded)


def everything(game):
    return list(game), game.start, game.min_parity, game.title, game.note


@given(labelled_games(characters('"\r\n')))
def test_pgsolver_round_trip(game):
    text = "".join(game_text(as_indexed(game).replace(min_parity=False), ".pg"))
    assert qpt.parse(text, min_parity=game.min_parity) == game


@given(labelled_games(characters("")))
def test_json_round_trip_and_networkx_loads_it(game):
    text = "".join(game_text(as_indexed(game), ".json"))
    assert everything(qpt.parse(text)) == everything(game)
    graph = nx.node_link_graph(json.loads(text))
    assert nx.utils.graphs_equal(graph, game.to_networkx())
    assert everything(qpt.Game.from_networkx(graph)) == everything(game)


NOT_XML = "".join(chr(code) for code in (*range(9), 11, 12, *range(14, 32), 0xFFFE, 0xFFFF))


@given(labelled_games(characters(NOT_XML) | st.sampled_from("\r\n\t <&\x85")))
def test_graphml_round_trip_and_networkx_loads_it(game):
    text = "".join(game_text(as_indexed(game), ".graphml"))
    assert everything(qpt.parse(text)) == everything(game)
    assert qpt.Game.from_networkx(nx.parse_graphml(text)) == game


@given(games())
def test_solution_round_trip(tmp_path_factory, game):
    solution, path = qpt.solve(game), tmp_path_factory.getbasetemp() / "round.sol.gz"
    qpt.write_solution(solution, path)
    again = qpt.read_solution(path)
    assert (again.even, again.odd, again.strategy) == (
        solution.even,
        solution.odd,
        solution.strategy,
    )


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"paritysol 1;\n0 2;", ":2: the winner of vertex 0 is 2"),
        (b"0 1;\n0 0;", ":2: vertex 0 is listed twice"),
        (b"0 1;\n1 x;", ":2: expected"),
        (CLEAN.encode(), ":1: this is a game"),
        (b"", "no vertices"),
    ],
)
def test_bad_solutions_are_refused(data, message):
    with pytest.raises(qpt.InputError, match=message):
        qpt.read_solution(io.BytesIO(data))


def test_a_version_1_file_opens_whole():
    game = qpt.parse(
        """{"format": "qpt-game", "version": 1, "directed": true, "multigraph": false,
        "graph": {"parity": "min", "start": 3, "title": "T", "note": "N"},
        "nodes": [{"id": 3, "colour": 2, "owner": 1, "name": "a", "x": 1.5, "y": -2}],
        "edges": [{"source": 3, "target": 3}]}"""
    )
    assert everything(game) == ([(3, 2, 1, (3,), "a", (1.5, -2))], 3, True, "T", "N")


def test_graphs_with_named_nodes_and_other_attribute_names():
    graph = nx.DiGraph([("idle", "busy"), ("busy", "idle")])
    nx.set_node_attributes(graph, {"idle": {"priority": 1, "player": "odd"}})
    nx.set_node_attributes(graph, {"busy": {"priority": "2", "player": 0}})
    assert qpt.Game.from_networkx(graph) == qpt.parse('0 1 1 1 "idle"; 1 2 0 0 "busy";')


def test_a_quote_in_a_name_is_replaced_with_a_warning(tmp_path):
    with pytest.warns(qpt.QptWarning, match="holds neither"):
        qpt.write(qpt.Game([(0, 0, 0, [0], AWKWARD_NAME)]), tmp_path / "g.pg")
    assert qpt.read(tmp_path / "g.pg")[0].name == AWKWARD_NAME.replace('"', "'")


def test_a_failed_write_leaves_the_old_file(tmp_path):
    (tmp_path / "g.pg").write_text("old")
    with warnings.catch_warnings(action="error"), pytest.raises(qpt.QptWarning):
        qpt.write(GAME.with_min_parity(), tmp_path / "g.pg")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_a_vertex_is_found_by_id_before_name():
    game = qpt.parse('20 0 0 20 "32"; 32 0 0 20 "x"; 33 0 0 20 "x"; 34 0 0 20 "99";')
    assert [game.find(text) for text in ("32", "name:32", "99")] == [32, 20, 34]
    with pytest.raises(qpt.InputError, match="give an id: 32, 33"):
        game.find("x")


@pytest.mark.parametrize(
    "game_format",
    [game_format for game_format in FORMATS if game_format.extensions],
    ids=lambda game_format: game_format.title,
)
def test_only_its_own_format_recognises_what_a_format_writes(game_format):
    text = "".join(game_text(as_indexed(GAME), game_format.extensions[0])).encode()
    assert [other for other in (*FORMATS, *REFUSALS) if other.recognises(text)] == [game_format]
