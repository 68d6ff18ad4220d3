"""Mutated files give a game or an InputError, never anything else.

QPT_FUZZ_ROUNDS makes the run longer. With NUMBA_BOUNDSCHECK=1 and an empty NUMBA_CACHE_DIR, it
also catches the scanner outside its arrays.
"""

import contextlib
import gzip
import io
import lzma
import os
import random
import zlib
from base64 import urlsafe_b64decode, urlsafe_b64encode

import pytest

import qpt
import sample_games
from explorer.web.bookmark import Bookmark
from explorer.web.exploration import Exploration
from qpt.errors import collected_warnings
from qpt.formats.game_files import game_text
from qpt.games.game import as_indexed
from qpt.runs.interface.choices import Pick, Reorder
from tests.support.sources import ROOT
from tests.support.specifications import ECHO_LATER, FORETELL

GAME = qpt.Game(sample_games.load("leave_the_loop"), start=0, title="A title", note="A note")
PIECES = [
    *b'; , " # % // - . 0 1 9 [ ] { } : < > / & = ! | ( ) @ /* */ -> \\'.split(),
    *b"parity start null true NaN Infinity 1e999".split(),
    *(b" ", b"\n", b"\r", b"\0", b"\xff\xfe", b"\xef\xbb\xbf", b"\xc2", b"\xe2\x80", b"9" * 30),
    *(
        b"[]",
        b"{}",
        b'"\\ud800"',
        b"&#0;",
        b"4611686018427387903",
        b"-1",
        b"1.5",
        b'""',
        b"9" * 5000,
    ),
]


def mutated(rng, data):
    for _ in range(rng.choice([1, 1, 2, 5])):
        first = rng.randrange(len(data) + 1)
        last = min(len(data), first + rng.choice([0, 1, 1, 3, 8, 40]))
        other = rng.randrange(len(data) + 1)
        piece = rng.choice([b"", rng.choice(PIECES), rng.choice(PIECES), data[other : other + 30]])
        data = data[:first] + piece + data[last:]
    return data


def read_game(data):
    game = qpt.read(io.BytesIO(data))
    assert qpt.parse("".join(game_text(as_indexed(game), ".json")).encode().decode()) == game


def explain_game(data):
    read_game(data)
    game = qpt.read(io.BytesIO(data))
    qpt.explain(game, next(iter(game)).id)


def open_link(data):
    Exploration.at(
        Bookmark.from_link(urlsafe_b64encode(zlib.compress(data)).decode())
    ).bookmark().link()


def text(extension, game=GAME):
    return "".join(game_text(as_indexed(game), extension)).encode()


LINK = Bookmark(
    as_indexed(GAME), choices=(Pick(0, (0, 1)), Reorder(1, "stack")), step=2, selected=0
).link()
READERS = {
    "pgsolver": (read_game, text(".pg") + b"# note\n7 3 1 7,0;"),
    "utf-16": (read_game, text(".pg").decode().encode("utf-16")),
    "gzip": (read_game, gzip.compress(text(".pg"), mtime=0)),
    "json": (read_game, text(".json")),
    "graphml": (read_game, text(".graphml")),
    "hoa": (explain_game, (ROOT / "sample_games/hasty_arbiter.ehoa").read_bytes()),
    "spot": (
        explain_game,
        b'HOA: v1 Start: 0 AP: 1 "a" Acceptance: 2 Fin(1) & Inf(0) spot-state-player: 0 1 --BODY-- '
        b"State: 0 1 1 {1} State: [0] 1 {0} 0 1 --END--",
    ),
    "parts": (explain_game, (ECHO_LATER + FORETELL).encode()),
    "json with parts": (explain_game, text(".json", qpt.parse(ECHO_LATER + FORETELL))),
    "json with signals": (explain_game, text(".json", sample_games.load("hasty_arbiter"))),
    "solution": (
        lambda data: qpt.verify(GAME, qpt.read_solution(io.BytesIO(data))),
        b"paritysol 1;\n0 0 1;\n1 0 1;\n",
    ),
    "printed solution": (
        lambda data: qpt.verify(GAME, qpt.read_solution(io.BytesIO(data))),
        b"Solving\nPlayer 0 wins from nodes:\n {1, 0}\nwith strategy\n [0->1, 1->1]\n"
        b"Player 1 wins from nodes:\n {}\nwith strategy\n []\n",
    ),
    "pgsolver by lines": (read_game, 'parity 1\n0 1 0 1 “a”\n1 2 1 0,1 "b\\"c"\n'.encode()),
    "handwritten": (read_game, b'parity min;\nstart b;\na 2 0 b, a "x;y"; # c\nb 1 odd a\n'),
    "count line": (read_game, b"2 3\n0 2 0 1,0\n1 1 1 0\n"),
    "csv": (read_game, b'start,1\nID,Name,Owner,Priority,To\n0,a,0,2,"b,0"\n1,b,1,1,0\n'),
    "tabs": (read_game, b'0\t2\t0\t"1,0"\ta\r\n1\t1\t1\t0\tb\r\n'),
    "json by hand": (
        read_game,
        b'{"Parity": "min", "meta": {"init": 0}, "Nodes": '
        b'[{"id": 0, "Priority": 1, "player": "odd", "start": true, "successors": [0]}]}',
    ),
    "xz": (read_game, lzma.compress(text(".pg")) + bytes(4) + lzma.compress(b"7 3 1 7,0;")),
    "dot": (
        read_game,
        b'strict digraph g { parity=min; node [shape=box]; a [label="x: 1", pos="1,2!"]; '
        b"subgraph s { b [label=<2>, shape=diamond] } a:n -> {a b} -> a [color=red] }",
    ),
    "yed": (
        read_game,
        b'<graphml><key id="c" attr.name="colour"><default>2</default></key><graph>'
        b'<node id="g"><graph><node id="a"><data key="owner">0</data><data key="d"><ShapeNode>'
        b'<Geometry x="1" y="2" width="4"/><NodeLabel>go</NodeLabel></ShapeNode></data></node>'
        b'</graph></node><edge source="a" target="a"/></graph></graphml>',
    ),
    "paritygames.io": (
        read_game,
        b'{"cytoscapeState": [{"data": {"id": "0", "isEven": "true", "priority": 2}, '
        b'"position": {"x": 1, "y": 2}}, {"data": {"source": "0", "target": "0"}}]}',
    ),
    "link": (open_link, zlib.decompress(urlsafe_b64decode(LINK + "=="))),
}


@pytest.mark.slow
@pytest.mark.parametrize("reader", READERS)
def test_mutated_input(reader):
    (read, original), rng = READERS[reader], random.Random(reader)
    rounds, accepted = int(os.environ.get("QPT_FUZZ_ROUNDS", "1500")), 0
    for _ in range(rounds):
        data = mutated(rng, original)
        with collected_warnings(), contextlib.suppress(qpt.InputError):
            try:
                read(data)
            except Exception as error:
                error.add_note(repr(data[:2000]))
                raise
            accepted += 1
    assert 0 < accepted < rounds
