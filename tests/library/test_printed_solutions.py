import gzip
import io

import pytest

import qpt
from qpt.formats import printed_solutions, stream

EVEN = "Player 0 wins from nodes:\n  {12, 5}\nwith strategy\n  [5->12,12->5]\n\n"
ODD = "Player 1 wins from nodes:\n  {30, 7}\nwith strategy\n  [7->7]\n"
BANNER = "2 solvers; version 4\nhttp://example.org\n\nChosen solver `recursive' ... 0.01 sec\n\n"
WHOLE = BANNER + EVEN + ODD
SOLUTION = ([5, 12], [7, 30], {5: 12, 12: 5, 7: 7})

VARIANTS = {
    "whole": WHOLE.encode(),
    "no banner": (EVEN + ODD).encode(),
    "after the game": f"parity 30;\n5 2 0 12;\n{EVEN}{ODD}".encode(),
    "text after it": f"{WHOLE}\nVerifying... 0.00 sec\nparitysol 30;\n5 0 12;\n".encode(),
    "Odd first": (ODD + EVEN).encode(),
    "tight": WHOLE.replace(", ", ",").encode(),
    "wrapped": WHOLE.replace(",", ",\n").replace("->", "\n-> ").encode(),
    "one line": " ".join((EVEN + ODD).split()).encode(),
    "no-break spaces": WHOLE.replace(" ", "\u00a0").encode(),
    "undefined move": WHOLE.replace("7->7", "7->7,30->-1").encode(),
    "CRLF": WHOLE.replace("\n", "\r\n").encode(),
    "CR": WHOLE.replace("\n", "\r").encode(),
    "packed UTF-16": gzip.compress(WHOLE.encode("utf-16")),
}


def read(data):
    solution = qpt.read_solution(io.BytesIO(data.encode() if isinstance(data, str) else data))
    return solution.even, solution.odd, dict(solution.strategy)


@pytest.mark.parametrize("variant", VARIANTS)
def test_what_pgsolver_prints_is_read(variant):
    assert read(VARIANTS[variant]) == SOLUTION


@pytest.mark.parametrize("chunk_bytes", range(4, 20))
def test_chunks_may_end_anywhere(chunk_bytes, monkeypatch):
    monkeypatch.setattr(stream, "CHUNK_BYTES", chunk_bytes)
    monkeypatch.setattr(printed_solutions, "_LOOKAHEAD", 40)
    assert all(read(data) == SOLUTION for data in VARIANTS.values())
    with pytest.raises(qpt.InputError, match=":14: expected the move of vertex 7"):
        read(VARIANTS["CRLF"].replace(b"->7", b"->x"))


def test_regions_may_be_empty_and_strategies_absent():
    nothing = "Player 1 wins from nodes:\n  {}\nwith strategy\n  []\n"
    assert read(EVEN + nothing) == ([5, 12], [], {5: 12, 12: 5})
    assert read("Player 0 wins from nodes:\n{ }\nPlayer 1 wins from nodes:\n{3}") == ([], [3], {})


def test_a_comment_that_quotes_the_heading_changes_nothing():
    assert read("# Player 0 wins from nodes: {1}\nparitysol 1;\n1 1;\n") == ([], [1], {})


def test_no_cut_goes_unnoticed():
    for length in range(len(WHOLE.rstrip())):
        with pytest.raises((qpt.InputError, qpt.QptWarning)):
            read(WHOLE[:length])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (EVEN, ':4: the file ends too soon.* "Player 1 wins from nodes:"'),
        (EVEN + EVEN, ":6: a second region of player 0"),
        (EVEN + ODD + EVEN + ODD, ":10: a second solution"),
        (EVEN + ODD.replace("30", "5"), ":7: vertex 5 is listed for both players"),
        (EVEN + ODD.replace("30", "7"), ":7: vertex 7 is listed twice"),
        (EVEN + ODD.replace("30", "3\n0"), ':8: expected a comma or "}" in the region of player 1'),
        (EVEN + ODD.replace("30", "idle"), ":7: expected a vertex in the region of player 1"),
        (EVEN + ODD.replace("30", "9" * 19), r":7: .* below 2\^62"),
        (EVEN + ODD.replace("7->7", "5->7"), ":9: vertex 5 has a move, but is not in player 1's"),
        (EVEN + ODD.replace("7->7", "7->7,7->30"), ":9: vertex 7 has two moves"),
        (EVEN + ODD.replace("->", ":"), ':9: expected "->" after vertex 7'),
        ("Player 0 wins from nodes: {}\nPlayer 1 wins from nodes: {}", "no vertices"),
        ("Winner of initial node is player 0\n", ':1: .* or a line "Player 0 wins from nodes:"'),
    ],
)
def test_faults_are_refused_with_line_and_cause(text, message):
    with pytest.raises(qpt.InputError, match=message):
        read(text)


def test_the_limit_is_on_filler_and_not_on_a_line(monkeypatch):
    monkeypatch.setattr(stream, "CHUNK_BYTES", 100)
    monkeypatch.setattr(printed_solutions, "MAX_FILLER_BYTES", 500)
    many = list(range(100, 1100))
    assert read(EVEN + ODD.replace("30", str(many)[1:-1]))[1] == [7, *many]
    for text in (EVEN + " " * 2000 + ODD, EVEN + ODD + "x" * 2000):
        with pytest.raises(qpt.LimitError, match="other text or white space"):
            read(text)


def test_a_winner_may_be_a_word():
    solution = qpt.read_solution(io.BytesIO(b"0 Even 1;\n1 even;\n2 ODD 2;"))
    assert (set(solution.even), set(solution.odd), solution.strategy) == ({0, 1}, {2}, {0: 1, 2: 2})
    with pytest.raises(qpt.InputError, match='such as "3 Even 5;"'):
        qpt.read_solution(io.BytesIO(b"0 Even\n1 Even"))
