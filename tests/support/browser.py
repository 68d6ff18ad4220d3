"""A real server and a real Chromium, with every other host blocked."""

import contextlib
import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time

from playwright.sync_api import TimeoutError as BrowserTimeout
from playwright.sync_api import expect

from tests.support.commands import QPT
from tests.support.sources import ROOT

# Each new window would render its address bar's popups, which costs 2 s of processor time.
_WINDOW_FEATURES = """WebUIOmniboxPopup WebUIOmniboxAimPopup WebUIOmniboxFullPopup InitialWebUI
    WebUIReloadButton PreloadTopChromeWebUI"""
# Our list takes the place of Playwright's, so it repeats those that tests depend on.
_PLAYWRIGHTS_FEATURES = """AvoidUnnecessaryBeforeUnloadCheckSync DestroyProfileOnBrowserClose
    HttpsUpgrades HttpsFirstBalancedModeAutoEnable LensOverlay MediaRouter PaintHolding
    ThirdPartyStoragePartitioning OptimizationHints NetworkTimeServiceQuerying AimEnabled
    PreconnectToSearch"""

_FLAGS = [
    "--disable-features=" + ",".join(_WINDOW_FEATURES.split() + _PLAYWRIGHTS_FEATURES.split()),
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]

# Keeps the text of the latest painting of the graph, where it was painted.
_RECORD_PAINTING = """
const context = CanvasRenderingContext2D.prototype, { fillText, clearRect } = context;
context.clearRect = function (...area) {
  this.canvas.painted = [];
  return clearRect.apply(this, area);
};
context.fillText = function (text, ...rest) {
  const { a, e, f } = this.getTransform(), size = parseFloat(this.font.match(/[\\d.]+px/));
  this.canvas.painted?.push([`${e},${f}`, text, (a * size) / devicePixelRatio, e, f]);
  return fillText.call(this, text, ...rest);
};
"""

# For each caption on the canvas, the other texts painted on that vertex.
_PAINTED = """(() => {
    const texts = (document.querySelector(".surface canvas")?.painted ?? [])
        .filter(([, text]) => text.trim());
    const places = [...Map.groupBy(texts, ([place]) => place).values()];
    const vertices = places.map((place) => place.map(([, text]) => text));
    return Object.fromEntries(
        vertices
            .filter(([caption]) => caption.endsWith(")"))
            .map(([first, ...rest]) => [first, rest]),
    );
})()"""

# The script has run to its end, and every app shows Python's latest revision.
_IS_IDLE = """() =>
    document.querySelector("[data-test-script-state=notRunning] .st-key-announce .qpt")
    && [...document.querySelectorAll("[class*=st-key-app-]")]
        .every((app) => app.querySelector(".qpt:not([aria-busy])"))"""

_FORMS = ("Game", "Check a solution")

expect.set_options(timeout=30_000)


def chromium_path():
    names = [os.environ.get("QPT_CHROMIUM", "chromium"), "chromium-browser", "google-chrome"]
    return next(filter(None, map(shutil.which, names)), None)


def launch(playwright):
    return playwright.chromium.launch(executable_path=chromium_path(), args=_FLAGS)


class Server:
    def __init__(self, *arguments, command=QPT, **options):
        with socket.create_server(("127.0.0.1", 0)) as free:
            self.port = free.getsockname()[1]
        self.address = f"http://127.0.0.1:{self.port}"
        self.command = [
            *command,
            "explore",
            *map(str, arguments),
            "--no-browser",
            "--port",
            str(self.port),
        ]
        self.options = options

    @classmethod
    def by_streamlit(cls, *arguments, **options):
        server = cls(**options)
        server.command = [
            sys.executable,
            "-m",
            "streamlit",
            "run",
            ROOT / "explorer/app.py",
            *arguments,
        ]
        server.command += [
            "--server.headless=true",
            "--server.address=127.0.0.1",
            f"--server.port={server.port}",
        ]
        return server

    def __enter__(self):
        self.log = tempfile.TemporaryFile()
        self.process = subprocess.Popen(self.command, stderr=self.log, **self.options)
        while self.process.poll() is None:
            with contextlib.suppress(OSError), socket.create_connection(("127.0.0.1", self.port)):
                return self
            time.sleep(0.1)
        raise RuntimeError(self.messages())

    def __exit__(self, *_):
        self.process.terminate()
        self.process.wait(30)
        messages = self.messages()
        self.log.close()
        assert not re.search("Traceback|failed", messages), messages

    def messages(self):
        self.log.seek(0)
        return self.log.read().decode()


class Tab:
    """A tab is one visitor, in a browser context of their own."""

    def __init__(self, browser, address, size=(1366, 768), **options):
        self.address, self.problems = address, []
        self.context = browser.new_context(
            viewport={"width": size[0], "height": size[1]}, **options
        )
        self.context.add_init_script(_RECORD_PAINTING)
        self.page = self.context.new_page()
        self.page.on("pageerror", lambda error: self.problems.append(error.stack))
        self.page.on("request", self._check_host)

    def _check_host(self, request):
        if not request.url.startswith((self.address, "data:", "blob:", "file:")):
            self.problems.append(f"a request to {request.url}")

    def open(self, path=""):
        self.page.goto(f"{self.address}/{path}")
        if self.address.startswith("http"):
            self.is_idle()
        return self

    def press(self, *keys):
        for key in keys:
            self.page.keyboard.press(key)

    def click(self, name):
        self.page.get_by_role("button", name=name, exact=True).click()

    def menu(self, name):
        """Open a menu, and return its content."""
        if name in _FORMS:
            self.page.get_by_test_id("stPopoverButton").filter(has_text=name).click()
            return self.page.get_by_test_id("stPopoverBody")
        self.page.locator(".menu-bar > button", has_text=name).click()
        return self.page.locator(".menu:not([hidden])")

    def choose(self, menu, text):
        opened = self.menu(menu)
        opened.locator("button", has_text=text).first.click()
        expect(opened).to_have_count(0)

    def link(self):
        """Return the link in the Share menu."""
        link = self.menu("Share").get_by_role("textbox").input_value()
        self.page.locator(".menu-bar > button", has_text="Share").click()
        return link

    def follow(self, link):
        return self.open(link.removeprefix(f"{self.address}/"))

    def touch(self, *strokes):
        """Each stroke is a finger's path on the page."""
        devtools = self.context.new_cdp_session(self.page)
        # A second ago, and slowly: after a fling, Chromium takes the next tap for stopping it.
        began = time.time() - 1
        for place, points in enumerate(zip(*strokes, strict=True)):
            fingers = [{"x": x, "y": y, "id": finger} for finger, (x, y) in enumerate(points)]
            kind = "touchMove" if place else "touchStart"
            event = {"type": kind, "touchPoints": fingers, "timestamp": began + place / 20}
            devtools.send("Input.dispatchTouchEvent", event)
        devtools.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    def double_tap(self, x, y):
        """Tap twice, by the events' own times, however late a busy machine delivers them."""
        devtools, began = self.context.new_cdp_session(self.page), time.time() - 0.3
        for place, fingers in enumerate([[{"x": x, "y": y}], []] * 2):
            kind = "touchStart" if fingers else "touchEnd"
            event = {"type": kind, "touchPoints": fingers, "timestamp": began + place / 15}
            devtools.send("Input.dispatchTouchEvent", event)

    def go_to(self, title):
        self.page.get_by_role("link", name=title).click()

    def is_idle(self):
        self.page.wait_for_function(_IS_IDLE, timeout=90_000)

    def sees(self, text):
        expect(self.page.get_by_text(text).filter(visible=True).first).to_be_visible()

    def is_at(self, step, total=r"\d+\+?"):
        expect(self.page.locator(".step-counter")).to_have_text(
            re.compile(f"^Step {step} of {total}$")
        )

    def paste(self, text):
        menu = self.menu("Game")
        menu.get_by_role("tab", name="Paste").click()
        menu.get_by_role("textbox").fill(text)
        self.click("Open the text")

    def upload(self, file):
        menu = self.menu("Game")
        menu.get_by_role("tab", name="Open").click()
        menu.locator("input[type=file]").set_input_files(file)

    def generate(self, family, n):
        menu = self.menu("Game")
        menu.get_by_role("tab", name="Generate").click()
        menu.get_by_text(family, exact=True).click()
        menu.get_by_role("spinbutton", name="n", exact=True).fill(str(n))
        self.click("Generate the game")

    def choose_sample(self, title):
        self.menu("Game").get_by_role("tab", name="Samples").click()
        self.click(title)
        self.sees(f"{title} ·")
        expect(self.page.get_by_test_id("stPopoverBody")).to_be_hidden()
        self.is_idle()

    def painted(self):
        """Return, for each caption on the canvas, the other texts painted on that vertex."""
        return self.page.evaluate(
            f"""async () => {{
                await new Promise(requestAnimationFrame);
                await new Promise(requestAnimationFrame);
                return {_PAINTED};
            }}"""
        )

    def texts(self):
        """Return each text on the canvas, with its size in pixels and its vertex's place."""
        self.painted()
        painted = self.page.evaluate("document.querySelector('.surface canvas').painted")
        return [tuple(record[1:]) for record in painted if record[1].strip()]

    def paints(self, expected):
        """Wait until the vertices with these captions have these texts under them."""
        condition = f"""(expected) => {{
            const painted = {_PAINTED};
            return Object.entries(expected).every(([name, text]) => painted[name]?.[0] === text);
        }}"""
        with contextlib.suppress(BrowserTimeout):
            self.page.wait_for_function(condition, arg=expected)
        assert {caption: texts[0] for caption, texts in self.painted().items()} == expected

    def sees_vertex(self, caption):
        self.page.wait_for_function(f"(caption) => caption in {_PAINTED}", arg=caption)

    def point(self, name):
        """Return where on the page a vertex is."""
        return self.page.wait_for_function(
            """(name) => {
                const surface = document.querySelector(".surface"), graph = surface?.graph;
                const node = graph?.scene.nodes.find((candidate) => candidate.name === name);
                if (!node) return null;
                const { x, y } = graph.network.canvasToDOM(graph.position(node.id));
                const { left, top } = surface.getBoundingClientRect();
                return [left + x, top + y];
            }""",
            arg=name,
        ).json_value()

    def click_vertex(self, name):
        self.page.mouse.click(*self.point(name))

    def download(self, start):
        with self.page.expect_download() as download:
            start()
        return download.value.path()

    def fits_the_window(self):
        return self.page.get_by_test_id("stMain").evaluate(
            "(main) => main.scrollHeight <= main.clientHeight + 1"
            " && main.scrollWidth <= main.clientWidth"
        )
