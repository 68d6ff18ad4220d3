import base64
import hashlib
import json
import zlib

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import qpt
import sample_games
from explorer.shell.pages import PAGES
from explorer.web.bookmark import Bookmark
from explorer.web.exploration import Exploration
from explorer.web.sharing import link_in
from explorer.web.visit import Visit
from qpt.games.game import as_indexed
from qpt.names import FAMILIES
from qpt.runs.interface.choices import Pick, Reorder
from qpt.runs.kinds import RunOptions
from sample_games import editions
from tests.support.games import games

VERSION_1 = (
    "eJx1UUFOxDAM_Mucw6rdCqnKO7hVPUSNt0SkTXCSZVHVv-OWAosEN3syHo8nC67EyYUZulYYzUTQCy6BJ5Oh8Rrzww"
    "6qXzzrmIZMFjpzIYWp-OxGNvEZ-mJ8EujoFkTDLr-L1mRuIpOyYVFuFbLLXrbhCavCHCwl6G6BE9VGYQg-FIY-K4S3"
    "maSqhLX7gxGdmxg5CSTK51O1qs_B9mew_h6s116B7HgsSPI80L5EvIwkbppt_g-8vcfbf_jtPb-XW0LMElTajucigS"
    "F642bxHNhufsBmtmHawqAtw0cFJluGrzxFIhfeBLquUl3T96qr9-SGF0gjFcU9mUT--Id2_QBgGpIQ"
)
VERSION_2 = (
    "eJwtjkEKAjEMRa8if12E0V0u4kJEavtliqMtbdSRYe5uKm5CeLzwsuDF2lJ-QHYOZfKBDbKAs-3J6HFBzBC8xw9cl5"
    "UzZFjdn6u_GO9TcBi9btIV62l1aP5eJhrNMZ6rT41tO5iai1ruF8k1sprR1Icb-o2yQPb2SGVMQSFanzTOiUEZe_gL"
    "XE06hg"
)
VERSION_2_LESSON = (
    "eJyrVipLLSrOzM9TsjLSUSrISUxOLVayqlYqysxLV7KKrlZKyVeyUirOrEpV0lECKjKv1YGK5eeVJxalAEVLMnNBeo"
    "xrY2trAf95GYk"
)

VERSION_3 = (
    "eJwVykEKgCAQBdC7_PUsgopgLhOCUwykiU6BiHfP3vo1vJKL3hE8E06Jkp2JBzccLuhVwSgmzlcQRlomQpE_bISgcU"
    "8uq41l-ZFO_03gtX8TFB0O"
)


def packed(data):
    return base64.urlsafe_b64encode(zlib.compress(data)).decode()


def changed(**fields):
    document = json.loads(zlib.decompress(base64.urlsafe_b64decode(VERSION_1 + "==")))
    return packed(json.dumps(document | fields).encode())


def test_a_version_1_link_opens_whole():
    exploration = Exploration.at(Bookmark.from_link(VERSION_1))
    vertices = [(3, 2, 0, (3, 8), "a", (1, 2)), (8, 1, 1, (3, 8), None, None)]
    assert (list(exploration.game.vertices()), exploration.game.start, exploration.game.title) == (
        vertices,
        8,
        "T",
    )
    assert exploration.options == RunOptions("plain", "random", 5, True)
    assert (exploration.step, exploration.selected, exploration.final_options.order) == (
        2,
        1,
        "stack",
    )
    assert exploration.choices == (Pick(0, (0,)), Reorder(1, "stack"))


def test_version_2_links_open_whole():
    def shown(link, address):
        visit = Visit(Bookmark.from_link(link))
        act = next(page for page in PAGES if page.address == address).calls[0]
        return visit, json.dumps(act(visit, {"action": {"do": "show"}}))

    visit, view = shown(VERSION_2, "explain")
    exploration = visit.exploration
    assert (exploration.game.title, exploration.options.order, exploration.step) == (
        "Odd’s raise",
        "stack",
        3,
    )
    assert (exploration.selected, visit.is_predicting) == (1, True)
    assert '"What if", "isOn": true' in view
    view = shown(VERSION_2_LESSON, "ring")[1]
    assert "n = 7" in view and '"step": 3' in view


def test_a_version_3_link_opens_whole():
    bookmark = Bookmark.from_link(VERSION_3)
    assert bookmark.game == as_indexed(qpt.generate("steady", 40, seed=7).with_min_parity(True))
    assert (bookmark.game.title, bookmark.step) == ("Steady game 40, seed 7", 5)


@pytest.mark.parametrize("family", FAMILIES)
def test_a_generated_game_goes_by_its_recipe_until_it_is_changed(family):
    game = as_indexed(qpt.generate(family, 6, seed=3))
    moved = game.replace(positions=np.arange(2.0 * len(game)).reshape(-1, 2))
    recoloured = game.edited(0, game.vertex(0)._replace(colour=99))
    assert len(Bookmark(game).link()) < 140
    for wanted in (game, game.with_parity(True), game.replace(title="Mine"), moved, recoloured):
        opened = Bookmark.from_link(Bookmark(wanted).link()).game
        assert (opened, opened.title) == (wanted, wanted.title)
        assert list(opened.vertices()) == list(wanted.vertices())


def test_a_link_keeps_the_first_vertex_of_a_file_with_no_start():
    game = as_indexed(qpt.parse("3 2 0 0; 0 1 1 0,3;"))
    assert Bookmark.from_link(Bookmark(game).link()).game.first_listed == 3


def test_every_sample_has_an_edition_and_none_is_ever_changed():
    for name in sample_games.NAMES:
        link = Bookmark(as_indexed(sample_games.load(name))).link()
        assert len(link) < 80, f"{name} has changed: run python -m sample_games.editions"
        assert Bookmark.from_link(link).game == as_indexed(sample_games.load(name))
    released = "\n".join(editions.FILE.read_text("utf-8").splitlines()[:12]) + "\n"
    assert hashlib.sha256(released.encode()).hexdigest().startswith("6a4a49f88821cab9")


@pytest.mark.parametrize(
    ("text", "found"),
    [
        ("http://10.0.0.2:8501/?link=ab-_c", ("", "ab-_c")),
        (" https://hub.example/user/x/ring?link=ab\n  cd\n", ("ring", "abcd")),
        ("http://[::1]:8501/explain/?a=1&link=ab&b=2", ("explain", "ab")),
        ('0 1 0 0 "/?link=a";', None),
    ],
)
def test_a_pasted_link_is_told_from_a_game(text, found):
    assert link_in(text) == found


@given(games(), st.randoms(use_true_random=True))
def test_a_link_restores_the_run(game, rng):
    exploration = Exploration(as_indexed(game), RunOptions(order="random", seed=rng.randrange(99)))
    for _ in range(4):
        exploration.run.extend(10**9)
        exploration.step = rng.randint(0, exploration.run.known_steps)
        states = exploration.run.step(exploration.step, range(len(game))).states
        liftable = [vertex for vertex, state in enumerate(states) if state.is_liftable]
        if liftable and rng.random() < 0.6:
            exploration = exploration.choosing(Pick(exploration.step, (rng.choice(liftable),)))
        else:
            exploration = exploration.reordered(rng.choice(["stack", "concurrent"]))
    other = Exploration.at(Bookmark.from_link(exploration.bookmark().link()))
    assert (other.game, other.step) == (as_indexed(game), exploration.step)
    assert list(other.run.trace()) == list(exploration.run.trace())


@pytest.mark.parametrize(
    ("link", "cause"),
    [
        (VERSION_1[:-9], "damaged or cut off"),
        ("é!", "damaged or cut off"),
        ("A" * 40_000, "limit of 30,000 characters"),
        (packed(b" " * 10**7), "limit of 2 MB"),
        (packed(b"[" * 100_000), "nesting"),
        (changed(version=4), "newer release"),
        (changed(turns=[[0, [99]]]), "no vertex 99"),
        (changed(sample="two_regions.99"), "newer release"),
        (changed(places={"ring": [3]}), "expected"),
        (changed(generated={"family": "ring", "n": 10**9, "seed": 0}), "memory budget"),
        (changed(generated={"family": "rings"}), "not a family"),
        (changed(held={"key": "guess", "title": "big.pg"}), "“big.pg” is too large for a link"),
        (changed(step=-1), "expected a number"),
        (changed(options={"run": []}), "not a run"),
    ],
    ids=lambda value: value[:24],
)
def test_bad_links_are_refused(link, cause):
    with pytest.raises(qpt.InputError, match=f"the link: .*{cause}"):
        Bookmark.from_link(link)


def test_a_large_game_has_no_link():
    game = as_indexed(qpt.generate("random", 5000)).replace(title="From a file")
    assert Bookmark(game).link() is None
    link = Bookmark(game, step=3).held_link()
    assert Bookmark.from_link(link).game is game
    del game
    with pytest.raises(qpt.InputError, match="no longer has it"):
        Bookmark.from_link(link)
