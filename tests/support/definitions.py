"""The paper's definitions by brute force: the second implementation that the kernel must match.

A witness is a tuple from left to right with None for a blank, or WON.
"""

import functools
import itertools

import networkx as nx

WON = "won"


def entry_key(entry):
    if entry is None:
        return (0, 0)
    return (1, -entry) if entry % 2 else (2, entry)


def key(witness):
    return (1,) if witness == WON else (0, *map(entry_key, witness))


def is_even(entry):
    return entry is not None and entry % 2 == 0


def value(witness):
    return sum(2**i for i, entry in enumerate(reversed(witness)) if is_even(entry))


def text(witness):
    return WON if witness == WON else ",".join("_" if e is None else str(e) for e in witness)


class Space:
    def __init__(self, colours, bound, reduced=False, calude=False):
        colours = sorted(set(colours))
        self.bound, self.reduced, self.calude = bound, reduced, calude
        self.length = (bound + 1).bit_length()
        self.top = colours[-1] if reduced and colours[-1] % 2 else None
        self.lowest = colours[0] if reduced and colours[0] % 2 and len(colours) > 1 else None
        letters = [None, *(c for c in colours if c not in (self.top, self.lowest))]
        words = itertools.product(letters, repeat=self.length)
        self.witnesses = [*sorted(filter(self.holds, words), key=key), WON]
        self.up = functools.cache(self.up)
        self.best_raise = functools.cache(self.best_raise)

    def holds(self, word):
        numbers = [entry for entry in word if entry is not None]
        return (
            numbers == sorted(numbers, reverse=True)
            and value(word) <= self.bound
            and not (self.reduced and word[-1] is not None and word[-1] % 2)
        )

    def up(self, b, d):
        if b == WON or d == self.lowest:
            return b
        if d == self.top:
            return (None,) * self.length
        results = [b] if all(entry is None or entry >= d for entry in b) else []
        for j, entry in enumerate(b):
            overflows = all(map(is_even, b[j + 1 :])) and not (self.calude and d % 2)
            is_local = entry is not None and entry < d
            if (overflows or is_local) and all(left is None or left >= d for left in b[:j]):
                results.append((*b[:j], d, *[None] * (self.length - j - 1)))
        best = max(results, key=key)
        if self.reduced and not is_even(best[-1]):
            best = (*best[:-1], None)
        return WON if value(best) > self.bound else best

    def best_raise(self, b, d):
        above = self.witnesses[self.witnesses.index(b) :]
        return min(above, key=lambda c: key(self.up(c, d)))

    def au(self, b, d):
        return self.up(self.best_raise(b, d), d)

    def least_fixed_point(self, vertices, outside=WON):
        """`vertices` maps each vertex to (colour, maximises, successors)."""
        measure = dict.fromkeys(vertices, self.witnesses[0])
        while True:
            lifted = {
                vertex: (max if maximises else min)(
                    (self.au(measure.get(s, outside), colour) for s in successors), key=key
                )
                for vertex, (colour, maximises, successors) in vertices.items()
            }
            if lifted == measure:
                return measure
            measure = lifted


def plain_space(game, reduced=False):
    colours = [vertex.colour for vertex in game]
    return Space(colours, sum(colour % 2 == 0 for colour in colours), reduced)


def even_region(game):
    """Even wins where some positional strategy of hers reaches no cycle with an odd top."""
    deciding = min if game.min_parity else max
    options = [[(s,) for s in v.successors] if v.owner == 0 else [v.successors] for v in game]
    region = set()
    for choice in itertools.product(*options):
        graph = nx.DiGraph({v.id: list(moves) for v, moves in zip(game, choice, strict=True)})
        lost = set()
        for cycle in nx.simple_cycles(graph):
            if deciding(game[vertex].colour for vertex in cycle) % 2:
                lost |= nx.ancestors(graph, cycle[0]) | {cycle[0]}
        region |= set(graph) - lost
    return sorted(region)


def is_inner_dominated(colours, positions):
    return all(
        a < b and max(colours[a : b + 1]) == max(colours[a], colours[b])
        for a, b in itertools.pairwise(positions)
    )


def is_even_chain(colours, positions):
    return all(colours[p] % 2 == 0 for p in positions) and is_inner_dominated(colours, positions)


def is_i_witness(colours, positions, i):
    return (
        len(positions) == 2**i
        and all(colours[p] % 2 == 0 for p in positions[:-1])
        and is_inner_dominated(colours, positions)
        and colours[positions[-1]] == max(colours[positions[-1] :])
    )
