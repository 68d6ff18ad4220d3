"""Specifications, dead ends and the question of the convention, on the pages."""

from playwright.sync_api import expect

import qpt
import sample_games
from tests.support.specifications import ECHO_LATER, FORETELL, one_state

CANNOT, CAN = "An arbiter that cannot be built", "An arbiter that can be built"


def diagram(tab):
    return tab.page.get_by_role("table", name="Signals in each round")


def shows(tab, signal, values):
    row = diagram(tab).locator("tr", has=tab.page.get_by_role("rowheader", name=signal, exact=True))
    expect(row.locator("td")).to_have_text(values)


def open_tab(tab, name):
    tab.page.locator(".tabs").get_by_role("button", name=name, exact=True).click()


def test_why_an_arbiter_cannot_be_built(tab):
    tab.open("explain").choose_sample(CANNOT)
    tab.sees("The specification is unrealizable")
    tab.sees("After round 2 the specification is violated")
    shows(tab, "busy", ["1", "1", "either"])
    shows(tab, "grant", ["0", "either", "either"])
    expect(diagram(tab).get_by_text("loop")).to_be_visible()
    tab.click("grant")
    tab.sees("After round 1 the specification is violated")
    shows(tab, "grant", ["1", "either"])
    assert tab.fits_the_window()


def test_the_user_sets_the_losers_signals(tab):
    tab.open("explain").choose_sample(CAN)
    tab.sees("The specification is realizable")
    open_tab(tab, "Play")
    tab.click("req2 = 0")
    shows(tab, "req2", ["1"])
    tab.click("Play round 1")
    tab.sees("The controller has answered grant1 = 0 and grant2 = 1.")
    tab.sees("The specification accepts repeating round 1 for ever")
    tab.click("Take back")
    shows(tab, "req2", ["1"])


def test_labels_are_drawn_and_outlive_draw_a_link_and_an_export(tab, new_tab):
    tab.open().choose_sample(CANNOT)
    tab.sees("environment (Odd)")
    tab.go_to("Draw")
    tab.sees("Drawings")
    tab.point("owing.1")
    tab.go_to("Explore")
    tab.is_at(0)
    link = tab.menu("Share").get_by_role("textbox").input_value()
    other = new_tab().open(link[link.index("?") :])
    other.page.wait_for_function(
        """() => document.querySelector(".surface canvas")?.painted
            ?.some(([, text]) => text === "req & busy")"""
    )
    other.menu("Export")
    assert qpt.read(other.download(lambda: other.click("JSON"))) == sample_games.load(
        "hasty_arbiter"
    )


def test_dead_ends_open_with_one_click(tab):
    tab.open("explain").paste("0 1 0 1,2; 1 3 1; 2 2 0;")
    tab.sees("vertex 1 has no successor")
    tab.click("Open it: a player who cannot move loses")
    tab.sees("Even wins 0, by moving to 1.")


def test_the_convention_is_asked_about_once_and_only_if_it_matters(tab):
    question = tab.page.get_by_text("The file does not say max or min")
    tab.open("explain").paste("0 1 0 1; 1 2 1 0;")
    tab.sees("another winner at 2 of 2 vertices, the start too")
    tab.click("Switch to min-parity")
    tab.sees("Odd wins 0")
    expect(question).to_have_count(0)

    tab.paste("0 1 0 1; 1 2 1 0; 2 4 0 2;")
    tab.sees("another winner at 2 of 3 vertices")
    tab.click("Keep max-parity")
    expect(question).to_have_count(0)
    tab.go_to("Explore")
    tab.is_at(0)
    expect(question).to_have_count(0)


def test_the_controller_moves_first_in_a_moore_game(tab):
    tab.open("explain").paste(ECHO_LATER)
    tab.sees("The specification is realizable")
    expect(diagram(tab).get_by_role("rowheader")).to_contain_text(["bell", "knock"])
    open_tab(tab, "Play")
    tab.sees("In this round the controller has set bell = 0.")
    tab.click("knock = 0")
    tab.click("Play round 1")
    tab.sees("In this round the controller has set bell = 1.")


def test_the_part_that_fails_is_shown_first(tab):
    tab.open("explain").paste(ECHO_LATER + FORETELL)
    tab.sees("The specification is unrealizable")
    tab.sees("The file was read as 2 parts")
    tab.sees("After round 1 part 2 is violated")
    assert tab.fits_the_window()
    tab.click("Part 1 can be met")
    tab.sees("Part 1 is realizable")
    tab.go_to("Overview")
    tab.sees("part 2 fails")


def test_a_signal_that_is_never_used_is_named(tab):
    tab.open("explain").paste(one_state("0&2&3&4 | !0&!2"))
    tab.sees("The specification declares b, but never uses it.")


def test_a_first_vertex_that_may_be_the_start_is_named(tab):
    tab.open("explain").paste("3 0 0 3; 0 1 0 0;")
    tab.sees("first vertex is 3, which some tools mean as the start. Even wins from there.")
    tab.go_to("Overview")
    tab.sees("The whole game, 2 vertices")
    tab.sees("first vertex is 3, which some tools mean as the start. Even wins from there.")
