import base64
import json
import zlib

import pytest
from hypothesis import given
from hypothesis import strategies as st

import qpt
from explorer.bookmark import Bookmark, Options
from explorer.desk import Desk
from qpt.games.game import as_indexed
from tests.support.games import games

VERSION_1 = (
    "eJx1UUFOxDAM_Mucw6rdCqnKO7hVPUSNt0SkTXCSZVHVv-OWAosEN3syHo8nC67EyYUZulYYzUTQCy6BJ5Oh8Rrzww"
    "6qXzzrmIZMFjpzIYWp-OxGNvEZ-mJ8EujoFkTDLr-L1mRuIpOyYVFuFbLLXrbhCavCHCwl6G6BE9VGYQg-FIY-K4S3"
    "maSqhLX7gxGdmxg5CSTK51O1qs_B9mew_h6s116B7HgsSPI80L5EvIwkbppt_g-8vcfbf_jtPb-XW0LMElTajucigS"
    "F642bxHNhufsBmtmHawqAtw0cFJluGrzxFIhfeBLquUl3T96qr9-SGF0gjFcU9mUT--Id2_QBgGpIQ"
)


def packed(data):
    return base64.urlsafe_b64encode(zlib.compress(data)).decode()


def changed(**fields):
    document = json.loads(zlib.decompress(base64.urlsafe_b64decode(VERSION_1 + "==")))
    return packed(json.dumps(document | fields).encode())


def test_a_version_1_link_opens_whole():
    desk = Desk(Bookmark.from_link(VERSION_1))
    assert list(desk.game.vertices()) == [
        (3, 2, 0, (3, 8), "a", (1, 2)),
        (8, 1, 1, (3, 8), None, None),
    ]
    assert (desk.game.start, desk.game.title) == (8, "T")
    assert desk.options == Options("plain", "random", 5, True)
    assert (desk.step, desk.selected, desk.order) == (2, 1, "stack")
    assert desk.bookmark().turns == ((0, (0,)), (1, "stack"))


@given(games(), st.randoms(use_true_random=True))
def test_a_link_restores_the_run(game, rng):
    desk = Desk(Bookmark(as_indexed(game), Options(order="random", seed=rng.randrange(99))))
    for _ in range(4):
        trace = desk.plain_run.trace
        desk.step = rng.randint(0, trace.step_count())
        if (liftable := trace.liftable(desk.step)) and rng.random() < 0.6:
            desk.lift(desk.step, [as_indexed(game).index(rng.choice(liftable))])
        else:
            desk.set_order(rng.choice(["stack", "concurrent"]))
    other = Desk(Bookmark.from_link(desk.link()))
    assert (other.game, other.step) == (as_indexed(game), desk.step)
    assert list(other.plain_run.trace) == list(desk.plain_run.trace)


@pytest.mark.parametrize(
    ("link", "cause"),
    [
        (VERSION_1[:-9], "damaged or cut off"),
        ("é!", "damaged or cut off"),
        ("A" * 40_000, "limit of 30,000 characters"),
        (packed(b" " * 10**7), "limit of 2 MB"),
        (packed(b"[" * 100_000), "nesting"),
        (changed(version=2), "newer release"),
        (changed(turns=[[0, [99]]]), "no vertex 99"),
        (changed(step=-1), "expected a number"),
        (changed(options={"run": []}), "not a run"),
    ],
    ids=lambda value: value[:24],
)
def test_bad_links_are_refused(link, cause):
    with pytest.raises(qpt.InputError, match=f"the link: .*{cause}"):
        Bookmark.from_link(link)


def test_a_large_game_has_no_link():
    assert Bookmark(as_indexed(qpt.generate("random", 5000))).link() is None
