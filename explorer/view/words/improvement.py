"""The words for strategy improvement."""

from collections.abc import Sequence

from explorer.view import blocks
from explorer.view.blocks import Block, Span
from explorer.view.markup import callout, paragraph, spans
from explorer.view.view import Legend
from explorer.view.words.dispatch import event_blocks, legend, more, report_blocks, vertex_heading
from qpt import Player
from qpt.games import IndexedGame, counted, listed, parity, path, top
from qpt.runs import (
    Evaluated,
    ImprovementBegun,
    ImprovementRun,
    Preference,
    Responded,
    Switched,
    Valuation,
    Valued,
)

_MOST_EXAMPLES = 3
_MOST_EDGES_NAMED = 5


@legend.register
def _legend(run: ImprovementRun) -> Legend:
    return (
        ("move", "the strategies"),
        ("leaning", "who wins the play from here"),
        ("current", "improves"),
    )


@event_blocks.register
def _start(event: ImprovementBegun, game: IndexedGame) -> list[Block]:
    return [
        blocks.heading("Strategy improvement"),
        paragraph(
            "Each player starts with a [strategy]: move to the successor whose [colour] suits them "
            "best. Then there is one play from each vertex, and it ends in a cycle. “Cycle 4” on a "
            "vertex says that 4 is the {} colour of that cycle.",
            top(game),
        ),
        paragraph(
            "Odd finds the best answer to Even’s strategy. Then Even switches wherever another "
            "move has a better [valuation], and Odd answers again. This ends when Even has no "
            "better move."
        ),
        callout("Press → to begin. Click a vertex for its valuation."),
    ]


@event_blocks.register
def _responded(event: Responded, game: IndexedGame) -> list[Block]:
    return [
        blocks.heading(*spans("{} answers", Player.ODD)),
        paragraph("Odd now moves {}.", _edges(game, event.edges)),
        *(_preference(example, game) for example in event.examples[:_MOST_EXAMPLES]),
        paragraph(
            "That is the best answer to Even’s [strategy]: no other move gives Odd a better "
            "[valuation]."
        ),
    ]


@event_blocks.register
def _switched(event: Switched, game: IndexedGame) -> list[Block]:
    return [
        blocks.heading(*spans("{} switches", Player.EVEN)),
        paragraph("Even now moves {}.", _edges(game, event.edges)),
        paragraph(
            "At each of these vertices Even has taken the best [improving edge]. Whatever Odd "
            "answers, no [valuation] gets worse for Even. So Even never returns to an earlier "
            "[strategy]."
        ),
    ]


@event_blocks.register
def _evaluated(event: Evaluated, game: IndexedGame) -> list[Block]:
    title = f"Iteration {event.number:,}: "
    if not event.edges:
        return [
            blocks.heading(title, *spans("no [improving edge]")),
            paragraph(
                "Neither player can do better, so both [strategies|strategy] are optimal. The "
                "play from each vertex ends in a cycle, and that cycle’s {} colour says who wins "
                "the vertex.",
                top(game),
            ),
        ]
    examples, count = event.examples[:_MOST_EXAMPLES], len(event.edges)
    noun = spans("[improving edges|improving edge]" if count > 1 else "[improving edge]")
    return [
        blocks.heading(f"{title}{count:,} ", *noun),
        *(_preference(example, game) for example in examples),
        *more(count - len(examples), "improving edges"),
    ]


@report_blocks.register
def _report(report: Valued, game: IndexedGame) -> list[Block]:
    walk, relevant = report.valuation
    sentences = spans("Its [valuation]: the play ends in {}", _cycle(report.valuation, game))
    sentences += spans(", which is good for {}.", game.favoured(walk[-1]))
    peak = game.colours[walk[-1]]
    if len(walk) > 1:
        sentences += spans(
            " It gets there in {}: {}.", counted(len(walk) - 1, "move"), path(game, walk)
        )
        colours = listed([str(game.colours[vertex]) for vertex in relevant[:4]], len(relevant))
        sentences.append(
            f" On the way it passes colours stronger than {peak}: {colours}."
            if relevant
            else f" No colour on the way is stronger than {peak}."
        )
    none = paragraph("{} has no [improving edge] here.", game.owner(report.vertex))
    choices = [_preference(choice, game) for choice in report.choices] or [none]
    return [vertex_heading("", game, report.vertex), blocks.text(*sentences), *choices]


def _preference(preference: Preference, game: IndexedGame) -> Block:
    """Return the sentence that says why a vertex's owner prefers one move to another."""
    better, kept, owner = (
        preference.better.path,
        preference.kept.path,
        game.owner(preference.vertex),
    )
    reason: list[Span]
    if better[-1] != kept[-1]:
        better_cycle = _cycle(preference.better, game)
        kept_cycle = _cycle(preference.kept, game, "")
        reason = [f"the play ends in {better_cycle}, not {kept_cycle}."]
        favoured = game.favoured(better[-1])
        if game.colours[better[-1]] != game.colours[kept[-1]] and favoured != owner:
            reason += spans(" {} loses both, and prefers to lose by the weaker colour.", owner)
        if game.colours[better[-1]] == game.colours[kept[-1]]:
            reason.append(" Of equal colours, the later vertex counts as the stronger.")
    elif preference.deciding == preference.vertex:
        colour = game.colours[preference.vertex]
        reason = [f"the play comes back here, and would close a cycle of colour {colour}."]
    elif preference.deciding is not None:
        verb = "passes" if preference.deciding in better else "avoids"
        colour = game.colours[preference.deciding]
        which = f"{parity(game.favoured(preference.deciding))} colour {colour}"
        reason = [f"the cycle is the same, but the way there {verb} the {which}."]
    else:
        wish = (
            "wins that cycle, so a shorter"
            if len(better) < len(kept)
            else "loses that cycle, so a longer"
        )
        reason = spans(
            "the play reaches the same cycle in {}, not {}. {} {} way is better.",
            counted(len(better), "move"),
            len(kept),
            owner,
            wish,
        )
    return blocks.text(
        blocks.player(owner, _edges(game, [(preference.vertex, better[0])])),
        f" beats the move to {game.label(kept[0])}: ",
        *reason,
    )


def _cycle(valuation: Valuation, game: IndexedGame, lead: str = "the cycle of ") -> str:
    peak = valuation.path[-1]
    return f"{lead}colour {game.colours[peak]} at {game.label(peak)}"


def _edges(game: IndexedGame, edges: Sequence[tuple[int, int]]) -> str:
    return listed([path(game, edge) for edge in edges[:_MOST_EDGES_NAMED]], len(edges))
