import csv

from playwright.sync_api import expect

import qpt


def next_lesson(tab):
    tab.page.get_by_role("link", name="Next:").click()


def test_every_lesson_in_turn(tab):
    tab.open("basics").click_vertex("b")
    tab.sees("Its highest colour is 5, so Odd wins.")
    tab.click("Play again")
    tab.click("→ d")
    tab.click("→ d")
    tab.sees("Even wins: you!")

    next_lesson(tab)
    tab.click("Clear")
    for colour in "224":
        tab.click(colour)
    tab.is_at(3, 3)
    expect(tab.page.locator(".counter b")).to_have_text(["_", "_", "4", "_"])
    expect(tab.page.locator("tr", has_text="even chain of 2").locator("td")).to_have_text(
        ["even chain of 2", "●", "", "●"]
    )

    next_lesson(tab)
    tab.sees("reached won in 0 of 4")
    tab.press(*["ArrowRight"] * 8)
    tab.sees("reached won in 4 of 4")

    next_lesson(tab)
    tab.sees("Witnesses therefore flow against the edges.")
    tab.press("End")
    expect(tab.page.locator("tr", has_text="won").first).to_contain_text("awonwon")

    next_lesson(tab)
    expect(tab.page.locator("tr", has_text="after up with 6")).to_contain_text("6,_,_⊐9,8,6")
    expect(tab.page.locator("tr", has_text="after au with 6")).to_contain_text("⊏")
    tab.page.get_by_role("tab", name="List W").click()
    tab.sees(f"|W| = {len(list(qpt.WitnessSpace([1, 2, 3, 4], 3)))}")
    tab.page.get_by_role("tab", name="The size of W").click()
    tab.sees("Small progress measures")
    tab.page.get_by_role("tab", name="Compare and update").click()
    tab.page.get_by_role("textbox", name="Witness b").fill("2,4")
    tab.press("Enter")
    tab.sees("never increase from left to right")

    next_lesson(tab)
    tab.is_at(0, 10)


def test_the_ring(tab):
    tab.open("ring").is_at(0, 10)
    for step, update in enumerate(qpt.longest_ring_play(2), 1):
        tab.press("PageDown")
        tab.is_at(step)
        expect(tab.page.locator(".counter b")).to_have_text(str(update.result).split(","))
    tab.sees("5 of 5 shown")
    tab.click("7")
    tab.is_at(0, 380)
    tab.click("This paper’s rules")
    tab.is_at(0, 106)
    tab.press(*["ArrowRight"] * 50)
    tab.is_at(50)

    tab.click("3")
    tab.click("Calude’s rules")
    tab.press("p")
    tab.page.get_by_role("textbox", name="New witness").fill("_,_,1")
    tab.press("Enter")
    tab.sees("✗ Not _,_,1 but _,_,_")
    tab.click("Predict")
    tab.click("Take over as Odd")
    for _ in range(3):
        with tab.page.expect_response("**/ring/act"):
            tab.click("back to 1")
    tab.sees("You lasted 8 of 26 moves")
    tab.click("Open in Explore")
    tab.is_at(0, qpt.trace(qpt.generate("ring", 3)).step_count())

    tab.open("ring").page.get_by_text("How it grows").click()
    tab.sees("Lifts of value iteration")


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
    tab.page.get_by_role("combobox", name="Compare on").click()
    tab.page.get_by_role("option", name="Lift orders").click()
    expect(tab.page.get_by_text("Solvers", exact=True)).to_be_hidden()
    tab.click("Run")
    tab.sees("All 12 finished runs agree")
