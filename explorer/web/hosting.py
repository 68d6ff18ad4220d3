"""How this server is reached, and what it may use. It is the same under `streamlit run`."""

import dataclasses
import ipaddress
import logging
import socket
from collections.abc import Mapping
from urllib.parse import urlsplit

import psutil

from qpt import InputError

WILDCARDS = ("0.0.0.0", "::", "")

_VIRTUAL_INTERFACES = ("docker", "br-", "veth", "virbr", "vmnet", "vbox", "tun", "utun", "wg")
_MOST_DEFAULT_BYTES = 4 * 10**9


@dataclasses.dataclass
class Hosting:
    public_url: str = ""
    """With a slash at its end, or empty."""
    memory_bytes: int = min(_MOST_DEFAULT_BYTES, psutil.virtual_memory().total // 2)
    """For the games of all visitors together."""
    keep_seconds: float = 600
    """How long the game of a closed tab is kept."""
    is_configured: bool = False

    def configure(self, public_url: str | None, memory: float | None, keep: float | None) -> None:
        """In gigabytes and minutes."""
        self.is_configured = True
        if public_url:
            parts = urlsplit(public_url)
            if parts.scheme not in ("http", "https") or not parts.netloc or parts.query:
                raise InputError(f"the public URL must be like https://host/path, not {public_url}")
            self.public_url = public_url.rstrip("/") + "/"
        self.memory_bytes = self.memory_bytes if memory is None else int(memory * 10**9)
        self.keep_seconds = self.keep_seconds if keep is None else 60 * keep

    def configure_from(self, environment: Mapping[str, str]) -> None:
        def number(name: str) -> float | None:
            try:
                return abs(float(environment[name])) if environment.get(name) else None
            except ValueError:
                raise InputError(f"{name} must be a number") from None

        self.configure(environment.get("QPT_PUBLIC_URL"), number("QPT_MEMORY"), number("QPT_KEEP"))


HOSTING = Hosting()


def url_of(host: str, port: int, path: str = "") -> str:
    return f"http://{f'[{host}]' if ':' in host else host}:{port}/{path}{'/' * bool(path)}"


def is_local(url: str) -> bool:
    """Whether it means another machine to everyone who opens it."""
    try:
        host = urlsplit(url).hostname or ""
        return host == "localhost" or host in WILDCARDS or ipaddress.ip_address(host).is_loopback
    except ValueError:
        return False


def own_addresses(wildcard: str) -> list[str]:
    """Those of this machine's network cards, the likeliest first. No host is contacted."""
    families = (socket.AF_INET, socket.AF_INET6)[: 1 + (wildcard == "::")]
    try:
        cards, states = psutil.net_if_addrs(), psutil.net_if_stats()
    except (OSError, psutil.Error) as error:
        logging.getLogger(__name__).debug("no list of network cards: %r", error)
        return []
    found = [
        (name.startswith(_VIRTUAL_INTERFACES), ipaddress.ip_address(own.address.partition("%")[0]))
        for name, addresses in cards.items()
        for own in addresses
        if own.family in families and name in states and states[name].isup
    ]
    found.sort(key=lambda pair: (pair[0], pair[1].version))
    return [str(own) for _, own in found if not (own.is_loopback or own.is_link_local)]
