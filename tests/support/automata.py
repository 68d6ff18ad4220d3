"""Random automata as tables over all letters, their HOA text, and what they mean by definition."""

import itertools
import re
from typing import NamedTuple

import qpt

ATOM = re.compile(r"(Inf|Fin)\((!?)(\d+)\)")


def accepts(formula, cycle):
    """Return whether a cycle, given as its edges' marks, satisfies an acceptance condition."""

    def truth(atom):
        is_seen = any((int(atom[3]) in marks) != bool(atom[2]) for marks in cycle)
        return str(is_seen == (atom[1] == "Inf"))

    words = {"&": " and ", "|": " or ", "t": "True", "f": "False"}
    return eval(re.sub(r"[&|]|\b[tf]\b", lambda m: words[m[0]], ATOM.sub(truth, formula)))


def parity_formula(rng, count):
    """Return a formula, and a function from marks to a max-parity colour that says the same."""
    order, verdicts = rng.sample(range(count), count), rng.choices([True, False], k=count + 1)
    formula = "tf"[not verdicts[-1]]
    for mark, is_good in zip(order, verdicts, strict=False):
        parts = [f"Inf({mark})" if is_good else f"Fin({mark})", f"({formula})"]
        formula = (" | " if is_good else " & ").join(rng.sample(parts, 2))

    def colour(marks):
        place = max(map(order.index, marks), default=-1)
        return 2 * place + 3 - verdicts[place]

    return formula, colour


class Automaton(NamedTuple):
    signals: int
    outputs: list
    start: int
    table: list
    """For each state, from a letter to a target and marks. A letter may be missing."""
    formula: str
    colour: object
    text: str

    def letters(self):
        return list(itertools.product([False, True], repeat=self.signals))

    def accepts(self, word, state=None):
        """Run a word of `qpt explain` through the table."""
        stem, cycle = (
            [tuple(letter[f"p{signal}"] for signal in range(self.signals)) for letter in word[part]]
            for part in ("stem", "cycle")
        )
        state, visits, marks = self.start if state is None else state, {}, []
        for step, letter in enumerate(itertools.chain(stem, itertools.cycle(cycle))):
            if step >= len(stem) and (step - len(stem)) % len(cycle) == 0:
                if state in visits:
                    return accepts(self.formula, marks[visits[state] :])
                visits[state] = step
            if letter not in self.table[state]:
                return False
            state, edge_marks = self.table[state][letter]
            marks.append(edge_marks)
        raise AssertionError("the cycle is empty")

    def as_game_of_spots(self, is_moore):
        """Return HOA with a state for each half of a round. A missing letter leads to a last state,
        which has no edge."""
        size, first = len(self.table), int(is_moore)
        asking = [s for s in range(self.signals) if (s in self.outputs) == is_moore]
        answering = [s for s in range(self.signals) if s not in asking]
        players, body, halves = [first] * (size + 1), [], []

        def label(letter, signals):
            return "&".join("!" * (not letter[s]) + str(s) for s in signals) or "t"

        for state, row in enumerate(self.table):
            body.append(f"State: {state}")
            for ask in sorted({label(letter, asking) for letter in self.letters()}):
                body.append(f"[{ask}] {len(players)}")
                halves.append(f"State: {len(players)}")
                players.append(1 - first)
                for letter in self.letters():
                    if label(letter, asking) == ask:
                        target, marks = row.get(letter, (size, ()))
                        written = " ".join(map(str, marks))
                        halves.append(f"[{label(letter, answering)}] {target} {{{written}}}")
        header = re.sub(r"States: \d+", "", self.text.partition("--BODY--")[0])
        header += "spot-state-player: " + " ".join(map(str, players))
        return "\n".join([header, "--BODY--", *body, *halves, "--END--"])

    def realizable_from(self, is_moore=False):
        """Decide by another solver, on a game with a vertex for each input and letter."""
        size = len(self.table)
        vertices = [(size, 1, 0, [size])]

        def add(colour, successors):
            vertices.append((len(vertices) + size, colour, int(is_moore), successors))
            return vertices[-1][0]

        def asked(letter):
            return [value for s, value in enumerate(letter) if (s in self.outputs) == is_moore]

        states = []
        for state, row in enumerate(self.table):
            asks = []
            for _, letters in itertools.groupby(sorted(self.letters(), key=asked), asked):
                edges = [row.get(letter) for letter in letters]
                asks.append(add(0, [add(self.colour(e[1]), [e[0]]) if e else size for e in edges]))
            states.append((state, 0, int(not is_moore), asks))
        won = qpt.solve(qpt.Game([*states, *vertices]), "zielonka").even
        return [state for state in won if state < size]


def random_automaton(rng):
    size, signals, sets = rng.randint(1, 5), rng.randint(0, 4), rng.randint(0, 4)
    outputs = rng.sample(range(signals), rng.randint(0, signals))
    formula, colour = parity_formula(rng, sets)
    letters = [values[::-1] for values in itertools.product([False, True], repeat=signals)]
    table, body = [], []

    def some_marks():
        return {mark for mark in range(sets) if rng.random() < 0.3}

    def written(marks):
        return "{" + " ".join(map(str, marks)) + "}" if marks or rng.random() < 0.2 else ""

    def literal(signal, is_on):
        name = rng.choice([str(signal), f"@s{signal}"])
        return name if is_on else rng.choice([f"!{name}", f"!({name})", f"@not{signal}"])

    def label(edge_letters):
        is_negated = rng.random() < 0.3
        listed = [letter for letter in letters if (letter in edge_letters) != is_negated]
        terms = ("&".join(map(literal, range(signals), letter)) or "t" for letter in listed)
        return ("[!({})]" if is_negated else "[{}]").format(" | ".join(terms) or "f")

    for state in range(size):
        on_state, form = some_marks(), rng.choice(["edges", "edges", "edges", "implicit", "state"])
        edges = [(rng.randrange(size), some_marks()) for _ in range(1 if form == "state" else 4)]
        choices = [*range(len(edges)), *[None] * (form != "implicit" and rng.random() < 0.4)]
        taken = {letter: rng.choice(choices) for letter in letters}
        by_edge = [[a for a in letters if taken[a] == place] for place in range(len(edges))]
        ends = [f"{target} {written(marks)}" for target, marks in edges]
        lines = {
            "edges": [
                f"{label(edge_letters)} {end}"
                for edge_letters, end in zip(by_edge, ends, strict=True)
            ],
            "implicit": [ends[taken[letter] or 0] for letter in letters],
            "state": ends,
        }[form]
        head = f"State: {label(by_edge[0]) * (form == 'state')} {state} {written(on_state)}"
        body.append(rng.choice(["\n", " ", " /* a /* b */ */\n"]).join([head, *lines]))
        kept = {letter: edges[place] for letter, place in taken.items() if place is not None}
        table.append({a: (target, marks | on_state) for a, (target, marks) in kept.items()})

    start = rng.randrange(size)
    header = [
        f"Start: {start}",
        f"AP: {signals} " + " ".join(f'"p{signal}"' for signal in range(signals)),
        "controllable-AP: " + " ".join(map(str, outputs)),
        f"Acceptance: {sets} {formula}",
        "acc-name: Rabin 7",
        " ".join(f"Alias: @s{s} {s} Alias: @not{s} !@s{s}" for s in range(signals)),
        f"States: {size}" * rng.randint(0, 1),
    ]
    rng.shuffle(header)
    rng.shuffle(body)
    text = "\n".join(["HOA: v1", *header, "--BODY--", *body, "--END--"])
    return Automaton(signals, outputs, start, table, formula, colour, text)
