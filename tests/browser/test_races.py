"""Messages that are held up or repeated, as a slow network or a busy server would have them."""

from playwright.sync_api import expect

import qpt
import sample_games
from qpt.names import STEPPED_SOLVERS


def hold(tab, pattern):
    """Keep back the next such call. Return a function that lets it go and waits for its answer."""
    held = []
    tab.page.route(pattern, lambda route: held.append(route), times=1)

    def release():
        with tab.page.expect_response(pattern) as answer:
            held[0].continue_()
        return answer.value

    return release


def test_a_late_lift_is_not_applied_to_the_next_game(tab):
    tab.open().is_at(0)
    release = hold(tab, "**/explore/lift")
    with tab.page.expect_request("**/explore/lift"):
        tab.page.mouse.dblclick(*tab.point("c"))
    tab.menu("Game")
    tab.click("Odd’s raise")
    expect(tab.page.get_by_test_id("stPopoverBody")).to_be_hidden()
    assert release().json()["isStale"]
    tab.is_at(0, qpt.trace(sample_games.load("odd_raises")).step_count())


def test_a_late_note_does_not_overtake_the_steps_after_it(tab):
    tab.open().is_at(0)
    release = hold(tab, "**/session/note")
    with tab.page.expect_request("**/session/note"):
        tab.press("ArrowRight")
    tab.press("ArrowRight", "ArrowRight")
    link = tab.menu("Share").get_by_role("textbox")
    release()
    tab.open(link.input_value().removeprefix(f"{tab.address}/")).is_at(3)


def test_steps_made_while_the_order_changes_count(tab):
    tab.open().is_at(0)
    release = hold(tab, "**/explore/set_order")
    with tab.page.expect_request("**/explore/set_order"):
        tab.menu("Order").get_by_role("radio", name="stack").click()
    tab.press("Escape", "ArrowRight", "ArrowRight")
    release()
    tab.is_at(2, qpt.trace(sample_games.load("two_regions"), order="stack").step_count())


def test_an_upload_survives_reruns_that_follow_it_at_once(tab):
    def repeat(socket):
        server = socket.connect_to_server()
        socket.on_message(
            lambda message: [server.send(message) for _ in range(5 if b".pg" in message else 1)]
        )

    tab.page.route_web_socket("**/_stcore/stream", repeat)
    tab.open().is_at(0)
    for number in range(5):
        tab.upload({"name": f"{number}.pg", "mimeType": "text/plain", "buffer": b"0 2 0 0;"})
        tab.sees(f"{number}.pg · 1 vertex")
        expect(tab.page.get_by_test_id("stPopoverBody")).to_be_hidden()


def test_an_upload_survives_the_late_end_of_another_form(tab):
    late, sockets, uploads = None, [], []

    def delay(socket):
        sockets.append(socket)
        socket.connect_to_server().on_message(
            lambda message: socket.send(message) if late is None else late.append(message)
        )

    tab.page.route_web_socket("**/_stcore/stream", delay)
    tab.open("explain").sees("Even wins a")
    tab.menu("Game").get_by_role("tab", name="Paste").click()
    tab.page.get_by_test_id("stPopoverBody").get_by_role("textbox").fill("0 2 0 0;")
    late = []
    tab.click("Open the text")
    tab.press("Escape")
    expect(tab.page.get_by_test_id("stPopoverBody")).to_be_hidden()
    tab.page.route("**/upload_file/**", lambda route: uploads.append(route), times=1)
    file = {"name": "mine.sol", "mimeType": "text/plain", "buffer": b"0 1;"}
    with tab.page.expect_request("**/upload_file/**"):
        tab.menu("Check a solution").locator("input[type=file]").set_input_files(file)
        held, late = late, None
        for message in held:
            sockets[0].send(message)
    tab.sees("Even wins 0")
    uploads[0].continue_()
    tab.sees("The solution is wrong")


def test_a_key_pressed_as_the_menu_closes_acts_on_the_new_game(tab):
    tab.open().is_at(0)
    release = hold(tab, "**/explore/show")
    with tab.page.expect_request("**/explore/show"):
        tab.menu("Game")
        tab.click("Odd’s raise")
    expect(tab.page.get_by_test_id("stPopoverBody")).to_be_hidden()
    tab.press("End", "ArrowLeft")
    release()
    total = qpt.trace(sample_games.load("odd_raises")).step_count()
    tab.is_at(total - 1, total)


def test_a_key_pressed_before_a_screen_has_come_acts_on_it(tab):
    release = hold(tab, "**/ring/act")
    with tab.page.expect_request("**/ring/act"):
        tab.page.goto(f"{tab.address}/ring")
    tab.press("ArrowRight", "ArrowRight")
    release()
    tab.is_at(2)


def test_a_slow_first_page_is_not_asked_for_again_over_a_click(tab):
    """That request would name the page that is still shown, and so undo the click."""
    asked, late, sockets = [], [], []

    def stall(socket):
        def ask(message):
            asked.append(message)
            server.send(message)

        def answer(message):
            is_late = sockets and (late or b'"announce"' in message)
            (late.append if is_late else socket.send)(message)

        sockets.append(socket)
        server = socket.connect_to_server()
        socket.on_message(ask)
        server.on_message(answer)

    tab.page.clock.install()
    tab.page.route_web_socket("**/_stcore/stream", stall)
    tab.page.goto(tab.address)
    tab.is_at(0)
    asked.clear()
    tab.go_to("Draw")
    tab.page.clock.fast_forward(10_000)
    socket = sockets[0]
    while late:
        socket.send(late.pop(0))
    sockets.clear()
    tab.sees("Drawings")
    assert len(asked) == 1


def test_compares_settings_survive_a_rerun_before_they_are_drawn(tab):
    release = hold(tab, "**/static/js/ButtonGroup.*")
    with tab.page.expect_request("**/static/js/ButtonGroup.*"):
        tab.page.goto(f"{tab.address}/compare")
    tab.page.get_by_role("combobox", name="Compare on").click()
    tab.page.get_by_role("option", name="The current game", exact=True).click()
    tab.sees("Two regions · 6 vertices")
    release()
    solvers = tab.page.get_by_test_id("stButtonGroup").get_by_role("button", pressed=True)
    expect(solvers).to_have_text(list(STEPPED_SOLVERS))


def test_a_step_that_comes_late_still_gets_its_remarks(tab):
    tab.page.clock.install()
    tab.open().generate("ring", 7)
    expect(tab.page.get_by_test_id("stPopoverBody")).to_be_hidden()
    trace = qpt.trace(qpt.generate("ring", 7))
    tab.is_at(0, trace.step_count())
    first_win = next(lift.step for lift in trace if lift.new.won)
    release = hold(tab, "**/explore/frames")
    with tab.page.expect_request("**/explore/frames"):
        tab.page.get_by_role("slider", name="Step").fill(str(first_win))
    tab.page.clock.fast_forward(1000)
    release()
    tab.sees("It inherits a witness that rose round the cycle")


def test_the_default_solver_is_offered_once_the_plain_one_proves_long(tab):
    tab.open().is_at(0, 16)
    paused = {"total": 200, "complete": False, "paused": True}
    tab.page.route("**/explore/compute", lambda route: route.fulfill(json=paused))
    # Only the remarks on a large game name vertices.
    with tab.page.expect_response(
        lambda response: (
            "remarks" in response.url and response.request.post_data_json["request"]["vertices"]
        )
    ):
        tab.generate("ladder", 400)
    expect(tab.page.get_by_text("Step the default solver instead")).to_have_count(0)
    tab.page.unroute("**/explore/compute")
    tab.click("Compute more")
    tab.sees("Step the default solver instead")


def test_a_click_counts_though_an_answer_comes_while_the_button_is_down(tab):
    tab.open("witnesses").page.get_by_role("button", name="2", exact=True).hover()
    release = hold(tab, "**/witnesses/act")
    with tab.page.expect_request("**/witnesses/act"):
        tab.press("2")
    tab.page.mouse.down()
    release().finished()
    tab.painted()
    tab.page.mouse.up()
    expect(tab.page.locator(".counter .entry")).to_have_text(["_", "2", "_"])


def test_a_key_of_a_part_that_is_being_left_is_no_error(tab):
    tab.open("ring").click("Lifts")
    tab.sees("The solver has to climb too")
    release = hold(tab, "**/ring/act")
    with tab.page.expect_request("**/ring/act"):
        tab.press("End")
    tab.press("ArrowRight", "End")
    release()
    # Share's call is answered after those of the keys.
    tab.link()
    expect(tab.page.locator(".step-counter")).to_be_hidden()
    assert tab.page.locator(".stage .toast").text_content() == ""
