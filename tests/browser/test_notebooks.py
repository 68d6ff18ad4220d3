"""qpt.show, and the tour."""

from xml.etree import ElementTree

import nbclient
import nbformat
import pytest
from playwright.sync_api import expect

import qpt
import sample_games
from tests.support.games import AWKWARD_NAME
from tests.support.sources import ROOT


@pytest.fixture(scope="module")
def tour(tmp_path_factory):
    """Return the HTML of its outputs, in one page."""
    notebook = nbformat.read(ROOT / "docs/tour.ipynb", 4)
    nbclient.NotebookClient(notebook, timeout=300).execute()
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert [output for output in outputs if output.output_type != "execute_result"] == []
    path = tmp_path_factory.mktemp("tour") / "tour.html"
    cells = "".join(output.data.get("text/html", "") for output in outputs)
    path.write_text(f'<!doctype html><meta charset="utf-8">{cells}', "utf-8")
    return path


def test_two_players_in_one_page(tab, tour):
    tab.page.goto(tour.as_uri())
    run, why = (tab.page.frame_locator("iframe").nth(place) for place in range(2))
    run.locator(".surface").click(position={"x": 5, "y": 5})
    tab.press("ArrowRight", "ArrowRight", "ArrowRight")
    why.get_by_role("button", name="Forward (→)").click()
    expect(why.locator(".step-panel")).to_contain_text("The token is on e")
    expect(why.locator(".step-panel h2")).to_contain_text("Odd wins d")
    expect(run.locator(".step-counter")).to_have_text("Step 3 of 16")


def test_without_scripts_the_picture_shows(new_tab, tour):
    page = new_tab(java_script_enabled=False).page
    page.goto(tour.as_uri())
    picture = page.get_by_role("img", name="Why Odd wins d")
    seen = picture.screenshot()
    assert seen == picture.screenshot(style="iframe { display: none }")
    assert len(seen) > 10_000


@pytest.mark.parametrize(
    ("game", "options", "words"),
    [
        (qpt.Game([(0, 2, 0, [0], AWKWARD_NAME)], title="</iframe>"), {"step": 1}, "Step 1 of 2"),
        (sample_games.load("hasty_arbiter"), {"vertex": 0}, "is unrealizable"),
        (qpt.generate("ladder", 100), {"order": "stack", "steps": 20}, "its first 20 steps"),
    ],
)
def test_other_games(tab, tmp_path, game, options, words):
    bundle = qpt.show(game, **options)._repr_mimebundle_()
    assert ElementTree.fromstring(bundle["image/svg+xml"]).tag.endswith("svg")
    (tmp_path / "a.html").write_text(f'<meta charset="utf-8">{bundle["text/html"]}', "utf-8")
    tab.page.goto((tmp_path / "a.html").as_uri())
    expect(tab.page.frame_locator("iframe").locator("main")).to_contain_text(words)
