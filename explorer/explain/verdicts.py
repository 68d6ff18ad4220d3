"""The tabs that explain a verdict. Vertices are indices."""

import itertools
from collections.abc import Iterator

from explorer.explain.solved_game import SolvedGame
from explorer.view import blocks
from explorer.view.blocks import Block, Line
from explorer.view.duel import duel_blocks, mark_duel
from explorer.view.excerpts import LONGEST_WHOLE_PATH
from explorer.view.regions import mark_regions
from explorer.view.view import REGIONS, View
from qpt import Player
from qpt.analysis import (
    Duel,
    Reason,
    Remark,
    Strategies,
    alternative_sentence,
    change_of_solver,
    first_vertex_sentence,
    part_verdicts,
    parts_sentence,
    play_sentence,
    verdict_sentences,
)
from qpt.games import counted, realizability

_MOST_CYCLES = 4
_MOST_PARTS = 6
_LIFTS_A_PAGE = 6
_MOST_LIFTS_UNPAGED = 8
"""The pager takes the room of two rows."""
_MOVES_A_PAGE = 8


def verdict(solved: SolvedGame, vertex: int, top: int | None, step: int) -> View:
    """Return the Why tab: the winner's strategy, and a typical play with a token on it.

    The play ends in the cycle whose top colour is at `top`, or in the nearest cycle. The token has
    made `step` moves.
    """
    game, strategies, excerpts = solved.game, solved.strategies, solved.excerpts
    reach, lasso = strategies.reach(vertex), strategies.lasso(vertex, top)
    tops = strategies.deciding_vertices(reach)[:_MOST_CYCLES]
    walks = [lasso.walk, *(strategies.lasso(vertex, cycle_top).walk for cycle_top in tops)]
    # Only where no walk is folded, or these edges would bring its hidden vertices back.
    near = reach.tolist() if len(reach) <= LONGEST_WHOLE_PATH else []
    escapes = [[source, target] for source in near for target in strategies.allowed.of(source)[:3]]
    view = excerpts.view(game, [*walks, *escapes], [*tops, lasso.top, lasso.cycle[0]])
    if view.hint and len(view.scene.nodes) < len(reach):
        share = f"{len(view.scene.nodes)} of the {len(reach):,} vertices"
        view.hint = f"These are the typical plays: {share} that the winner’s strategy allows."
    mark_regions(view, strategies)
    _dim_outside(view, strategies, set(reach.tolist()))
    view.mark(tops, verdict="decides")
    token = excerpts.visible(view, lasso.walk[: step + 1])
    view.mark_path(token, "current")
    view.mark([vertex], is_selected=True)
    view.mark(token[-1:] if step else [], ring="current", flag="token")
    view.legend = [*REGIONS, ("current", "the typical play"), *excerpts.legend()]
    view.set_steps(step, len(lasso.walk) - 1)

    answer = realizability(game, vertex, strategies.winner(vertex))
    first, *rest = filter(None, (answer, *verdict_sentences(strategies, vertex, reach)))
    if parts := parts_sentence(game, strategies.solution, vertex):
        rest.insert(0, parts)
    if vertex == game.start_index and (remark := first_vertex_sentence(game, strategies.solution)):
        rest.insert(0, remark)
    cycles = [
        blocks.button(
            str(game.colours[cycle_top]), "cycle", vertex=cycle_top, is_on=cycle_top == lasso.top
        )
        for cycle_top in tops
    ]
    here = game.vertex(lasso.walk[step])
    walking = (
        f"The token is on {game.label(lasso.walk[step])}, colour {here.colour}."
        if step
        else "Press → to follow it."
    )
    view.panel = [
        blocks.heading(first),
        *part_buttons(solved, None),
        *map(blocks.text, rest),
        blocks.text(blocks.strong("A typical play: "), play_sentence(game, lasso), f" {walking}"),
        *([blocks.row(["Show the cycle of colour", *cycles])] if len(tops) > 1 else []),
        certificate_callout(solved, vertex),
        *map(blocks.aside, change_of_solver(strategies.solution)),
    ]
    return view


def part_buttons(solved: SolvedGame, current_part: int | None) -> list[Block]:
    """Return a row of buttons for a specification's parts, preferring those that fail."""
    verdicts = part_verdicts(solved.game, solved.strategies.solution)
    listed = sorted(
        verdicts, key=lambda verdict: (verdict.part != current_part, verdict.realizable)
    )
    buttons = [
        blocks.button(
            f"Part {number} {'can be met' if is_realizable else 'fails'}",
            "why",
            vertex=solved.game.index(start),
            is_on=number == current_part,
        )
        for number, start, is_realizable in sorted(listed[:_MOST_PARTS])
    ]
    more = [f"and {len(verdicts) - len(buttons):,} more"] if len(verdicts) > len(buttons) else []
    return [blocks.row([*buttons, *more])] if buttons else []


def certificate_callout(solved: SolvedGame, vertex: int) -> Block:
    return blocks.callout(
        "✓ The verifier has checked this certificate of "
        f"{counted(len(solved.certificate(vertex)), 'vertex')}. ",
        blocks.link("Step through it", "certificate"),
    )


def algorithm(solved: SolvedGame, vertex: int, page: int) -> View:
    """Return the Algorithm tab: the lifts that carried a vertex to won, or why it is stuck."""
    reason = solved.reason(vertex)
    offers = [[reason.walk[-2], successor] for successor in list(reason.witnesses)[1:]]
    # A chain of lifts goes round and round, so its distinct edges are what there is to draw.
    edges = [list(edge) for edge in dict.fromkeys(itertools.pairwise(reason.walk))]
    paths = [[vertex], *edges[:40]] if reason.lifts else [reason.walk or [vertex], *offers]
    view = solved.excerpts.view(solved.game, paths, list(reason.witnesses))
    view.mark_path(
        reason.walk if reason.lifts else solved.excerpts.visible(view, reason.walk), "current"
    )
    view.mark(
        {reason.walk[place] for place in reason.even_chain}, region=Player.EVEN, verdict="chain"
    )
    for holder, witness in reason.witnesses.items():
        view.mark([holder], text=witness)
    view.mark([vertex], is_selected=True)
    view.hint += " Click a step to open it in Explore."
    view.legend = [("current", "what the witness rests on")]
    if reason.lifts:
        view.legend = [*view.legend, ("even", "in the even chain")]
    view.panel = [
        *map(_remark, reason.opening),
        *_lift_table(solved, reason, page),
        *map(_remark, reason.closing),
    ]
    return view


def alternatives(solved: SolvedGame, vertex: int, chosen: int) -> View:
    """Return the What if tab: the other moves from a vertex, and the `chosen` one's play."""
    game, strategies = solved.game, solved.strategies
    successors = game.successors.of(vertex)
    others = [successor for successor in successors if successor != strategies.moves[vertex]]
    if len(successors) == 1:
        view = solved.excerpts.view(game, [strategies.lasso(vertex).walk])
        mark_regions(view, strategies)
        view.mark([vertex], is_selected=True)
        view.panel = [
            blocks.text(f"{game.label(vertex)} has only one move, so there is nothing else to try.")
        ]
        return view

    chosen = min(chosen, len(others) - 1)
    lasso = strategies.lasso(others[chosen])
    first = chosen - chosen % _MOVES_A_PAGE
    listed = others[first : first + _MOVES_A_PAGE]
    walk = [vertex, *lasso.walk]
    view = solved.excerpts.view(game, [walk], [others[chosen], lasso.top, lasso.cycle[0]])
    mark_regions(view, strategies)
    view.mark_path(solved.excerpts.visible(view, walk), "current")
    view.mark([lasso.top], verdict="decides")
    view.mark([vertex], is_selected=True)
    view.legend = [*REGIONS, ("current", "this move, and its answer")]
    rows: Iterator[list[blocks.Span]] = (
        [
            blocks.link(f"→ {game.label(successor)}", "page", page=place),
            game.edge_label(vertex, successor)
            if game.specification
            else str(game.colours[successor]),
            blocks.player(strategies.winner(successor)),
        ]
        for place, successor in enumerate(listed, first)
    )
    view.panel = [
        blocks.heading(f"But what if I go elsewhere from {game.label(vertex)}?"),
        blocks.table(
            ["move", "signals" if game.specification else "colour", "who then wins"],
            rows,
            chosen - first,
        ),
        *pager(first, _MOVES_A_PAGE, len(others), 1),
        blocks.text(alternative_sentence(strategies, vertex, others[chosen])),
    ]
    return view


def duel(solved: SolvedGame, play: Duel) -> View:
    """Return the Play tab, where the user plays against the winner's strategy."""
    here, lasso = play.walk[-1], play.outcome
    choices = [[here, choice] for choice in play.choices[:8]]
    deciding = [lasso.top] if lasso else []
    view = solved.excerpts.view(solved.game, [play.walk, *choices], deciding)
    mark_duel(view, play)
    view.mark_edges(solved.excerpts.folds, "current")
    view.legend = [("current", "the play"), ("dashed", "your choices")]
    challenge = f"You are {play.user}. Try to beat {play.user.opponent}’s strategy."
    view.panel = [blocks.heading(challenge), *duel_blocks(play)]
    return view


def _dim_outside(view: View, strategies: Strategies, reach: set[int]) -> None:
    """Dim the vertices and edges that the winner's strategy never lets the play reach."""
    vertices = view.scene.vertices
    view.mark((vertex for vertex in vertices if vertex not in reach), is_dim=True)
    for source_slot, target_slot in view.scene.edges:
        source, target = vertices[source_slot], vertices[target_slot]
        is_folded = target not in strategies.game.successors.of(source)
        if source not in reach or not (is_folded or target in strategies.allowed.of(source)):
            view.mark_edges([(source, target)], "dim")


def _remark(remark: Remark) -> Block:
    if not remark.run:
        return blocks.text(remark.text)
    step = blocks.link(
        f"Step {remark.step:,}", "explore", run=remark.run, step=remark.step, vertex=remark.vertex
    )
    return blocks.text(step, f": {remark.text}")


def _lift_table(solved: SolvedGame, reason: Reason, page: int) -> Iterator[Block]:
    """Yield a page of the lifts behind a won vertex. A star marks the even chain."""
    total, chain = len(reason.lifts), set(reason.even_chain)
    size = total if total <= _MOST_LIFTS_UNPAGED else _LIFTS_A_PAGE
    first = page * size
    game, rows = solved.game, list[list[Line]]()
    for place, lift in enumerate(reason.lifts[first : first + size], first):
        vertex, star = reason.walk[place], " *" if place in chain else ""
        link = blocks.link(
            f"step {lift.step:,}", "explore", run="plain", step=lift.step, vertex=vertex
        )
        rows.append(
            [link, f"{game.label(vertex)} ({game.colours[vertex]}){star}", blocks.witness(lift.new)]
        )
    if rows:
        yield blocks.table(["lift", "vertex", "gets"], rows)
        stars = len(chain.intersection(range(first, first + size)))
        yield from pager(first, size, total, size, f", with {stars} of the {len(chain):,} *")


def pager(first: int, size: int, total: int, unit: int, note: str = "") -> list[Block]:
    """Return Previous and Next for a table that shows `size` of `total` rows from `first` on.

    The buttons' action counts pages in steps of `unit` rows.
    """
    targets = [("Previous", first - size), ("Next", first + size)]
    buttons = [
        blocks.button(label, "page", page=row // unit) for label, row in targets if 0 <= row < total
    ]
    where = f"{first + 1:,} to {min(first + size, total):,} of {total:,}{note}"
    return [blocks.row([where, *buttons])] if buttons else []
