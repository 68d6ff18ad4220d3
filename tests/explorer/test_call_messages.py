"""The calls of the menus and of Draw answer as their types say, in an envelope that does too."""

import json

import pytest

import qpt
from explorer.shell.pages import PAGES
from explorer.web import routes
from explorer.web.bookmark import Bookmark
from explorer.web.messages import Envelope, MenuBar
from explorer.web.session import Session
from explorer.web.visit import Visit
from qpt.games import as_indexed
from tests.support.messages import call_types, check_message

CALLS = routes.calls_by_path(PAGES)
# Min-parity changes its winners, so the convention is asked about.
GAME = as_indexed(qpt.parse("0 2 0 1; 1 3 1 0;"))


@pytest.fixture
def session():
    visit = Visit(Bookmark(as_indexed(qpt.generate("ring", 2))))
    visit.open(GAME)
    return Session(visit)


def send(session, path, request, revision=None):
    """Make a call, check its envelope, and return the envelope and the other fields."""
    with session.locked() as visit:
        message = {"revision": revision or visit.revision, "request": request}
    response = routes._respond(CALLS[path], session, json.dumps(message).encode())
    answer = json.loads(response.headers.get("x-answer") or response.body)
    envelope = {name: answer.pop(name) for name in Envelope.__annotations__ if name in answer}
    check_message(envelope, Envelope)
    return envelope, answer


def checked_call(session, path, **request):
    request_type, answer_type = call_types(CALLS[path])
    check_message(request, request_type)
    envelope, answer = send(session, path, request)
    assert "error" not in envelope
    check_message(answer, answer_type)
    return answer


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.address)
def test_a_menu_bar_is_sent_as_declared(session, page):
    _, answer = send(session, f"{page.address}/menu_bar", {})
    check_message(answer, MenuBar)


@pytest.mark.parametrize(
    ("path", "request_fields"),
    [
        ("session/note", {}),
        ("overview/undo", {}),
        ("overview/redo", {}),
        ("overview/recent_games", {}),
        ("overview/share", {"base": "http://localhost/"}),
        ("overview/convention", {}),
        ("overview/set_parity", {"on": True}),
        ("draw/export", {"extension": ".pg"}),
        ("compare/current_game", {}),
        ("basics/act", {"action": {"do": "undo"}, "scene": 0}),
        ("witnesses/act", {"action": {"do": "show"}, "scene": 0}),
    ],
)
def test_a_shared_call_answers_as_declared(session, path, request_fields):
    checked_call(session, path, **request_fields)


@pytest.mark.parametrize(
    ("text", "field"),
    [("0 2 0 0;", "view"), ("0 2 7 0;", "mistake"), ('0 2 0 0 "5";', "warning")],
)
def test_an_edit_answers_as_declared(session, text, field):
    draft = checked_call(session, "draw/show")["draft"] | {"text": text, "leads": "text"}
    options = {"former": {}, "drawing": None, "showsWinners": True, "isAnotherDrawing": False}
    assert checked_call(session, "draw/edit", draft=draft, **options)[field]


def test_a_stale_or_failed_call_has_only_an_envelope(session):
    envelope, answer = send(session, "draw/show", {}, revision=-1)
    assert (envelope["isStale"], answer) == (True, {})
    envelope, answer = send(session, "draw/edit", {})
    assert ("expected dict" in envelope["error"], answer) == (True, {})
