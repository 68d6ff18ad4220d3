"""Putting two scripts ahead of Streamlit's own, which fails on an old browser before ours load.

One supplies what Streamlit needs there. The other says when the browser is too old even so.
"""

from starlette.datastructures import Headers, MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from explorer.render.assets import static_files

_SCRIPTS = ("render/static/browser-check.js", "web/static/streamlit-polyfills.js")
# These would get the page compressed, in part, or as the browser has cached it.
_DROPPED_HEADERS = (b"accept-encoding", b"range", b"if-none-match", b"if-modified-since")


class OldBrowserScripts:
    def __init__(self, app: ASGIApp) -> None:
        self.app = app
        sources = (static_files()[name].read_bytes() for name in _SCRIPTS)
        self.scripts = b"".join(b"<script>" + source + b"</script>" for source in sources)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or "text/html" not in Headers(scope=scope).get("accept", ""):
            await self.app(scope, receive, send)
            return
        is_page = False

        async def send_with_scripts(message: Message) -> None:
            nonlocal is_page
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                is_page = headers.get("content-type", "").startswith("text/html")
                if is_page:
                    del headers["content-length"]
            elif is_page and "body" in message:
                # Streamlit's script is a module, and so waits for the whole page to be read.
                message["body"] = message["body"].replace(b"</head>", self.scripts + b"</head>")
            await send(message)

        kept = [header for header in scope["headers"] if header[0] not in _DROPPED_HEADERS]
        await self.app({**scope, "headers": kept}, receive, send_with_scripts)
