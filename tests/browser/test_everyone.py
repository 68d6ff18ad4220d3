"""Screen readers, other keyboards and Firefox. The tools come from .ci/js."""

import shutil
import subprocess

import pytest
from playwright.sync_api import expect

from explorer.shell.pages import PAGES
from tests.support.sources import ROOT

TOOLS = ROOT / ".ci/js"
AXE = TOOLS / "node_modules/axe-core/axe.min.js"
FIREFOX = shutil.which("firefox-esr") or shutil.which("firefox")

_SERIOUS = """async () => (await axe.run(".qpt")).violations
    .filter(({ impact }) => ["serious", "critical"].includes(impact))
    .flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target}`))"""


def test_a_screen_reader_gets_the_graph(tab):
    tab.open().is_at(0)
    tab.press(*["ArrowRight"] * 9)
    items = tab.page.get_by_role("list", name="Vertices").get_by_role("listitem")
    expect(items).to_have_count(6)
    expect(items.nth(2)).to_have_text("c (4), Even’s, 4,_, current. Edges to b marked.")
    expect(items.nth(3)).to_have_text("d (3), Odd’s, _,3. Edges to e, a.")


@pytest.mark.skipif(not AXE.exists(), reason="needs npm ci --prefix .ci/js")
@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_axe_finds_nothing_serious(new_tab, scheme):
    tab, found = new_tab(color_scheme=scheme), {}
    for page in PAGES:
        tab.open("" if page is PAGES[0] else page.address)
        tab.page.add_script_tag(path=AXE)
        if page.address != "compare":
            expect(tab.page.locator(".step-panel > *, .toolbar, .pane").first).to_be_visible()
        parts = tab.page.locator(".stage:not(.editor) .tabs .row").first.get_by_role("button")
        # Only colours differ in the dark, so one part of each page will do.
        for place in range(max(1, parts.count()) if scheme == "light" else 1):
            if place:
                parts.nth(place).click()
                expect(parts.nth(place)).to_have_attribute("aria-pressed", "true")
            found |= dict.fromkeys(tab.page.evaluate(_SERIOUS), page.address)
        tab.menu("Share").get_by_role("textbox").wait_for()
        found |= dict.fromkeys(tab.page.evaluate(_SERIOUS), page.address)
    assert found == {}


def test_shortcuts_on_a_russian_keyboard(tab):
    def press(key, code, **modifiers):
        tab.page.locator("body").dispatch_event("keydown", {"key": key, "code": code, **modifiers})

    tab.open("draw").point("a")
    text = tab.page.get_by_role("textbox", name="The game as text")
    before = text.input_value()
    press("ъ", "BracketRight")
    press("щ", "KeyO")
    expect(text).not_to_have_value(before)
    press("я", "KeyZ", ctrlKey=True)
    expect(text).to_have_value(before)


@pytest.mark.skipif(not (FIREFOX and AXE.exists()), reason="needs Firefox, and npm ci")
def test_firefox_steps_and_draws(server):
    command = ["node", TOOLS / "firefox.js", FIREFOX, server.address]
    seen = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    assert seen.splitlines() == ["Step 3 of 16", "Lift vertex c: Even’s, colour 4", "7 vertices"]
