"""`strategy-improvement`: discrete strategy improvement (Vöge and Jurdziński 2000).

In each iteration Even switches every vertex to its best successor under Odd's best response.
That response is found by improving Odd's strategy in the same way, which gives the paper's
valuation without building its sets: two plays are compared by walking them until they meet.
"""

import numpy as np

from qpt.games.indexed import IndexedGame
from qpt.runtime.arrays import Adjacency, Array, Record, Records, fields
from qpt.runtime.jit import compiled, helper, inlined
from qpt.runtime.watch import Watch, spend
from qpt.solvers import Options, Outcome
from qpt.solvers.log import ITERATION, MOVE, RESPONSE, Log, new_log, note

UNIT = "iterations"

VERTEX = fields(
    reward=np.int32,  # its absolute value orders by relevance; its sign is the colour's parity
    move=np.int32,
    better=np.int32,
    top=np.int32,  # the most relevant vertex on the cycle that the play ends in,
    distance=np.int32,  # and how far away that is
    owner=np.int32,
)
_UNSEEN, _ON_PATH = -1, -2
_EVEN, _ODD = range(2)


def solve(game: IndexedGame, watch: Watch, options: Options, log: Log | None = None) -> Outcome:
    vertices, path = new_vertices(game), np.empty(len(game), np.int32)
    _improve(game.successors, vertices, path, watch.control, log or new_log(0))
    winners = (vertices["reward"][vertices["top"]] < 0).astype(np.int8)
    return Outcome(winners, np.where(winners == game.owners, vertices["move"], -1))


def new_vertices(game: IndexedGame) -> Records:
    size, colours = len(game), game.max_colours
    vertices = np.empty(size, VERTEX)
    vertices["reward"][np.argsort(colours, kind="stable")] = np.arange(1, size + 1)
    vertices["reward"][colours & 1 == 1] *= -1
    vertices["owner"] = game.owners
    return vertices


@compiled
def assess(
    successors: Adjacency, vertices: Records, path: Array, control: Record, is_improving: Array
) -> None:
    """Evaluate the vertices' moves, and flag each edge that its owner would prefer to them."""
    start, targets = successors
    _evaluate(vertices, path)
    for vertex in range(len(vertices)):
        node = vertices[vertex]
        for edge in range(start[vertex], start[vertex + 1]):
            advantage = _advantage(vertices, targets[edge], node.move, control)
            is_improving[edge] = _favours(advantage, node.owner)


@compiled
def _improve(
    successors: Adjacency, vertices: Records, path: Array, control: Record, log: Log
) -> None:
    start, targets = successors
    for vertex in range(len(vertices)):
        node = vertices[vertex]
        node.move = targets[start[vertex]]
        for target in targets[start[vertex] : start[vertex + 1]]:
            is_higher = vertices[target].reward > vertices[node.move].reward
            if is_higher == (node.owner == _EVEN):
                node.move = target
        note(log, MOVE, node.owner, vertex, node.move)
    note(log, RESPONSE, _ODD, 0, 0)
    while True:
        _evaluate(vertices, path)
        if not _switch(successors, vertices, _ODD, control, log):
            control.work += 1
            note(log, ITERATION, 0, 0, 0)
            if not _switch(successors, vertices, _EVEN, control, log):
                return
            note(log, RESPONSE, _ODD, 0, 0)


@helper
def _evaluate(vertices: Records, path: Array) -> None:
    """Set each vertex's `top` and `distance` for the play that the moves make from it."""
    for vertex in range(len(vertices)):
        vertices[vertex].top = _UNSEEN
    for first in range(len(vertices)):
        while vertices[first].top == _UNSEEN:
            vertex, length = first, 0
            while vertices[vertex].top == _UNSEEN:
                vertices[vertex].top, path[length] = _ON_PATH, vertex
                vertex, length = vertices[vertex].move, length + 1
            if vertices[vertex].top == _ON_PATH:
                # A new cycle: root it at its top, and walk again.
                top, other = vertex, vertices[vertex].move
                while other != vertex:
                    top = other if abs(vertices[other].reward) > abs(vertices[top].reward) else top
                    other = vertices[other].move
                for other in path[:length]:
                    vertices[other].top = _UNSEEN
                vertices[top].top, vertices[top].distance, length = top, 0, 0
            for place in range(length - 1, -1, -1):
                node = vertices[path[place]]
                node.top, node.distance = vertices[node.move].top, vertices[node.move].distance + 1


@helper
def _switch(
    successors: Adjacency, vertices: Records, player: int, control: Record, log: Log
) -> bool:
    """Move each of a player's vertices to its best successor. Return whether any has moved."""
    start, targets = successors
    for vertex in range(len(vertices)):
        node = vertices[vertex]
        node.better = node.move
        spend(control, 2)
        if node.owner != player:
            continue
        for target in targets[start[vertex] : start[vertex + 1]]:
            if _favours(_advantage(vertices, target, node.better, control), player):
                node.better = target
    has_switched = False
    for vertex in range(len(vertices)):
        node = vertices[vertex]
        if node.better != node.move:
            node.move, has_switched = node.better, True
            note(log, MOVE, player, vertex, node.move)
    return has_switched


@inlined
def _favours(advantage: int, player: int) -> bool:
    return advantage > 0 if player == _EVEN else advantage < 0


@inlined
def _advantage(vertices: Records, first: int, second: int, control: Record) -> int:
    """Return a number that is positive if Even prefers the play from `first`, negative if Odd does.

    The cycles decide, then the most relevant vertex on only one way there, then the lengths.
    """
    cycle = vertices[vertices[first].top].reward
    if vertices[first].top != vertices[second].top:
        return int(cycle - vertices[vertices[second].top].reward)
    shorter_by = vertices[second].distance - vertices[first].distance
    deciding = steps = 0
    while first != second:
        if vertices[first].distance >= vertices[second].distance:
            reward, first = vertices[first].reward, vertices[first].move
        else:
            reward, second = -vertices[second].reward, vertices[second].move
        deciding, steps = reward if abs(reward) > abs(deciding) else deciding, steps + 1
    spend(control, 1 + steps)
    if abs(deciding) > abs(cycle):
        return deciding
    return int(shorter_by if cycle > 0 else -shorter_by)
