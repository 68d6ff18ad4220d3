"""Specifications in the Hanoi Omega-Automata format: SYNTCOMP's extended HOA, and Spot's games."""

from qpt.formats.hoa.arena import game_of
from qpt.formats.hoa.automaton import read_automaton
from qpt.formats.hoa.tokens import Tokens
from qpt.formats.stream import decode_names
from qpt.formats.text import GameText
from qpt.games.indexed import IndexedGame
from qpt.games.limits import MAX_HOA_BYTES
from qpt.games.logic import node_limit


def read(text: GameText) -> IndexedGame:
    tokens = Tokens(decode_names(text.whole_script("HOA", MAX_HOA_BYTES)))
    with node_limit():
        return game_of(read_automaton(tokens), tokens, text)
