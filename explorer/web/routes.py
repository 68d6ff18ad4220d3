"""The routes beside Streamlit's own: the component's files, and its calls.

A rerun of the page takes 100 ms or more, and drops key presses. A call takes a few.
"""

import json
import logging
from collections.abc import Callable

from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import FileResponse, Response
from starlette.routing import Route

from explorer.boards.calls import board
from explorer.desk import Desk, find_desk
from explorer.editor import calls as editor_calls
from explorer.player import calls as player_calls
from explorer.render.assets import STATIC, palette_css, vis_network_file
from explorer.request import typed
from explorer.view.blocks import Json
from qpt import LimitError, QptError

UNEXPECTED = "Something went wrong in the explorer. Your game is unchanged; reload to go on."

_MOST_BYTES = 8_000_000
_MEDIA_TYPES = {".js": "text/javascript", ".css": "text/css"}
_FILES = {path.name: path for path in [*STATIC.iterdir(), vis_network_file()]}
_CALLS: dict[str, Callable[[Desk, Json], Json]] = {
    call.__name__: call for call in (*player_calls.CALLS, *editor_calls.CALLS, board)
}


async def _static(request: Request) -> Response:
    if request.path_params["name"] == "palette.css":
        return Response(palette_css(), media_type="text/css")
    path = _FILES.get(request.path_params["name"])
    if path is None or path.suffix not in _MEDIA_TYPES:
        return Response(status_code=404)
    headers = {"cache-control": "no-cache"}
    return FileResponse(path, media_type=_MEDIA_TYPES[path.suffix], headers=headers)


async def _call(request: Request) -> Response:
    call = _CALLS.get(request.path_params["name"])
    desk = find_desk(request.headers.get("x-desk"))
    if call is None or desk is None:
        return _json({"error": "The server has restarted. Reconnecting…", "isLost": True}, 404)
    body = bytearray()
    try:
        async for chunk in request.stream():
            body += chunk
            if len(body) > _MOST_BYTES:
                return _json({"error": "This is past the limit of 8 MB for the editor."}, 413)
    except ClientDisconnect:
        return Response(status_code=400)
    return await run_in_threadpool(_answer, call, desk, bytes(body))


def _answer(call: Callable[[Desk, Json], Json], desk: Desk, body: bytes) -> Response:
    try:
        request = typed(json.loads(body), dict)
    except (ValueError, RecursionError):
        return _json({"error": "The request is not a JSON object."}, 400)
    try:
        # Calls that pile up behind one long computation must not take every thread.
        if not desk.lock.acquire(timeout=30):
            raise LimitError("this page is still busy with its last computation")
        try:
            return _json({**call(desk, request), "memory": memory(desk)})
        finally:
            desk.lock.release()
    except QptError as error:
        return _json({"error": str(error)})
    except Exception as error:
        logging.getLogger(__name__).error("%s failed: %r", call.__name__, error)
        return _json({"error": UNEXPECTED}, 500)


def memory(desk: Desk) -> Json:
    """What a tab keeps in order to find its game again; `explorer.web.session` reads it."""
    return {"token": desk.token, "link": desk.exploration.link(), "drawing": desk.drawing}


def _json(content: Json, status: int = 200) -> Response:
    return Response(
        json.dumps(content, separators=(",", ":")), status, media_type="application/json"
    )


ROUTES = [Route("/qpt/static/{name}", _static), Route("/qpt/call/{name}", _call, methods=["POST"])]
