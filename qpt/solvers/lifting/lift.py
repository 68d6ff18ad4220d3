"""The paper's lift, which the plain algorithm, the phases and the explorer all go through."""

from qpt.runtime.arrays import Adjacency
from qpt.runtime.jit import inlined
from qpt.solvers.lifting.memo import remembered_au
from qpt.solvers.lifting.storage import DECIDED, Lifting, is_below, is_below_offer, store


@inlined
def lift(lifting: Lifting, successors: Adjacency, vertex: int) -> bool:
    """Change ι to lift(ι, v) if it is liftable at v, and return whether it was.

    Each successor s offers v the witness au(ι(s), the colour of v). The paper's b_v is the
    greatest offer if v is Even's, and the least if it is Odd's. If ι(v) ⊏ b_v, it becomes b_v.

    As `au` is monotone, b_v is the offer of the successor with the greatest or the least witness,
    so one call of `au` is enough. A caller that knows that successor starts at `lift_via`.
    """
    via = best_successor(lifting, successors, vertex)
    return lift_via(lifting, vertex, via)


@inlined
def best_successor(lifting: Lifting, successors: Adjacency, vertex: int) -> int:
    """Return the first successor with the greatest witness, or at a minimiser with the least."""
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
def lift_via(lifting: Lifting, vertex: int, via: int) -> bool:
    """Do the second half of `lift`: take the offer of the best successor, if that is a gain."""
    is_liftable = is_liftable_via(lifting, vertex, via)
    if is_liftable:
        store(lifting, vertex, lifting.offer.head, lifting.offer.tail[:])
    return is_liftable


@inlined
def is_liftable_via(lifting: Lifting, vertex: int, via: int) -> bool:
    """Return whether ι(vertex) ⊏ au(ι(via), its colour). That offer is left in `lifting.offer`."""
    remembered_au(lifting, via, lifting.nodes[vertex].height)
    return is_below_offer(lifting, vertex)
