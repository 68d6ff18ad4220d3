from playwright.sync_api import expect

import qpt
from tests.support.browser import Server


def check(tab, solution):
    file = {"name": "mine.sol", "mimeType": "text/plain", "buffer": solution.encode()}
    tab.menu("Check a solution").locator("input[type=file]").set_input_files(file)


def test_from_a_selected_vertex_to_its_reason_and_back(tab):
    tab.open().click_vertex("c")
    tab.click("Why?")
    tab.sees("Even wins c, where the only move is to b.")
    tab.sees("The verifier has checked this certificate of 3 vertices")
    tab.press("ArrowRight")
    tab.sees("The token is on b")
    tab.menu("Take away")
    certificate = qpt.read(tab.download(lambda: tab.click("The certificate as a JSON game")))
    assert [vertex.name for vertex in certificate] == ["a", "b", "c"]
    text = tab.download(lambda: tab.click("The explanation as text")).read_text("utf-8")
    assert "Even wins c" in text
    tab.press("Escape")
    tab.click("Algorithm")
    tab.click("step 15")
    tab.sees("Lift vertex c:")
    tab.is_at(15, 16)


def test_every_star_of_the_even_chain_is_shown_or_counted(tab):
    stars = tab.page.get_by_role("cell").filter(has_text="*")
    tab.open("explain").click("Algorithm")
    tab.sees("3 visits to even colours (marked *)")
    expect(stars).to_have_count(3)
    expect(tab.page.get_by_role("button", name="Next")).to_have_count(0)

    cycle = "".join(f"{v} {2 - v % 2} 0 {(v + 1) % 12};" for v in range(12))
    tab.paste(cycle)
    tab.sees("Even wins 0")
    tab.click("Algorithm")
    reason = qpt.explain(qpt.parse(cycle), 0)
    total, chain = len(reason.lifts), reason.even_chain
    assert total > 12
    tab.sees(f"{len(chain)} visits to even colours")
    for first in range(0, total, 6):
        if first:
            tab.click("Next")
        last = min(first + 6, total)
        here = sum(first <= place < last for place in chain)
        tab.sees(f"{first + 1} to {last} of {total}, with {here} of the {len(chain)} *")
        expect(stars).to_have_count(here)


def test_playing_against_the_strategy(tab):
    tab.open("explain").page.get_by_role("textbox", name="Vertex").fill("b")
    tab.press("Enter")
    tab.sees("Even wins b, although Odd moves there")
    tab.click("What if")
    tab.click("→ c")
    tab.sees("Moving to c does not help.")
    tab.click("Play")
    tab.sees("You are Odd.")
    tab.click_vertex("f")
    tab.sees("There is no edge from b to f")
    tab.click_vertex("c")
    tab.sees("The cycle b → c → b has closed. Its highest colour is 4, so Even wins.")


def test_flipping_and_undoing(tab):
    tab.open("explain").click("Flip")
    tab.page.get_by_role("textbox", name="Colour").fill("3")
    tab.press("Enter")
    tab.sees("3 vertices change hands. Odd gains a, b and c.")
    tab.page.get_by_role("textbox", name="New edge to").fill("c")
    tab.click("Add")
    tab.click("✕ c")
    tab.click("Undo")
    tab.sees("✕ c")
    tab.click("Undo")
    tab.click("Undo")
    tab.sees("Change something")


def test_a_planted_error_is_found(tab):
    right = "paritysol 5;\n0 0 1;\n1 0;\n2 0 1;\n3 1 4;\n4 1;\n5 1 4;\n"
    check(tab.open("explain"), right)
    tab.sees("The solution is right")
    check(tab, right.replace("1 0;", "1 1 0;"))
    tab.sees("Even's move a (id 0) → b (id 1) leaves the region")
    tab.sees("The solution says that Odd wins b (id 1), but Even does.")
    assert [caption for caption, texts in tab.painted().items() if "wrong" in texts] == ["b (1)"]
    check(tab, "0 7;")
    tab.sees("mine.sol:1: the winner of vertex 0 is 7")


def test_every_fault_of_a_solution_is_told_in_names(tab):
    tab.open("explain").paste('0 1 0 1,2 "{0} <b>"; 1 1 1 0 "b"; 2 2 0 2;')
    tab.sees("3 vertices")
    for solution, words in {
        "0 0 2; 2 0 2;": "Vertex b (id 1) has no winner",
        "0 0; 1 0; 2 0 2;": "Even owns vertex {0} <b> (id 0) and",
        "0 0 9; 1 0; 2 0 2;": "Even's move {0} <b> (id 0) → 9 is not an edge",
        "0 1; 1 1 0; 2 0 2;": "by the edge {0} <b> (id 0) → 2.",
        "0 0 1; 1 0; 2 0 2;": "the cycle {0} <b> (id 0) → b (id 1) → {0} <b>, whose",
    }.items():
        check(tab, solution)
        tab.sees(words)
    tab.click("b")
    tab.sees("Even wins b")


def test_a_large_game_is_explained_on_one_screen(new_tab, tmp_path):
    qpt.write(qpt.generate("random", 30_000), tmp_path / "large.pg")
    with Server(tmp_path / "large.pg") as server:
        tab = new_tab(server.address).open("explain")
        tab.sees("of 30,000 vertices")
        for name in ("Algorithm", "What if", "Play", "Flip", "Why"):
            tab.click(name)
            expect(tab.page.locator(".tabs [aria-pressed]")).to_have_text(name)
            assert 1 <= len(tab.painted()) <= 20
            assert tab.page.locator(".step-panel").evaluate(
                "(p) => p.scrollHeight <= p.clientHeight + 1"
            )
        assert tab.fits_the_window()


def test_right_winners_with_no_moves_are_not_called_wrong(tab):
    tab.open("explain").paste("0 1 0 0,1; 1 2 0 1;")
    tab.sees("Even wins 0, by moving to 1.")
    check(tab, "0 0; 1 0;")
    tab.sees("All the solution’s winners are right, but it gives no moves.")
    expect(tab.page.locator(".callout.bad")).to_have_count(0)
