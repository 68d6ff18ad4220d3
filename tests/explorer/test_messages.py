"""Python and the JavaScript agree on every message.

mypy holds Python to the types, and tsc holds the JavaScript to the declarations. These tests
close the two gaps: the declarations say what the types do, and what is really sent has the types.
"""

import contextlib
import json
import random
import re
from typing import NamedTuple, TypedDict

import pytest

import sample_games
from explorer.render.canvas import ViewJson, view_json
from explorer.render.html import standalone_page
from explorer.render.run_data import RunData
from explorer.render.subject import Subject
from explorer.shell.pages import PAGES
from explorer.view.block_types import Meaning
from explorer.view.blocks import witnesses_in
from explorer.view.messages import JsonObject, json_object
from explorer.view.scene import scene_of
from explorer.view.view import View
from explorer.web.bookmark import Bookmark
from explorer.web.visit import Visit
from qpt import QptError
from qpt.games import as_indexed
from qpt.runs import RUNS, RunOptions, make_run
from tests.support.messages import check_message, declaration_files
from tests.support.sources import ROOT

CALLS = {f"{page.address}/{call.__name__}": call for page in PAGES for call in page.calls}
SCREENS = [name.removesuffix("/act") for name in CALLS if name.endswith("/act")]
GAME = as_indexed(sample_games.load("two_regions"))
SPECIFICATION = as_indexed(sample_games.load("hasty_arbiter"))


def as_received(message):
    return json.loads(json.dumps(message))


def test_the_declarations_are_current():
    committed = {path: path.read_text("utf-8") for path in ROOT.glob("explorer/**/messages.d.ts")}
    assert committed == declaration_files(), "run `python -m tests.support.messages`"


@pytest.mark.parametrize("kind", RUNS)
def test_a_run_is_sent_as_declared(kind):
    visit = Visit(Bookmark(GAME, RunOptions(kind)))
    check_message(as_received(CALLS["explore/show"](visit, {})), RunData)


@pytest.mark.parametrize("kind", RUNS)
def test_a_run_is_exported_as_declared(kind):
    page = standalone_page(Subject(GAME, make_run(GAME, RunOptions(kind))))
    check_message(json.loads(re.search('id="run">(.*?)</script>', page)[1]), RunData)


def actions_in(part):
    if isinstance(part, dict):
        return [part] if "do" in part else actions_in(list(part.values()))
    return [action for child in part for action in actions_in(child)] if type(part) is list else []


@pytest.mark.parametrize(
    ("screen", "game"), [*((screen, GAME) for screen in SCREENS), ("explain", SPECIFICATION)]
)
def test_a_screen_is_sent_as_declared(screen, game):
    visit, rng, action = Visit(Bookmark(game)), random.Random(0), {"do": "show"}
    for _ in range(30):
        with contextlib.suppress(QptError):  # A typed text may be wrong.
            CALLS[f"{screen}/act"](visit, {"action": {"text": "1", "x": 3, **action}})
        view = as_received(CALLS[f"{screen}/act"](visit, {"action": {"do": "show"}}))
        check_message(view, ViewJson)
        for text in list(witnesses_in(view))[:2]:
            meaning = CALLS[f"{screen}/meaning"](visit, {"text": text, "vertex": 0})
            check_message(as_received(meaning), Meaning)
        # Large rings are slow.
        offered = [action for action in actions_in(view) if action.get("n", 0) < 8]
        action = rng.choice([*offered, {"do": "forward"}])


@pytest.mark.parametrize(
    ("damage", "complaint"),
    [
        (lambda view: view["looks"][0].pop("isDim"), r"looks\[0\] lacks the field isDim"),
        (lambda view: view["looks"][0].update(dim=True), "has the fields {'dim'}"),
        (lambda view: view["looks"][0].update(isDim=0), "isDim is 0"),
        (lambda view: view["panel"].append({"kind": "poem", "spans": []}), "fits no member"),
    ],
)
def test_a_message_that_differs_from_its_type_is_found(damage, complaint):
    view = as_received(view_json(View(scene_of(GAME))))
    check_message(view, ViewJson)
    damage(view)
    with pytest.raises(AssertionError, match=complaint):
        check_message(view, ViewJson)


def test_a_named_tuple_must_be_sent_as_an_object():
    class Pair(NamedTuple):
        left_side: int

    class Holder(TypedDict):
        pair: JsonObject[Pair]

    assert as_received(json_object(Pair(1))) == {"leftSide": 1}
    with pytest.raises(AssertionError, match="pair is no object"):
        check_message(as_received({"pair": Pair(1)}), Holder)
