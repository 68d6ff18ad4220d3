"""Other ways to serve the explorer, and a server that is full."""

import contextlib
import json
import os
import re
import socket
import time

import pytest
from playwright.sync_api import TimeoutError as BrowserTimeout
from playwright.sync_api import expect

import qpt
from explorer.web.bookmark import Bookmark
from qpt.games.game import as_indexed
from tests.support.browser import Server
from tests.support.network_cards import QPT_ON_A_WINDOWS_LAPTOP
from tests.support.proxy import Proxy, send_in_packets

LARGE = qpt.generate("random", 620, seed=1)


def steps_and_explains(tab):
    tab.is_at(0)
    tab.press("ArrowRight")
    tab.is_at(1)
    tab.go_to("Explain")
    tab.sees("Even wins a")


@pytest.mark.parametrize("is_streamlit", [False, True])
def test_behind_a_proxy_that_strips_a_prefix(new_tab, tmp_path, is_streamlit):
    qpt.write(LARGE, tmp_path / "large.pg")
    with Proxy() as proxy:
        options = {"env": os.environ | {"QPT_PUBLIC_URL": proxy.address}, "cwd": tmp_path}
        with (Server.by_streamlit if is_streamlit else Server)(**options) as server:
            proxy.target = server.port
            tab = new_tab(proxy.address).open()
            steps_and_explains(tab)
            tab.upload(tmp_path / "large.pg")
            tab.sees("large.pg · 620 vertices")
            link = tab.link()
            assert link.startswith(f"{proxy.address}/explain?link=") and len(link) > 17_000
            new_tab(proxy.address).follow(link).sees("large.pg · 620 vertices")
        assert proxy.strays == []


def test_under_streamlits_own_prefix(new_tab):
    with Server.by_streamlit("--server.baseUrlPath=games") as server:
        tab = new_tab(f"{server.address}/games").open()
        steps_and_explains(tab)
        assert tab.link().startswith(f"{server.address}/games/explain?link=")


def test_a_long_link_in_network_sized_packets(server):
    link = Bookmark(as_indexed(LARGE).replace(title="From a file")).link()
    assert len(link) > 17_000
    with socket.create_connection(("127.0.0.1", server.port)) as connection:
        send_in_packets(
            connection, f"GET /?link={link} HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n".encode()
        )
        assert connection.recv(12) == b"HTTP/1.1 200"


def test_share_offers_the_address_that_others_reach(new_tab, tab):
    tab.open().menu("Share")
    tab.sees("works only on this machine")
    with Server("--host", "0.0.0.0", command=QPT_ON_A_WINDOWS_LAPTOP) as server:
        lecturer = new_tab(server.address).open()
        assert lecturer.link().startswith(f"http://192.168.1.23:{server.port}/?link=")
        menu = lecturer.menu("Share")
        menu.get_by_role("combobox").select_option(label="100.101.102.103 (Tailscale)")
        chosen = f"http://100.101.102.103:{server.port}/"
        expect(menu.get_by_role("textbox")).to_have_value(re.compile(f"^{chosen}"))
        lecturer.press("Escape")
        lecturer.go_to("Explain")
        lecturer.sees("Even wins a")
        assert lecturer.link().startswith(f"{chosen}explain?link=")


def test_a_full_server_says_so_until_a_tab_is_closed(new_tab):
    with Server("--memory", "0.055") as server:
        first, second = (new_tab(server.address).open("overview") for _ in range(2))
        first.generate("ring", 2000)
        first.sees("The whole game, 4,000 vertices")
        second.generate("ring", 2000)
        second.sees("Sorry, the server is full at the moment.")
        new_tab(server.address).open().is_at(0)
        first.page.close()
        # The server hears of the closed tab a moment later.
        while not second.page.get_by_text("The whole game, 4,000 vertices").count():
            with contextlib.suppress(BrowserTimeout):
                second.page.get_by_role("button", name="Generate the game").click(timeout=10_000)


def test_a_closed_tabs_game_is_freed_with_no_one_else_there(new_tab):
    with Server("--keep", "0.01") as server:
        tab = new_tab(server.address).open()
        tab.is_at(0)
        memory = tab.page.wait_for_function("sessionStorage.getItem('qpt.tab.1')").json_value()
        headers = {"x-session": json.loads(memory)["token"]}

        def status():
            address = f"{server.address}/qpt/call/session/note"
            return tab.context.request.post(address, headers=headers, data={}).status

        assert status() == 200
        tab.page.close()
        while status() != 404:
            time.sleep(0.1)


@pytest.mark.skipif(not socket.has_dualstack_ipv6(), reason="needs IPv6")
def test_the_ipv6_wildcard_serves_the_addresses_that_it_prints():
    with Server("--host", "::") as server:
        while not (found := re.search(r"is at http://\[(.*)\]:(\d+)", server.messages())):
            time.sleep(0.1)
        socket.create_connection((found[1], int(found[2]))).close()
