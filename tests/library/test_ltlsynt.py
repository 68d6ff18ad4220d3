"""Games that Spot's ltlsynt prints for random formulas, against its own verdicts.

QPT_FORMULAS=SEED:COUNT tries other formulas, or more.
"""

import os
import re
import shutil
import subprocess

import pytest

import qpt
from tests.support.sources import ROOT

pytestmark = pytest.mark.skipif(not shutil.which("ltlsynt"), reason="Spot is not on PATH")

SEED, COUNT = map(int, os.environ.get("QPT_FORMULAS", "0:12").split(":"))
KEEP_SIGNALS = "--polarity=no --global-equivalence=no"


def output_of(*command):
    done = subprocess.run(command, capture_output=True, text=True, timeout=200)
    assert done.returncode in (0, 1), done.stderr
    return done.stdout


def ltlsynt(formula, options):
    return output_of("ltlsynt", "-f", formula, "--outs=o0,o1,o2,o3", *options.split())


@pytest.fixture(scope="module")
def formulas():
    """Return random formulas.

    Half are conjunctions that fall into parts, some with outputs that ltlsynt simplifies.
    """

    def random_formulas(seed, size, signals):
        options = [f"-n{COUNT // 2}", f"--seed={3 * SEED + seed}", f"--tree-size={size}"]
        return output_of("randltl", *options, *signals.split()).splitlines()

    lefts, rights = random_formulas(0, "4..12", "i0 o0"), random_formulas(1, "4..12", "i0 i1 o1")
    ties = ["1", "G(o2 <-> o0) & G(o3 xor o1)", "G o2", "G(o2 <-> i0)"]
    conjunctions = [
        f"({left}) & ({right}) & {ties[number % len(ties)]}"
        for number, (left, right) in enumerate(zip(lefts, rights, strict=True))
    ]
    hopeless, tied = "X(0)", f"G(i0 <-> X o0) & G(i1 <-> X o1) & {ties[1]}"
    return [hopeless, tied, *conjunctions, *random_formulas(2, "5..22", "i0 i1 o0 o1")]


def holds(formula, word):
    def letter(values):
        signals = dict.fromkeys(["i0", "i1", "o0", "o1", "o2", "o3"], False) | values
        return " & ".join(name if is_on else f"!{name}" for name, is_on in signals.items())

    cycle = "; ".join(map(letter, word["cycle"]))
    text = "; ".join([*map(letter, word["stem"]), f"cycle{{{cycle}}}"])
    return bool(output_of("ltlfilt", "-f", formula, f"--accept-word={text}"))


@pytest.mark.parametrize(
    "options",
    [
        "",
        *(f"--splittype={kind}" for kind in ("expl", "semisym", "fullysym")),
        "--semantics=Moore",
        "--semantics=Moore --splittype=fullysym",
    ],
)
def test_the_verdict_is_ltlsynts(formulas, options):
    for formula in formulas:
        game = qpt.parse(ltlsynt(formula, f"{options} --print-game-hoa"))
        verdict = "REALIZABLE" if game.start in qpt.solve(game).even else "UNREALIZABLE"
        assert verdict == ltlsynt(formula, f"{options} --realizability").strip(), formula


@pytest.mark.parametrize("semantics", ["--semantics=Mealy", "--semantics=Moore"])
def test_with_all_signals_kept_a_play_is_true_of_the_formula(formulas, semantics):
    for formula in formulas:
        game = qpt.parse(ltlsynt(formula, f"{semantics} {KEEP_SIGNALS} --print-game-hoa"))
        is_realizable = ltlsynt(formula, f"{semantics} --realizability") == "REALIZABLE\n"
        explanation = qpt.explain(game, game.start)
        assert (explanation.winner == qpt.Player.EVEN) == is_realizable, formula
        assert holds(formula, explanation.word) == is_realizable, formula


@pytest.mark.parametrize("options", ["", "--realizability", "--aiger"])
@pytest.mark.parametrize("formula", ["G(i0 <-> o0)", "G(o0 <-> X i0)", "G i0"])
def test_the_advice_on_an_answer_without_its_game_gives_that_answer(formula, options):
    printed = ltlsynt(formula, options)
    with pytest.raises(qpt.InputError, match="answer, not its game") as refusal:
        qpt.parse(printed)
    added, left_out = re.search("add (.*) and leave out (.*)", str(refusal.value)).groups()
    kept = "" if options in left_out.split() else options
    game = qpt.parse(ltlsynt(formula, f"{kept} {added}"))
    assert (game.start in qpt.solve(game).even) == printed.startswith("REALIZABLE")


def test_the_manuals_recipe(tmp_path):
    manual = (ROOT / "docs/specifications.md").read_text("utf-8")
    recipe = re.search(r"(?s)```sh\n(ltlsynt -f .*?)\nqpt ", manual)[1]
    texts = []
    for command in (recipe, recipe.replace(KEEP_SIGNALS, "")):
        subprocess.run(command, shell=True, check=True, cwd=tmp_path)
        game = qpt.read(tmp_path / "game.hoa")
        texts.append(qpt.explain(game, game.start).text)
    assert all("is realizable" in text for text in texts)
    assert ["never uses" in text for text in texts] == [False, True]
