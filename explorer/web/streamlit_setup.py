"""Streamlit as the explorer needs it: no telemetry, and no request to any other host."""

import logging
import os
from urllib.parse import urlsplit

from streamlit import config, net_util
from uvicorn.protocols.http import h11_impl

from explorer.view.palette import PALETTE
from explorer.web.budget import UPLOAD_MEGABYTES
from explorer.web.hosting import HOSTING, WILDCARDS, is_local, url_of
from explorer.web.network_cards import own_addresses

_LONGEST_HEAD = 256_000
"""The longest head of a request. A link is in it twice: as the address and as the Referer."""
_DEFAULTS = {
    "server.fileWatcherType": "none",
    "server.maxUploadSize": UPLOAD_MEGABYTES,
    "browser.gatherUsageStats": False,
    "client.toolbarMode": "viewer",
    "client.showErrorDetails": "none",
    "client.showErrorLinks": False,
    # Fast reruns drop a click when the next one comes before its callback has run.
    "runner.fastReruns": False,
    "runner.magicEnabled": False,
    "theme.light.primaryColor": PALETTE["even"].light,
    "theme.dark.primaryColor": "#3d8fdb",
    "theme.baseFontSize": 15,
}


def prepare() -> None:
    """Set Streamlit's options, except those that the user has set, and patch what has none."""
    if not HOSTING.is_configured:
        HOSTING.configure_from(os.environ)
    for name, value in _DEFAULTS.items():
        if not config.is_manually_set(name):
            config.set_option(name, value)
    if HOSTING.public_url:
        # Behind a proxy that rewrites Host, the socket would seem to come from another site.
        origin = "{}://{}".format(*urlsplit(HOSTING.public_url))
        allowed = config.get_option("server.corsAllowedOrigins")
        config.set_option("server.corsAllowedOrigins", [*allowed, origin])
    # Streamlit would ask other hosts for these, as it starts and when an origin is unknown.
    vars(net_util).update(
        get_external_ip=lambda: None, get_internal_ip=lambda: next(iter(own_addresses("")), None)
    )
    # `streamlit run` has no option for it. Over loopback a head comes in one piece, and passes.
    vars(h11_impl).update(DEFAULT_MAX_INCOMPLETE_EVENT_SIZE=_LONGEST_HEAD)
    logging.getLogger("asyncio").setLevel(logging.CRITICAL)


def base_path() -> str:
    """Return Streamlit's own prefix, which it has behind a proxy that does not strip one."""
    return str(config.get_option("server.baseUrlPath")).strip("/")


def urls_for_others(seen: str) -> dict[str, str]:
    """Map the URLs at which others may reach this server to labels, the likeliest first.

    `seen` is where one browser reaches it.
    """
    if HOSTING.public_url:
        return {HOSTING.public_url: HOSTING.public_url}
    host, port = config.get_option("server.address") or "", config.get_option("server.port")
    cards = own_addresses(host) if is_local(seen) and host in WILDCARDS else {}
    urls = {
        url_of(address, port, base_path()): f"{address} ({card})" for address, card in cards.items()
    }
    return urls or {seen: seen}
