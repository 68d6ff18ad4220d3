"""The runs of all solvers, against the solvers and against the definitions."""

import itertools
import json

import networkx as nx
import pytest

import qpt
from qpt.games.game import as_indexed
from qpt.names import SOLVERS, STEPPED_SOLVERS
from qpt.runs.kinds import RUNS, RunOptions, make_run, options_for
from qpt.runs.rivals import improvement, zielonka
from qpt.runs.rivals.tuple_spaces import SmallSpace, SuccinctSpace
from qpt.runs.text.event_lines import events_as_json_lines
from tests.support.commands import json_lines, qpt_command
from tests.support.games import seeded_game

GAMES = [seeded_game(seed, 14, seed % 5 + 2).with_min_parity(seed % 3 == 0) for seed in range(60)]
STEPPED = ["qpt", "qpt-plain", "zielonka", "spm", "succinct", "strategy-improvement"]


def steps_of(game, name):
    run = make_run(as_indexed(game), RunOptions(name))
    return list(run.steps(0, run.known_steps, range(len(game))))


@pytest.mark.parametrize("solver", STEPPED)
def test_a_trace_has_the_solvers_work_and_decides_each_vertex_once(solver):
    unit = {"zielonka": "call", "strategy-improvement": "iteration"}.get(solver, "lift")
    for game in GAMES:
        run, solution = make_run(as_indexed(game), options_for(solver)), qpt.solve(game, solver)
        lines = list(map(json.loads, events_as_json_lines(run)))
        assert sum(line["event"] == unit for line in lines) == solution.work
        assert run.work(run.known_steps) == solution.work
        decisions = (line for line in lines if line["event"] == "decide")
        decided = sorted((v, line["winner"]) for line in decisions for v in line["vertices"])
        assert decided == [(v.id, solution.winner(v.id).name.lower()) for v in game]


def test_each_stepped_solver_is_a_solver_with_a_run():
    assert STEPPED_SOLVERS.keys() <= SOLVERS.keys()
    assert set(STEPPED_SOLVERS.values()) <= RUNS.keys()


def test_the_command_prints_ids(tmp_path):
    (tmp_path / "a.pg").write_text("10 1 0 10,20; 20 2 1 20;")
    lines = json_lines(qpt_command("trace", tmp_path / "a.pg", "--solver", "spm", "--json").stdout)
    assert lines[1] == {"step": 1, "event": "lift", "vertex": 10, "old": "0", "new": "1", "via": 10}
    assert (lines[-1]["vertices"], lines[-1]["winner"]) == ([10, 20], "even")


def least_small_measure(game):
    """Return the least fixed point by Jurdziński's definition, over a list of all tuples."""
    colours = as_indexed(game).max_colours.tolist()
    odd = sorted({colour for colour in colours if colour % 2}, reverse=True)
    tuples = list(itertools.product(*(range(colours.count(colour) + 1) for colour in odd)))

    def progress(given, colour):
        length = sum(odd_colour >= colour for odd_colour in odd)
        least = (
            place
            for place, measure in enumerate(tuples if given < len(tuples) else ())
            if measure[:length] > tuples[given][:length]
            or (measure[:length] == tuples[given][:length] and colour % 2 == 0)
        )
        return next(least, len(tuples))

    places, former = [0] * len(game), None
    while places != former:
        former = places
        places = [
            (max if v.owner else min)(progress(former[s], colours[v.id]) for s in v.successors)
            for v in game
        ]
    return [
        ",".join(map(str, tuples[place])) or "0" if place < len(tuples) else "⊤" for place in places
    ]


def test_small_progress_measures_end_in_the_least_fixed_point():
    for game in GAMES:
        steps = steps_of(game, "spm")
        last = [step for step in steps if step.space is steps[0].space][-1]
        assert [state.measure.text for state in last.states] == least_small_measure(game)
        assert not any(state.is_liftable for state in last.states)


def test_succinct_measures_are_all_tuples_of_few_bits_in_order():
    def key(string):
        """Return a sort key under which 0s < ε < 1s."""
        return [{"0": 0, "1": 2}[bit] for bit in string] + [1]

    game = as_indexed(qpt.Game((v, colour, 0, [0]) for v, colour in enumerate([1, 3, 5, 2])))
    strings = ["", "0", "1", "00", "01", "10", "11"]
    tuples = [
        entries for entries in itertools.product(strings, repeat=3) if len("".join(entries)) <= 2
    ]
    tuples.sort(key=lambda entries: list(map(key, entries)))
    space = SuccinctSpace(game, qpt.Player.EVEN)
    measures = [space.bottom]
    while measures[-1] != space.top:
        measures.append(space.following(measures[-1]))
    assert [m.text for m in measures[:-1]] == [
        ",".join(s or "ε" for s in entries) for entries in tuples
    ]
    assert (space.size, SmallSpace(game, qpt.Player.EVEN).size) == (len(measures), 9)


def layers_by_definition(game, subgame, player, goals):
    layers = [sorted(goals)]
    while True:
        inside = set(itertools.chain(*layers))
        new = [
            v
            for v in sorted(set(subgame) - inside)
            if (any if game[v].owner == player else all)(
                s in inside for s in game[v].successors if s in subgame
            )
        ]
        if not new:
            return layers
        layers.append(new)


def test_zielonkas_attractors_and_returns_are_their_definitions():
    second_calls = 0
    for game in [*GAMES, qpt.generate("ladder", 4)]:
        first_events, subgames = [step.events[0] for step in steps_of(game, "zielonka")], {}
        for place, event in enumerate(first_events):
            later = itertools.takewhile(
                lambda after: isinstance(after, zielonka.AttractorGrown), first_events[place + 1 :]
            )
            grown = [layer.vertices for layer in later]
            if isinstance(event, zielonka.Called):
                subgames[event.call.number], player = event.subgame, event.call.player
                assert game[as_indexed(game).top_of(event.subgame)].colour % 2 == player
                assert (
                    layers_by_definition(game, event.subgame, player, event.vertices)[1:] == grown
                )
                if event.call.is_second:
                    second_calls += 1
            elif isinstance(event, zielonka.Returned):
                subgame, opponent = subgames[event.call.number], event.call.player.opponent
                assert (
                    layers_by_definition(game, subgame, opponent, event.regions[opponent])[1:]
                    == grown
                )
                assert bool(grown) == bool(event.escape)
                if rest := set(subgame) - set(event.attractor):
                    part = [game[v]._replace(successors=rest & {*game[v].successors}) for v in rest]
                    solution = qpt.solve(qpt.Game(part, min_parity=game.min_parity))
                    assert list(event.regions.values()) == [solution.even, solution.odd]
    assert second_calls > 10


def test_valuations_are_the_cycles_of_the_strategies_and_even_switches_to_improving_edges():
    switches = 0
    for game in GAMES:
        steps = steps_of(game, "strategy-improvement")
        for before, step in itertools.pairwise(steps[:-1]):
            graph = nx.DiGraph((v, state.move) for v, state in enumerate(step.states))
            for vertex, state in enumerate(step.states):
                colours = [game[v].colour for v, _ in nx.find_cycle(graph, vertex)]
                assert state.note == f"Cycle {(min if game.min_parity else max)(colours)}"
            if isinstance(event := step.events[0], improvement.Switched):
                assert set(event.edges) <= set(before.events[0].edges)
                assert event.vertices == before.events[0].vertices
                switches += 1
    assert switches > 10


@pytest.mark.parametrize("name", list(RUNS)[3:])
@pytest.mark.parametrize("rows", [60, 75, 131])
def test_a_run_that_is_cut_short_begins_as_the_whole(name, rows):
    game = as_indexed(qpt.generate(*("trap", 2) if "improv" in name else ("ladder", 4)))
    whole, cut = (make_run(game, RunOptions(name), most_rows=limit) for limit in (None, rows))
    last = cut.step(cut.known_steps, range(len(game)))
    assert last.events[-1].is_cut_short
    assert last.states == whole.step(cut.known_steps, range(len(game))).states
