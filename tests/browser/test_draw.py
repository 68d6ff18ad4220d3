import json
import re
import shutil

from playwright.sync_api import expect

import qpt
from tests.support.browser import Server
from tests.support.commands import qpt_command
from tests.support.games import AWKWARD_NAME

DRAWN = "0 2 0 1,3;\n1 1 1 0,2;\n2 4 0 1;\n3 13 1 4;\n4 0 0 4,3;\n"
_SCENE = "document.querySelector('.surface').graph.scene"


def text(tab):
    return tab.page.get_by_role("textbox", name="The game as text")


def drag(tab, start, end):
    tab.page.mouse.move(*start)
    tab.page.mouse.down()
    tab.page.mouse.move(start[0] + 30, start[1] + 40)
    tab.page.mouse.move(*end, steps=2)
    tab.page.mouse.up()


def draw_edge(tab, source, target):
    x, y = tab.point(source)
    drag(tab, (x + 46, y), tab.point(target))


def start_afresh(tab):
    tab.open("draw").point("a")
    tab.click("New")
    expect(text(tab)).to_have_value("")


def test_draw_undo_reload_step_and_download(tab, tmp_path):
    start_afresh(tab)
    places = [(200, 300), (400, 300), (600, 300), (200, 520), (400, 520)]
    for number, (place, keys) in enumerate(zip(places, ["2", "1o", "4", "13o", ""], strict=True)):
        tab.page.mouse.dblclick(*place)
        tab.point(str(number))
        tab.press(*keys)
    tab.sees("4 has no way out")
    tab.page.get_by_role("button", name="Add a self-loop").last.click()
    for source, target in ["01", "03", "10", "12", "21", "34", "43"]:
        draw_edge(tab, source, target)
    expect(text(tab)).to_have_value(DRAWN)
    tab.press("Control+z")
    expect(text(tab)).to_have_value(DRAWN.replace("4,3", "4"))
    tab.press("Control+y")
    expect(text(tab)).to_have_value(DRAWN)

    tab.page.reload()
    expect(text(tab)).to_have_value(DRAWN)
    tab.click("Explore this game →")
    tab.is_at(0, qpt.trace(qpt.parse(DRAWN)).step_count())
    tab.press("End")
    tab.sees("Fixed point.")
    even = [int(caption[0]) for caption, texts in tab.painted().items() if "Even wins" in texts]
    tab.menu("Export")
    file = tab.download(lambda: tab.click("PGSolver"))
    assert json.loads(qpt_command("solve", file, "--json").stdout)["even"] == sorted(even)
    game = qpt.read(tab.download(lambda: tab.click("JSON")))
    (x, y), (left, top) = game[4].position, game[0].position
    assert (x - left, y - top) == (200, 220)


def test_keys_alone_selection_and_layouts(tab):
    start_afresh(tab)
    tab.press("n", "n", "[", "}", "e", "l", "Control+a", "Control+c", "Control+v", "5", "o")
    expect(text(tab)).to_have_value("0 0 0 1,0;\n1 0 0 1;\n2 5 1 3,2;\n3 5 1 3;\n")
    tab.press("w")
    expect(tab.page.get_by_role("button", name="Winners")).to_have_attribute("aria-pressed", "true")
    assert tab.painted()["2 (5)"] == ["Odd wins"]
    tab.press("Escape", "]", "x", "Delete")
    expect(text(tab)).to_have_value("0 0 0 0;\n1 0 0 1;\n2 5 1 3,2;\n3 5 1 3;\n")
    for layout in ("Circle", "Layered", "Force"):
        before = [tab.point(name) for name in "0123"]
        scene = tab.page.evaluate_handle(_SCENE)
        tab.click(layout)
        tab.page.wait_for_function(f"(former) => {_SCENE} !== former", arg=scene)
        tab.painted()
        assert [tab.point(name) for name in "0123"] != before
    x, y = tab.point("1")
    drag(tab, (x, y), (x + 15, y + 25))
    tab.painted()
    assert [round(now - was) for now, was in zip(tab.point("1"), (x, y), strict=True)] == [15, 25]
    tab.page.keyboard.down("Shift")
    drag(tab, (20, 175), (955, 675))
    tab.page.keyboard.up("Shift")
    tab.press("Delete")
    expect(text(tab)).to_have_value("")


def test_a_mistake_in_the_text_destroys_nothing(tab):
    start_afresh(tab)
    text(tab).fill("# mine\n0 1 0 1;\n1 2 1 0;")
    where = tab.point("1")
    wrong = "# mine\n0 1 0 1;\n1 2 7 0;"
    text(tab).fill(wrong)
    tab.sees("Line 3: the owner of vertex 1 is 7")
    assert tab.point("1") == where
    tab.click_vertex("0")
    tab.press("8")
    tab.page.reload()
    expect(text(tab)).to_have_value(wrong)
    tab.click("Rewrite from the drawing")
    expect(text(tab)).to_have_value("# mine\n0 8 0 1;\n1 2 1 0;\n")


def rename(tab, old, new):
    tab.page.mouse.dblclick(*tab.point(old))
    tab.page.keyboard.type(new)
    tab.press("Enter")
    tab.point(new)


def captions_here_and_on_explore(tab):
    here = set(tab.painted())
    tab.click("Explore this game →")
    tab.is_at(0)
    return here, set(tab.painted())


def test_a_number_typed_on_a_vertex_becomes_its_id(tab):
    start_afresh(tab)
    text(tab).fill('start 1;\n0 2 0 1 "a";\n1 1 1 0,1 "b";')
    rename(tab, "b", "3")
    expect(text(tab)).to_have_value('start 3;\n0 2 0 3 "a";\n3 1 1 0,3;\n')
    tab.press("5")
    expect(text(tab)).to_have_value('start 3;\n0 2 0 3 "a";\n3 5 1 0,3;\n')
    rename(tab, "3", "0")
    tab.sees("The vertex that had id 0 now has id 3.")
    expect(text(tab)).to_have_value('start 0;\n3 2 0 0 "a";\n0 5 1 3,0;\n')
    tab.press("Control+z")
    tab.point("3")
    assert captions_here_and_on_explore(tab) == ({"a (2)", "3 (5)"},) * 2


def test_names_that_cannot_identify_a_vertex_look_as_on_explore(tab):
    start_afresh(tab)
    text(tab).fill('0 2 0 1 "a";\n1 1 1 2 "3";\n2 4 0 0 "a";')
    tab.sees("the name “3” is a number, so that vertex goes by its id, 1.")
    assert captions_here_and_on_explore(tab) == ({"0 “a” (2)", "1 (1)", "2 “a” (4)"},) * 2


def test_a_drawing_survives_another_game_and_a_restart(new_tab):
    server = Server()
    with server:
        tab = new_tab(server.address).open("draw")
        tab.click_vertex("a")
        tab.press("9")
        tab.point("a")
        expect(text(tab)).to_have_value(re.compile("^0 9 0"))
        tab.go_to("Explore")
        tab.is_at(0)
        with tab.page.expect_response(
            lambda response: '"step":1' in (response.request.post_data or "")
        ):
            tab.press("ArrowRight")
    with server:
        tab.page.reload()
        tab.is_at(1)
        assert "a (9)" in tab.painted()
        tab.choose_sample("Overflow")
        tab.go_to("Draw")
        expect(tab.page.get_by_role("textbox", name="Title")).to_have_value("Overflow")
        tab.click("Drawings")
        tab.click("Two regions")
        tab.point("f")
        assert "a (9)" in tab.painted()


def test_what_is_drawn_while_the_server_is_down_comes_back_by_itself(new_tab):
    server = Server()
    with server:
        tab = new_tab(server.address).open("draw")
        tab.click_vertex("a")
    tab.press("7")
    tab.sees("The server does not answer")
    with server:
        expect(text(tab)).to_have_value(re.compile("^0 7 0"), timeout=90_000)


def test_a_version_1_drawing_opens_whole(tab):
    vertex = {
        "id": "7",
        "colour": "3",
        "owner": 1,
        "name": "v",
        "successors": ["7"],
        "x": 5,
        "y": 6,
    }
    draft = {"title": "Kept", "note": "", "minParity": True, "start": "7", "vertices": [vertex]}
    draft |= {"text": 'start 7;\n7 3 1 7 "v";\n', "isTextWrong": False}
    drawing = json.dumps({"version": 1, "id": "old", "saved": 1, "draft": draft})
    tab.open("draw").page.evaluate(
        "(text) => localStorage.setItem('qpt.drawing.old', text)", drawing
    )
    tab.click("Drawings")
    tab.click("Kept")
    tab.point("v")
    tab.menu("Export")
    game = qpt.read(tab.download(lambda: tab.click("JSON")))
    assert (list(game), game.start, game.min_parity) == ([(7, 3, 1, (7,), "v", (5, 6))], 7, True)


def test_a_name_stays_text_on_every_page_and_in_the_offline_file(tab, new_tab, tmp_path):
    tab.open("draw").page.mouse.dblclick(*tab.point("a"))
    tab.page.keyboard.type(AWKWARD_NAME)
    tab.press("Enter")
    tab.page.get_by_role("textbox", name="Title").fill(AWKWARD_NAME)
    tab.point(AWKWARD_NAME)
    tab.click("Explore this game →")
    tab.is_at(0, 16)
    tab.sees(f"{AWKWARD_NAME} · 6 vertices")
    tab.press("ArrowRight")
    tab.sees(f"Lift vertex {AWKWARD_NAME}:")
    tab.menu("Export")
    shutil.copy(tab.download(lambda: tab.click("HTML")), tmp_path / "run.html")
    tab.open("explain").sees(f"Even wins {AWKWARD_NAME}, by moving to b.")
    tab.open("update_games").sees(f"The play: {AWKWARD_NAME}")

    offline = new_tab(tmp_path.as_uri(), offline=True).open("run.html")
    offline.is_at(1, 16)
    offline.sees(f"Lift vertex {AWKWARD_NAME}:")
    offline.press("End")
    assert offline.painted()[f"{AWKWARD_NAME} (2)"][0] == "won"
    assert offline.page.title() == AWKWARD_NAME


def test_a_game_too_large_to_draw_offers_only_what_works_on_text(tab):
    unusable = tab.page.locator(".toolbar button:disabled")
    tab.open("draw").generate("ring", 200)
    tab.sees("too large for the canvas")
    for name in ("Add vertex", "Force", "Layered", "Circle", "Winners"):
        expect(unusable.filter(has_text=name)).to_have_count(1)
    tab.click("New")
    tab.click("Add vertex")
    tab.point("0")
