"""What the editor in the browser can ask. It owns the drawing; this checks and completes it."""

from explorer.draw.draft import Draft
from explorer.render.canvas import view_json
from explorer.view.blocks import Json
from explorer.view.layout import LAYOUTS
from explorer.web import budget
from explorer.web.request import typed
from explorer.web.visit import Visit
from qpt import InputError
from qpt.errors import collected_warnings, warn
from qpt.games import IndexedGame, valid_text
from qpt.names import check_choice

_MOST_ITEMS = 400_000
_LIVE_SECONDS = 3
_TOO_LARGE = (
    "This game is past the editor’s limit of 400,000 vertices and edges; "
    "the Explain page can change single vertices of it."
)


def show(visit: Visit, request: Json) -> Json:
    """The current game as a draft, and the drawing in the browser's storage that it came from."""
    game = visit.exploration.placed_game()
    if len(game) + game.edge_count > _MOST_ITEMS:
        return {"drawing": visit.details.drawing, "draft": None, "refusal": _TOO_LARGE}
    draft = Draft(list(game.vertices()), game.start)
    about = {"title": game.title, "note": game.note, "minParity": game.min_parity}
    return {
        "drawing": visit.details.drawing,
        "draft": {**about, **draft.as_json(), "text": draft.text(), "isTextWrong": False},
    }


def edit(visit: Visit, request: Json) -> Json:
    """Bring the text and the drawing into step, and make a complete game the current one."""
    sent = typed(request.get("draft"), dict)
    text, changed = typed(sent.get("text"), str), sent.pop("leads", None)
    answer: Json = {"mistake": None, "view": None}
    draft = None if sent.get("vertices") is None else Draft.from_json(sent)
    if changed == "text" or sent.get("isTextWrong") or draft is None:
        with collected_warnings() as warnings:
            try:
                parsed = Draft.from_text(text, typed(request.get("former"), dict))
                draft = parsed if changed == "text" or draft is None else draft
            except InputError as error:
                answer["mistake"] = {"line": error.line, "cause": error.cause}
        answer["warning"] = warnings[0].partition(" ")[2] if warnings else None
    elif changed == "drawing":
        text = draft.text(text)
    if request.get("isAnotherDrawing"):
        visit.begin_drawing()
    answer["draft"] = {**sent, "text": text, "isTextWrong": answer["mistake"] is not None}
    if draft is None:
        return answer

    scene, solution = None, None
    if draft.fits_canvas:
        if (layout := request.get("layout")) is not None:
            check_choice(layout, LAYOUTS, "a layout")
        scene = draft.arrange(layout)
        answer["warning"] = answer.get("warning") or draft.unused_name(scene)
    answer["draft"] |= draft.as_json()
    answer["deadEnds"] = [str(vertex.id) for vertex in draft.vertices if not vertex.successors][
        :300
    ]
    is_game = bool(draft.vertices) and not answer["deadEnds"]
    if is_game:
        _make_current(visit, draft.game(), sent)
        if request.get("showsWinners") and draft.fits_canvas:
            solution = budget.solve(visit.game, _LIVE_SECONDS)
    if scene:
        answer["view"] = view_json(draft.view(scene, solution))
    drawing = request.get("drawing")
    visit.set_drawing(None if drawing is None else typed(drawing, str), is_unfinished=not is_game)
    return answer


def _make_current(visit: Visit, game: IndexedGame, sent: Json) -> None:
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
