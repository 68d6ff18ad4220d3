"""How quickly the explorer answers: alone, with a class on loopback, and after long use.

Run as `python -m tests.benchmarks.pages [alone] [large] [class] [hour]`.
"""

import random
import re
import statistics
import sys
import tempfile
import time
from pathlib import Path

import psutil
from playwright.sync_api import expect, sync_playwright

import qpt
from tests.support.browser import Server, Tab, launch

CLASS_SIZE = 30
PRESSES_AN_HOUR = 7200

# From an event to the first frame after the counter shows the wanted step.
_TIMED = """async ([step, isJump]) => {
    const counter = document.querySelector(".step-counter");
    const scrubber = document.querySelector(".stage input[type=range]");
    const key = { key: "ArrowRight", bubbles: true };
    const began = performance.now();
    if (isJump) Object.assign(scrubber, { value: step }).dispatchEvent(new Event("input"));
    else document.body.dispatchEvent(new KeyboardEvent("keydown", key));
    while (!counter.textContent.startsWith(`Step ${step} `)) {
        await new Promise(requestAnimationFrame);
    }
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    return performance.now() - began;
}"""


def timed(tab, step, is_jump=False):
    return tab.page.evaluate(_TIMED, [step, is_jump])


def report(what, milliseconds):
    median, worst = statistics.median(milliseconds), max(milliseconds)
    high = statistics.quantiles(milliseconds, n=20, method="inclusive")[-1]
    print(f"{what}: median {median:.0f} ms, 95% {high:.0f} ms, worst {worst:.0f} ms")


def megabytes(server):
    return psutil.Process(server.process.pid).memory_info().rss / 1e6


def saved(folder, family, n, seed=0):
    qpt.write(qpt.generate(family, n, seed=seed), folder / f"{family}_{n}.pg")
    return folder / f"{family}_{n}.pg"


def alone(browser, folder):
    with Server(saved(folder, "ladder", 20)) as server:
        tab = Tab(browser, server.address).open()
        tab.is_at(0, r"\d+")
        report("a key press, 100 vertices", [timed(tab, step) for step in range(1, 400)])
        tab.open("ring").is_at(0)
        began = time.perf_counter()
        tab.click("16")
        tab.is_at(0, 16074)
        print(f"opening ring 16: {time.perf_counter() - began:.2f} s")
    for n in (56, 100):
        with Server(saved(folder, "ladder", n)) as server:
            tab = Tab(browser, server.address).open()
            tab.is_at(0, r"\d+")
            total = int(tab.page.locator(".step-counter").inner_text().split()[-1])
            steps = random.Random(0).sample(range(total), 30)
            report(
                f"a jump, {5 * n} vertices, {total:,} lifts", [timed(tab, s, True) for s in steps]
            )


def large(browser, folder):
    for family, n in ("ladder", 60), ("random", 300):
        with Server(saved(folder, family, n)) as server:
            tab = Tab(browser, server.address).open()
            tab.is_at(0)
            timed(tab, 5000, is_jump=True)
            presses = [timed(tab, step) for step in range(5001, 5400)]
            report(f"a key press, {family} of 300 vertices", presses)
    with Server(saved(folder, "random", 50_000)) as server:
        tab = Tab(browser, server.address).open("basics")
        began = time.perf_counter()
        tab.go_to("Overview")
        tab.sees("The whole game, 50,000 vertices")
        print(f"the overview of 50,000 vertices: {time.perf_counter() - began:.2f} s")


def whole_class(browser, folder):
    huge = saved(folder, "random", 1_000_000)
    with Server("--memory", "2.5", "--keep", "0.1") as server:
        tabs = [Tab(browser, server.address).open() for _ in range(CLASS_SIZE)]
        for number, tab in enumerate(tabs):
            tab.paste(f'0 2 0 1 "student{number}x"; 1 1 1 2,0; 2 4 0 3; 3 3 1 4,1; 4 6 0 0;')
            tab.point(f"student{number}x")
        loaders, drawers, steppers = tabs[:5], tabs[5:10], tabs[10:]
        for tab in drawers:
            tab.go_to("Draw")
            tab.click("Winners")
        for tab in steppers:
            tab.choose_sample("Friedmann’s trap")
            tab.is_at(0, 108)
        # One script drives all tabs in turn, so half of the steppers play by themselves.
        players, steppers = steppers[:10], steppers[10:]
        for tab in players:
            tab.press(" ")
        print(f"server with {CLASS_SIZE} visitors: {megabytes(server):.0f} MB")

        def everyone_acts(first_step):
            presses, edits, peak = [], [], 0
            for step in range(first_step, first_step + 8):
                presses += [timed(tab, step) for tab in steppers]
                for tab in drawers:
                    with tab.page.expect_request_finished(
                        lambda r: r.url.endswith("/edit")
                    ) as sent:
                        tab.press("]", "o")
                    edits.append(sent.value.timing["responseEnd"])
                peak = max(peak, megabytes(server))
            report("  a key press", presses)
            report("  an edit, solved", edits)
            print(f"  server: {peak:.0f} MB at most")

        print("10 play and 10 step, while 5 draw and solve:")
        everyone_acts(1)
        print("and 5 open a game of a million vertices each, with 2.5 GB for all:")
        for tab in loaders:
            menu = tab.menu("Game")
            menu.get_by_role("tab", name="Open").click()
            menu.locator("input[type=file]").set_input_files(huge)
        everyone_acts(9)
        answers = [
            tab.page.get_by_text(re.compile("1,000,000 vertices|the server is")) for tab in loaders
        ]
        for answer in answers:
            expect(answer.first).to_be_visible(timeout=120_000)
        opened = sum("1,000,000" in answer.first.inner_text() for answer in answers)
        print(
            f"  {opened} opened it, and the others were asked to wait: {megabytes(server):.0f} MB"
        )
        for tab in loaders:
            tab.context.close()
        time.sleep(15)
        print(f"  15 s after their tabs were closed: {megabytes(server):.0f} MB")
        for number, tab in enumerate(drawers, 5):
            text = tab.page.get_by_role("textbox", name="The game as text").input_value()
            assert text.count("student") == text.count(f"student{number}x") == 1


def hour(browser, folder):
    with Server(saved(folder, "ladder", 20)) as server:
        tab = Tab(browser, server.address).open()
        tab.is_at(0, r"\d+")
        devtools = tab.context.new_cdp_session(tab.page)
        for steps in (range(1, 201), range(201, PRESSES_AN_HOUR + 1)):
            report(f"up to press {steps[-1]}", [timed(tab, step) for step in steps][-200:])
            devtools.send("HeapProfiler.collectGarbage")
            heap = devtools.send("Runtime.getHeapUsage")["usedSize"] / 1e6
            print(f"  tab's heap {heap:.0f} MB, server {megabytes(server):.0f} MB")


if __name__ == "__main__":
    parts = {"alone": alone, "large": large, "class": whole_class, "hour": hour}
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as scratch:
        for name in sys.argv[1:] or parts:
            browser = launch(playwright)
            parts[name](browser, Path(scratch))
            browser.close()
