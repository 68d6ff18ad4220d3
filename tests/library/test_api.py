import io
import pickle

import pytest

import qpt
from qpt.games.game import as_indexed

GAME = qpt.parse("0 1 0 0,1; 1 2 0 1;")


@pytest.mark.parametrize(
    "mistake",
    [
        lambda: qpt.solve("game.pg"),
        lambda: qpt.solve(GAME, timeout="5"),
        lambda: qpt.solve(GAME, progress=True),
        lambda: qpt.trace("game.pg"),
        lambda: qpt.trace(GAME).lifts(1.5),
        lambda: qpt.verify(GAME, {0: 0}),
        lambda: qpt.explain(GAME, 7),
        lambda: qpt.read(io.StringIO("0 1 0 0;")),
        lambda: qpt.parse(b"0 1 0 0;"),
        lambda: GAME.find(0),
        lambda: qpt.Solution([0, 0, 1]),
        lambda: qpt.Solution({0: 0}, {9: 1}),
        lambda: qpt.Game([(0, 1.5, 0, [0])]),
        lambda: qpt.Game([(0, 1, "even", [0])]),
    ],
)
def test_a_wrong_argument_is_an_input_error(mistake):
    with pytest.raises(qpt.InputError):
        mistake()


@pytest.mark.parametrize(
    "change",
    [
        lambda game: setattr(game, "min_parity", True),
        lambda game: delattr(game, "title"),
        lambda game: vars(game).update(title="x"),
        lambda game: game.__init__([(0, 0, 0, [0])]),
        lambda game: setattr(as_indexed(game), "title", "x"),
        lambda game: as_indexed(game).names.append("x"),
        lambda game: as_indexed(game).max_colours.fill(0),
        lambda game: as_indexed(game).successors.targets.fill(0),
        lambda game: as_indexed(game).replace(title="x").positions.fill(0),
        lambda game: as_indexed(pickle.loads(pickle.dumps(game))).ids.fill(0),
    ],
)
def test_a_game_is_immutable(change):
    game = qpt.Game([(1, 3, 0, [1], "a", (5, 6))], min_parity=True)
    with pytest.raises((AttributeError, TypeError, ValueError)):
        change(game)
    assert (list(game), game.title) == ([(1, 3, 0, (1,), "a", (5, 6))], "")


def test_a_game_can_go_to_another_process():
    game, solution = pickle.loads(pickle.dumps((GAME, qpt.solve(GAME))))
    assert game == GAME
    assert qpt.solve(game).strategy == solution.strategy == {0: 1, 1: 1}
