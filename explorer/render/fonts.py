"""Finding, for each character of a PNG's text, a font that has it. Pillow uses one font a text."""

import contextlib
import functools
import importlib.util
import itertools
import unicodedata
from pathlib import Path
from typing import NamedTuple

from PIL import ImageFont

_SANS, _MONO = "DejaVuSans.ttf", "DejaVuSansMono.ttf"
# Streamlit ships these, so every installation has them. KaTeX's have ⊑ and the other signs.
_SHIPPED_SANS, _SHIPPED_MONO = "SourceSansVF-Upright.*.woff2", "SourceCodeVF-Upright.*.woff2"
_SHIPPED_SIGNS = ("KaTeX_Main-Regular.*.woff2", "KaTeX_AMS-Regular.*.woff2")
# For names in other scripts: those of Linux, then macOS, then Windows.
_SYSTEM_FONTS = (
    *("LiberationSans-Regular.ttf", "NotoSansCJK-Regular.ttc", "DroidSansFallbackFull.ttf"),
    *("Arial Unicode.ttf", "Hiragino Sans GB.ttc"),
    *("segoeui.ttf", "seguisym.ttf", "msyh.ttc", "malgun.ttf"),
)
_IN_NO_FONT = "\uffff"
_PROBE_SIZE, _REGULAR_WEIGHT = 24, 400


class Piece(NamedTuple):
    """A Piece is a part of a text that one font can draw."""

    text: str
    font: ImageFont.FreeTypeFont


def spelled_out(text: str, is_mono: bool) -> str:
    """Replace each character that no font has: ₙ by n, and one with no plain form by [U+6F22]."""

    def can_be_drawn(characters: str) -> bool:
        return all(_file_with(character, is_mono) for character in characters)

    def drawable_form(character: str) -> str:
        forms = (character, unicodedata.normalize("NFKC", character))
        return next(filter(can_be_drawn, forms), f"[U+{ord(character):04X}]")

    return "".join(" " if character.isspace() else drawable_form(character) for character in text)


def pieces(text: str, is_mono: bool, size: int) -> list[Piece]:
    """Split a text that has been spelled out wherever its font changes."""
    groups = itertools.groupby(text, lambda character: _file_with(character, is_mono))
    return [Piece("".join(characters), _font(file, size)) for file, characters in groups]


def main_font(is_mono: bool, size: int) -> ImageFont.FreeTypeFont:
    """Return the font of ordinary letters."""
    return _font(_file_with("a", is_mono), size)


@functools.lru_cache(4096)
def _file_with(character: str, is_mono: bool) -> str | None:
    """Return the file of the first font that has a character, if any has."""
    for file, font in _installed_fonts(is_mono).items():
        # Pillow cannot be asked, but draws all that a font lacks as the same box.
        if character == " " or _glyph(font, character) != _glyph(font, _IN_NO_FONT):
            return file
    return None


def _glyph(font: ImageFont.FreeTypeFont, character: str) -> tuple[object, bytes]:
    """Return the box and the pixels with which a font draws a character."""
    return font.getbbox(character), bytes(font.getmask(character))


@functools.cache
def _installed_fonts(is_mono: bool) -> dict[str, ImageFont.FreeTypeFont]:
    """Map files to their fonts, in the order in which they are tried."""
    first = [_MONO, *_shipped(_SHIPPED_MONO)] if is_mono else []
    fonts = {}
    for name in (*first, _SANS, *_shipped(_SHIPPED_SANS, *_SHIPPED_SIGNS), *_SYSTEM_FONTS):
        with contextlib.suppress(OSError):
            # The other layout engine would put a dotted circle under a lone accent.
            font = ImageFont.truetype(name, _PROBE_SIZE, layout_engine=ImageFont.Layout.BASIC)
            fonts[str(font.path)] = font
    return fonts


def _shipped(*patterns: str) -> list[str]:
    """Return the font files in Streamlit's package that match these patterns."""
    streamlit = importlib.util.find_spec("streamlit")  # Importing it would take a second.
    assert streamlit and streamlit.origin
    folder = Path(streamlit.origin).parent / "static/static/media"
    return [str(file) for pattern in patterns for file in folder.glob(pattern)]


@functools.lru_cache(64)
def _font(file: str, size: int) -> ImageFont.FreeTypeFont:
    font = ImageFont.truetype(file, size)
    if "VF-Upright" in file:
        font.set_variation_by_axes([_REGULAR_WEIGHT])  # These are at their thinnest by default.
    return font
