"""How this server is reached, and what it may use. It is the same under `streamlit run`."""

import dataclasses
import ipaddress
from collections.abc import Mapping
from urllib.parse import urlsplit

from explorer.web import machine
from qpt import InputError

WILDCARDS = ("0.0.0.0", "::", "")

_LEAST_DEFAULT_BYTES, _MOST_DEFAULT_BYTES = 50 * 10**6, 4 * 10**9
_SERVER_BYTES = 300 * 10**6


def _default_memory() -> int:
    usable = machine.usable_bytes()
    for_games = min(usable // 2, usable - _SERVER_BYTES, _MOST_DEFAULT_BYTES)
    return max(for_games, _LEAST_DEFAULT_BYTES)


@dataclasses.dataclass
class Hosting:
    """A Hosting holds the server's settings, from the command line or the environment."""

    public_url: str = ""
    """Where others reach the server, with a slash at its end; empty if that was not given."""
    memory_bytes: int = dataclasses.field(default_factory=_default_memory)
    """The memory for the games of all visitors together."""
    keep_seconds: float = 600
    """How long the game of a closed tab is kept."""
    is_configured: bool = False

    def configure(self, public_url: str | None, memory: float | None, keep: float | None) -> None:
        """Take the settings that are given: `memory` in gigabytes, and `keep` in minutes."""
        self.is_configured = True
        if public_url:
            parts = urlsplit(public_url)
            if parts.scheme not in ("http", "https") or not parts.netloc or parts.query:
                raise InputError(f"the public URL must be like https://host/path, not {public_url}")
            self.public_url = public_url.rstrip("/") + "/"
        self.memory_bytes = self.memory_bytes if memory is None else int(memory * 10**9)
        self.keep_seconds = self.keep_seconds if keep is None else 60 * keep

    def configure_from(self, environment: Mapping[str, str]) -> None:
        """Take the settings from environment variables."""

        def number(name: str) -> float | None:
            try:
                return abs(float(environment[name])) if environment.get(name) else None
            except ValueError:
                raise InputError(f"{name} must be a number") from None

        self.configure(environment.get("QPT_PUBLIC_URL"), number("QPT_MEMORY"), number("QPT_KEEP"))


HOSTING = Hosting()


def url_of(host: str, port: int, path: str = "") -> str:
    """Return a URL that ends in a slash."""
    if ":" in host:
        host = f"[{host}]"
    return f"http://{host}:{port}/{path}/" if path else f"http://{host}:{port}/"


def is_local(url: str) -> bool:
    """Tell whether a URL leads everyone who opens it to their own machine."""
    try:
        host = urlsplit(url).hostname or ""
        return host == "localhost" or host in WILDCARDS or ipaddress.ip_address(host).is_loopback
    except ValueError:
        return False
