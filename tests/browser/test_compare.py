import csv

from playwright.sync_api import expect


def compare_on(tab, source):
    tab.page.get_by_role("combobox", name="Compare on").click()
    tab.page.get_by_role("option", name=source, exact=True).click()


def run_sizes(tab, sizes):
    tab.page.get_by_role("textbox", name="Sizes n").fill(sizes)
    tab.press("Enter")
    tab.click("Run")


def is_headed(tab, title):
    expect(tab.page.get_by_role("heading")).to_have_text(["Compare solvers", title])


def finishes(tab):
    expect(tab.page.get_by_text("finished runs agree")).to_be_visible(timeout=120_000)


def test_timeouts_are_marked_and_the_csv_keeps_its_columns(tab):
    tab.open("compare")
    for solver in ("qpt", "qpt-plain", "zielonka", "succinct"):
        pill = tab.page.get_by_test_id("stButtonGroup").get_by_text(solver, exact=True)
        pill.click()
    run_sizes(tab, "2, 40, 50")
    finishes(tab)
    tab.sees("Timed out at 1 s: spm on ladder 40. Skipped after that: 1 larger run.")
    mark = tab.page.locator(".vega-embed path[aria-label*='timed out at: 1']")
    expect(mark).to_have_count(1)
    assert "vertices: 200" in mark.get_attribute("aria-label")
    assert "series: spm" in mark.get_attribute("aria-label")
    assert tab.fits_the_window()

    tab.page.get_by_role("tab", name="Table").click()
    expect(tab.page.locator("[role=columnheader]").last).to_have_text("won by Even")
    expect(tab.page.locator("[role=gridcell]", has_text="✕ timed out at 1 s")).to_have_count(1)
    download = tab.page.get_by_test_id("stDownloadButton").get_by_role("button")
    with tab.download(download.click).open(encoding="utf-8") as file:
        head, *rows = csv.reader(file)
    released = "game,vertices,edges,solver,status,seconds,work,unit,peak_megabytes,even_wins"
    assert ",".join(head) == released
    assert [row[4] for row in rows if row[3] == "spm"] == ["solved", "timeout", "skipped"]


def test_results_are_headed_by_what_was_compared(tab):
    with tab.page.expect_websocket() as socket:
        tab.open("compare")
    run_sizes(tab, "2")
    finishes(tab)
    is_headed(tab, "The ladder family")
    expect(tab.page.get_by_text("Two regions")).to_have_count(0)

    compare_on(tab, "The current game")
    tab.sees("Two regions · 6 vertices")
    is_headed(tab, "The ladder family")
    tab.click("Run")
    is_headed(tab, "Two regions · 6 vertices · max-parity")
    tab.choose_sample("Overflow")
    is_headed(tab, "Two regions · 6 vertices · max-parity")

    compare_on(tab, "Uploaded files")
    tab.sees("They are min-parity")
    file = {"name": "<i>*a*.pg", "mimeType": "text/plain", "buffer": b"0 2 0 0;"}
    # The script hears of a file only after its upload has ended.
    with socket.value.expect_event("framesent", lambda sent: b"*a*" in sent and b"upload" in sent):
        tab.page.get_by_test_id("stMain").locator("input[type=file]").set_input_files(file)
    tab.click("Run")
    is_headed(tab, "<i>*a*.pg")


def test_a_new_run_clears_the_last_results(tab):
    tab.open("compare")
    tab.page.get_by_label("Seconds for each run").fill("20")
    tab.press("Enter")
    run_sizes(tab, "2, 3")
    expect(tab.page.locator(".vega-embed")).to_have_count(2, timeout=120_000)
    run_sizes(tab, "300")
    tab.sees("on ladder 300")
    assert tab.page.locator(".vega-embed").count() == 0
    tab.click("Stop")
    tab.sees("Stopped after")


def test_auto_is_compared_but_cannot_be_stepped(tab):
    tab.open("compare").page.get_by_test_id("stButtonGroup").get_by_text("auto").click()
    run_sizes(tab, "2")
    finishes(tab)
    tab.sees("Its work counts only the lifts of qpt")
    tab.page.locator(".dvn-scroller").click(position={"x": 15, "y": 35 + 32 * 6 + 16})
    expect(tab.page.get_by_role("button", name="auto cannot be stepped")).to_be_disabled()


def test_results_and_choices_survive_a_reload_and_another_game(tab):
    def is_as_it_was():
        tab.sees("All 12 finished runs agree")
        is_headed(tab, "The ladder family")
        expect(tab.page.get_by_role("textbox", name="Sizes n")).to_have_value("2, 3")
        tab.is_idle()
        return tab.download(download.click).read_bytes()

    download = tab.page.get_by_test_id("stDownloadButton").get_by_role("button")
    run_sizes(tab.open("compare"), "2, 3")
    finishes(tab)
    measured = is_as_it_was()
    tab.page.reload()
    assert is_as_it_was() == measured
    tab.click("Open in Explore")
    tab.sees("· 10 vertices")
    tab.page.reload()
    tab.sees("· 10 vertices")
    tab.go_to("Compare")
    assert is_as_it_was() == measured
