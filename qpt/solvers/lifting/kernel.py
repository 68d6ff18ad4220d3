"""The lift, which the plain algorithm, the phases and the explorer all call."""

from typing import NamedTuple

import numpy as np

from qpt.runtime.arrays import Adjacency, Array, Record, Records, fields
from qpt.runtime.jit import compiled, helper, inlined
from qpt.witnesses.kernel import WON, Alphabet, pack, unpack
from qpt.witnesses.update_rules import au

DECIDED = -1
"""In place of a witness, for a vertex that has left the game: lifts ignore it."""

NODE = fields(
    head=np.int64,  # the first word of ι(v), and mostly the only one
    threshold=np.int64,  # no successor up to this first word can lift v
    colour=np.int32,  # as a height
    via=np.int32,
    cursor=np.int32,  # the edge at which the last search for a low successor ended
    maximises=np.uint8,
    waiting=np.uint8,
    jumping=np.uint8,
)
MEMO = fields(given=np.int64, key=np.int64, result=np.int64, raised=np.int64)


class Lifting(NamedTuple):
    """A progress measure ι. The row after the vertices holds the outcome of a trial."""

    space: Record
    alphabet: Alphabet
    update: Record
    nodes: Records
    tails: Array
    """The words of each witness after the first."""
    memo: Records
    """Recent results of `au`. Its length is a power of two."""


def new_memo(vertices: int) -> Records:
    return np.zeros(1 << min((8 * vertices).bit_length(), 14), MEMO)


@inlined
def is_below(lifting: Lifting, first: int, second: int) -> bool:
    """Whether ι(first) ⊏ ι(second)."""
    head, other = lifting.nodes[first].head, lifting.nodes[second].head
    if head != other or lifting.space.words == 1 or head == WON:
        return bool(head < other)
    word = 0
    tails = lifting.tails
    while word < lifting.space.words - 2 and tails[first, word] == tails[second, word]:
        word += 1
    return bool(tails[first, word] < tails[second, word])


@inlined
def best_successor(lifting: Lifting, successors: Adjacency, vertex: int) -> int:
    """The first successor with the greatest witness for Even, the least for Odd.

    As `au` is monotone, no other successor matters to a lift.
    """
    best = -1
    maximises = lifting.nodes[vertex].maximises
    for edge in range(successors.start[vertex], successors.start[vertex + 1]):
        successor = successors.targets[edge]
        if lifting.nodes[successor].head == DECIDED:
            continue
        lower, higher = (best, successor) if maximises else (successor, best)
        if best < 0 or is_below(lifting, lower, higher):
            best = successor
    return best


@inlined
def try_lift(lifting: Lifting, vertex: int, via: int) -> bool:
    """Put au(ι(via), colour of vertex) in the trial row, and say whether it is ⊐ ι(vertex)."""
    space, nodes = lifting.space, lifting.nodes
    trial = len(nodes) - 1
    given, colour = nodes[via].head, nodes[vertex].colour
    key = space.generation << 26 | colour
    memo = lifting.memo[(given * 0x2545F491 + key * 0x61C88647 >> 18) & len(lifting.memo) - 1]
    if given == WON:
        nodes[trial].head = nodes[trial].threshold = WON
    else:
        if memo.given != given or memo.key != key:
            _update(lifting, given, via, colour, memo)
            memo.given, memo.key = given, key if space.words == 1 else 0
        nodes[trial].head, nodes[trial].threshold = memo.result, memo.raised
    return is_below(lifting, vertex, trial)


@inlined
def store_trial(lifting: Lifting, vertex: int) -> None:
    trial = len(lifting.nodes) - 1
    lifting.nodes[vertex].head = lifting.nodes[trial].head
    for word in range(lifting.space.words - 1):
        lifting.tails[vertex, word] = lifting.tails[trial, word]


@compiled
def find_liftable(lifting: Lifting, successors: Adjacency, vertices: Array, found: Array) -> None:
    for place in range(len(vertices)):
        vertex = vertices[place]
        found[place] = DECIDED < lifting.nodes[vertex].head < WON and try_lift(
            lifting, vertex, best_successor(lifting, successors, vertex)
        )


@compiled
def find_best(lifting: Lifting, successors: Adjacency, vertices: Array, best: Array) -> None:
    for place in range(len(vertices)):
        best[place] = best_successor(lifting, successors, vertices[place])


@helper
def _update(lifting: Lifting, head: int, row: int, colour: int, memo: Record) -> None:
    space, update, tails = lifting.space, lifting.update, lifting.tails
    for word in range(space.words):
        unpack(space, update.given, word, tails[row, word - 1] if word else head)
    au(space, lifting.alphabet, update, colour)
    memo.result, memo.raised = pack(space, update.result, 0), pack(space, update.raised, 0)
    for word in range(1, space.words):
        tails[len(tails) - 1, word - 1] = pack(space, update.result, word)
