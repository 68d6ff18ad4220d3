"""Serving the explorer: no telemetry, no prompt, and no request to any other host."""

import errno
import logging
import os
import socket
import sys
import threading
import webbrowser

from explorer.view.palette import PALETTE
from qpt import InputError
from qpt.cli import tell

DEFAULT_PORT = 8501

_THEME = {
    "theme.light.primaryColor": PALETTE["even"].light,
    "theme.dark.primaryColor": "#3d8fdb",
    "theme.baseFontSize": 15,
}


def listen(host: str, port: int | None) -> socket.socket:
    """With no port given, the first free one from the default on."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    for candidate in range(DEFAULT_PORT, DEFAULT_PORT + 50) if port is None else [port]:
        try:
            return socket.create_server((host, candidate), family=family, backlog=512)
        except (OSError, UnicodeError) as error:
            if getattr(error, "errno", None) != errno.EADDRINUSE:
                reason = getattr(error, "strerror", None) or error
                raise InputError(f"cannot listen on {host}, port {candidate}: {reason}") from None
    raise InputError(f"port {candidate} is in use; choose another with --port, or leave it out")


def serve(app: str, listener: socket.socket, host: str, *, opens_browser: bool) -> None:
    """`app` is `module:name`. It is imported only once Streamlit has its options."""
    import uvicorn
    from streamlit import net_util
    from streamlit.web import bootstrap

    from explorer.web.budget import UPLOAD_MEGABYTES

    port = listener.getsockname()[1]
    bootstrap.load_config_options(
        {
            "server.address": host,
            "server.port": port,
            "server.baseUrlPath": "",
            "server.headless": True,
            "server.fileWatcherType": "none",
            "server.maxUploadSize": UPLOAD_MEGABYTES,
            "browser.gatherUsageStats": False,
            "client.toolbarMode": "viewer",
            "client.showErrorDetails": "none",
            "client.showErrorLinks": False,
            # Fast reruns drop a click when the next one comes before its callback has run.
            "runner.fastReruns": False,
            "runner.magicEnabled": False,
            "logger.level": "error",
            **_THEME,
        }
    )
    # Streamlit would ask other hosts for these when a request has an unknown origin.
    vars(net_util).update(get_external_ip=lambda: None, get_internal_ip=lambda: None)
    logging.getLogger("asyncio").setLevel(logging.CRITICAL)

    is_wildcard = host in ("0.0.0.0", "::", "")
    shown_host = "127.0.0.1" if is_wildcard else f"[{host}]" if ":" in host else host
    address = f"http://{shown_host}:{port}"
    tell(f"the explorer is at {address} (Ctrl-C stops it)")
    if is_wildcard:
        tell(f"anyone who can reach http://{socket.gethostname()}:{port} can use it too")
    if opens_browser:
        threading.Thread(target=_open_browser, args=(address,), daemon=True).start()
    # Without this, each small answer can wait 40 ms for an acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    config = uvicorn.Config(
        app, log_level="critical", timeout_graceful_shutdown=1, ws_per_message_deflate=False
    )
    uvicorn.Server(config).run([listener])


def _open_browser(address: str) -> None:
    # Without a display, Python would start a text browser inside this terminal.
    has_screen = sys.platform in ("darwin", "win32") or any(
        os.environ.get(name) for name in ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER")
    )
    if not (has_screen and webbrowser.open(address)):
        tell(f"found no browser to open; go to {address} yourself")
