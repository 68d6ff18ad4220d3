"""Phones and tablets, by touch."""

import pytest
from playwright.sync_api import expect

import qpt
import sample_games
from explorer.lessons.course import LESSONS
from explorer.shell.pages import PAGES
from tests.support.browser import Server
from tests.support.proxy import Proxy

TOUCH = {"has_touch": True, "is_mobile": True}
PHONE = (390, 844)
_ALIKE = [lesson.address for lesson in LESSONS[1:-2]]

# Those of our controls that are off the screen's sides, or too small for a finger.
_AWKWARD = """() => [...document.querySelectorAll(".st-key-header :is(button, a), .stage button")]
    .filter((control) => control.checkVisibility() && !control.matches(".link, .cell"))
    .filter((control) => {
        const { left, right, width, height } = control.getBoundingClientRect();
        return left < 0 || right > innerWidth || Math.min(width, height) < 43.9;
    })
    .map((control) => control.textContent)"""


def tap(tab, name):
    tab.page.get_by_role("button", name=name, exact=True).tap()


def line(start, end, count=6):
    return [
        [a + (b - a) * k / count for a, b in zip(start, end, strict=True)] for k in range(count + 1)
    ]


def test_a_student_predicts_draws_and_hands_in(new_tab, server):
    lifts = list(qpt.trace(sample_games.load("two_regions")))
    with Proxy() as proxy, Server("--public-url", proxy.address) as lecture:
        proxy.target = lecture.port
        lecturer = new_tab(lecture.address).open()
        lecturer.is_at(0)
        lecturer.press(*["ArrowRight"] * 8, "p")
        phone = new_tab(proxy.address, size=PHONE, **TOUCH).follow(lecturer.link())
        for guess, verdict in (lifts[8].new, ".good"), (lifts[9].old, ".bad"):
            phone.page.get_by_label("New witness").fill(str(guess))
            tap(phone, "Check")
            expect(phone.page.locator(f".step-panel {verdict}")).to_be_in_viewport(ratio=1)
            tap(phone, "Forward (→)")

        phone.page.get_by_test_id("stExpandSidebarButton").tap()
        phone.page.get_by_role("link", name="Draw").tap()
        phone.point("a")
        tap(phone, "New")
        phone.paints({})
        for name, place in ("0", (100, 380)), ("1", (280, 520)):
            phone.double_tap(*place)
            phone.point(name)
        for source, target in "01", "10":
            x, y = phone.point(source)
            phone.touch(line((x, y + 42), phone.point(target)))
            expect(phone.page.get_by_text(f"{source} has no way out")).to_have_count(0)
        tap(phone, "Explore this game →")
        phone.sees("Predict vertex 0")
        link = phone.link()

    elsewhere = new_tab(server.address).open("explain")
    elsewhere.paste(link)
    elsewhere.sees("Predict vertex 0")
    path = elsewhere.download(
        lambda: elsewhere.menu("Export").get_by_text("PGSolver", exact=True).click()
    )
    assert [vertex.successors for vertex in qpt.read(path)] == [(1,), (0,)]


@pytest.mark.parametrize("page", ["", "draw"])
def test_two_fingers_zoom(new_tab, page):
    phone = new_tab(size=PHONE, **TOUCH).open(page)
    before = phone.point("d")[0] - phone.point("a")[0]
    x, y = phone.point("a")
    phone.touch(line((x + 30, y - 50), (x - 30, y - 50)), line((x + 60, y - 50), (x + 120, y - 50)))
    assert phone.point("d")[0] - phone.point("a")[0] > 1.5 * before


@pytest.mark.parametrize("size", [PHONE, PHONE[::-1], (820, 1180), (1180, 820)], ids=str)
def test_every_page_fits_and_can_be_touched(new_tab, size):
    tab = new_tab(size=size, **TOUCH)
    # The lessons share one layout, so the other screens see only the first and the last two.
    for page in (
        PAGES if size == PHONE else [other for other in PAGES if other.address not in _ALIKE]
    ):
        tab.open("" if page is PAGES[0] else page.address)
        expect(tab.page.get_by_role("button", name="Share")).to_be_in_viewport(ratio=1)
        if page.address != "compare":
            expect(tab.page.locator(".step-panel > *, .toolbar, .pane").first).to_be_visible()
            expect(tab.page.locator(".stage > .bar")).to_be_in_viewport(ratio=1)
            picture = tab.page.locator(".main").bounding_box()
            assert picture["width"] > 0.48 * size[0] and picture["height"] > 120, page.address
        assert tab.page.evaluate(_AWKWARD) == [], page.address
