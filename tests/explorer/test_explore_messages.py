"""Each call of Explore's stepper takes the request and sends the answer that its types declare."""

import json

import pytest

import qpt
from explorer.explore.page import PAGE
from explorer.web.bookmark import Bookmark
from explorer.web.visit import Visit
from qpt.games import as_indexed
from qpt.runs import RunOptions
from tests.support.messages import call_types, check_message

CALLS = {call.__name__: call for call in PAGE.calls}
RING = qpt.generate("ring", 3)
LARGE = qpt.generate("ladder", 100)


def checked_answer(visit, name, request):
    request_type, answer_type = call_types(CALLS[name])
    check_message(request, request_type)
    answer = json.loads(json.dumps(CALLS[name](visit, request)))
    check_message(answer, answer_type)
    return answer


def visit_of(game, run=RunOptions.run):
    visit = Visit(Bookmark(as_indexed(game), RunOptions(run)))
    visit.exploration.run.extend(60, 10)
    return visit


@pytest.mark.parametrize(
    ("game", "name", "request_fields"),
    [
        (RING, "frames", {"step": 3, "pinned": None, "scene": None}),
        (RING, "compute", {"resume": True}),
        (RING, "vertex_report", {"step": 9, "vertex": 1}),
        (RING, "meaning", {"step": 9, "text": "won"}),
        (RING, "question", {"step": 3, "vertices": [0, 1, 2, 3, 4, 5]}),
        (RING, "guess", {"step": 3, "text": "won"}),
        (RING, "search", {"step": 0, "goal": "lifted", "vertex": 1, "isForward": True}),
        (RING, "history", {"step": 9, "vertex": 1}),
        (RING, "table", {"step": 9, "text": "", "page": 0}),
        (RING, "table", {"step": 9, "text": "no such name", "page": 0}),
        (RING, "remarks", {"step": 20, "vertices": []}),
        (RING, "move", {"vertex": 0, "position": [5, 7.5]}),
        (RING, "back_to_whole", {}),
        (LARGE, "frames", {"step": 3, "pinned": [0, 1], "scene": 0}),
        (LARGE, "remarks", {"step": 3, "vertices": [0]}),
        (LARGE, "around", {"vertices": [7]}),
        (LARGE, "unfold", {"vertex": 7, "vertices": [7]}),
        (LARGE, "fold", {"vertex": 7, "vertices": [7, *LARGE[7].successors]}),
    ],
)
def test_a_call_answers_as_declared(game, name, request_fields):
    checked_answer(visit_of(game), name, request_fields)


def test_a_step_that_is_no_lift_has_no_question():
    answer = checked_answer(visit_of(RING, "zielonka"), "question", {"step": 0, "vertices": [0]})
    assert answer == {"window": None}
