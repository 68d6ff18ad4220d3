"""Specifications in the Hanoi Omega-Automata format: SYNTCOMP's extended HOA, and Spot's games."""

from qpt.errors import LimitError
from qpt.formats.hoa.arena import check_edge_count, game_of
from qpt.formats.hoa.automaton import read_automaton
from qpt.formats.hoa.parts import joined
from qpt.formats.hoa.tokens import Tokens
from qpt.formats.stream import decode_names
from qpt.formats.text import GameText
from qpt.games.indexed import IndexedGame
from qpt.games.limits import MAX_HOA_BYTES, MAX_PARTS
from qpt.games.logic import node_limit


def read(text: GameText) -> IndexedGame:
    tokens = Tokens(decode_names(text.whole_script("HOA", MAX_HOA_BYTES)))
    games: list[IndexedGame] = []
    with node_limit():
        while not games or tokens.next.kind != "end":
            games.append(game_of(read_automaton(tokens), tokens))
            _check_size(games, text)
        return games[0] if len(games) == 1 else joined(games)


def _check_size(games: list[IndexedGame], text: GameText) -> None:
    if len(games) > MAX_PARTS:
        raise LimitError(f"it is past the limit of {MAX_PARTS:,} automata in a file")
    edge_count = sum(game.edge_count for game in games)
    check_edge_count(edge_count)
    text.size_check(sum(map(len, games)), edge_count, None)
