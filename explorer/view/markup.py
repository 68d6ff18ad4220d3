"""Sentences with terms and witnesses in them.

A template has [term] or [words|term] from the glossary, `4,_,2` for a witness, **bold**, and {} for
each argument. Only templates are parsed, so a name must be passed as an argument.
"""

import functools
import re
from typing import LiteralString, TypeAlias

from explorer.view import blocks
from explorer.view.block_types import Block, Span, Tone
from explorer.view.glossary import GLOSSARY
from qpt import Player, Witness

Argument: TypeAlias = Span | int | Witness | Player

_MARKUP = re.compile(r"(\[.*?\]|`.*?`|\*\*.*?\*\*|\{\})")


def spans(template: LiteralString, *arguments: Argument) -> list[Span]:
    """Return the spans of a template, with an argument in place of each {}."""
    parts = _parse(template)
    assert parts.count(None) == len(arguments), template
    argument_spans = map(_argument_span, arguments)
    return [next(argument_spans) if part is None else part for part in parts]


def paragraph(template: LiteralString, *arguments: Argument) -> Block:
    return blocks.text(*spans(template, *arguments))


def aside(template: LiteralString, *arguments: Argument) -> Block:
    return blocks.aside(*spans(template, *arguments))


def callout(template: LiteralString, *arguments: Argument, tone: Tone = "plain") -> Block:
    return blocks.callout(*spans(template, *arguments), tone=tone)


@functools.cache
def _parse(template: str) -> list[Span | None]:
    """Return the spans of a template, with None for each {}."""
    return [_parse_piece(piece) for piece in _MARKUP.split(template) if piece]


def _parse_piece(piece: str) -> Span | None:
    if piece.startswith("["):
        words, _, term = piece[1:-1].partition("|")
        assert (term or words) in GLOSSARY, piece
        return blocks.term(words, term or words)
    if piece.startswith("`"):
        return blocks.witness(piece[1:-1])
    if piece.startswith("**"):
        return blocks.strong(piece[2:-2])
    return None if piece == "{}" else piece


def _argument_span(argument: Argument) -> Span:
    if isinstance(argument, Witness):
        return blocks.witness(argument)
    if isinstance(argument, Player):
        return blocks.player(argument)
    return str(argument) if isinstance(argument, int) else argument
