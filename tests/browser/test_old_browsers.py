"""Safari 16.4's JavaScript, imitated in Chromium, and the notice for anything older."""

import re
import subprocess
from pathlib import Path

import pytest
import streamlit
from playwright.sync_api import expect

from explorer.shell.pages import PAGES
from tests.support.sources import ROOT

TOOLS = ROOT / ".ci/js"
HAS_MDN_DATA = (TOOLS / "node_modules/@mdn/browser-compat-data").exists()
TOO_OLD = "This browser is too old"

_REMOVE = """(paths) => {
    for (const path of paths) {
        const holder = path.slice(0, -1).reduce((object, name) => object?.[name], window);
        if (holder) Reflect.deleteProperty(holder, path.at(-1));
    }
    const check = ([pattern, flags]) => {
        if (flags?.includes("v")) throw new SyntaxError("Invalid flags");
        return [pattern, flags];
    };
    window.RegExp = new Proxy(RegExp, {
        apply: (target, _, given) => target(...check(given)),
        construct: (target, given) => new target(...check(given)),
    });
}"""


@pytest.fixture
def old_tab(tab):
    if not HAS_MDN_DATA:
        pytest.skip("needs npm ci --prefix .ci/js")
    paths = subprocess.check_output(["node", TOOLS / "newer-than-safari.js"], text=True)
    tab.context.add_init_script(f"({_REMOVE})({paths})")
    return tab


def export_html(tab, folder):
    menu = tab.menu("Export")
    file = tab.download(menu.get_by_role("button", name="HTML").click)
    (folder / "run.html").write_bytes(file.read_bytes())
    return (folder / "run.html").as_uri()


def test_every_page_opens_on_the_oldest_safari(old_tab):
    for page in PAGES:
        old_tab.open("" if page is PAGES[0] else page.address)
        content = ".step-panel > *, [aria-label=Vertices] li"
        if page.address == "compare":
            content = "h3.lesson"
        expect(old_tab.page.locator(content).first).to_be_attached()
        expect(old_tab.page.get_by_text(TOO_OLD)).to_have_count(0)
    assert old_tab.page.evaluate("[document.body.showPopover, [].keys().map]") == [None, None]


def test_menus_keys_links_and_the_export_work_on_the_oldest_safari(old_tab, tmp_path):
    tab = old_tab
    tab.open().is_at(0)
    tab.choose_sample("A request and grant arbiter")
    tab.choose("Order", "stack")
    tab.sees("Order: stack")
    tab.press("ArrowRight", "r")
    tab.is_at(1)
    expect(tab.page.get_by_role("group", name="Run until")).to_be_visible()
    tab.follow(tab.link()).is_at(1)
    tab.page.goto(export_html(tab, tmp_path))
    tab.is_at(1)
    tab.press("ArrowRight")
    tab.is_at(2)


def test_streamlits_patterns_match_as_they_do_under_the_v_flag(old_tab, new_tab):
    scripts = Path(streamlit.__file__).parent / "static/static/js"
    patterns = [
        pattern.replace("\\\\", "\\")
        for name in ("index.*.js", "StreamlitMarkdown.*.js")
        for script in scripts.glob(name)
        for pattern in re.findall(
            r"RegExp\(`([^`]*)`,`[gimsy]*v[gimsy]*`\)", script.read_text("utf-8")
        )
        if "${" not in pattern
    ]
    matches = """(patterns) => {
        const text = String.fromCodePoint(...Array(0x3100).keys());
        return patterns.map((pattern) => text.match(RegExp(pattern, "gv")));
    }"""
    assert len(patterns) > 20
    expected = new_tab().page.evaluate(matches, patterns)
    assert old_tab.open().page.evaluate(matches, patterns) == expected


def test_an_older_browser_is_told_so(tab, tmp_path):
    tab.context.add_init_script("HTMLScriptElement.supports = (type) => type !== 'importmap'")
    notice = tab.page.get_by_role("alert").filter(has_text=TOO_OLD)
    tab.open().is_at(0)
    expect(notice).to_contain_text("Safari 16.4")
    notice.get_by_role("button", name="Close").click()
    exported = export_html(tab, tmp_path)

    # There, Streamlit's own script does not run.
    tab.page.route("**/static/js/*", lambda route: route.abort())
    for address in (f"{tab.address}/draw", exported):
        tab.page.goto(address)
        expect(notice).to_be_in_viewport(ratio=1)
