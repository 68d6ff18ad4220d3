"""The server of `qpt explore`."""

import errno
import os
import socket
import sys
import threading
import webbrowser

from explorer.web.hosting import HOSTING, WILDCARDS, url_of
from explorer.web.network_cards import own_addresses
from qpt import InputError
from qpt.cli import tell

DEFAULT_PORT = 8501


def listen(host: str, port: int | None) -> socket.socket:
    """Open the server's socket, with no port given on the first free one from the default on."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    is_dual = host == "::" and socket.has_dualstack_ipv6()
    for candidate in range(DEFAULT_PORT, DEFAULT_PORT + 50) if port is None else [port]:
        try:
            return socket.create_server(
                (host, candidate), family=family, backlog=512, dualstack_ipv6=is_dual
            )
        except (OSError, UnicodeError) as error:
            if getattr(error, "errno", None) != errno.EADDRINUSE:
                reason = getattr(error, "strerror", None) or error
                raise InputError(f"cannot listen on {host}, port {candidate}: {reason}") from None
    raise InputError(f"port {candidate} is in use; choose another with --port, or leave it out")


def serve(app: str, listener: socket.socket, host: str, *, opens_browser: bool) -> None:
    """Run the server until it is stopped.

    `app` is `module:name`, as it may be imported only once Streamlit has its options.
    """
    import uvicorn
    from streamlit.web import bootstrap

    port = listener.getsockname()[1]
    bootstrap.load_config_options(
        {
            "server.address": host,
            "server.port": port,
            "server.baseUrlPath": "",
            "server.headless": True,
            "logger.level": "error",
        }
    )
    local_host = {"0.0.0.0": "127.0.0.1", "": "127.0.0.1", "::": "::1"}.get(host, host)
    address = url_of(local_host, port).rstrip("/")
    tell(f"the explorer is at {address} (Ctrl-C stops it)")
    if others := _public_urls(host, port):
        tell(f"anyone who can reach {' or '.join(others[:3])} can use it too")
    if opens_browser:
        threading.Thread(target=_open_browser, args=(address,), daemon=True).start()
    # Without this, each small answer can wait 40 ms for an acknowledgement.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    config = uvicorn.Config(
        app, log_level="critical", timeout_graceful_shutdown=1, ws_per_message_deflate=False
    )
    uvicorn.Server(config).run([listener])


def _public_urls(host: str, port: int) -> list[str]:
    """List the URLs at which other machines may reach the server."""
    if HOSTING.public_url:
        return [HOSTING.public_url]
    return [url_of(address, port) for address in own_addresses(host)] if host in WILDCARDS else []


def _open_browser(address: str) -> None:
    # Without a display, Python would start a text browser inside this terminal.
    has_screen = sys.platform in ("darwin", "win32") or any(
        os.environ.get(name) for name in ("DISPLAY", "WAYLAND_DISPLAY", "BROWSER")
    )
    if not (has_screen and webbrowser.open(address)):
        tell(f"found no browser to open; go to {address} yourself")
