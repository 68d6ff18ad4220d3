"""The paper's thresholds, which keep a phase from trying lifts that must fail.

If the antagonist raises the witness b to c, then `au` is constant from b to c. So after a vertex
has been tried, a successor matters to it only once that successor has passed c: the vertex's
*threshold*. Each vertex also remembers its best successor, as `via`.

A threshold is one word. Witnesses of several words are rare, and get by without.
"""

from qpt.runtime.arrays import Adjacency, Array, Records, unsigned
from qpt.runtime.jit import inlined
from qpt.solvers.default.worklist import clear_worklist, push
from qpt.solvers.default.workspace import Workspace
from qpt.solvers.lifting.lift import best_successor, lift_via
from qpt.solvers.lifting.storage import DECIDED, Lifting
from qpt.witnesses.encoding import BLANK, WON

UNKNOWN = -1
"""The `via` of a vertex whose successors have not been looked at."""
_NO_THRESHOLD = -1
"""It is below every witness, so any successor is worth trying."""


@inlined
def wake_members(work: Workspace, lifting: Lifting, successors: Adjacency, members: Array) -> None:
    """Forget all thresholds, and make a worklist of the members that may be liftable."""
    is_blank = work.phase.is_blank
    # With many colours, a stack would send each colour of a rising chain down the whole chain.
    clear_worklist(work, work.phase.has_many_colours)
    for vertex in members:
        node = lifting.nodes[vertex]
        # An odd colour cannot lift a vertex whose successors are all blank.
        is_stuck = is_blank and lifting.colour_table.colours[node.height].is_odd
        node.is_waiting = node.head != WON and not is_stuck
        node.via = UNKNOWN
        node.threshold = _NO_THRESHOLD if node.is_waiting else BLANK
        if node.maximises and not is_blank:
            node.via = best_successor(lifting, successors, vertex)
            node.threshold = lifting.nodes[node.via].head
        if node.is_waiting:
            push(work, vertex)
    work.phase.is_blank = False


@inlined
def try_lift(lifting: Lifting, successors: Adjacency, vertex: int) -> bool:
    """Do what `lift` does to a vertex from the worklist, and set its `via` and its threshold."""
    node = lifting.nodes[unsigned(vertex)]
    node.is_waiting = False
    if lifting.space.words > 1:
        node.via = best_successor(lifting, successors, vertex)
    elif not node.maximises or node.via == UNKNOWN:
        # A maximiser's `via` is unknown only while its successors are blank, and so equally good.
        node.via = low_successor(lifting.nodes, successors, vertex)
        if lifting.nodes[node.via].head <= node.threshold:
            return False
    is_lifted = lift_via(lifting, vertex, node.via)
    node.threshold = lifting.offer.raised_head
    return is_lifted


@inlined
def wake_predecessors(
    work: Workspace, lifting: Lifting, predecessors: Adjacency, vertex: int
) -> int:
    """Push the predecessors whose threshold a vertex has passed. Return how many were looked at."""
    start, sources = predecessors
    head = lifting.nodes[unsigned(vertex)].head
    # A witness with a tail may have passed a threshold that its head only equals.
    least_excess = 1 if lifting.space.words == 1 else 0
    for edge in range(unsigned(start[vertex]), unsigned(start[vertex + 1])):
        source = sources[edge]
        node = lifting.nodes[unsigned(source)]
        # This is the hottest loop, and `&` and `|` spare it the branches of `and` and `or`.
        can_rise = DECIDED < node.head < WON
        is_passed = head >= node.threshold + least_excess
        # A minimiser stays put for as long as its least successor does.
        is_affected = node.maximises | (node.via == vertex) | (node.via == UNKNOWN)
        if can_rise & is_passed & is_affected:
            if node.maximises:
                node.via, node.threshold = vertex, head
            if not node.is_waiting:
                node.is_waiting = True
                push(work, source)
    return int(start[vertex + 1] - start[vertex])


@inlined
def low_successor(nodes: Records, successors: Adjacency, vertex: int) -> int:
    """Return a successor that is too low to lift the vertex, or else one with the least witness.

    The search goes on from where it last ended, so it passes each edge once for each threshold.
    """
    node = nodes[vertex]
    first, end = successors.start[vertex], successors.start[vertex + 1]
    low_enough = max(node.threshold, BLANK)
    edge, best, least = node.cursor, UNKNOWN, WON + 1
    for _ in range(end - first):
        successor = successors.targets[unsigned(edge)]
        head = nodes[unsigned(successor)].head
        if DECIDED < head < least:
            best, least = successor, head
            if head <= low_enough:
                break
        edge = edge + 1 if edge + 1 < end else first
    node.cursor = edge
    return best
