"""Made-up network cards, in the form in which psutil reports them."""

import socket
import sys
from types import SimpleNamespace
from unittest import mock

import psutil

from tests.support.sources import ROOT


def card(address, netmask="255.255.255.0", mac="3c:22:fb:01:02:03"):
    family = socket.AF_INET6 if ":" in address else socket.AF_INET
    return [
        SimpleNamespace(family=psutil.AF_LINK, address=mac, netmask=None),
        SimpleNamespace(family=family, address=address, netmask=netmask),
    ]


def pretending(cards, down=()):
    states = {name: SimpleNamespace(isup=name not in down) for name in cards}
    return mock.patch.multiple(psutil, net_if_addrs=lambda: cards, net_if_stats=lambda: states)


WINDOWS_LAPTOP = {
    "Tailscale": card("100.101.102.103", "255.255.255.255"),
    "vEthernet (WSL (Hyper-V firewall))": card("172.29.16.1", "255.255.240.0"),
    "Wi-Fi": card("192.168.1.23"),
}
QPT_ON_A_WINDOWS_LAPTOP = [
    sys.executable,
    "-c",
    f"import sys; sys.path.insert(0, {str(ROOT)!r})\n"
    "from tests.support.network_cards import WINDOWS_LAPTOP, pretending\n"
    "from explorer.cli import main\n"
    "with pretending(WINDOWS_LAPTOP): main()",
]
