import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
os.environ.setdefault("CROSSDOCK_CACHE", str(Path(__file__).parent.parent / ".cache"))

from crossdock_gui.planners import kernel_cache

kernel_cache.cache_folder()
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


def pytest_sessionstart(session):
    """Before the workers start, as two that compile at once would write the same files."""
    if getattr(session.config.option, "numprocesses", None):
        kernel_cache.make_all_ready()


@pytest.fixture(scope="session")
def kernels():
    """Compiled once here, so that the windows and commands under test find them in the cache."""
    kernel_cache.make_all_ready()
