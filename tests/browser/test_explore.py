import gzip
from pathlib import Path

import pytest
from playwright.sync_api import expect

import qpt
import sample_games
from tests.support.browser import Server
from tests.support.commands import json_lines, qpt_command

FIRST = sample_games.load("two_regions")


def check_painted(tab, game, witnesses):
    tab.paints({f"{v.name or v.id} ({v.colour})": str(witnesses[v.id]) for v in game})


def test_what_is_drawn_is_what_the_command_traces(tab):
    file = Path(sample_games.__file__).with_name("two_regions.json")
    lifts = json_lines(qpt_command("trace", file, "--json").stdout)
    tab.open().is_at(0, len(lifts))
    measure = {vertex.id: "_,_" for vertex in FIRST}
    for lift in lifts:
        check_painted(tab, FIRST, measure)
        tab.press("ArrowRight")
        tab.is_at(lift["step"])
        measure[lift["vertex"]] = lift["new"]
        chain = tab.page.locator(".chain .entries[data-witness]")
        way = [lift["given"]] * (lift["given"] != lift["raised"]) + [lift["raised"], lift["new"]]
        expect(chain).to_have_text([witness.replace(",", "") for witness in way])
        expect(tab.page.locator(".chain")).to_contain_text(f"witness of {FIRST[lift['via']].name}")
        expect(tab.page.locator(".large")).to_contain_text(f"{lift['old']} ⊏ {lift['new']}")
    check_painted(tab, FIRST, measure)
    assert ["Even wins" in texts for texts in tab.painted().values()] == [True] * 3 + [False] * 3


def test_quick_presses_all_count_and_the_view_stays(tab):
    tab.open().choose_sample("The ring, n = 3")
    tab.is_at(0, 67)
    tab.click("+")
    where = tab.point("4")
    tab.press(*["ArrowRight"] * 50)
    tab.is_at(50)
    tab.press("ArrowLeft", "PageUp", "PageDown")
    tab.is_at(49)
    tab.choose("Order", "stack")
    tab.sees("Order: stack")
    tab.is_at(49)
    assert tab.point("4") == where


def test_play_makes_two_steps_a_second_until_it_is_paused(tab):
    tab.page.clock.install(time=0)
    tab.open().press("End")
    tab.is_at(16)
    tab.page.clock.pause_at(3600)
    tab.press(" ")
    tab.page.clock.run_for(1200)
    tab.is_at(2)
    tab.press(" ")
    tab.page.clock.run_for(1200)
    tab.is_at(2)


def test_controls(tab):
    tab.open().is_at(0)
    tab.press("End")
    tab.is_at(16)
    tab.press("Home")
    tab.is_at(0)
    tab.page.get_by_role("slider", name="Step").fill("9")
    tab.is_at(9)
    tab.page.locator(".timeline .area").click(position={"x": 1, "y": 30})
    tab.is_at(0)
    tab.click_vertex("c")
    tab.press("n")
    tab.is_at(3)
    tab.press("n")
    tab.is_at(9)


def test_lifts_by_hand_options_and_a_link_to_them(tab, new_tab):
    tab.open().is_at(0)
    tab.press("ArrowRight")
    tab.click_vertex("a")
    tab.sees("It cannot be lifted now")
    tab.page.mouse.dblclick(*tab.point("c"))
    tab.sees("You lift vertex c")
    tab.click_vertex("e")
    tab.page.keyboard.down("Shift")
    tab.click_vertex("b")
    tab.page.keyboard.up("Shift")
    tab.press("Enter")
    tab.sees("You lift 2 vertices at once")
    tab.choose("Order", "sweep")
    tab.sees("Order: sweep")
    tab.press("ArrowRight", "ArrowRight")
    trace = qpt.trace(FIRST).lifting(1, [2]).lifting(2, [1, 4]).reordered(3, "sweep")
    tab.is_at(5, trace.step_count())
    check_painted(tab, FIRST, trace.witnesses(5))

    link = tab.menu("Share").get_by_role("textbox").input_value()
    other = new_tab().open(link.removeprefix(f"{tab.address}/"))
    other.is_at(5, trace.step_count())
    other.sees("Order: sweep")
    check_painted(other, FIRST, trace.witnesses(5))
    other.page.reload()
    other.is_at(5, trace.step_count())
    other.choose("Options", "three reductions")
    other.sees("Options: reduced")
    other.is_at(5)


def test_a_damaged_link_and_a_bad_file_change_nothing(tab):
    tab.open("?link=eJxLTEoGAAJN")
    tab.sees("damaged or cut off")
    tab.paste("0 1 0 0;\n1 1 0 9;")
    tab.sees("pasted text:2: vertex 1 has an edge to 9")
    tab.sees("Two regions ·")


def test_an_uploaded_min_parity_file_shows_its_mapping(tab):
    menu = tab.open().menu("Game")
    menu.get_by_role("tab", name="Open").click()
    menu.get_by_text("The file is min-parity").click()
    file = {"name": "mine.gz", "mimeType": "x/y", "buffer": gzip.compress(b"0 1 0 1; 1 2 1 0")}
    menu.locator("input[type=file]").set_input_files(file)
    tab.sees("mine.gz · 2 vertices · min-parity")
    tab.sees("last semicolon is missing")
    tab.point("1")
    assert set(tab.painted()) == {"0 (1→1)", "1 (2→0)"}


def test_a_big_game_steps_while_it_is_computed(new_tab, tmp_path):
    game = qpt.generate("ladder", 400)
    qpt.write(game, tmp_path / "big.pg")
    with Server(tmp_path / "big.pg") as server:
        tab = new_tab(server.address).open()
        tab.is_at(0, r"\d+\+")
        tab.press(*["ArrowRight"] * 50)
        tab.is_at(50, r"\d+\+")
        (lift,) = qpt.trace(game).lifts(50)
        tab.sees(f"Lift vertex {game[lift.vertex].name}:")
        tab.sees("of 2,000 vertices")
        tab.click("Find")
        tab.page.keyboard.type("e377")
        tab.click("e377")
        tab.sees("Around e377: 12 of")


def test_the_default_solver_never_shows_a_small_bound_as_won(tab):
    tab.open().choose("Options", "no preprocessing")
    tab.sees("These are the steps of qpt solve")
    total = int(tab.page.locator(".step-counter").inner_text().split()[-1])
    seen = set()
    for step in range(1, total + 1):
        tab.press("ArrowRight")
        tab.is_at(step)
        seen.update(text for texts in tab.painted().values() for text in texts)
    assert {"over", "Even wins", "Odd wins"} <= seen
    assert "won" not in seen
    tab.choose("Options", "The paper’s algorithm")
    tab.is_at(0, 16)
    tab.choose("Order", "stack")
    tab.is_at(0, qpt.trace(FIRST, order="stack").step_count())
    expect(tab.page.get_by_text("Options: reduced")).to_have_count(0)


def test_predict_and_present(tab):
    tab.open().choose_sample("Odd’s raise")
    tab.is_at(0, 5)
    tab.press("ArrowRight", "ArrowRight", "f", "p")
    tab.page.get_by_role("textbox", name="New witness").fill("2,_")
    assert tab.painted()["c (2)"][0] == "_,_,_"
    tab.press("Enter")
    tab.sees("Your guess would be right with no raise, but Odd first raises to _,5,_.")
    tab.press("PageDown")
    tab.page.get_by_role("textbox", name="New witness").fill("_,2,_")
    tab.press("Enter")
    tab.sees("✓ Right")
    tab.press("PageDown")
    expect(tab.page.get_by_role("textbox", name="New witness")).to_be_focused()
    tab.press("p")
    expect(tab.page.get_by_role("textbox", name="New witness")).to_have_count(0)
    expect(tab.page.locator(".timeline")).to_be_hidden()
    assert tab.page.locator(".stage").bounding_box()["y"] == 0


@pytest.mark.parametrize(("size", "scheme"), [((1366, 768), "light"), ((1920, 1080), "dark")])
def test_every_sample_fits_the_window(new_tab, size, scheme):
    tab = new_tab(size=size, color_scheme=scheme).open()
    for name in sample_games.NAMES:
        sample, is_plain = sample_games.load(name), name not in sample_games.RUNS
        tab.choose_sample(sample.title)
        tab.sees(sample.note)
        tab.is_at(0, *[qpt.trace(sample).step_count()] * is_plain)
        tab.press("End")
        tab.sees("Fixed point." if is_plain else "Decided:")
        assert len(tab.texts()) >= len(sample)
        assert tab.fits_the_window()
    expect(tab.page.locator(".stage.dark")).to_have_count(int(scheme == "dark"))
    expect(tab.page.get_by_text("Deploy")).to_have_count(0)


def test_visitors_do_not_see_one_another(new_tab):
    first, second = new_tab().open(), new_tab().open()
    first.paste('0 2 0 0 "secret";')
    first.point("secret")
    second.page.reload()
    second.is_at(0, 16)
    assert "secret" not in second.page.content()
