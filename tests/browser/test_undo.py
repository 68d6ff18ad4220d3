"""No way of replacing a game or a run loses work, and the address bar is a link to the place."""

import base64
import json
import re
import zlib

import pytest
from playwright.sync_api import expect

import qpt
import sample_games
from explorer.web.bookmark import Bookmark
from qpt.games.game import as_indexed
from tests.support.browser import Server

OTHER_GAME = "0 2 0 1; 1 3 1 0,1;"
OTHER_LINK = Bookmark(as_indexed(sample_games.load("overflow")), step=2).link()


def lift_by_hand(tab):
    """Make two lifts that the queue would not make first, and return what is then on the page."""
    tab.is_at(0)
    for step, name in enumerate("ec", 1):
        tab.page.mouse.dblclick(*tab.point(name))
        tab.is_at(step)
        tab.is_idle()
    tab.press("Escape")
    return tab.page.locator(".step-counter").inner_text(), tab.painted()


def shows(tab, work):
    counter, painted = work
    tab.sees("Two regions · 6 vertices · max-parity")
    expect(tab.page.locator(".step-counter")).to_have_text(counter)
    tab.paints({caption: texts[0] for caption, texts in painted.items()})


def address_holds(tab, condition):
    """Wait until the link in the address bar, as JSON, meets a condition."""

    def is_met(url):
        link = url.partition("link=")[2]
        packed = base64.urlsafe_b64decode(link + "==")
        return link and condition({"step": 0} | json.loads(zlib.decompress(packed)))

    tab.page.wait_for_url(is_met, wait_until="commit")


def undo_button(tab):
    return tab.page.get_by_role("button", name="Undo", exact=True)


def change_the_order_at_step_0(tab):
    tab.press("Home")
    tab.choose("Order", "stack")


def change_the_order_at_step_1(tab):
    tab.press("ArrowLeft")
    tab.choose("Order", "stack")


def lift_at_step_0(tab):
    tab.press("Home")
    tab.is_at(0)
    tab.page.mouse.dblclick(*tab.point("c"))


def explore_a_flipped_game(tab):
    tab.go_to("Explain")
    tab.click("Flip")
    tab.page.get_by_role("button", name="Give it to").click()
    tab.click("Explore the changed game")


def step_through_a_certificate(tab):
    tab.go_to("Explain")
    tab.page.get_by_role("button", name="Step through it").click()


def open_a_cited_step(tab):
    tab.go_to("Explain")
    tab.click("Algorithm")
    tab.page.locator(".step-panel .link", has_text=re.compile(r"^(step )?\d+$")).first.click()


def open_the_lessons_ring(tab):
    tab.open("ring").click("Lifts")
    tab.click("Open in Explore")


def go_to_draw(tab):
    """Return the game's text, once Draw has taken the place of the former page."""
    tab.go_to("Draw")
    text = tab.page.get_by_role("textbox", name="The game as text")
    expect(text).not_to_have_value("")
    tab.is_idle()
    return text


def edit_on_draw(tab):
    go_to_draw(tab)
    tab.click_vertex("a")
    tab.press("7", "o")
    tab.click("Explore this game →")


REPLACEMENTS = {
    "another solver": lambda tab: tab.choose("Options", "Zielonka"),
    "starting over": lambda tab: tab.choose("Options", "Start over"),
    "min-parity": lambda tab: tab.choose("Options", "Min-parity"),
    "the order at step 0": change_the_order_at_step_0,
    "the order at step 1": change_the_order_at_step_1,
    "an earlier lift": lift_at_step_0,
    "a sample": lambda tab: tab.choose_sample("Odd’s raise"),
    "an upload": lambda tab: tab.upload(
        {"name": "wrong.pg", "mimeType": "text/plain", "buffer": OTHER_GAME.encode()}
    ),
    "pasted text": lambda tab: tab.paste(OTHER_GAME),
    "a generated game": lambda tab: tab.generate("ring", 3),
    "a pasted link": lambda tab: tab.paste(f"http://example.org/?link={OTHER_LINK}"),
    "an opened link": lambda tab: tab.open(f"?link={OTHER_LINK}"),
    "a flip": explore_a_flipped_game,
    "a certificate": step_through_a_certificate,
    "a cited step": open_a_cited_step,
    "a lesson": open_the_lessons_ring,
    "a drawing": edit_on_draw,
}
STEPS_BACK_FIRST = {"the order at step 0": 2, "the order at step 1": 1, "an earlier lift": 2}


@pytest.mark.parametrize("way", REPLACEMENTS)
def test_each_way_of_replacing_a_run_is_undone(tab, way):
    work = lift_by_hand(tab.open())
    address_holds(tab, lambda link: link["step"] == 2)
    REPLACEMENTS[way](tab)
    expect(tab.page.get_by_role("link", name="Explore")).to_have_attribute("aria-current", "page")
    expect(undo_button(tab)).to_contain_text(re.compile("(back|with) [12] lifts? by hand"))
    expect(tab.page.get_by_test_id("stPopoverBody")).to_be_hidden()
    tab.is_idle()
    tab.press("Control+z")
    tab.sees("Back to “Two regions”")
    tab.is_idle()
    tab.press(*["ArrowRight"] * STEPS_BACK_FIRST.get(way, 0))
    shows(tab, work)


def test_undo_and_redo_go_step_by_step_and_outlast_a_reload(tab):
    expect(undo_button(tab.open())).to_be_hidden()
    work = lift_by_hand(tab)
    for solver in ("Zielonka", "The paper’s algorithm", "three reductions"):
        tab.choose("Options", solver)
    tab.sees("Options: reduced")
    tab.page.reload()
    tab.is_idle()
    tab.press("Control+z", "Control+z")
    tab.sees("Options: Zielonka")
    undo_button(tab).click()
    shows(tab, work)
    tab.press("Control+z", "Control+z")
    tab.is_at(0)
    expect(undo_button(tab)).to_be_disabled()
    tab.press("Control+y")
    tab.is_at(1)
    tab.click("Redo")
    shows(tab, work)


def test_changing_the_solver_back_returns_to_the_lifts_by_hand(tab):
    work = lift_by_hand(tab.open())
    for solver in ("Zielonka", "Small progress", "The paper’s algorithm"):
        tab.choose("Options", solver)
    shows(tab, work)


def test_the_game_menu_lists_recent_games_as_they_were_left(tab):
    work = lift_by_hand(tab.open())
    tab.choose_sample("Odd’s raise")
    tab.choose("Options", "Min-parity")
    menu = tab.menu("Game")
    menu.get_by_role("tab", name="Recent").click()
    rows = menu.locator(".recent-games .row")
    expect(rows).to_contain_text(["Odd’s raise", "Two regions"])
    expect(rows.last).to_contain_text("6 vertices, step 2, 2 lifts by hand")
    rows.last.get_by_role("button").click()
    expect(menu).to_be_hidden()
    shows(tab, work)


def test_the_address_bar_opens_the_same_place_in_another_browser(tab, new_tab):
    work = lift_by_hand(tab.open())
    entries = tab.page.evaluate("history.length")
    address_holds(tab, lambda link: link["step"] == 2 and "selected" not in link)
    shows(new_tab().follow(tab.page.url), work)
    tab.press("End")
    address_holds(tab, lambda link: link["step"] == int(work[0].split()[-1]))
    assert tab.page.evaluate("history.length") == entries

    tab.go_to("Explain")
    tab.click("What if")
    address_holds(tab, lambda link: "What if" in str(link))
    other = new_tab().follow(tab.page.url)
    expect(other.page.get_by_role("button", name="What if")).to_have_attribute(
        "aria-pressed", "true"
    )
    expect(undo_button(other)).to_be_hidden()


def test_a_lessons_link_leaves_the_game_and_the_run_alone(tab):
    tab.open("ring").click("7")
    tab.sees("n = 7")
    link = tab.link()
    work = lift_by_hand(tab.open())
    address_holds(tab, lambda link: link["step"] == 2)
    tab.follow(link).sees("n = 7")
    tab.go_to("Explore")
    shows(tab, work)


def test_a_generated_game_of_any_size_has_a_short_link(tab, new_tab):
    tab.open().generate("random", 20_000)
    tab.sees("20,000 vertices")
    tab.choose("Options", "Min-parity")
    tab.sees("min-parity")
    link = tab.link()
    assert len(link) < 200
    new_tab().follow(link).sees("Random game 20000, seed 0 · 20,000 vertices · min-parity")


def test_the_address_of_a_large_file_works_while_the_server_has_the_game(new_tab, tmp_path):
    qpt.write(qpt.generate("random", 3000), tmp_path / "large.pg")
    with (server := Server()):
        tab = new_tab(server.address).open()
        tab.upload(tmp_path / "large.pg")
        tab.sees("large.pg · 3,000 vertices")
        expect(tab.page.get_by_test_id("stPopoverBody")).to_be_hidden()
        tab.press("ArrowRight")
        tab.is_at(1, ".*")
        address_holds(tab, lambda link: link["step"] == 1)
        address, other = tab.page.url, new_tab(server.address)
        other.follow(address).sees("large.pg · 3,000 vertices")
        other.is_at(1, ".*")
    with server:
        new_tab(server.address).follow(address).sees("“large.pg” is too large for a link")


def test_draws_edits_are_undone_across_pages_and_then_the_run_is_back(tab):
    work = lift_by_hand(tab.open())
    text = go_to_draw(tab)
    tab.click_vertex("a")
    original = text.input_value()
    tab.press("7")
    expect(text).to_have_value(re.compile("^0 7 0", re.MULTILINE))
    tab.press("o")
    expect(text).to_have_value(re.compile("^0 7 1", re.MULTILINE))
    tab.go_to("Explain")
    tab.sees("Odd wins a")
    go_to_draw(tab)
    expect(text).to_have_value(re.compile("^0 7 1", re.MULTILINE))
    expect(undo_button(tab)).to_have_text("↶Undo")
    tab.press("Control+z")
    expect(text).to_have_value(re.compile("^0 7 0", re.MULTILINE))
    tab.page.reload()
    tab.is_idle()
    tab.click("New")
    expect(text).to_have_value("")
    tab.press("Control+z", "Control+z")
    expect(text).to_have_value(original)
    tab.go_to("Explore")
    shows(tab, work)


def test_draw_writes_a_note_and_keeps_it_through_edits(tab):
    tab.open("draw")
    note = tab.page.get_by_role("textbox", name="Note")
    expect(note).to_have_value(sample_games.load("two_regions").note)
    note.fill("Watch <b>a</b> first.")
    tab.click_vertex("a")
    tab.press("7")
    tab.click("Explore this game →")
    tab.sees_vertex("a (7)")
    tab.sees("Watch <b>a</b> first.")
    tab.choose("Options", "Min-parity")
    tab.sees("min-parity")
    tab.is_idle()
    tab.sees("Watch <b>a</b> first.")


def test_with_the_server_down_our_notice_shows_and_draw_still_saves(new_tab):
    with (server := Server()):
        tab = new_tab(server.address).open("draw")
        text = tab.page.locator(".source textarea")
        expect(text).not_to_have_value("")
        tab.page.evaluate(
            """() => addEventListener("message", ({ data }) => {
                window.hasGivenUp ||= data.type === "CLIENT_ERROR_DIALOG";
            })"""
        )
    tab.sees("The server does not answer")
    # Streamlit tells its host at the moment when it would open its dialog.
    tab.page.wait_for_function("window.hasGivenUp", timeout=90_000)
    text.click()
    expect(tab.page.get_by_role("dialog")).to_have_count(0)
    text.fill("0 4 0 0;")
    with server:
        expect(tab.page.get_by_text("The server does not answer")).to_be_hidden(timeout=90_000)
        tab.sees_vertex("0 (4)")


def test_a_reload_of_an_address_that_was_just_replaced_opens_no_link(tab):
    tab.open().press("ArrowRight")
    address_holds(tab, lambda link: link["step"] == 1)
    earlier = tab.page.url
    tab.press("ArrowRight")
    address_holds(tab, lambda link: link["step"] == 2)
    with tab.page.expect_event("load"):
        tab.page.evaluate(
            "(url) => { history.replaceState(null, '', url); location.reload(); }", earlier
        )
    tab.is_idle()
    tab.is_at(2)
    expect(undo_button(tab)).to_be_hidden()
