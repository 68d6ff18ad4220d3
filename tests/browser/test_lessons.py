import csv

from playwright.sync_api import expect

import qpt

TITLES = [
    *("The game", "Witnesses", "The order", "Why Odd raises"),
    *("The four update games", "Value iteration", "The ring", "Why quasi-polynomial?"),
]


def part(tab, title):
    tab.page.locator(".tabs").get_by_role("button", name=title, exact=True).click()
    expect(tab.page.locator(".tabs [aria-pressed]").first).to_have_text(title)


def witness(tab):
    return tab.page.locator(".counter .entry")


def pick_on_the_plot(tab, text):
    tab.page.locator(".tick.x").get_by_text(text, exact=True).click()


def test_the_right_arrow_gives_the_whole_course_and_every_screen_fits(new_tab):
    tab, seen = new_tab(color_scheme="dark").open("basics"), []
    for number, title in enumerate(TITLES, 1):
        expect(tab.page.locator(".presented")).to_have_text(f"Lesson {number}: {title}")
        while True:
            with tab.page.expect_response("**/act") as answer:
                tab.press("ArrowRight")
            if "page" in answer.value.json():
                break
            tab.painted()
            seen.append((number, tab.page.locator(".tabs [aria-pressed]").first.inner_text()))
            assert tab.page.locator(".step-panel, .article").evaluate_all(
                "(all) => all.every((panel) => panel.scrollHeight <= panel.clientHeight + 1)"
            ), seen[-1]
        assert seen[-1] == (number, "Check")
    tab.sees("Who wins this parity game?")


def test_the_game_and_witnesses(tab):
    tab.open("basics").click_vertex("b")
    tab.sees("Its highest colour is 5, so Odd wins.")
    tab.click("Play again")
    tab.click("→ d")
    tab.click("→ d")
    tab.sees("Even wins: you!")
    tab.click("Continue →")
    tab.click("It has four edges")
    tab.sees("✗ No. Answer: Its colour is 4")

    tab.page.get_by_role("link", name="Next:").click()
    expect(witness(tab)).to_have_text(["_", "_", "_"])
    button = tab.page.get_by_role("button", name="2", exact=True)
    where = button.bounding_box()
    tab.press(*"22222")
    tab.sees("It works like a binary counter")
    assert button.bounding_box() == where
    part(tab, "Higher")
    tab.click("4")
    expect(witness(tab)).to_have_text(["_", "4", "_"])
    expect(tab.page.locator(".dots tr").last.locator("td")).to_have_text(
        ["4 group of 2", "●", "", "●", ""]
    )
    part(tab, "Won")
    tab.page.get_by_role("textbox", name="Any sequence").fill("10 2 2 2 2 2 2 2")
    tab.press("Enter")
    expect(witness(tab)).to_have_text(["won"])


def test_the_order_and_the_raise(tab):
    tab.open("order").click("1")
    tab.sees("Another entry is worse")
    for entry in "_3124":
        tab.click(entry)
    tab.sees("That is the order ≺")
    part(tab, "Scale")
    for text in ("3,1", "_,4"):
        tab.page.locator(f".cell[data-witness='{text}']").click()
    tab.sees("3,1 ⊐ _,4")
    part(tab, "Size")
    tab.sees(f"{qpt.WitnessSpace(range(1, 16), 70).size():,}")

    tab.open("witness_lab").sees("Higher can end lower")
    pick_on_the_plot(tab, "4,_")
    tab.sees("4,_ becomes 4,1: no dip")
    pick_on_the_plot(tab, "3,3")
    tab.sees("3,3 is higher than _,2. Yet it becomes 3,1, and the lower witness becomes 1,_.")
    part(tab, "Raise")
    for text, said in [
        ("_,1", "Odd may never lower"),
        ("4,_", "You can do better"),
        ("3,_", "Why Odd wants to"),
    ]:
        tab.page.locator(f".cell[data-witness='{text}']").click()
        tab.sees(said)


def test_update_games_and_lifts_by_hand(tab):
    tab.open("update_games")
    part(tab, "Four games")
    tab.sees("reached won in 0 of 4")
    for _ in range(8):
        tab.click("Best move")
    tab.sees("reached won in 4 of 4")
    tab.open("value_iteration").click_vertex("d")
    tab.sees("You lift vertex d")
    tab.click_vertex("d")
    tab.sees("It cannot be lifted now")


def test_the_ring(tab):
    tab.open("ring").is_at(0, 10)
    tab.sees("Calude, Jain, Khoussainov, Li and Stephan")
    for step, update in enumerate(qpt.longest_ring_play(2), 1):
        tab.press("PageDown")
        tab.is_at(step)
        expect(tab.page.locator(".chain [data-witness]").last).to_have_attribute(
            "data-witness", str(update.result)
        )
        expect(tab.page.get_by_role("listitem").filter(has_text="●")).to_contain_text(
            f"{update.result}:"
        )
    tab.sees("5 of 5")
    part(tab, "Growth")
    tab.press("ArrowRight")
    tab.sees("16,074")
    part(tab, "Odd stalls")
    tab.click("7")
    tab.is_at(0, 380)
    tab.click("Lesson 2’s rules")
    tab.is_at(0, 106)
    tab.press(*["ArrowRight"] * 50)
    tab.is_at(50)

    tab.click("3")
    tab.click("Calude’s rules")
    tab.press("p")
    tab.page.get_by_role("textbox", name="New witness").fill("_,_,1")
    tab.press("Enter")
    tab.sees("✗ You said _,_,1; it is _,_,_")
    tab.click("Predict")
    tab.click("Take over as Odd")
    for _ in range(3):
        with tab.page.expect_response("**/ring/act"):
            tab.click("back to 1")
    tab.sees("You lasted 8 of 26 moves")
    tab.click("Try again")
    tab.sees("Your move.")
    tab.is_at(2)

    part(tab, "Lifts")
    tab.click("3")
    lifts = qpt.trace(qpt.generate("ring", 3)).step_count()
    tab.is_at(0, lifts)
    tab.click("Open in Explore")
    tab.sees("Who wins this parity game?")
    tab.is_at(0, lifts)


def test_a_comparison_and_one_that_is_stopped(tab):
    tab.open().go_to("Compare")
    sizes = tab.page.get_by_role("textbox", name="Sizes n")
    sizes.fill("2, 4")
    tab.press("Enter")
    tab.click("Run")
    expect(tab.page.get_by_text("All 12 finished runs agree")).to_be_visible(timeout=120_000)
    expect(tab.page.locator(".vega-embed")).to_have_count(2)
    with tab.download(lambda: tab.click("Download as CSV")).open(encoding="utf-8") as file:
        assert [row["even_wins"] for row in csv.DictReader(file)] == ["0"] * 12

    sizes.fill("3, 300")
    tab.press("Enter")
    tab.page.get_by_label("Seconds for each run").fill("20")
    tab.press("Enter")
    tab.click("Run")
    tab.sees("on ladder 300")
    tab.click("Stop")
    tab.sees("Stopped after")
    tab.click("Open in Explore")
    tab.sees("Ladder 3 ·")

    tab.go_to("Compare")
    expect(sizes).to_have_value("3, 300")
    tab.page.get_by_role("combobox", name="Compare on").click()
    tab.page.get_by_role("option", name="Lift orders").click()
    expect(tab.page.get_by_text("Solvers", exact=True)).to_be_hidden()
    tab.click("Run")
    tab.sees("All 12 finished runs agree")
