import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded",
    derandomize=True,
    deadline=None,
    database=None,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")

_BROWSER = Path(__file__).parent / "browser"


def pytest_addoption(parser):
    parser.addoption("--quick", action="store_true", help="leave out slow tests and the browser")


def pytest_collection_modifyitems(config, items):
    if config.getoption("--quick"):
        slow = {item for item in items if _is_slow(item)}
        config.hook.pytest_deselected(items=list(slow))
        items[:] = [item for item in items if item not in slow]


def _is_slow(item):
    return item.get_closest_marker("slow") or _BROWSER in item.path.parents


@pytest.fixture(scope="session")
def corpus():
    if "QPT_CORPUS" not in os.environ:
        pytest.skip("QPT_CORPUS names no folder of benchmark games and test vectors")
    return Path(os.environ["QPT_CORPUS"])
