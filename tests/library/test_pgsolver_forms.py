"""PGSolver's game format with semicolons missing, and with unusual quotes."""

import io
import itertools

import pytest

import qpt
from qpt.formats import stream
from tests.library.test_formats import Endless

RECORDS = ["parity 21", "start 10", "10 3 1 21,4", '4 2 0 10 "a; b, #c"', "21 0 0 21"]
GAME = qpt.Game([(10, 3, 1, [21, 4]), (4, 2, 0, [10], "a; b, #c"), (21, 0, 0, [21])], start=10)

NAMES = {
    "“wait”": "wait",
    "„groß“": "groß",
    "”café”": "café",
    "«à»": "à",
    '“mixed"': "mixed",
    '"mixed”': "mixed",
    "“a – b; c, #d”": "a – b; c, #d",
    "“say “go””": "say “go”",
    '“5"x”': '5"x',
    '"“kept”"': "“kept”",
    '"a”; b"': "a”; b",
    r'"say \"go\""': 'say "go"',
    r'"\"a\", \"b\"; 1 2 0 \"c\" # d"': '"a", "b"; 1 2 0 "c" # d',
    r'"a\"; b"': 'a"; b',
    r'"\";\""': '";"',
    r'"c:\"': "c:\\",
    r'"c:\\"': "c:\\\\",
    r'"\"a\" c:\"': '"a" c:\\',
    '"5"x"': '5"x',
    '"5""': '5"',
    '"5"x; y, #z"': '5"x; y, #z',
    '"say "go" twice"': 'say "go" twice',
    '"say "go"; stop"': 'say "go"; stop',
}


def read(data, **options):
    return qpt.read(io.BytesIO(data.encode() if isinstance(data, str) else data), **options)


def names(data):
    return [vertex.name for vertex in read(data)]


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", " \t\n\n", ' # 1 2; the "old" one\n'])
def test_any_semicolon_may_be_missing(line_end):
    for marks in itertools.product(["", ";"], repeat=len(RECORDS)):
        if marks[2:] != (";", ";", ""):
            game = read("".join(f"{r}{m}{line_end}" for r, m in zip(RECORDS, marks, strict=True)))
            assert (game, game.start) == (GAME, 10)


@pytest.mark.parametrize(
    ("text", "successors"),
    [
        ("0 1 0\n1 2 1 0\n", [(0,), (0,)]),
        ("0 1 0 1\n1 2 1\n", [(1,), (1,)]),
        ('0 1 0 "a"\n1 2 1\nstart 1\n', [(0,), (1,)]),
        ("0 1 0\n1;\n1 2 1 0;", [(1,), (0,)]),
        ("0 1 0 0,\n1\n1 2 1\n0,1\n", [(0, 1), (0, 1)]),
        ('0 1 0 0\n,1\n"a"\n1 2 1 0\n', [(0, 1), (0,)]),
        ("0 1 0 1; 1 2 1 2\n2 2 1 0; 3 2 1 0\n", [(1,), (2,), (0,), (0,)]),
        ("parity 0\n0 1 0 0\n", [(0,)]),
    ],
)
def test_dead_ends_and_wrapped_records_are_told_apart(text, successors):
    assert [vertex.successors for vertex in read(text, dead_ends="lose")] == successors


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("0 1 0 1;\n1 2 1 0\n", ":2: the last semicolon is missing"),
        ("parity 1\n0 1 0 1;\n1 2 1 0\n", ":3: the last semicolon is missing"),
        ("0 1 0 1;\n1 2 1\n", ":2: the last semicolon is missing"),
        ("0 1 0 1\n1 2 1 0", ":2: the last line has no semicolon or line end"),
        ("0 1 0 1\n1 2 1", ":2: the last line has no semicolon or line end"),
        ("parity 9\n0 1 0 1\n1 2 1 0\n", ":1: the header says 9"),
    ],
)
def test_signs_of_a_cut_give_a_warning(text, warning):
    with pytest.warns(qpt.QptWarning, match=warning):
        assert len(read(text, dead_ends="lose")) == 2


@pytest.mark.parametrize("ending", [";\n", "\n", " ;\r\n", "; ", ";", "; # note\n", " // note\n"])
@pytest.mark.parametrize("written", NAMES)
def test_names(written, ending):
    text = f'0 1 0 1 {written}{ending}1 2 1 2 "b"{ending}2 2 1 0 {written}{ending}'
    for encoding in ("utf-8", "cp1252", "utf-16"):
        assert names(text.encode(encoding)) == [NAMES[written], "b", NAMES[written]]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (r'0 1 0 1 "a\"; 1 2 1 0 "b";', ["a\\", "b"]),
        ('0 1 0 1 "\\"#1\\"";\n1 2 1 0 "\\"#2\\"";', ['"#1"', '"#2"']),
        (r'0 1 0 0 "a\"; # "b";', ["a\\"]),
        ('0 1 0 0 "a\\" # b";\n\n;', ["a\\"]),
        ('0 1 0 1 "a" # was "b"\n1 2 1 0 "c" # 5" wide\n', ["a", "c"]),
        ('0 1 0 1 "try "#1" now";\n1 2 1 0 "5" % 2";', ['try "#1" now', '5" % 2']),
    ],
)
def test_a_quote_closes_a_name_where_the_record_can_end(text, expected):
    assert names(text) == expected


@pytest.mark.parametrize("chunk_bytes", range(4, 24))
def test_chunks_may_end_anywhere(chunk_bytes, monkeypatch):
    monkeypatch.setattr(stream, "CHUNK_BYTES", chunk_bytes)
    assert read("\r\n".join([*RECORDS, ""])) == GAME
    assert len(read("100 1 0\n101 1 0\n102 1 0\n100;", dead_ends="lose")) == 3
    for ending in ("\r\n", "; ", " # note\n"):
        text = "".join(f"{number} 1 0 0 {name}{ending}" for number, name in enumerate(NAMES))
        assert names(text) == list(NAMES.values())


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0 1 0 1 1 2 1 0\n", ":1: expected a comma, a name in quotes or a semicolon in vertex 0"),
        ("parity 1 0 1 0 0\n", ":1: expected a semicolon"),
        ("0 1 0 1,\n1 2 1 0\n", ":2: expected a comma"),
        ("0 1 0 0\n1\n2 0 0;\n", ":2: expected the colour of vertex 1 on this line"),
        ("0 1 0 0\n1 2\n1 0\n", ":2: expected the owner of vertex 1 .* on this line"),
        ("0 1\n0 1\n1 2 1 0\n", ":1: vertex 0 runs over several lines"),
        ("0 1 0\n1\n1 0 0\n", ":1: vertex 0 runs over several lines"),
        ("0 1 0 1\n1 2 1\n0\n", ":2: vertex 1 runs over several lines"),
        ("0 1 0 1\n1 2", ":2: the file ends in the middle of a record"),
        ("0 1 0 1;\n1 2 1", ":2: the file ends in the middle of a record"),
        ("0 1 0 1\n1 2 1\n", ":2: vertex 1 has no successor"),
        ("0 1 0 0\nend\n", ":2: expected a semicolon or the id of a vertex, found 'end'"),
        ("parity 0\n0 1 0 0\nparity 0\n", ':3: a second "parity"'),
        ("0 1 0 0 “a;\n", ":1: the name of vertex 0 has no closing quote"),
        ('0 1 0 0 "a"b;\n', ":1: expected a semicolon, found 'b'"),
        ('0 1 0 0 "a" 1 2 1 0 "b";', ":1: cannot tell which quote ends the name of vertex 0"),
        ('0 1 0 0 "a; 1 2 1 0 "b";', ":1: cannot tell which quote"),
        ("0 1 0 0 “a” 1 2 1 0 “b”;", ":1: cannot tell which quote"),
        ('0 1 0 0 "a"; l 2 1 0 "b";', ":1: cannot tell which quote"),
        ('0 1 0 0 "a" # was "b";\n1 2 1 0;', ":1: cannot tell which quote"),
    ],
)
def test_what_line_ends_do_not_settle_is_refused(text, message):
    with pytest.raises(qpt.InputError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("opening", "repeated"),
    [
        (b"parity 1\n", b"0 0 0\n"),
        (b"0 0 0 0\n", b"\n"),
        (b"0 0 0\n1", b" "),
        (b'0 0 0 0 "', b'x"'),
        (b'0 0 0 0 "', b'\\"#'),
        (b'0 0 0 0 "a"', b"#,\n"),
        (b'0 0 0 0 "a"', b";"),
    ],
)
def test_endless_input_is_refused_early(opening, repeated):
    endless = Endless(opening, repeated)
    with pytest.raises(qpt.InputError):
        qpt.read(endless)
    assert endless.served < 100e6
