"""Real games: reading them, finding a vertex and finding a step."""

import re
from xml.etree import ElementTree

import pytest
from playwright.sync_api import expect

import qpt
from tests.support.browser import Server
from tests.support.games import sparse_game

_POSITIONS = """() => {
    const { graph } = document.querySelector(".surface");
    return Object.fromEntries(graph.scene.nodes.map(({ id, name }) => [name, graph.position(id)]));
}"""
_VIEW = "document.querySelector('.surface').graph.network.getViewPosition()"


def run_until(tab, words, way="Forwards"):
    tab.click("Run until…")
    tab.click(f"{way} until {words}")


def readable(tab, size):
    """Return the captions of at least this size that are within the canvas."""
    frame = tab.page.locator(".surface").bounding_box()
    return {
        text
        for text, text_size, x, y in tab.texts()
        if text_size >= size and 0 < x < frame["width"] and 0 < y < frame["height"]
    }


@pytest.fixture
def opened(new_tab, tmp_path):
    servers = []

    def open_game(game, *options, path=""):
        if isinstance(game, qpt.Game):
            qpt.write(game, tmp_path / "game.json")
            game = tmp_path / "game.json"
        servers.append(Server(game, *options).__enter__())
        tab = new_tab(servers[-1].address).open(path)
        if not path:
            tab.is_at(0)
        return tab

    yield open_game
    for server in servers:
        server.__exit__()


def test_the_first_win_and_the_cycle_that_did_it(opened, corpus):
    path = corpus / "games/synthesis/ltl2dpa12.tlsf.ehoa.pg"
    tab, game = opened(path), qpt.read(path)
    run_until(tab, "any vertex is won")
    callout = tab.page.locator(".remarks .callout", has_text="rose to won round the cycle")
    cycle = list(map(int, callout.get_by_role("button").inner_text().split(" → ")))
    step, trace = int(tab.page.locator(".step-counter").inner_text().split()[1]), qpt.trace(game)
    assert not any(witness.won for witness in trace.witnesses(step - 1).values())
    assert [v for v, witness in trace.witnesses(step).items() if witness.won] == cycle[:1]
    assert max(game[v].colour for v in cycle) % 2 == 0
    for vertex in cycle[1:]:
        tab.click("Where did this witness come from?")
        tab.sees(f"Lift vertex {vertex}:")
    for _ in cycle[1:]:
        tab.click("Back")
    tab.is_at(step)


def test_which_components_odd_wins_and_why(opened, corpus):
    path = corpus / "games/model-checking/dining_8.invariantly_inevitably_eat.gm.gz"
    tab = opened(path, "--min-parity", path="overview")
    rows = tab.page.locator(".step-panel tr", has_text="component")
    expect(rows).to_have_count(3)
    assert [row.split()[1:4] for row in rows.all_inner_texts()] == [
        ["14,157", "–", "14,157"],
        ["1", "–", "1"],
        ["1", "1", "–"],
    ]
    tab.click("why 0?")
    tab.sees("Odd wins 0, where the only move is to 1")
    tab.sees("then 28318 → 28318 for ever")
    tab.click("Step through it")
    tab.sees("Certificate for 0 · 4 vertices")
    tab.click("Back to the whole game")
    tab.sees("of 28,319 vertices")

    run_until(tab, "any vertex is won")
    tab.sees("Running until any vertex is won: step")
    tab.click("Stop")
    tab.press("Escape", "ArrowRight")
    tab.click("Step the default solver instead")
    tab.is_at(0, 4)


def test_twenty_lifts_from_the_back_of_the_room(opened, corpus):
    path = corpus / "games/synthesis/full_arbiter_unreal1.tlsf.ehoa.pg"
    tab, game = opened(path), qpt.read(path)
    tab.page.get_by_role("slider", name="Step").fill("9000")
    tab.is_at(9000)
    places, trace = tab.page.evaluate(_POSITIONS), qpt.trace(game)
    for step in range(9001, 9021):
        if step > 9010:  # From afar to near.
            tab.click("+")
        tab.press("ArrowRight")
        tab.is_at(step)
        (lift,) = trace.lifts(step)
        assert readable(tab, 13) >= {f"{v} ({game[v].colour})" for v in (lift.vertex, lift.via)}
        assert min(size for _, size, *_ in tab.texts()) >= 10.9
    assert tab.page.evaluate(_POSITIONS) == places

    tab.click("Follow")
    view = tab.page.evaluate(_VIEW)
    tab.press(*["ArrowRight"] * 9)
    tab.is_at(9029)
    assert tab.page.evaluate(_VIEW) == view
    tab.page.locator(".small-map canvas").click()
    assert tab.page.evaluate(_VIEW) != view
    part = tab.menu("Export").locator("p", has_text="Just what is in view")
    picture = ElementTree.parse(tab.download(part.get_by_role("button", name="SVG").click))
    captions = {label.text for label in picture.iterfind(".//{*}text") if label.text.endswith(")")}
    assert 0 < len(captions) < 30
    assert captions == {caption for caption in readable(tab, 0) if caption.endswith(")")}


def test_history_the_chart_and_skipping_a_pump(opened):
    game = qpt.Game((v, 2, 0, [(v + 1) % 3 if v < 3 else v - 1]) for v in range(40))
    tab, lifts = opened(game), list(qpt.trace(game))
    steps = [lift.step for lift in lifts if lift.vertex == 1]
    tab.press("/", "1", "Enter")
    tab.click("History")
    tab.click(f"step {steps[2]}")
    tab.is_at(steps[2])
    expect(tab.page.locator(".history .chosen")).to_contain_text(f"step {steps[2]}")
    run_until(tab, "vertex 1 is lifted", "Backwards")
    tab.is_at(steps[1])
    tab.press(".")
    tab.is_at(steps[2])
    within = [lift.step for lift in lifts if lift.vertex < 3 and lift.step > steps[2]]
    tab.sees(f"only pumps its witnesses up, and is lifted {len(within)} more times")
    tab.click(f"Skip to step {within[-1]:,}")
    tab.is_at(within[-1])
    run_until(tab, "vertex 1 is final", "Backwards")
    tab.is_at(steps[-1])
    tab.press(".")
    tab.sees("There is no later step at which vertex 1 is final.")

    scrubber = tab.page.get_by_role("slider", name="Step")
    scrubber.hover(position={"x": scrubber.bounding_box()["width"] - 2, "y": 9})
    expect(scrubber).to_have_attribute("title", re.compile("of 40 vertices: 40 final, 40 won"))


def test_unfolding_moves_no_vertex(opened):
    game = qpt.Game((v, v % 3, v % 2, [(9 * v + k) % 500 for k in range(9)]) for v in range(500))
    tab = opened(game)
    tab.press("/", "7", "Enter")
    tab.sees("Around 7: 12 of 500")
    places = tab.page.evaluate(_POSITIONS)
    tab.click("Unfold")
    expect(tab.page.locator(".hint")).not_to_contain_text(": 12 of")
    unfolded = tab.page.evaluate(_POSITIONS)
    assert all(unfolded[k] == v for k, v in places.items())
    assert unfolded.keys() >= set(map(str, game[7].successors))
    tab.click("Fold")
    expect(tab.page.locator(".hint")).not_to_contain_text(f": {len(unfolded)} of")
    assert tab.page.evaluate(_POSITIONS) == places
    tab.click("Fold")
    expect(tab.page.locator(".hint")).not_to_contain_text(": 12 of")
    assert {"7"} <= tab.page.evaluate(_POSITIONS).keys() < places.keys()

    tab.page.get_by_role("button", name="Where this is in the overview").click()
    tab.page.get_by_label("Vertex (id or name)").fill("499")
    tab.press("Enter")
    tab.sees(f"{qpt.solve(game).winner(499)} wins it.")
    tab.click("Open in Explore")
    tab.sees("Around 499:")


def test_explain_says_when_auto_has_taken_over(tab, tmp_path):
    qpt.write(sparse_game(3000, 9), file := tmp_path / "slow.pg")
    tab.open("explain").upload(file)
    tab.sees("the solver auto has taken over")
    tab.sees("The verifier has checked this certificate")
