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


@pytest.fixture(scope="session")
def corpus():
    if "QPT_CORPUS" not in os.environ:
        pytest.skip("QPT_CORPUS names no folder of benchmark games and test vectors")
    return Path(os.environ["QPT_CORPUS"])
