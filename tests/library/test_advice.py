"""Files that are no games are named, and following a message's advice gives the right answer."""

import io
import json
import re
import shutil
import subprocess
import zipfile

import networkx as nx
import pytest

import qpt
from qpt.games.game import as_indexed

needs_spot = pytest.mark.skipif(not shutil.which("ltlsynt"), reason="needs Spot's ltlsynt")


def refusal(data, **options):
    with pytest.raises(qpt.InputError) as raised:
        qpt.read(io.BytesIO(data.encode() if isinstance(data, str) else data), **options)
    return raised.value.cause


def zipped(*names):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name in names:
            archive.writestr(name, "<a/>")
    return data.getvalue()


def cycle():
    graph = nx.DiGraph([(0, 1), (1, 0)])
    nx.set_node_attributes(graph, {0: {"priority": 1, "owner": 0}, 1: {"priority": 2, "owner": 1}})
    return graph


@pytest.mark.parametrize(
    ("data", "name"),
    [
        *((text, "an LTL formula") for text in ("G(a -> F b)", "GFa <-> GFb\n", "a U b", "Fa")),
        *((text, "an LTL formula") for text in ("[](a -> <>b)", "<>[] a && b", "# c\n(X a) | b")),
        ('// mine\nINFO {\n TITLE: "Tea" }', "TLSF"),
        ("\n".join(nx.generate_gexf(cycle())), "GEXF"),
        ("\n".join(nx.generate_gml(cycle())), "GML"),
        ('Creator "yFiles"\nVersion "2.2"\ngraph\n[\n]', "GML"),
        ("\n".join(nx.generate_pajek(nx.DiGraph([(0, 1)]))), "Pajek"),
        ("\n".join(nx.generate_edgelist(cycle())), "a list of edges"),
        *((text, "a list of edges") for text in ("0 1\n1 0\n", "a -> b;\nb -> a;", "0,1\n1,0")),
        ("Source,Target,Weight\n0,1,1\n", "a list of edges"),
        ("0 1 0\n1 0 1\n0 1 1\n", "an adjacency matrix"),
        ('digraph "" {\n I [label="", style=invis, width=0]\n I -> 0\n}', "Spot's picture"),
        ("REALIZABLE\nHOA: v1\n", "a synthesis tool's answer"),
        ("UNREALIZABLE\n", "a synthesis tool's answer"),
        ("aag 2 1 1 1 0\n2\n", "AIGER"),
        ("never { /* Fa */", "never claim"),
        ("pbes nu X = X; init X;", "mCRL2"),
        (zipped("[Content_Types].xml", "xl/workbook.xml"), ".xlsx"),
        (zipped("[Content_Types].xml", "word/document.xml"), ".docx"),
        (zipped("Project_xml"), "Gephi project"),
        (zipped("game.pg"), "zip archive"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1\0\0", ".xls"),
        (b"%PDF-1.7\n%\xe2\xe3\n1 0 obj", "PDF"),
        ("{\\rtf1\\ansi 0 1 0 0;}", "RTF"),
        ("<!DOCTYPE html>\n<html><br></html>", "web page"),
        ('<?xml version="1.0"?>\n<svg/>', "SVG"),
        ("<mxfile/>", "draw.io"),
        ("\\begin{tikzpicture}", "LaTeX"),
        ("version https://git-lfs.github.com/spec/v1\n", "Git LFS"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_a_file_that_is_no_game_is_named(data, name):
    assert name in refusal(data)


@pytest.mark.parametrize(
    "text", ["Dear reader,\nHello there", "Game (week 3)", "0: 1 2\n1: 0\n", "0 1 2\n1 0\n", "42"]
)
def test_other_text_gets_a_good_line(text):
    cause = refusal(text)
    assert not re.search("LTL|list of edges", cause)
    line = re.search('such as "(.*?)"', cause)[1]
    assert qpt.parse(f"{line} 3 0 0 3; 4 0 0 4;")[0][:4] == (0, 2, 1, (3, 4))


def test_other_json_gets_a_good_game():
    assert len(qpt.parse(refusal('{"vertices": []}').partition("looks like ")[2])) == 1


def test_gexf_is_read_once_it_is_graphml():
    graph = nx.read_gexf(io.BytesIO("\n".join(nx.generate_gexf(cycle())).encode()))
    assert qpt.solve(qpt.parse("\n".join(nx.generate_graphml(graph)))).even == [0, 1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('0 2 0 "1,0";\n1 1 1 0;', "remove the quotes"),
        ('0 2 0 1 "a"\n1 1 1 "0 1"\n', "remove the quotes"),
        ('a 2 0 "b,a";\nb 1 1 a;', "remove the quotes"),
        ("0 2 1;\n1 1 0;", "no edges were found"),
        ("digraph { node [owner=0, colour=1]; a; b }", "no edges were found"),
        ("0 2 0 7;\n1 1 1;", "never defined"),
        ("parity 0;\n0 4294967295 0 ;", "--print-game-hoa"),
        ('{"nodes": [{"id": 0}], "edges": []}', 'no "owner"'),
    ],
)
def test_dead_ends_are_not_advised_where_a_misreading_is_likelier(text, message):
    cause = refusal(text)
    assert message in cause
    assert "--dead-ends" not in cause


def test_dead_ends_are_not_advised_where_a_file_was_cut():
    with pytest.warns(qpt.QptWarning, match="cut off"):
        assert "--dead-ends" not in refusal("0 2 0 1\n1 1 1")


def test_quoted_successors_are_never_taken_for_a_name_in_silence():
    text = '0 2 0 "1,0";\n1 1 1 0;'
    with pytest.warns(qpt.QptWarning, match=":1: .* remove the quotes"):
        qpt.parse(text, dead_ends="lose")
    assert qpt.solve(qpt.parse(text.replace('"', ""))).even == [0, 1]


def test_a_dead_end_may_have_a_number_for_its_name_as_the_others_do():
    text = '0 1 0 1 "0";\n1 1 1 "1";'
    assert "--dead-ends lose" in refusal(text)
    assert qpt.solve(qpt.parse(text, dead_ends="lose")).even == [0, 1]


def test_min_parity_in_a_comment_is_reported_until_it_is_chosen():
    text = "# Min parity\n0 1 0 1;\n1 2 1 0;"
    with pytest.warns(qpt.QptWarning, match="choose min-parity"):
        assert qpt.solve(qpt.parse(text)).even == [0, 1]
    assert qpt.solve(qpt.parse(text, min_parity=True)).even == []


def test_the_option_is_not_put_against_the_file_in_silence():
    text = json.dumps(nx.node_link_data(cycle()) | {"parity": "max"})
    with pytest.warns(qpt.QptWarning, match="the file says max-parity"):
        assert qpt.parse(text, min_parity=True).min_parity


def test_a_min_parity_game_comes_back_from_pgsolvers_format_as_advised(tmp_path):
    game = qpt.Game.from_networkx(cycle()).with_min_parity()
    with pytest.warns(qpt.QptWarning, match="choose min-parity again"):
        qpt.write(game, tmp_path / "game.pg")
    assert qpt.read(tmp_path / "game.pg", min_parity=True) == game


def test_another_tools_version_is_not_blamed_on_our_release():
    assert 'remove "version"' in refusal('{"version": "2.0", "nodes": []}')
    assert "a newer" in refusal('{"format": "qpt-game", "version": 2, "nodes": []}')


def ltlsynt(formula, *options):
    command = ["ltlsynt", "-f", formula, "--outs=tea,milk", *options]
    return subprocess.run(command, capture_output=True, text=True, check=False).stdout


def advised_options(cause):
    return re.findall(r"--(?:print-game-hoa|[\w-]+=no)", cause)


@needs_spot
@pytest.mark.parametrize(
    "formula", ["G(coin -> F tea) & G F milk", "G(tea <-> X coin) & G milk", "G(coin <-> tea)"]
)
def test_the_advised_ltlsynt_command_gives_its_verdict_and_keeps_the_signals(formula):
    picture, answer = ltlsynt(formula, "--print-game-hoa", "--dot"), ltlsynt(formula)
    for refused in (formula, picture, answer):
        game = qpt.parse(ltlsynt(formula, *advised_options(refusal(refused))))
        is_realizable = qpt.solve(game).winner(game.start) == qpt.Player.EVEN
        assert is_realizable == answer.startswith("REALIZABLE")
        signals = as_indexed(game).specification.as_attribute()["signals"]
        assert set(signals) >= set(re.findall("coin|tea|milk", formula))


@needs_spot
def test_the_advice_on_ltlsynts_pgsolver_files():
    parts, options = "G(tea <-> X coin) & G(milk <-> X cup)", ["--print-pg", "--polarity=no"]
    whole = ltlsynt(parts, *options, *advised_options(refusal(ltlsynt(parts, *options))))
    first_vertex = int(whole.splitlines()[1].split()[0])
    assert qpt.solve(qpt.parse(whole)).winner(first_vertex) == qpt.Player.EVEN  # The environment.

    stuck = ltlsynt("0", "--splittype=fullysym", "--print-pg")
    advised = advised_options(refusal(stuck, dead_ends="lose"))
    game = qpt.parse(ltlsynt("0", "--splittype=fullysym", *advised))
    assert qpt.solve(game).winner(game.start) == qpt.Player.ODD
