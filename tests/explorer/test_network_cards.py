"""Share prefers the address that a class can reach."""

import pytest

from explorer.web.network_cards import own_addresses
from tests.support.network_cards import card, pretending

UNREACHABLE = {
    "vEthernet (WSL)": card("172.29.16.1", "255.255.240.0"),
    "vEthernet (Default Switch)": card("172.17.80.1", "255.255.240.0"),
    "VMware Network Adapter VMnet8": card("192.168.237.1"),
    "VirtualBox Host-Only Network": card("192.168.56.1"),
    "Ethernet 2": card("192.168.56.10", mac="0A-00-27-00-00-0C"),
    "Ethernet 3": card("192.168.40.10", mac="00-50-56-C0-00-01"),
    "Tailscale": card("100.101.102.103", "255.255.255.255"),
    "tailscale0": card("100.101.102.104", "255.255.255.255"),
    "utun4": card("100.101.102.105", "255.255.255.255"),
    "bridge100": card("192.168.64.1"),
    "docker0": card("172.17.0.1", "255.255.0.0"),
    "Campus": card("10.8.0.6", "255.255.255.255"),
    "vEthernet (nat)": card("172.22.0.1", "255.255.240.0"),
}
REACHABLE = {
    "Wi-Fi": card("192.168.1.23"),
    "en0": card("100.70.3.9", "255.255.0.0"),  # Some campuses use the same range as Tailscale.
    "vEthernet (External)": card("10.1.2.3"),
    "br0": card("138.253.1.20"),
    "ens33": card("10.1.2.4", mac="00:50:56:8a:01:02"),  # A server that is itself a VMware guest.
}


@pytest.mark.parametrize("name", REACHABLE)
def test_the_real_card_comes_first_and_the_others_follow(name):
    with pretending(UNREACHABLE | {name: REACHABLE[name]}):
        first, *others = own_addresses("0.0.0.0").values()
    assert first == name
    assert sorted(others) == sorted(UNREACHABLE)


def test_only_addresses_that_are_served_are_offered():
    cards = {
        "lo": card("127.0.0.1"),
        "no lease": card("169.254.3.4"),
        "link only": card("fe80::1%eth0", None),
        "unplugged": card("10.0.0.7"),
        "eth1": card("2001:db8::7", None),
        "eth0": card("10.0.0.8"),
    }
    with pretending(cards, down=["unplugged"]):
        assert own_addresses("0.0.0.0") == {"10.0.0.8": "eth0"}
        assert list(own_addresses("::")) == ["10.0.0.8", "2001:db8::7"]
