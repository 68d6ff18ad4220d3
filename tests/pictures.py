"""Makes every picture of the docs, by using the explorer in Chromium.

Run `python -m tests.pictures` for all of them, or name some: `python -m tests.pictures draw.png`.
Look at what it made before you commit it. To add a picture, write a function under `@picture`
and show its file in a doc.
"""

import io
import sys
import traceback

import numpy as np
from PIL import Image
from playwright.sync_api import Error as BrowserError
from playwright.sync_api import expect, sync_playwright

import sample_games
from tests.support.browser import Server, Tab, launch
from tests.support.sources import ROOT

FOLDER = ROOT / "docs/pictures"
WINDOW = (1280, 720)
PHONE = {"size": (390, 700), "has_touch": True, "is_mobile": True}
MILLISECONDS_A_FRAME = 1300

PICTURES = {}
"""For each file's name, the function that makes the picture and the options of its tab."""


def picture(name, **tab_options):
    """Register a function that takes a new tab and returns the frames of the picture `name`."""

    def register(function):
        PICTURES[name] = (function, {"size": WINDOW, **tab_options})
        return function

    return register


def screenshot(tab, area=None):
    """Return the window, or an area of it, once it has stopped changing."""
    tab.is_idle()
    tab.page.mouse.move(0, 0)
    previous = None
    for _ in range(50):
        tab.painted()
        current = tab.page.screenshot(clip=area, animations="disabled")
        if current == previous:
            return Image.open(io.BytesIO(current)).convert("RGB")
        previous = current
    raise AssertionError("the page keeps changing")


def step_to(tab, step):
    """Press → until a run that is at step 0 is at `step`."""
    tab.is_at(0)
    tab.press(*["ArrowRight"] * step)
    tab.is_at(step)


def explain(tab, vertex):
    """Go from the last step on Explore to a vertex on Explain, as the tutorial does."""
    step_to(tab.open(), 3)
    tab.press("End")
    tab.is_at(16)
    tab.click_vertex(vertex)
    tab.click("Why?")
    expect(tab.page.get_by_role("button", name="Flip")).to_be_visible()


def generate(tab, family, n, vertex_count):
    """Make a generated game the current one."""
    tab.generate(family, n)
    tab.sees(f"{vertex_count:,} vertices")
    tab.is_idle()


@picture("lifts.gif")
def all_lifts(tab):
    tab.open().is_at(0, 16)
    # The graph and the scale, without the panel: nobody can read it at this speed.
    stage, scale = (tab.page.locator(name).bounding_box() for name in (".stage", ".scale"))
    area = stage | {
        "width": tab.page.locator(".side").bounding_box()["x"] - stage["x"],
        "height": scale["y"] + scale["height"] - stage["y"],
    }
    frames = [screenshot(tab, area)]
    for step in range(1, 17):
        tab.press("ArrowRight")
        tab.is_at(step)
        frames.append(screenshot(tab, area))
    return frames


@picture("start.png")
def start(tab):
    step_to(tab.open(), 0)
    return [screenshot(tab)]


@picture("first-lift.png")
def first_lift(tab):
    step_to(tab.open(), 1)
    return [screenshot(tab)]


@picture("fixed-point.png")
def fixed_point(tab):
    step_to(tab.open(), 16)
    expect(tab.page.locator(".remarks .callout")).to_be_visible()
    return [screenshot(tab)]


@picture("explore.png")
def lift_with_a_raise(tab):
    step_to(tab.open(), 7)
    return [screenshot(tab)]


@picture("predict.png")
def predict(tab):
    step_to(tab.open(), 8)
    tab.press("p")
    expect(tab.page.get_by_label("New witness")).to_be_visible()
    return [screenshot(tab)]


@picture("run-until.png")
def run_until(tab):
    step_to(tab.open(), 8)
    tab.click_vertex("a")
    tab.click("Run until…")
    return [screenshot(tab)]


@picture("zielonka.png")
def zielonka(tab):
    tab.open().choose_sample(sample_games.load("second_call").title)
    step_to(tab, 8)
    return [screenshot(tab)]


@picture("large-game.png")
def large_game(tab):
    generate(tab.open(), "ladder", 70, 350)
    tab.is_at(0, r"\d{6}")  # A total with no "+": the run is complete, so the page is still.
    tab.page.get_by_role("slider", name="Step").fill("3000")
    tab.is_at(3000)
    expect(tab.page.locator(".remarks .callout")).to_be_visible()
    return [screenshot(tab)]


@picture("overview.png")
def overview(tab):
    generate(tab.open(), "random", 2000, 2000)
    tab.go_to("Overview")
    expect(tab.page.get_by_role("button", name="Components")).to_be_visible()
    return [screenshot(tab)]


@picture("why.png")
def why(tab):
    explain(tab, "a")
    return [screenshot(tab)]


@picture("algorithm.png")
def algorithms_reason(tab):
    explain(tab, "a")
    step_to(tab, 1)
    tab.click("Algorithm")
    tab.sees("step 13")
    return [screenshot(tab)]


@picture("flip.png")
def flip(tab):
    algorithms_reason(tab)
    tab.click("Flip")
    tab.page.get_by_role("textbox", name="Colour").fill("3")
    tab.press("Enter")
    expect(tab.page.locator(".step-panel .callout")).to_contain_text("a, b and c")
    return [screenshot(tab)]


@picture("specification.png")
def specification(tab):
    tab.open("explain").choose_sample(sample_games.load("hasty_arbiter").title)
    tab.sees("unrealizable")
    return [screenshot(tab)]


@picture("draw.png")
def draw(tab):
    tab.open("draw").click_vertex("a")
    return [screenshot(tab)]


@picture("compare.png")
def compare(tab):
    tab.open("compare").page.get_by_role("textbox", name="Sizes n").fill("2, 4, 6, 8")
    tab.press("Enter")
    tab.click("Run")
    expect(tab.page.get_by_text("runs agree")).to_be_visible(timeout=200_000)
    expect(tab.page.locator(".vega-embed svg").first).to_be_visible()
    return [screenshot(tab)]


@picture("side-by-side.png")
def side_by_side(tab):
    step_to(tab.open("side_by_side"), 5)
    return [screenshot(tab)]


@picture("lesson.png")
def lesson(tab):
    tab.open("witnesses").press(*["ArrowRight"] * 5)
    return [screenshot(tab)]


@picture("game-menu.png")
def game_menu(tab):
    last_sample = sample_games.load(sample_games.NAMES[-1]).title
    expect(tab.open().menu("Game").get_by_role("button", name=last_sample)).to_be_visible()
    return [screenshot(tab)]


@picture("share.png")
def share(tab):
    step_to(tab.open(), 7)
    expect(tab.menu("Share").get_by_role("textbox")).to_be_visible()
    return [screenshot(tab)]


@picture("phone.png", **PHONE)
def phone(tab):
    step_to(tab.open(), 1)
    return [screenshot(tab)]


def with_palette(image):
    """Return the image in at most 255 colours, of which the 128 most common are exact.

    Pillow's own methods lose either the pale fills or the small marks of the legend.
    """
    pixels = np.asarray(image)
    codes = pixels @ [1 << 16, 1 << 8, 1]
    colours, counts = np.unique(codes, return_counts=True)
    is_common = np.isin(codes, colours[np.argsort(counts)[-128:]])
    rough = np.array(image.quantize(127, Image.Quantize.FASTOCTREE).convert("RGB"))
    rough[is_common] = pixels[is_common]
    return Image.fromarray(rough).quantize(255)


def save(frames, path):
    """Write the frames as a PNG or a GIF. They share one palette, which keeps the file small."""
    width, height = frames[0].size
    strip = Image.new("RGB", (width, height * len(frames)))
    for number, frame in enumerate(frames):
        strip.paste(frame, (0, height * number))
    strip = with_palette(strip)
    first, *rest = (
        strip.crop((0, height * number, width, height * (number + 1)))
        for number in range(len(frames))
    )
    if rest:
        durations = [MILLISECONDS_A_FRAME] * len(rest) + [3 * MILLISECONDS_A_FRAME]
        first.save(path, save_all=True, append_images=rest, duration=durations, loop=0)
    else:
        first.save(path, optimize=True)


def make(name, browser, address):
    """Make one picture in a new tab, and save it."""
    make_frames, tab_options = PICTURES[name]
    tab = Tab(browser, address, reduced_motion="reduce", **tab_options)
    with tab.context:
        frames = make_frames(tab)
    assert tab.problems == [], tab.problems
    save(frames, FOLDER / name)
    print(f"{name}: {(FOLDER / name).stat().st_size // 1000} kB", flush=True)


def main(names):
    """Make the named pictures, or all. One that fails keeps its old file, and stops no other."""
    if unknown := sorted(set(names) - set(PICTURES)):
        sys.exit(f"Unknown: {', '.join(unknown)}. The pictures are {', '.join(PICTURES)}.")
    failed = []
    # With a public URL, Share's picture does not depend on the port.
    with Server("--public-url", "https://example.org") as server, sync_playwright() as playwright:
        browser = launch(playwright)
        for name in names or PICTURES:
            try:
                make(name, browser, server.address)
            except (AssertionError, BrowserError):
                traceback.print_exc()
                failed.append(name)
    if failed:
        sys.exit(f"Failed: {' '.join(failed)}")


if __name__ == "__main__":
    main(sys.argv[1:])
