"""Jumping the cycles that only pump their own witnesses straight to where they will end.

Fix each maximising vertex to its best successor, and hold still every odd-coloured vertex that
is the top of a cycle. All other cycles have an even top colour, so by the paper's lemma on ↓x
they raise every witness but `won`. The equations of the vertices that are not held then have
one solution. It is at most ι_min, and it can be found from above, which takes at most as many
rounds as there are vertices, however large W is.
"""

from qpt.runtime.arrays import Array
from qpt.runtime.jit import helper, inlined
from qpt.runtime.watch import spend
from qpt.solvers.arena import Arena, note
from qpt.solvers.components import split
from qpt.solvers.lifting.kernel import Lifting, best_successor, try_lift
from qpt.solvers.log import JUMP, JUMPED
from qpt.solvers.phases.workspace import Workspace
from qpt.witnesses.kernel import WON


@helper
def jump(arena: Arena, work: Workspace, lifting: Lifting, members: Array) -> int:
    """Raise the members' witnesses, which must be one word long. Returns the edges visited."""
    nodes, start = lifting.nodes, arena.successors.start
    count = 0
    for vertex in members:
        node = nodes[vertex]
        if node.head != WON:
            node.jumping, node.threshold = 1, node.head
            node.via = best_successor(lifting, arena.successors, vertex)
            node.cursor = start[vertex]
            while arena.successors.targets[node.cursor] != node.via:
                node.cursor += 1
            work.jumpers[count], work.is_last_jumper[count] = vertex, False
            count += 1
    jumpers = work.jumpers[:count]
    effort = _hold_odd_tops(arena, work, lifting, jumpers)
    effort += _descend(arena, work, lifting, jumpers)
    moved = 0
    for vertex in jumpers:
        node = nodes[vertex]
        node.jumping = 0
        if node.head != node.threshold:
            if not moved:
                note(arena, JUMP, 0, 0, 0)
            note(arena, JUMPED, 0, vertex, node.head)
            moved += 1
    return effort


@helper
def _hold_odd_tops(arena: Arena, work: Workspace, lifting: Lifting, jumpers: Array) -> int:
    """Peel the top colour off each strongly connected component, until no odd colour is left."""
    nodes, start, is_last = lifting.nodes, arena.successors.start, work.is_last_jumper
    begin, end, effort = 0, len(jumpers), 0
    while begin < len(jumpers):
        if begin < end:
            for vertex in jumpers[begin:end]:
                visit, node = work.search[vertex], nodes[vertex]
                visit.edge = node.cursor if node.maximises else start[vertex]
                visit.end = node.cursor + 1 if node.maximises else start[vertex + 1]
                effort += 1 + visit.end - visit.edge
            spend(work.control, end - begin)
            targets = arena.successors.targets
            split(targets, jumpers[begin:end], is_last[begin:end], work.search, arena.queue)
        end, top_odd = begin, -1
        while end == begin or not is_last[end - 1]:
            colour = nodes[jumpers[end]].colour
            top_odd = max(top_odd, colour if lifting.alphabet.letters[colour].is_odd else -1)
            end += 1
        top = top_odd
        for vertex in jumpers[begin:end]:
            top = max(top, nodes[vertex].colour)
        is_cyclic = end - begin > 1 or _has_loop(arena, lifting, jumpers[begin])
        for place in range(begin, end):
            vertex = jumpers[place]
            if nodes[vertex].colour > top_odd or nodes[vertex].colour == top:
                nodes[vertex].jumping = not (is_cyclic and top == top_odd)
                jumpers[place], jumpers[begin] = jumpers[begin], vertex
                begin += 1
    return effort


@inlined
def _has_loop(arena: Arena, lifting: Lifting, vertex: int) -> bool:
    if lifting.nodes[vertex].maximises:
        return bool(lifting.nodes[vertex].via == vertex)
    found = False
    for edge in range(arena.successors.start[vertex], arena.successors.start[vertex + 1]):
        found |= arena.successors.targets[edge] == vertex
    return found


@helper
def _descend(arena: Arena, work: Workspace, lifting: Lifting, jumpers: Array) -> int:
    """Bellman–Ford down from `won`, never below the old witness, which `threshold` keeps."""
    nodes, queue, predecessors = lifting.nodes, arena.queue, arena.predecessors
    size, front, waiting, effort = len(jumpers), 0, 0, 0
    for vertex in jumpers:
        nodes[vertex].waiting = nodes[vertex].jumping
        if nodes[vertex].jumping:
            nodes[vertex].head = WON
            queue[waiting] = vertex
            waiting += 1
    while waiting:
        vertex = queue[front]
        front, waiting = front + 1 if front + 1 < size else 0, waiting - 1
        node = nodes[vertex]
        node.waiting = 0
        via = node.via if node.maximises else best_successor(lifting, arena.successors, vertex)
        try_lift(lifting, vertex, via)
        head = max(nodes[len(nodes) - 1].head, node.threshold)
        effort += 1
        spend(work.control, 4)
        if head < node.head:
            node.head = head
            effort += predecessors.start[vertex + 1] - predecessors.start[vertex]
            for edge in range(predecessors.start[vertex], predecessors.start[vertex + 1]):
                other = nodes[predecessors.targets[edge]]
                if (
                    other.jumping
                    and not other.waiting
                    and (other.via == vertex or not other.maximises)
                ):
                    other.waiting = 1
                    queue[(front + waiting) % size] = predecessors.targets[edge]
                    waiting += 1
    return effort
