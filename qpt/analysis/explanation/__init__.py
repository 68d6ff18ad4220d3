"""Why a vertex is won."""

import dataclasses
import textwrap
from collections.abc import Iterator
from typing import TYPE_CHECKING

from qpt.analysis.certificates import with_small_certificate
from qpt.analysis.explanation.reasons import Reason, Reasons, Remark
from qpt.analysis.explanation.verdict import alternative_sentence, play_sentence, verdict_sentences
from qpt.analysis.plays import Strategies
from qpt.analysis.promptly import change_of_solver, solve_promptly
from qpt.analysis.starts import first_vertex_sentence, parts_sentence
from qpt.analysis.verification import verdict_on
from qpt.errors import QptError
from qpt.games.game import Game, as_game, as_indexed
from qpt.games.indexed import IndexedGame
from qpt.games.phrases import counted, realizability
from qpt.games.vertex import Player
from qpt.runs.interface.lift import Lift

if TYPE_CHECKING:
    from qpt.analysis.rounds.story import Story

_MOST_ALTERNATIVES = 4
_MOST_LIFTS = 12


@dataclasses.dataclass(frozen=True)
class Explanation:
    """An Explanation says why a vertex is won. Vertices are ids.

    `stem` once and then `cycle` for ever are a typical play from `vertex`.
    """

    vertex: int
    winner: Player
    move: int | None
    """The winner's move, if the winner owns the vertex."""
    stem: list[int]
    cycle: list[int]
    colour: int
    """The colour that decides the cycle."""
    certificate: Game
    """All that can be reached under the winner's strategy. The verifier has checked it."""
    lifts: list[Lift] = dataclasses.field(repr=False)
    """The lifts that carried the vertex to `won`, latest first, if the plain run is short."""
    even_chain: list[int] = dataclasses.field(repr=False)
    """The places in `lifts` of an even chain that is longer than e."""
    text: str = dataclasses.field(repr=False)
    word: dict[str, list[dict[str, bool]]] | None = dataclasses.field(default=None, repr=False)
    """From a state of a specification, that play's signals in each round of `stem` and `cycle`."""


def explain(game: Game, vertex: int | str, *, timeout: float | None = None) -> Explanation:
    """Explain the winner of a vertex, given by its id or as text for `Game.find`.

    If the game is not solved after `timeout` seconds, `OutOfTimeError` is raised.

    >>> from qpt import parse
    >>> explanation = explain(parse("0 1 0 0,1; 1 2 0 1;"), 0)
    >>> explanation.winner, explanation.stem, explanation.cycle, explanation.colour
    (<Player.EVEN: 0>, [0], [1], 2)
    """
    indexed = as_indexed(game)
    index = indexed.find(vertex) if isinstance(vertex, str) else indexed.index(vertex)
    strategies = with_small_certificate(Strategies(indexed, solve_promptly(game, timeout)), index)
    return explain_with(strategies, Reasons(indexed), index)


def explain_with(strategies: Strategies, reasons: Reasons, index: int) -> Explanation:
    """Return the explanation of the vertex with this index, in a game that is already solved."""
    game, reach = strategies.game, strategies.reach(index)
    certificate = checked_certificate(strategies, index)
    lasso, reason = strategies.lasso(index), reasons.reason(index)
    story = _story(strategies, index)
    lasso = story.lasso if story else lasso
    others = [s for s in game.successors.of(index) if s != strategies.moves[index]]
    others = others if len(game.successors.of(index)) > 1 else []
    alternatives = [alternative_sentence(strategies, index, s) for s in others[:_MOST_ALTERNATIVES]]
    if len(others) > _MOST_ALTERNATIVES:
        alternatives.append(f"… and {counted(len(others) - _MOST_ALTERNATIVES, 'more move')}.")
    checked = f"The verifier has checked this certificate of {counted(len(certificate), 'vertex')}."
    answer = realizability(game, index, strategies.winner(index))
    verdict = " ".join(verdict_sentences(strategies, index, reach))
    is_start = index == game.start_index
    start_remark = first_vertex_sentence(game, strategies.solution) if is_start else None
    sections = {
        "The verdict": [
            *filter(None, [answer, parts_sentence(game, strategies.solution, index)]),
            verdict,
            *filter(None, [start_remark]),
            checked,
            *change_of_solver(strategies.solution),
        ],
        "A typical play": [play_sentence(game, lasso)],
        "What about the other moves?": alternatives,
        "The algorithm’s reason": list(_reason_lines(game, reason)),
    }
    texts = [_section(title, lines) for title, lines in sections.items() if lines]
    if story:
        texts.insert(1, story.text)
    return Explanation(
        vertex=game.id(index),
        winner=strategies.winner(index),
        move=strategies.solution.strategy.get(game.id(index)),
        stem=game.ids[lasso.stem].tolist(),
        cycle=game.ids[lasso.cycle].tolist(),
        colour=int(game.colours[lasso.top]),
        certificate=as_game(certificate),
        lifts=reason.lifts,
        even_chain=reason.even_chain,
        text="\n\n".join(texts),
        word=story.word if story else None,
    )


def checked_certificate(strategies: Strategies, index: int) -> IndexedGame:
    """Return a vertex's certificate, once the verifier has accepted it."""
    certificate, solution = strategies.certificate(index, strategies.reach(index))
    if not (verdict := verdict_on(certificate, solution)):
        raise QptError(f"the solver made a mistake; please report this game. {verdict.message}")
    return certificate


def _story(strategies: Strategies, index: int) -> "Story | None":
    if strategies.game.specification is None:
        return None
    from qpt.analysis.rounds.story import story_of  # Other games do not wait for OxiDD to load.

    return story_of(strategies, index)


def _section(title: str, lines: list[str]) -> str:
    wrapper = textwrap.TextWrapper(96, "  ", "  ", break_long_words=False, break_on_hyphens=False)
    return "\n".join([title, *map(wrapper.fill, lines)])


def _reason_lines(game: IndexedGame, reason: Reason) -> Iterator[str]:
    def cited(remark: Remark) -> str:
        return (
            f"[{remark.run} run, step {remark.step}] {remark.text}" if remark.run else remark.text
        )

    yield from map(cited, reason.opening)
    chain = set(reason.even_chain)
    for place, lift in enumerate(reason.lifts[:_MOST_LIFTS]):
        index = game.index(lift.vertex)
        vertex = f"{game.label(index)} ({game.colours[index]})"
        yield f"{'*' if place in chain else ' '} step {lift.step}: {vertex} gets {lift.new}"
    if len(reason.lifts) > _MOST_LIFTS:
        yield f"  … and {len(reason.lifts) - _MOST_LIFTS:,} earlier lifts"
    yield from map(cited, reason.closing)
