"""The scale, the timeline, the card of meanings, the list of keys and Present."""

import re
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect

import qpt
import sample_games
from tests.support.browser import Server
from tests.support.commands import json_lines, qpt_command
from tests.support.scales import scale_items

FIRST = sample_games.load("two_regions")


def scale(tab):
    return tab.page.get_by_role("list", name="Witness scale").get_by_role("listitem")


def card(tab):
    return tab.page.get_by_role("tooltip")


def timeline(tab, steps):
    """Return, by the name of a vertex, the witness at the height of its line at each step."""
    paths = tab.page.locator(".timeline path").evaluate_all(
        "(all) => all.map((path) => ({ ...path.dataset, d: path.getAttribute('d') }))"
    )
    ticks = {
        re.search(r" ([\d.]+)H", path["d"])[1]: path["tick"] for path in paths if "tick" in path
    }
    assert ticks["0"] == "won"
    lines = {}
    for path in (path for path in paths if "series" in path):
        numbers = re.findall(r"[\d.]+", path["d"])
        corners = {
            round(float(x) * steps / 1000): y
            for x, y in zip(numbers[::2], numbers[1::2], strict=True)
        }
        assert sorted(corners.values(), key=float, reverse=True) == list(corners.values())
        heights = (corners[max(at for at in corners if at <= step)] for step in range(steps + 1))
        lines[path["series"]] = [ticks[y] for y in heights]
    return lines


def stands_on(tab, name):
    """Return the witness whose cell is under a vertex, once that has stopped sliding."""
    token = tab.page.locator(".token[data-vertex]").get_by_text(name, exact=True)
    return token.evaluate(
        """async (token) => {
            await Promise.all(token.getAnimations().map((animation) => animation.finished));
            const { left, right } = token.getBoundingClientRect(), x = (left + right) / 2;
            return [...document.querySelectorAll(".cell[data-witness]")].find((cell) => {
                const box = cell.getBoundingClientRect();
                return box.left <= x && x <= box.right;
            }).dataset.witness;
        }"""
    )


@pytest.mark.parametrize("name", ["two_regions", "overflow"])
def test_the_scale_and_the_timeline_are_what_the_command_traces(tab, name):
    game, file = sample_games.load(name), Path(sample_games.__file__).with_name(f"{name}.json")
    lifts, space = (
        json_lines(qpt_command("trace", file, "--json").stdout),
        qpt.WitnessSpace.of(game),
    )
    tab.open()
    if game != FIRST:
        tab.choose_sample(game.title)
    measures = [{vertex.id: space.blank for vertex in game}]
    for lift in lifts:
        measures.append(measures[-1] | {lift["vertex"]: space.witness(lift["new"])})
    expect(scale(tab)).to_have_text(scale_items(game, measures[0]))
    for lift, measure in zip(lifts, measures[1:], strict=True):
        tab.press("ArrowRight")
        expect(scale(tab)).to_have_text(scale_items(game, measure))
        assert stands_on(tab, lift["name"]) == lift["new"]
        expect(tab.page.locator(".arrow")).to_have_count(1 + (lift["raised"] != lift["given"]))
    expected = {v.name: [str(measure[v.id]) for measure in measures] for v in game}
    assert timeline(tab, len(lifts)) == expected


def test_the_scale_of_a_large_game_holds_all_of_it(new_tab, tmp_path):
    game = qpt.generate("ladder", 100)
    qpt.write(game, tmp_path / "big.pg")
    with Server(tmp_path / "big.pg") as server:
        tab = new_tab(server.address).open()
        tab.is_at(0)
        tab.page.get_by_role("slider", name="Step").fill("5000")
        expect(scale(tab)).to_have_text(scale_items(game, qpt.trace(game).witnesses(5000)))
        assert tab.fits_the_window()


def test_a_witness_and_a_term_explain_themselves(new_tab):
    tab = new_tab(has_touch=True).open()
    tab.page.locator(".step-panel [data-term=colour]").hover()
    expect(card(tab)).to_contain_text("The number in brackets")
    tab.press(*["ArrowRight"] * 7)
    tab.is_at(7)
    expect(card(tab)).to_be_hidden()
    tab.press("m")
    expect(card(tab)).to_contain_text("from the play b → a, read from its far end")
    expect(card(tab)).to_contain_text("Odd raised the witness from _,2 to 3,_")
    lit = "(surface) => [...surface.graph.lit?.edges ?? []]"
    assert tab.page.locator(".surface").evaluate(lit) == ["1>0"]
    tab.press("Escape")
    assert tab.page.locator(".surface").evaluate(lit) == []
    tab.page.mouse.move(*tab.point("c"))
    expect(card(tab)).to_contain_text("one visit to colour 4")
    tab.page.locator(".cell[data-witness='4,1']").tap()
    expect(card(tab)).to_contain_text("Its value is 2, and has to pass e = 2")
    expect(card(tab)).not_to_contain_text("from the play")


def test_the_offline_file_has_the_scale_and_the_meanings(tab, new_tab, tmp_path):
    tab.open().menu("Export")
    shutil.copy(tab.download(lambda: tab.click("HTML")), tmp_path / "run.html")
    assert b"all 17 witnesses" in tab.download(lambda: tab.click("The scale as SVG")).read_bytes()
    offline = new_tab(tmp_path.as_uri(), offline=True).open("run.html")
    offline.press(*["ArrowRight"] * 7, "m")
    expect(scale(offline)).to_have_text(scale_items(FIRST, qpt.trace(FIRST).witnesses(7)))
    expect(card(offline)).to_contain_text("from the play b → a")
    offline.press("?")
    offline.sees("play or pause")


def test_predict_hides_where_the_lines_go(tab):
    tab.open().is_at(0)
    tab.press("p")
    tab.sees("Predict vertex a")
    lines = tab.page.locator(".timeline [data-series]")
    assert (
        lines.evaluate_all("(all) => all.map((path) => path.getAttribute('d'))") == ["M0 1000"] * 6
    )


@pytest.mark.parametrize(
    ("page", "text"),
    [
        ("", "Predict: guess"),
        ("explain", "full screen"),
        ("draw", "add a vertex"),
        ("compare", "this list"),
        ("ring", "as Odd: back"),
    ],
)
def test_every_page_lists_its_keys(tab, page, text):
    tab.open(page)
    if page == "compare":
        tab.page.wait_for_function("sessionStorage.getItem('qpt.tab.1')")
    else:
        tab.page.wait_for_function("document.querySelector('.surface')?.graph.scene.nodes.length")
    tab.press("?")
    expect(tab.page.get_by_role("dialog", name="Keys")).to_contain_text(text)
    tab.press("Escape")
    expect(tab.page.get_by_role("dialog")).to_have_count(0)


def test_present_enlarges_the_graph_and_lasts_from_page_to_page(tab):
    def span():
        tab.painted()
        return tab.point("f")[0] - tab.point("c")[0]

    def is_presented():
        expect(tab.page.locator(".stage")).to_have_css("position", "fixed")

    tab.open().is_at(0)
    before = span()
    tab.press("f")
    is_presented()
    assert span() > before
    tab.sees(FIRST.note)
    expect(tab.page.locator(".tree")).to_be_visible()
    tab.press("ArrowDown", "w")
    tab.sees("Even wins a")
    is_presented()
    tab.page.mouse.move(40, 2)
    tab.go_to("Explore")
    tab.is_at(0, 16)
    tab.press("Escape")
    expect(tab.page.get_by_test_id("stHeader")).to_have_css("opacity", "0")
    tab.click("New to this? Start with Lesson 1")
    tab.sees("Can you win?")
    tab.click("Check")
    tab.click("Next lesson →")
    tab.sees("Counting even visits")
    is_presented()
    tab.press("f")
    expect(tab.page.locator(".stage")).not_to_have_css("position", "fixed")
