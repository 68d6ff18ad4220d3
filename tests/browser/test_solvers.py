"""The other solvers on Explore, and two side by side."""

import pytest
from playwright.sync_api import expect

import qpt
import sample_games
from tests.support.commands import json_lines, qpt_command
from tests.support.sources import ROOT


def traced(sample):
    """Return the lines of the command, by step."""
    file, solver = ROOT / f"sample_games/{sample}.json", sample_games.RUNS[sample]
    steps = {}
    for line in json_lines(qpt_command("trace", file, "--solver", solver, "--json").stdout):
        steps.setdefault(line["step"], []).append(line)
    return steps


def drawn(tab):
    """Return, by id, the text under each vertex, the dimmed vertices, and this step's edges."""
    painted = tab.painted()
    captions, dimmed, edges = tab.page.evaluate(
        """() => {
            const { scene, looks, drawnEdges } = document.querySelector(".surface").graph;
            return [
                scene.nodes.map((node) => node.label),
                scene.nodes.filter((node) => looks[node.id].isDim).map((node) => node.vertex),
                scene.edges.filter((edge) => drawnEdges[edge.id]?.colour === "current")
                    .map((edge) => [edge.source, edge.target]),
            ];
        }"""
    )
    return [painted[caption] for caption in captions], dimmed, sorted(edges)


def open_sample(tab, sample, total):
    tab.open().choose_sample(sample_games.load(sample).title)
    tab.is_at(0, total)


@pytest.mark.parametrize("sample", sample_games.RUNS)
def test_what_is_drawn_is_what_the_trace_says(tab, sample):
    steps = traced(sample)
    open_sample(tab, sample, last := max(steps))
    for number in range(1, last + 1):
        before = drawn(tab)[0]
        tab.press("ArrowRight")
        tab.is_at(number)
        (texts, dimmed, edges), line = drawn(tab), steps[number][0]
        match line["event"]:
            case "lift":
                vertex = line["vertex"]
                assert (before[vertex][0], texts[vertex][0]) == (line["old"], line["new"])
                assert edges == [[vertex, line["via"]]]
            case "call":
                assert sorted({*range(len(texts))} - {*dimmed}) == line["subgame"]
                assert [v for v, words in enumerate(texts) if words == ["Top"]] == line["top"]
            case "attract" if len(steps[number]) == 1:
                layer = [f"Layer {line['layer']}"]
                assert [v for v, words in enumerate(texts) if words == layer] == line["vertices"]
            case "return" if number < last:
                assert all(texts[vertex] == ["Odd?"] for vertex in line["odd"])
                expect(tab.page.get_by_text("A second call is needed")).to_have_count(
                    line["again"] + 0
                )
            case "iteration" | "switch" | "respond":
                assert edges == sorted(line["edges"])
    decisions = [line for lines in steps.values() for line in lines if line["event"] == "decide"]
    winners = {
        v: f"{decision['winner'].title()} wins"
        for decision in decisions
        for v in decision["vertices"]
    }
    assert {vertex: words[-1] for vertex, words in enumerate(drawn(tab)[0])} == winners


def test_a_measure_is_predicted_and_steps_that_are_no_lifts_are_not(tab):
    steps = traced("counters")
    open_sample(tab, "counters", max(steps))
    tab.press("p")
    tab.page.get_by_label("New measure").fill(f"({steps[1][0]['new']})")
    tab.press("Enter")
    tab.sees("✓ Right")
    tab.press("ArrowRight")
    tab.page.get_by_label("New measure").fill("T")
    tab.press("Enter")
    tab.sees(f"✗ You said ⊤; it is {steps[2][0]['new']}.")
    tab.press("End", "ArrowLeft")
    tab.is_at(max(steps) - 1)
    tab.press("ArrowRight")
    tab.sees("Odd’s pass: nothing can be lifted")


def test_a_link_and_the_offline_file_keep_the_solver(tab, new_tab):
    open_sample(tab, "second_call", 13)
    tab.press(*["ArrowRight"] * 8)
    tab.sees("A second call is needed.")
    new_tab().follow(tab.link()).sees("A second call is needed.")
    file = tab.download(tab.menu("Export").get_by_role("button", name="HTML").click)
    offline = new_tab()
    offline.page.goto(file.rename(file.with_suffix(".html")).as_uri())
    offline.is_at(8, 13)
    offline.press("End")
    offline.sees("Decided: Even wins b and c.")


def test_two_rows_of_compare_open_side_by_side(tab, new_tab):
    tab.open("compare").page.get_by_role("textbox", name="Sizes n").fill("2")
    tab.press("Enter")
    tab.click("Run")
    expect(tab.page.get_by_text("finished runs agree")).to_be_visible(timeout=120_000)
    grid = tab.page.locator(".dvn-scroller")
    grid.click(position={"x": 15, "y": 35 + 32 * 3 + 16})
    tab.sees("Side by side: spm")
    tab.page.get_by_role("button", name="Side by side: spm").click()

    game = qpt.generate("ladder", 2)
    small, plain = (qpt.solve(game, solver).work for solver in ("spm", "qpt-plain"))
    tab.is_at(0)
    tab.press("ArrowRight", "ArrowRight", "p", "q")
    work = [f"1 of {small} lifts", f"3 of {plain} lifts"]
    expect(tab.page.locator(".pane-head .text")).to_have_text(work)
    expect(new_tab().follow(tab.link()).page.locator(".pane-head .text")).to_have_text(work)

    tab.page.locator(".pane").first.get_by_title("Zoom in").click()
    first, second = tab.page.locator(".pane .surface").evaluate_all(
        "(all) => all.map(({ graph }) => [graph.network.getScale(), "
        "graph.scene.nodes.map(({ id }) => graph.position(id))])"
    )
    assert first == second
    tab.page.get_by_label("The first run").select_option("zielonka")
    tab.sees(f"0 of {qpt.solve(game, 'zielonka').work} recursive calls")
