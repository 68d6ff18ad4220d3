"""A PNG shows no box for a character, whatever fonts the system has."""

from pathlib import Path

import pytest
from PIL import Image, ImageDraw, ImageFont

import qpt
from explorer.cli import run
from explorer.render import fonts

SIGNS = "⊑⊒⊏⊐⋯…⊤∧∨¬→−×≥✓✗▲●₀₉⁴ιé"


@pytest.fixture
def no_system_fonts(monkeypatch):
    truetype = ImageFont.truetype

    def only_by_path(name, *arguments, **options):
        if not Path(name).is_absolute():
            raise OSError("cannot open resource")
        return truetype(name, *arguments, **options)

    monkeypatch.setattr(ImageFont, "truetype", only_by_path)
    forget_fonts()
    yield
    forget_fonts()


def forget_fonts():
    fonts._installed_fonts.cache_clear()
    fonts._file_with.cache_clear()


def ink(text, font):
    image = Image.new("L", (80, 80))
    ImageDraw.Draw(image).text((40, 40), text, 255, font, anchor="mm")
    return image.tobytes()


@pytest.mark.parametrize("is_mono", [False, True])
def test_each_sign_has_a_glyph_of_its_own(no_system_fonts, is_mono):
    assert fonts.spelled_out(SIGNS, is_mono) == SIGNS
    drawn = {ink(*fonts.pieces(sign, is_mono, 40)[0]) for sign in SIGNS}
    boxes = {ink("\U0010fffd", piece.font) for piece in fonts.pieces(SIGNS, is_mono, 40)}
    assert len(drawn - boxes) == len(SIGNS)


def test_what_no_font_has_is_spelled_out(no_system_fonts):
    assert fonts.spelled_out("漢\taₙ\0", False) == "[U+6F22] an[U+0000]"


@pytest.mark.parametrize("options", [[], ["--scale"]])
def test_two_names_never_become_the_same_box(no_system_fonts, tmp_path, options):
    def picture(name):
        qpt.write(qpt.Game([(0, 2, 0, [0], name)]), tmp_path / "game.json")
        assert run(["export", f"{tmp_path}/game.json", "-o", f"{tmp_path}/a.png", *options]) == 0
        return Image.open(tmp_path / "a.png").tobytes()

    assert len(set(map(picture, "⊑⋯漢字"))) == 4
