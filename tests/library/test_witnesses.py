import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import qpt
from qpt.witnesses.packed_space import PackedSpace
from tests.support import definitions
from tests.support.definitions import WON, text

colour_sets = st.sets(st.integers(0, 9), min_size=1, max_size=5)


def packing(space):
    packed = PackedSpace(np.array(space.colours), space.bound, reduced=space.reduced)
    return lambda witness: packed.pack(witness.entries)


@settings(max_examples=60)
@given(colour_sets, st.integers(0, 14), st.booleans())
def test_order_value_up_and_au_equal_the_definitions(colours, bound, reduced):
    space = qpt.WitnessSpace(colours, bound, reduced=reduced)
    brute = definitions.Space(colours, bound, reduced)
    listed = list(space)
    assert list(map(str, listed)) == list(map(text, brute.witnesses))
    assert listed == sorted(set(listed)) == sorted(listed, key=packing(space))
    assert space.size() == len(listed)
    for witness, b in zip(listed, brute.witnesses, strict=True):
        assert witness.value == (None if b == WON else definitions.value(b))
        for colour in colours:
            assert str(space.update(witness, colour).result) == text(brute.up(b, colour))
            update = space.antagonistic_update(witness, colour)
            assert str(update.result) == text(brute.au(b, colour))
            assert str(update.raised) == text(brute.best_raise(b, colour))


@settings(max_examples=30)
@given(colour_sets, st.integers(0, 9))
def test_calude_rules_equal_the_definition(colours, bound):
    space = qpt.WitnessSpace(colours, bound, rules="calude")
    brute = definitions.Space(colours, bound, calude=True)
    for b in brute.witnesses:
        for colour in colours:
            assert str(space.update(text(b), colour).result) == text(brute.up(b, colour))


@pytest.mark.slow
@given(st.randoms(use_true_random=True), st.booleans())
def test_long_witnesses_keep_their_order_and_au_is_the_least_candidate(rng, reduced):
    space = qpt.WitnessSpace(range(5000), 3000, reduced=reduced)
    witness, seen = space.blank, []
    for _ in range(40):
        colour = rng.choice([rng.randrange(5000), 2 * rng.randrange(6), rng.randrange(12)])
        update = space.antagonistic_update(witness, colour)
        assert update.result == min(c.result for c in space.candidates(witness, colour))
        witness = space.update(witness, colour).result
        assert space.witness(str(witness)) == witness
        seen.append(witness)
    expected = sorted(seen, key=lambda w: definitions.key(w.entries or WON))
    assert sorted(seen) == sorted(seen, key=packing(space)) == expected


@pytest.mark.parametrize(
    ("witness", "colour", "result", "rule", "position"),
    [
        ("_,4,2", 6, "6,_,_", "overflow", 2),
        ("9,8,_", 6, "9,8,6", "overflow", 0),
        ("_,3,2", 3, "_,3,3", "local", 0),
        ("_,_,3", 3, "_,_,3", "stale", None),
        ("_,3,_", 4, "_,4,_", "local", 1),
        ("8,3,2", 5, "8,5,_", "local", 1),
        ("8,7,5", 5, "8,7,5", "stale", None),
        ("6,6,_", 2, "won", "overflow", 0),
    ],
)
def test_rule_and_position(witness, colour, result, rule, position):
    update = qpt.WitnessSpace(range(2, 10), 6).update(witness, colour)
    assert (str(update.result), update.rule, update.position) == (result, rule, position)


def test_the_encoding_is_as_its_docstring_shows():
    space = PackedSpace(np.array([2, 3, 5, 6, 8]), 6)
    assert space.colour_table.colours["entry"][:-1].tolist() == [3, 2, 1, 4, 5]
    assert space.colour_table.heights[1:].tolist() == [2, 1, 0, 3, 4]
    assert space.pack((6, None, 2)) == (0b100_000_011,)


def test_au_is_exact_where_the_papers_shortcut_is_not():
    assert str(qpt.WitnessSpace([1, 2, 3], 2).antagonistic_update("3,_", 3).result) == "3,_"


@pytest.mark.parametrize(
    ("witness", "cause"),
    [
        ("2,4,_", "never increase"),
        ("2,2,2", "above the bound 6"),
        ("9,_,_", "9 is not one of the colours"),
        ("4,4,4,4", "has 3 entries"),
        ("six", "not a witness"),
    ],
)
def test_text_outside_the_space_is_refused(witness, cause):
    with pytest.raises(qpt.InputError, match=cause):
        qpt.WitnessSpace(range(2, 9), 6).witness(witness)
