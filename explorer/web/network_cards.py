"""This machine's addresses, with the one that a class can reach first. No host is contacted."""

import ipaddress
import logging
import re
import socket

import psutil

# Windows names a card in words, as in "vEthernet (WSL)" or "VMware Network Adapter VMnet8".
_VIRTUAL_NAME = re.compile(
    r"^(br-|bridge1\d\d|veth(?!ernet)|virbr|vnic|lx[cd]br|cni|u?tun|tap|wg|ppp|zt)"
    r"|wsl|default switch|docker|podman|vmnet|vbox|virtualbox|tailscale|zerotier|wireguard|vpn",
    re.IGNORECASE,
)
# Windows may call the host's card of VirtualBox or VMware just "Ethernet 2".
_VIRTUAL_MAC_PREFIXES = ("0a:00:27", "00:50:56:c0")
_NO_NEIGHBOURS = "255.255.255.255"


def own_addresses(wildcard: str) -> dict[str, str]:
    """Map each address that a wildcard serves to its card's name, the likeliest address first."""
    families = (socket.AF_INET, socket.AF_INET6) if wildcard == "::" else (socket.AF_INET,)
    try:
        cards, states = psutil.net_if_addrs(), psutil.net_if_stats()
    except (OSError, psutil.Error) as error:
        logging.getLogger(__name__).debug("no list of network cards: %r", error)
        return {}
    ranked = []
    for name, entries in cards.items():
        if name not in states or not states[name].isup:
            continue
        macs = [entry.address for entry in entries if entry.family == psutil.AF_LINK]
        is_virtual = _is_virtual(name, macs)
        for entry in entries:
            if entry.family not in families:
                continue
            address = ipaddress.ip_address(entry.address.partition("%")[0])
            if address.is_loopback or address.is_link_local:
                continue
            # A VPN's address is alone in its network, and a virtual network's host is its x.x.x.1.
            is_doubtful = entry.netmask == _NO_NEIGHBOURS or str(address).endswith(".1")
            rank = (is_virtual, address.version, is_doubtful)
            ranked.append((rank, str(address), name))
    return {address: name for _, address, name in sorted(ranked, key=lambda entry: entry[0])}


def _is_virtual(name: str, macs: list[str]) -> bool:
    if _VIRTUAL_NAME.search(name):
        return True
    return any(mac.lower().replace("-", ":").startswith(_VIRTUAL_MAC_PREFIXES) for mac in macs)
