"""Switching off Streamlit's error dialogs, for which it has no option but its host's settings.

With the server down, its dialog would ask about the internet and block the whole page.
static/outage.js says what has happened instead.
"""

from starlette.types import ASGIApp, Message, Receive, Scope, Send

# They are equally long, so the answer's Content-Length stays right.
_DIALOGS_ON, _DIALOGS_OFF = b'"blockErrorDialogs":false', b'"blockErrorDialogs": true'


class NoErrorDialogs:
    def __init__(self, app: ASGIApp) -> None:
        self.app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or not scope["path"].endswith("/_stcore/host-config"):
            await self.app(scope, receive, send)
            return

        async def send_changed(message: Message) -> None:
            if "body" in message:
                message["body"] = message["body"].replace(_DIALOGS_ON, _DIALOGS_OFF)
            await send(message)

        headers = [header for header in scope["headers"] if header[0] != b"accept-encoding"]
        await self.app({**scope, "headers": headers}, receive, send_changed)
