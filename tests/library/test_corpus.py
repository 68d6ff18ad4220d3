"""Against vectors and games that others made. These run when QPT_CORPUS is set."""

import csv
import functools
import hashlib
import json

import networkx as nx
import pytest

import qpt
from qpt.errors import collected_warnings
from qpt.games.game import as_indexed
from qpt.names import ORDERS, SOLVERS


def table(path):
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def test_updates(corpus):
    @functools.cache
    def space_for(colours, bound, reduced):
        return qpt.WitnessSpace(map(int, colours.split(",")), int(bound), reduced=reduced == "1")

    rows = table(corpus / "vectors/updates.tsv")
    assert rows
    for row in rows:
        space = space_for(row["colours"], row["bound"], row["reduced"])
        arguments = row["witness"], int(row["colour"])
        assert str(space.update(*arguments).result) == row["up"], row
        assert str(space.antagonistic_update(*arguments).result) == row["au"], row


@pytest.mark.parametrize("order", ORDERS)
@pytest.mark.parametrize("space", ["full", "reduced"])
@pytest.mark.filterwarnings("ignore::qpt.errors.QptWarning")
def test_least_measures(corpus, order, space):
    for line in (corpus / "vectors/measures.jsonl").read_text(encoding="utf-8").splitlines():
        vector = json.loads(line)
        trace = qpt.trace(qpt.parse(vector["game"]), order=order, reduced=space == "reduced")
        final = trace.witnesses(trace.step_count())
        assert {str(v): str(witness) for v, witness in final.items()} == vector[space]


@pytest.mark.parametrize("preprocess", [True, False])
def test_winners(corpus, preprocess):
    for row in table(corpus / "games/winners.tsv"):
        game = qpt.read(corpus / "games" / row["file"], min_parity=row["parity"] == "min")
        assert (len(game), game.edge_count) == (int(row["vertices"]), int(row["edges"]))
        solution = qpt.solve(game, preprocess=preprocess)
        digest = hashlib.sha256(",".join(map(str, solution.even)).encode()).hexdigest()
        assert digest[:16] == row["digest"], row["file"]
        assert qpt.verify(game, solution), row["file"]


@pytest.mark.parametrize("file", ["ladder_10.pg", "ladder_250.pg", "ladder_25000.pg.gz"])
def test_ladders(corpus, file):
    theirs = qpt.read(corpus / "games/paper-table" / file)
    ours = qpt.generate("ladder", len(theirs) // 5)
    assert [v[:4] for v in ours] == [v[:4] for v in theirs]


@pytest.mark.filterwarnings("ignore:The hashes produced")
@pytest.mark.parametrize("n", [1, 3, 6, 8])
def test_traps(corpus, n):
    ours = qpt.generate("trap", n)
    graphs = [
        g.to_networkx() for g in (ours, qpt.read(corpus / f"games/paper-table/trap_{len(ours)}.pg"))
    ]
    for graph in graphs:
        for _, data in graph.nodes(data=True):
            data["kind"] = data["colour"], data["owner"]
        # Refined labels spare the isomorphism test its backtracking.
        hashes = nx.weisfeiler_lehman_subgraph_hashes(graph, node_attr="kind", iterations=8)
        nx.set_node_attributes(graph, {v: history[-1] for v, history in hashes.items()}, "kind")
    assert nx.vf2pp_is_isomorphic(*graphs, node_label="kind")


@pytest.mark.slow
@pytest.mark.parametrize("solver", [solver for solver in SOLVERS if solver != "qpt"])
def test_the_other_solvers_on_the_small_games(corpus, solver):
    rows = [row for row in table(corpus / "games/winners.tsv") if int(row["vertices"]) <= 30]
    assert len(rows) > 100
    for row in rows:
        game = qpt.read(corpus / "games" / row["file"], min_parity=row["parity"] == "min")
        solution = qpt.solve(game, solver)
        assert len(solution.even) == int(row["won_by_even"]), row["file"]
        assert qpt.verify(game, solution), row["file"]


@pytest.mark.slow
def test_specifications(corpus):
    rows = table(corpus / "specs/answers.tsv")
    for row in rows:
        kind, _, causes = row["answer"].partition(": ")
        if kind == "refused":
            with pytest.raises(qpt.InputError, match=causes.split("; ")[0].replace("AP ", "AP .*")):
                qpt.read(corpus / "specs" / row["file"])
            continue
        with collected_warnings() as warnings:
            game = qpt.read(corpus / "specs" / row["file"])
        # That file's acc-name has | where its Acceptance has &.
        assert len(warnings) == (row["file"] == "test1.ehoa"), row
        solution = qpt.solve(game)
        assert qpt.verify(game, solution), row
        assert (solution.winner(game.start) == qpt.Player.EVEN) == (kind == "realizable"), row
    assert len(rows) > 100


WON_BY_EVEN = {
    **dict.fromkeys(("clean.pg", "no-semicolons.pg", "bare-header.pg", "curly-quotes.pg"), "0 1"),
    **dict.fromkeys(("dead-ends.pg", "shapes.dot", "verdict-line.pg", "count-line.txt"), "0 1"),
    **dict.fromkeys(("capital-keys.graphml", "table.csv", "spreadsheet.tsv"), "0 1"),
    **dict.fromkeys(("attributes.dot", "named-vertices.pg"), "a b"),
    **dict.fromkeys(("quotes.pg", "paritygames-io.json", "paritygames-io.cypg_json"), "all"),
    **dict.fromkeys(("default-parity.graphml", "capital-parity.graphml"), ""),
    "top-level-parity.json": "",
    "padded.pg.xz": "1",
    "yed.graphml": "request grant",
}
IS_REALIZABLE = {
    "echo.ehoa": True,
    "state-player.hoa": True,
    "moore-explain.hoa": True,
    "spot-stuck-environment.hoa": False,
    "spot-stuck-controller.hoa": False,
    "spot-decomposed.hoa": False,
}
REFUSED_AS = {
    "dead-ends.pg": "--dead-ends lose",
    "printed-by-pgsolver.txt": "a solution, not a game",
    "spot-decomposed.pg": "--decompose=no",
    "edge-list.txt": "a list of edges, with no colours or owners; a vertex is a line such as",
    "formula.ltl": "LTL .* ltlsynt -F .* --polarity=no --global-equivalence=no",
    "spec.tlsf": "TLSF.* ltlsynt --tlsf .* --polarity=no --global-equivalence=no",
    "spot-picture.dot": "Spot's picture .* --print-game-hoa",
    "gephi.gexf": "GEXF; export it from Gephi as GraphML",
}


def test_every_file_as_people_have_them_is_checked(corpus):
    checked = {*WON_BY_EVEN, *IS_REALIZABLE, *REFUSED_AS, "first-record-starts.pg"}
    assert {path.name for path in (corpus / "wild").iterdir()} - checked == {"README.md"}


@pytest.mark.parametrize("file", WON_BY_EVEN)
def test_games_as_people_have_them(corpus, file):
    game = qpt.read(corpus / "wild" / file, dead_ends="lose" if "dead" in file else "refuse")
    won = WON_BY_EVEN[file]
    expected = [v.id for v in game] if won == "all" else map(game.find, won.split())
    assert qpt.solve(game).even == list(expected)


@pytest.mark.parametrize("dead_ends", ["refuse", "lose"])
@pytest.mark.parametrize("file", IS_REALIZABLE)
def test_specifications_as_people_have_them(corpus, file, dead_ends):
    with collected_warnings():
        game = qpt.read(corpus / "wild" / file, dead_ends=dead_ends)
    assert (qpt.solve(game).winner(game.start) == qpt.Player.EVEN) == IS_REALIZABLE[file]


@pytest.mark.parametrize("file", REFUSED_AS)
def test_refusals_of_files_as_people_have_them(corpus, file):
    with pytest.raises(qpt.InputError, match=REFUSED_AS[file]):
        qpt.read(corpus / "wild" / file)


def test_details_of_files_as_people_have_them(corpus):
    wild = corpus / "wild"
    clean, curly = qpt.read(wild / "clean.pg"), qpt.read(wild / "curly-quotes.pg")
    assert [v[:4] for v in curly] == [v[:4] for v in clean]
    assert [v.name for v in qpt.read(wild / "quotes.pg")][:2] == ['say "go"', '5"x']
    assert [v.name for v in qpt.read(wild / "named-vertices.pg")] == list("abcd")
    assert qpt.verify(clean, qpt.read_solution(wild / "printed-by-pgsolver.txt"))
    unstarted = as_indexed(qpt.read(wild / "first-record-starts.pg"))
    assert (unstarted.start, unstarted.start_index, unstarted.first_listed) == (None, 0, 3)
    moore = qpt.read(wild / "moore-explain.hoa")
    assert qpt.explain(moore, moore.start).word


def test_a_real_certificate_is_small(corpus):
    game = qpt.read(corpus / "games/synthesis/full_arbiter_unreal1.tlsf.ehoa.pg")
    assert len(qpt.explain(game, 0).certificate) <= 76
