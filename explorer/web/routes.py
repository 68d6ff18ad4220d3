"""The routes beside Streamlit's own: the component's files, and its calls.

A rerun of the page takes 100 ms or more, and drops key presses. A call takes a few.
"""

import functools
import json
import logging
from collections.abc import Iterable, Mapping

from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import FileResponse, Response
from starlette.routing import Route

from explorer.render.assets import palette_css, static_files
from explorer.view.messages import Message
from explorer.web import sharing, undo
from explorer.web.calls import answer, note
from explorer.web.menu_bar import menu_bar
from explorer.web.messages import Envelope
from explorer.web.page import Call, Download, Page
from explorer.web.request import typed
from explorer.web.session import Session, find_session
from qpt import QptError

UNEXPECTED = "Something went wrong in the explorer. Your game is unchanged; reload to go on."

_MOST_BYTES = 8_000_000
_MEDIA_TYPES = {".js": "text/javascript", ".css": "text/css"}


def calls_by_path(pages: Iterable[Page]) -> dict[str, Call]:
    """Map "PAGE/NAME" to the calls that every page has, and to its own, which take precedence."""
    calls: dict[str, Call] = {"session/note": note}
    for page in pages:
        for call in (menu_bar, *undo.CALLS, sharing.share_call(page), *page.calls):
            calls[f"{page.address}/{call.__name__}"] = call
    return calls


def routes(pages: Iterable[Page], base_path: str = "") -> list[Route]:
    """Make the route for our static files, and the one for calls."""
    root = f"/{base_path}/qpt" if base_path else "/qpt"
    serve_call = functools.partial(_call, calls_by_path(pages))
    return [
        Route(root + "/static/{path:path}", _static),
        Route(root + "/call/{path:path}", serve_call, methods=["POST"]),
    ]


async def _static(request: Request) -> Response:
    name, headers = request.path_params["path"], {"cache-control": "no-cache"}
    if name == "palette.css":
        return Response(palette_css(), media_type="text/css", headers=headers)
    if (path := static_files().get(name)) is None:
        return Response(status_code=404)
    return FileResponse(path, media_type=_MEDIA_TYPES[path.suffix], headers=headers)


async def _call(calls: Mapping[str, Call], request: Request) -> Response:
    """Find a call's session and function, read its body, and answer it in a thread."""
    session = find_session(request.headers.get("x-session"))
    if session is None:
        return _json(Envelope(error="The server has restarted. Reconnecting…", isLost=True), 404)
    path = request.path_params["path"]
    if (call := calls.get(path)) is None:
        return _json(Envelope(error=f"There is no call {path}: its Page does not list it."), 404)
    body = bytearray()
    try:
        async for chunk in request.stream():
            body += chunk
            if len(body) > _MOST_BYTES:
                return _json(Envelope(error="This is past the limit of 8 MB for the editor."), 413)
    except ClientDisconnect:
        return Response(status_code=400)
    return await run_in_threadpool(_respond, call, session, bytes(body))


def _respond(call: Call, session: Session, body: bytes) -> Response:
    """Answer a call. Even an unexpected error becomes an envelope, with no traceback."""
    try:
        message = typed(json.loads(body), dict)
    except (ValueError, RecursionError):
        return _json(Envelope(error="The request is not a JSON object."), 400)
    try:
        envelope, result = answer(call, session, message)
    except QptError as error:
        return _json(Envelope(error=str(error)))
    except Exception as error:
        logging.getLogger(__name__).error("%s failed: %r", call.__name__, error)
        return _json(Envelope(error=UNEXPECTED), 500)
    if not isinstance(result, Download):
        return _json({**result, **envelope})
    envelope["fileName"] = result.name
    headers = {"x-answer": json.dumps(envelope)}
    return Response(result.content, media_type="application/octet-stream", headers=headers)


def _json(content: Message, status: int = 200) -> Response:
    return Response(
        json.dumps(content, separators=(",", ":")), status, media_type="application/json"
    )
