import csv
import itertools
import shutil
import subprocess
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image

import explorer.cli
import qpt
import sample_games
from explorer.view.geometry import Box
from explorer.view.layout import lay_out
from explorer.web.bookmark import Bookmark
from explorer.web.exploration import Exploration
from qpt.games.game import as_indexed
from tests.support.commands import json_lines
from tests.support.games import AWKWARD_NAME

NAMES = [AWKWARD_NAME, "=1+1", "&lt; é~^#"]
GAME = qpt.Game(
    [(0, 2, 0, [0, 1], NAMES[0]), (1, 1, 1, [0, 2], NAMES[1]), (2, 3, 1, [2], NAMES[2])]
)


@pytest.fixture
def export(tmp_path):
    def run(name, *options, status=0, game=GAME):
        qpt.write(game, tmp_path / "game.json")
        arguments = ["export", str(tmp_path / "game.json"), "-o", str(tmp_path / name), *options]
        assert explorer.cli.run(arguments) == status
        return tmp_path / name

    return run


def needs(*programs):
    return pytest.mark.skipif(not all(map(shutil.which, programs)), reason=f"needs {programs}")


def svg_texts(source):
    return [element.text for element in ElementTree.fromstring(source).iterfind(".//{*}text")]


@pytest.mark.parametrize("name", ["a.json", "a.graphml", "a.JSON.xz"])
def test_games(export, name):
    assert qpt.read(export(name)) == GAME


def test_the_solution_and_the_trace(export):
    assert qpt.verify(GAME, qpt.read_solution(export("a.sol")))
    expected = [str(lift.new) for lift in qpt.trace(GAME, order="stack")]
    lines = json_lines(export("a.jsonl", "--order", "stack").read_text("utf-8"))
    with export("a.csv", "--order", "stack").open(encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    assert [row["new"] for row in rows] == [line["new"] for line in lines] == expected
    assert {line["name"] for line in lines} == set(NAMES)
    assert {row["name"] for row in rows} == {NAMES[0], "'=1+1", NAMES[2]}


def test_svg_shows_the_step(export):
    texts = svg_texts(export("a.svg", "--step", "2").read_bytes())
    for vertex, witness in qpt.trace(GAME).witnesses(2).items():
        assert texts[texts.index(f"{NAMES[vertex]} ({GAME[vertex].colour})") + 1] == str(witness)


def test_png_shows_the_regions_at_the_end(export):
    def has_odds_fill(step):
        colours = Image.open(export("a.png", "--step", step)).getcolors(10**6)
        return any(colour == (0xFF, 0xDC, 0xB5) and count > 1000 for count, colour in colours)

    assert (has_odds_fill("0"), has_odds_fill("last")) == (False, True)


@needs("dot")
def test_graphviz_prints_names_literally(export):
    drawn = subprocess.run(["dot", "-Tsvg", export("a.dot")], capture_output=True, check=True)
    assert {f"{v.name} ({v.colour})" for v in GAME} <= set(svg_texts(drawn.stdout))


DETAILED = qpt.Game(
    [
        (3, 2**61, 0, [2**61, 3, 8], ' "a"\\N\r\n\0&amp; <b>漢\\', (1e-7, -2.5)),
        (8, 1, 1, [8, 3]),
        (2**61, 4, 1, [3], "é\n" * 9000 + "x" * 20_000, (0.1, 300.0)),
    ],
    start=8,
    min_parity=True,
    title='The "title"\\',
    note="Two\nlines",
)
SPECIFICATION = r"""HOA: v1 States: 1 Start: 0 AP: 2 "a\\N&lt;" "\"b\"" controllable-AP: 1
acc-name: parity max even 2 Acceptance: 2 Fin(1) & Inf(0)
--BODY-- State: 0 [0&1 | !0&!1] 0 {0} [0&!1 | !0&1] 0 {1} --END--"""


@pytest.mark.parametrize("step", ["0", "2", "last"])
@pytest.mark.parametrize("game", [GAME, DETAILED], ids=["plain", "detailed"])
def test_dot_reads_back(export, game, step):
    read = qpt.read(export("a.dot", "--step", step, game=game))
    assert (read, list(read), read.note) == (game, list(game), game.note)
    assert read.title == (game.title or "game.json")
    assert not as_indexed(read).is_parity_assumed


def test_dot_keeps_a_specification(export):
    game = qpt.parse(SPECIFICATION)
    read = qpt.read(export("a.dot", game=game))
    assert read == game
    assert as_indexed(read).specification.signals == ("a\\N&lt;", '"b"')


@needs("dot", "neato")
@pytest.mark.parametrize("command", [["dot"], ["neato", "-n"]], ids=" ".join)
def test_graphviz_draws_all_that_dot_carries(export, command):
    def texts(game):
        path = export("a.dot", game=game)
        drawn = subprocess.run([*command, "-Tsvg", path], capture_output=True, check=True)
        assert not drawn.stderr
        return set(svg_texts(drawn.stdout))

    assert f"8 (1→{2**61 - 1})" in texts(DETAILED)
    game = qpt.parse(SPECIFICATION)
    labels = {label for *_, label in game.to_networkx().edges(data="label") if label}
    assert labels and labels <= texts(game)


def test_dot_of_a_part_is_refused(export, capsys):
    path = export("a.dot", game=qpt.Game((v, v % 3, v % 2, [(v + 1) % 400]) for v in range(400)))
    assert capsys.readouterr().err.count("shows only") == 1
    with pytest.raises(qpt.InputError, match=r"a\.dot:2: this picture shows only a part"):
        qpt.read(path)


@needs("pdflatex", "pdftotext")
def test_tikz_compiles_and_prints_names_literally(export, tmp_path):
    command = ["pdflatex", "-halt-on-error", export("a.tex", "--step", "last")]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    printed = subprocess.check_output(
        ["pdftotext", "-layout", tmp_path / "a.pdf", "-"], encoding="utf-8"
    )
    assert AWKWARD_NAME.replace(" ", "") in printed.replace(" ", "")


@pytest.mark.slow
@needs("pdflatex")
@pytest.mark.parametrize(
    ("size", "layout", "stretch"),
    [
        (30, "layered", 1),
        (200, "force", 1),
        (300, "layered", 1),
        (300, "circle", 1),
        (9, "circle", 1e6),
    ],
)
def test_tikz_compiles_in_every_layout(export, tmp_path, size, layout, stretch):
    game = qpt.generate("random", size, seed=1)
    edges = [(v.id, successor) for v in game for successor in v.successors]
    points = lay_out(size, edges, Box(150, 68), layout) * stretch
    placed = qpt.Game(v._replace(position=(points[v.id].real, points[v.id].imag)) for v in game)
    command = ["pdflatex", "-halt-on-error", export("a.tex", "--step", "9", game=placed)]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    assert (tmp_path / "a.tex").read_text().count(r"\draw") == game.edge_count


@needs("pdflatex")
@pytest.mark.parametrize("side", [0, 1690, 2390, 10**6])
def test_tikz_compiles_with_labelled_edges_between_all_corners(export, tmp_path, side):
    game = sample_games.load("hasty_arbiter")
    graph = game.to_networkx()
    for vertex, data in graph.nodes(data=True):
        data.update(x=side * (vertex % 2) + vertex // 4, y=side * (vertex // 2 % 2) + 90 * vertex)
    command = ["pdflatex", "-halt-on-error", export("a.tex", game=qpt.Game.from_networkx(graph))]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    assert "{!grant}" in (tmp_path / "a.tex").read_text()


def test_one_long_name_widens_only_its_own_vertex():
    game = qpt.Game(
        (v, 1, 0, [(v + 1) % 9], "a_rather_long_one" if v == 4 else "") for v in range(9)
    )
    scene = Exploration.at(Bookmark(as_indexed(game))).scene()
    widths = [scene.box_of(slot).width for slot in range(9)]
    assert widths[4] > 2 * max(widths[:4] + widths[5:])
    for gap in np.delete(scene.points, 4) - scene.points[4]:
        assert abs(gap.real) > (widths[4] + widths[0]) / 2 or abs(gap.imag) > scene.box.height


def test_a_large_game_is_pictured_in_part_with_a_warning(export, capsys):
    export("a.svg", "--step", "5", game=qpt.generate("ladder", 100))
    assert "only the 12 vertices around" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("name", "options"), [("a.doc", []), ("a.svg", ["--step", "999"]), ("a.svg", ["--step", "x"])]
)
def test_bad_requests_write_nothing(export, name, options):
    assert not export(name, *options, status=2).exists()


@pytest.mark.parametrize(
    "game",
    [
        *map(sample_games.load, sample_games.NAMES),
        *(
            qpt.generate(family, n)
            for family, n in [("random", 60), ("steady", 200), ("ladder", 9), ("trap", 3)]
        ),
        qpt.Game((v, 1, 0, [v]) for v in range(30)),
    ],
    ids=lambda game: game.title,
)
def test_no_two_vertices_overlap(game):
    scene = Exploration.at(Bookmark(as_indexed(game))).scene()
    for first, second in itertools.combinations(scene.points, 2):
        gap = first - second
        assert abs(gap.real) > scene.box.width + 12 or abs(gap.imag) > scene.box.height + 12
