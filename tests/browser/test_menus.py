"""Opening and closing menus, and where the focus is seen."""

from playwright.sync_api import expect


def test_a_menu_by_keyboard(tab):
    tab.open().is_at(0)
    options, export = (tab.page.get_by_role("button", name=name) for name in ("Options", "Export"))
    menu = tab.page.get_by_role("dialog")
    options.focus()
    tab.press("Enter", "ArrowDown")
    expect(options).to_have_attribute("aria-expanded", "true")
    expect(menu.locator("button").first).to_be_focused()
    tab.press("ArrowRight", "Escape")
    expect(menu).to_have_count(0)
    expect(options).to_be_focused()
    tab.press("ArrowRight")
    tab.is_at(1)

    tab.press("Enter")
    export.focus()
    tab.press("Enter")
    expect(menu).to_have_attribute("aria-label", "Export")
    expect(options).to_have_attribute("aria-expanded", "false")


def test_closing_a_menu_gives_back_the_keys_and_keeps_the_selection(tab):
    tab.open().is_at(0)
    tab.click_vertex("c")
    menu = tab.menu("Share")
    menu.get_by_role("textbox").click()
    tab.press("Escape", "Enter")
    tab.sees("You lift vertex c")

    expect(tab.menu("Export")).to_be_visible()
    tab.page.locator(".step-counter").click()
    expect(menu).to_have_count(0)

    until = tab.page.get_by_role("group", name="Run until")
    tab.press("r")
    expect(until).to_be_in_viewport(ratio=1)
    tab.click("Run until…")
    expect(until).to_be_hidden()


def test_only_the_keyboard_frames_the_page_and_never_through_the_menus(tab):
    main = tab.page.get_by_test_id("stMain")

    def pictures():
        """Return screenshots of the menus, and of the page's left edge."""
        edge = {"x": 0, "y": 300, "width": 10, "height": 10}
        menus = tab.page.locator(".menu-bar").bounding_box()
        return [tab.page.screenshot(clip=clip) for clip in (menus, edge)]

    tab.open().is_at(0)
    tab.page.evaluate("document.fonts.ready")
    plain_menus, plain_edge = pictures()
    tab.click_vertex("c")
    tab.press("ArrowDown")
    expect(main).to_be_focused()
    assert pictures() == [plain_menus, plain_edge]

    panel = tab.page.locator(".step-panel")
    panel.click(position={"x": 3, "y": 3})
    tab.press("ArrowRight")
    expect(panel).to_be_focused()
    expect(panel).to_have_css("outline-style", "none")

    tab.page.get_by_test_id("stMainMenuButton").focus()
    tab.press("Tab")
    expect(main).to_be_focused()
    menus, edge = pictures()
    assert menus == plain_menus
    assert edge != plain_edge


def test_the_stage_fills_the_window_below_whatever_comes_and_goes(tab):
    def stage_ends_at_the_windows_edge():
        tab.page.wait_for_function(
            """() => {
                const { bottom } = document.querySelector(".stage").getBoundingClientRect();
                return 8 <= innerHeight - bottom && innerHeight - bottom < 9;
            }"""
        )

    tab.open().paste("0 2 0 1; 1 3 1 0;")
    tab.sees("The file does not say max or min")
    stage_ends_at_the_windows_edge()
    tab.click("Keep max-parity")
    expect(tab.page.get_by_text("The file does not say max or min")).to_be_hidden()
    stage_ends_at_the_windows_edge()

    tab.page.evaluate("document.documentElement.requestFullscreen = undefined")
    tab.press("f")
    expect(tab.page.locator(".stage")).to_have_css("position", "fixed")
    tab.page.set_viewport_size({"width": 1366, "height": 600})
    tab.painted()
    tab.press("f")
    stage_ends_at_the_windows_edge()
