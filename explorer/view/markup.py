"""Sentences with terms and witnesses in them.

A template has [term] or [words|term] from the glossary, `4,_,2` for a witness, **bold**, and {} for
each argument. Only templates are parsed, so a name must be passed as an argument.
"""

import functools
import re
from typing import LiteralString, TypeAlias

from explorer.view import blocks
from explorer.view.blocks import Block, Span
from explorer.view.glossary import GLOSSARY
from qpt import Player, Witness

Argument: TypeAlias = Span | int | Witness | Player

_MARKUP = re.compile(r"(\[.*?\]|`.*?`|\*\*.*?\*\*|\{\})")


def spans(template: LiteralString, *arguments: Argument) -> list[Span]:
    parts, given = _parsed(template), iter(arguments)
    assert parts.count(None) == len(arguments), template
    return [_span(next(given)) if part is None else part for part in parts]


def paragraph(template: LiteralString, *arguments: Argument) -> Block:
    return blocks.text(*spans(template, *arguments))


def aside(template: LiteralString, *arguments: Argument) -> Block:
    return blocks.aside(*spans(template, *arguments))


def callout(template: LiteralString, *arguments: Argument, tone: str = "plain") -> Block:
    return blocks.callout(*spans(template, *arguments), tone=tone)


@functools.cache
def _parsed(template: str) -> list[Span | None]:
    return [_part(own) for own in _MARKUP.split(template) if own]


def _part(text: str) -> Span | None:
    if text.startswith("["):
        shown, _, term = text[1:-1].partition("|")
        assert (term or shown) in GLOSSARY, text
        return {"kind": "term", "text": shown, "term": term or shown}
    if text.startswith("`"):
        return blocks.witness(text[1:-1])
    if text.startswith("**"):
        return blocks.strong(text[2:-2])
    return None if text == "{}" else text


def _span(argument: Argument) -> Span:
    if isinstance(argument, Witness):
        return blocks.witness(argument)
    if isinstance(argument, Player):
        return blocks.player(argument)
    return str(argument) if isinstance(argument, int) else argument
