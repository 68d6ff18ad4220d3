"""What the editor in the browser can ask. It owns the drawing; this checks and completes it."""

from explorer.draw.draft import Draft
from explorer.draw.messages import CurrentDraft, DraftJson, EditAnswer, EditRequest
from explorer.render.canvas import view_json
from explorer.view.layout import LAYOUTS
from explorer.web import budget
from explorer.web.page import Empty
from explorer.web.request import typed
from explorer.web.visit import Visit
from qpt import InputError
from qpt.errors import collected_warnings, warn
from qpt.games import IndexedGame, valid_text
from qpt.names import check_choice

_MOST_ITEMS = 400_000
"""The most vertices and edges, together, that the editor takes."""
_MOST_DEAD_ENDS = 300
_WINNERS_SECONDS = 3
_TOO_LARGE = (
    "This game is past the editor’s limit of 400,000 vertices and edges; "
    "the Explain page can change single vertices of it."
)


def show(visit: Visit, request: Empty) -> CurrentDraft:
    """Return the current game as a draft, and the id of the stored drawing that it comes from."""
    game = visit.exploration.placed_game()
    if len(game) + game.edge_count > _MOST_ITEMS:
        return {"drawing": visit.details.drawing, "draft": None, "refusal": _TOO_LARGE}
    draft = Draft(list(game.vertices()), game.start)
    return {
        "drawing": visit.details.drawing,
        "draft": {
            "title": game.title,
            "note": game.note,
            "minParity": game.min_parity,
            "start": draft.start_json(),
            "vertices": draft.vertices_json(),
            "text": draft.text(),
            "isTextWrong": False,
        },
    }


def edit(visit: Visit, request: EditRequest) -> EditAnswer:
    """Bring the text and the drawing into step, and make a complete game the current one."""
    typed(request.get("draft"), dict)
    answer: EditAnswer = {
        "draft": request["draft"].copy(),
        "view": None,
        "mistake": None,
        "warning": None,
        "deadEnds": [],
    }
    draft = _reconcile(answer, request.get("former"))
    if request.get("isAnotherDrawing"):
        visit.begin_drawing()
    if draft is None:
        return answer

    scene = None
    if draft.fits_canvas:
        if (layout := request.get("layout")) is not None:
            check_choice(layout, LAYOUTS, "a layout")
        scene = draft.arrange(layout)
        answer["warning"] = answer["warning"] or draft.unused_name(scene)
    answer["draft"]["start"] = draft.start_json()
    answer["draft"]["vertices"] = draft.vertices_json()
    dead_ends = [str(vertex.id) for vertex in draft.vertices if not vertex.successors]
    answer["deadEnds"] = dead_ends[:_MOST_DEAD_ENDS]

    is_game = bool(draft.vertices) and not dead_ends
    if is_game:
        _make_current(visit, draft.game(), request["draft"])
    if scene is not None:
        shows_winners = is_game and request.get("showsWinners")
        solution = budget.solve(visit.game, _WINNERS_SECONDS) if shows_winners else None
        answer["view"] = view_json(draft.view(scene, solution))
    drawing = request.get("drawing")
    visit.set_drawing(None if drawing is None else typed(drawing, str), is_unfinished=not is_game)
    return answer


def _reconcile(answer: EditAnswer, former: object) -> Draft | None:
    """Return the vertices of the side that leads, and put the text and its faults in the answer.

    A text with a mistake stays as it is, and so do the vertices. None means that there are no
    vertices either, as the game is too large for the canvas.
    """
    sent = answer["draft"]
    text, leads = typed(sent.get("text"), str), sent.pop("leads", None)
    draft = None if sent.get("vertices") is None else Draft.from_json(sent)
    does_text_lead = leads == "text" or draft is None
    if does_text_lead or sent.get("isTextWrong"):
        with collected_warnings() as warnings:
            try:
                parsed = Draft.from_text(text, typed(former, dict))
                if does_text_lead:
                    draft = parsed
            except InputError as error:
                answer["mistake"] = {"line": error.line, "cause": error.cause}
        if warnings:
            # Its first word only says where it is.
            answer["warning"] = warnings[0].partition(" ")[2]
    elif draft is not None and leads == "drawing":
        sent["text"] = draft.text(text)
    sent["isTextWrong"] = answer["mistake"] is not None
    return draft


def _make_current(visit: Visit, game: IndexedGame, sent: DraftJson) -> None:
    """Give the visit the drawn game. If only its looks have changed, the run is kept."""
    game = game.replace(
        min_parity=typed(sent.get("minParity"), bool),
        title=valid_text(typed(sent.get("title"), str)),
        note=valid_text(typed(sent.get("note"), str)),
    )
    if visit.is_drawn_as(game):
        visit.redraw_as(game)
    else:
        if visit.game.specification:
            warn("A drawing holds no signals, so this game is no longer the specification’s.")
        visit.take_edit(game)


CALLS = (show, edit)
