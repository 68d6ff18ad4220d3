"""Two changes to what Streamlit serves, for which it has no options.

- Its page gets two scripts ahead of Streamlit's own, which fails on an old browser before ours
  load. One supplies what Streamlit needs there. The other says when the browser is too old even so.
- Its host settings switch off its error dialogs. With the server down, a dialog would ask about the
  internet and block the whole page. static/outage.js says what has happened instead.
"""

from typing import NamedTuple

from starlette.datastructures import Headers, MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from explorer.render.assets import static_files

_SCRIPTS = ("render/static/browser-check.js", "web/static/streamlit-polyfills.js")
# These would get the response compressed, in part, or as the browser has cached it.
_DROPPED_HEADERS = (b"accept-encoding", b"range", b"if-none-match", b"if-modified-since")


class _Patch(NamedTuple):
    """A _Patch replaces some bytes in the body of a response, if that has this media type."""

    media_type: str
    old: bytes
    new: bytes


_NO_DIALOGS = _Patch("application/json", b'"blockErrorDialogs":false', b'"blockErrorDialogs":true')


class PatchStreamlit:
    """This ASGI middleware makes both changes, and passes every other request on untouched."""

    def __init__(self, app: ASGIApp) -> None:
        self.app = app
        sources = (static_files()[name].read_bytes() for name in _SCRIPTS)
        scripts = b"".join(b"<script>" + source + b"</script>" for source in sources)
        # Streamlit's script is a module, and so waits for the whole page to be read.
        self._add_scripts = _Patch("text/html", b"</head>", scripts + b"</head>")

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        patch = self._patch_for(scope)
        if patch is None:
            await self.app(scope, receive, send)
            return
        has_media_type = False

        async def send_patched(message: Message) -> None:
            nonlocal has_media_type
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                has_media_type = headers.get("content-type", "").startswith(patch.media_type)
                if has_media_type:
                    del headers["content-length"]
            elif has_media_type and "body" in message:
                message["body"] = message["body"].replace(patch.old, patch.new)
            await send(message)

        kept = [(name, value) for name, value in scope["headers"] if name not in _DROPPED_HEADERS]
        await self.app({**scope, "headers": kept}, receive, send_patched)

    def _patch_for(self, scope: Scope) -> _Patch | None:
        if scope["type"] != "http":
            return None
        if scope["path"].endswith("/_stcore/host-config"):
            return _NO_DIALOGS
        if "text/html" in Headers(scope=scope).get("accept", ""):
            return self._add_scripts
        return None
