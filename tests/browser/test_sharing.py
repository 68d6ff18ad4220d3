"""Links and reloads bring back each page as it was."""

import io

import pytest
import zxingcpp
from PIL import Image
from playwright.sync_api import expect


def on_the_ring(tab):
    for name in ("7", "Forward (→)", "Forward (→)", "Predict"):
        tab.click(name)
    return "New witness", "n = 7", "Step 2 of"


def in_a_quiz(tab):
    for name in ("Check", "3"):
        tab.click(name)
    return ("✗ No. Answer: 1.",)


def on_explain(tab):
    tab.choose_sample("Even must leave her loop")
    tab.page.get_by_label("Vertex (id or name)").fill("1")
    tab.press("Enter")
    tab.page.locator(".tabs").get_by_role("button", name="Play").click()
    return "Even must leave her loop ·", "Try to beat"


def predicting(tab):
    tab.is_at(0)
    tab.press(*["ArrowRight"] * 8, "p")
    return "Predict vertex c", "Step 8 of"


def in_a_part(tab):
    tab.page.get_by_role("button", name="component", exact=True).last.click()
    return ("Component, 2 vertices",)


def on_compare(tab):
    tab.page.get_by_role("textbox", name="Sizes n").fill("3, 5")
    tab.press("Enter")
    tab.page.get_by_role("combobox", name="Compare on").click()
    tab.page.get_by_role("option", name="Lift orders on the current game").click()
    return ("Two regions · 6 vertices",)


@pytest.mark.parametrize(
    ("page", "act"),
    [
        ("ring", on_the_ring),
        ("witnesses", in_a_quiz),
        ("explain", on_explain),
        ("", predicting),
        ("overview", in_a_part),
        ("compare", on_compare),
    ],
)
def test_a_scanned_link_and_a_reload_restore_the_page(tab, new_tab, page, act):
    def is_restored(visitor):
        for text in texts:
            visitor.sees(text)
        if shown:
            expect(visitor.page.locator(".step-panel")).to_have_text(shown[0])

    texts, shown = act(tab.open(page)), []
    is_restored(tab)
    shown = tab.page.locator(".step-panel").all_text_contents()
    code = tab.menu("Share").get_by_role("img", name="A QR code of the link")
    (scanned,) = zxingcpp.read_barcodes(Image.open(io.BytesIO(code.screenshot())))
    assert len(scanned.text) < 250
    is_restored(new_tab().follow(scanned.text))
    tab.page.reload()
    is_restored(tab)
