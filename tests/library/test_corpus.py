"""Against vectors and games that others made. These run when QPT_CORPUS is set."""

import csv
import functools
import hashlib
import json

import networkx as nx
import pytest

import qpt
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
        nx.set_node_attributes(graph, {v: own[-1] for v, own in hashes.items()}, "kind")
    assert nx.vf2pp_is_isomorphic(*graphs, node_label="kind")


@pytest.mark.parametrize("solver", [solver for solver in SOLVERS if solver != "qpt"])
def test_the_other_solvers_on_the_small_games(corpus, solver):
    rows = [row for row in table(corpus / "games/winners.tsv") if int(row["vertices"]) <= 30]
    assert len(rows) > 100
    for row in rows:
        game = qpt.read(corpus / "games" / row["file"], min_parity=row["parity"] == "min")
        solution = qpt.solve(game, solver)
        assert len(solution.even) == int(row["won_by_even"]), row["file"]
        assert qpt.verify(game, solution), row["file"]


def test_specifications(corpus):
    rows = table(corpus / "specs/answers.tsv")
    for row in rows:
        kind, _, causes = row["answer"].partition(": ")
        if kind == "refused":
            with pytest.raises(qpt.InputError, match=causes.split("; ")[0].replace("AP ", "AP .*")):
                qpt.read(corpus / "specs" / row["file"])
            continue
        game = qpt.read(corpus / "specs" / row["file"])
        solution = qpt.solve(game)
        assert qpt.verify(game, solution), row
        assert (solution.winner(game.start) == qpt.Player.EVEN) == (kind == "realizable"), row
    assert len(rows) > 100


@pytest.mark.parametrize(
    ("file", "won_by_even"),
    [
        *((f"{name}.pg", "0 1") for name in ("clean", "no-semicolons", "bare-header", "dead-ends")),
        ("shapes.dot", "0 1"),
        ("attributes.dot", "a b"),
        ("quotes.pg", "all"),
        ("paritygames-io.json", "all"),
        ("paritygames-io.cypg_json", "all"),
        ("default-parity.graphml", ""),
        ("padded.pg.xz", "1"),
        ("yed.graphml", "request grant"),
    ],
)
def test_files_as_people_have_them(corpus, file, won_by_even):
    game = qpt.read(corpus / "wild" / file, dead_ends="lose" if "dead" in file else "refuse")
    expected = [v.id for v in game] if won_by_even == "all" else map(game.find, won_by_even.split())
    assert qpt.solve(game).even == list(expected)


def test_other_files_as_people_have_them(corpus):
    wild = corpus / "wild"
    clean, curly = qpt.read(wild / "clean.pg"), qpt.read(wild / "curly-quotes.pg")
    assert [v[:4] for v in curly] == [v[:4] for v in clean]
    assert [v.name for v in qpt.read(wild / "quotes.pg")][:2] == ['say "go"', '5"x']
    assert qpt.verify(clean, qpt.read_solution(wild / "printed-by-pgsolver.txt"))
    with pytest.raises(qpt.InputError, match="a solution, not a game"):
        qpt.read(wild / "printed-by-pgsolver.txt")
    for game in map(qpt.read, (wild / "echo.ehoa", wild / "state-player.hoa")):
        assert qpt.solve(game).winner(game.start) == qpt.Player.EVEN


def test_a_real_certificate_is_small(corpus):
    game = qpt.read(corpus / "games/synthesis/full_arbiter_unreal1.tlsf.ehoa.pg")
    assert len(qpt.explain(game, 0).certificate) <= 76
