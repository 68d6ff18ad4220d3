import pytest
from playwright.sync_api import sync_playwright

from tests.support.browser import Server, Tab, launch


@pytest.fixture(scope="session")
def server():
    with Server() as running:
        yield running


@pytest.fixture(scope="session")
def chromium():
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture
def new_tab(chromium, server):
    """Each tab must end with no script error and no request to another host."""
    tabs = []

    def make(address=server.address, **options):
        tabs.append(Tab(chromium, address, **options))
        return tabs[-1]

    yield make
    for tab in tabs:
        tab.context.close()
    assert [problem for tab in tabs for problem in tab.problems] == []


@pytest.fixture
def tab(new_tab):
    return new_tab()
