import io
import pickle

import pytest

import qpt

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


def test_a_game_is_immutable_and_can_go_to_another_process():
    with pytest.raises(AttributeError):
        GAME.min_parity = True
    game, solution = pickle.loads(pickle.dumps((GAME, qpt.solve(GAME))))
    assert game == GAME
    assert qpt.solve(game).strategy == solution.strategy == {0: 1, 1: 1}
