"""What the sentence about a vertex's offers says, read back from its text and checked."""

import re
from typing import NamedTuple

import pytest

import qpt
import sample_games
from explorer.view.scene import shortened
from explorer.view.words.dispatch import report_blocks, step_blocks
from qpt.games import as_indexed
from qpt.runs import RunOptions, make_run
from tests.support import definitions
from tests.support.games import seeded_game

RANDOM_GAMES = [seeded_game(seed, 9, 5).with_min_parity(seed % 3 == 0) for seed in range(30)]
# More successors than a sentence names.
COMPLETE_GAME = qpt.Game((v, v % 5, v % 2, range(8)) for v in range(8))
GAMES = [*map(sample_games.load, sample_games.NAMES), *RANDOM_GAMES, COMPLETE_GAME]
MOST_STEPS = 40


class Claim(NamedTuple):
    relation: str
    offer: str
    name: str


class Sentence(NamedTuple):
    owner: str
    maximises: bool
    claims: list[Claim]
    unnamed: int


def text_of(block):
    spans = block.get("spans", [])
    return "".join(span if isinstance(span, str) else span["text"] for span in spans)


def read_sentence(panel):
    """Parse the sentence as a reader would: "tied with" and "against" hold until the next."""
    pattern = r"(\w+) takes the (\w+) offer: (.*?)(?:; (\d+) more .* no better)?\."
    matches = (re.fullmatch(pattern, text_of(block)) for block in panel)
    if not (match := next(filter(None, matches), None)):
        return None
    owner, extreme, listing, unnamed = match.groups()
    claims, relation = [], "taken"
    clause = r"(?:(tied with|against) )?(\S+) from (.+?)(?:$|, (?=tied with |against |\S+ from ))"
    for lead, offer, name in re.findall(clause, listing):
        relation = lead or relation
        claims.append(Claim(relation, offer, name))
    return Sentence(owner, extreme == "highest", claims, int(unnamed or 0))


def sentences(game, kind):
    """Yield each sentence of a run's first steps, with its vertex and the states that it reads."""
    run = make_run(game, RunOptions(kind))
    run.extend(MOST_STEPS)
    steps = list(run.steps(0, min(run.known_steps, MOST_STEPS), range(len(game))))
    for step in steps:
        if sentence := read_sentence(step_blocks(game, step.events)):
            yield sentence, step.events[0].before.vertex, steps[step.number - 1].states
        for vertex in range(len(game)):
            if sentence := read_sentence(
                report_blocks(run.vertex_report(step.number, vertex), game)
            ):
                yield sentence, vertex, step.states


def parsed_witness(text):
    if not re.fullmatch(r"[\d_,]+", text):
        return definitions.WON
    return tuple(None if entry == "_" else int(entry) for entry in text.split(","))


def witness_key(text):
    return definitions.key(parsed_witness(text))


def counters_key(text):
    return (1,) if text == "⊤" else (0, *map(int, text.split(",")))


def strings_key(text):
    """Return a sort key for a succinct measure, in which 0… < ε < 1…."""
    if text == "⊤":
        return (1,)
    return (0, *([2 * int(bit) for bit in string.strip("ε")] + [1] for string in text.split(",")))


@pytest.mark.parametrize(
    ("kind", "key"),
    [
        ("plain", witness_key),
        ("batch-unprocessed", witness_key),
        ("spm", counters_key),
        ("succinct", strings_key),
    ],
)
def test_ties_are_equal_and_the_rest_are_worse(kind, key):
    mixed = 0
    for game in map(as_indexed, GAMES):
        for sentence, vertex, _ in sentences(game, kind):
            taken, *rivals = sentence.claims
            assert sentence.owner == str(game.owner(vertex))
            best = max if sentence.maximises else min
            for rival in rivals:
                is_equal = rival.offer == taken.offer
                assert rival.relation == ("tied with" if is_equal else "against"), sentence
                assert best(rival.offer, taken.offer, key=key) == taken.offer, sentence
            if len({rival.relation for rival in rivals}) == 2:
                mixed += 1
    assert mixed > 10


def test_the_offers_are_those_of_the_papers_definition():
    with_unnamed = 0
    for game in GAMES:
        indexed, ids = as_indexed(game), [vertex.id for vertex in game]
        colours = indexed.max_colours.tolist()
        space = definitions.Space(colours, sum(colour % 2 == 0 for colour in colours))
        for sentence, vertex, states in sentences(indexed, "plain"):
            offers = {}
            for successor in map(ids.index, game[ids[vertex]].successors):
                witness = parsed_witness(states[successor].measure.text)
                offer = space.au(witness, colours[vertex])
                offers[shortened(indexed.label(successor))] = definitions.text(offer)
            assert sentence.maximises == (sentence.owner == "Even")
            best = max if sentence.maximises else min
            assert sentence.claims[0].offer == best(offers.values(), key=witness_key)
            named = {claim.name: claim.offer for claim in sentence.claims}
            assert named.items() <= offers.items()
            assert len(named) + sentence.unnamed == len(offers)
            if sentence.unnamed:
                with_unnamed += 1
    assert with_unnamed > 10


def test_a_tie_and_a_worse_offer_in_the_arbiter():
    game = as_indexed(sample_games.load("arbiter"))
    panel = step_blocks(game, make_run(game, RunOptions()).step(23).events)
    assert {(claim.relation, claim.offer) for claim in read_sentence(panel).claims} == {
        ("taken", "_,2,_"),
        ("tied with", "_,2,_"),
        ("against", "_,2,2"),
    }
