import math
import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
os.environ.setdefault("CROSSDOCK_CACHE", str(Path(__file__).parent.parent / ".cache"))

from crossdock_gui.planners import kernel_cache
from crossdock_gui.study import disk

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


@pytest.fixture
def lock(monkeypatch):
    """Makes a file that can't be replaced or opened for writing, for some attempts or for good."""
    refusals, replace, open_ = {}, os.replace, Path.open

    def attempt(path):
        if refusals.get(path := Path(path).resolve()):
            refusals[path] -= 1
            raise PermissionError(13, "The file is being used by another process")

    def replace_unless_held(source, target):
        attempt(target)
        replace(source, target)

    def open_unless_held(path, mode="r", *others, **named):
        if mode not in ("r", "rb"):
            attempt(path)
        return open_(path, mode, *others, **named)

    def hold(path, attempts=math.inf):
        path.write_bytes(b"old")
        refusals[path.resolve()] = attempts

    monkeypatch.setattr(os, "replace", replace_unless_held)
    monkeypatch.setattr(Path, "open", open_unless_held)
    monkeypatch.setattr(disk, "_PAUSES", [0.001] * 5)
    return hold


@pytest.fixture
def depot_files(tmp_path):
    """A depot and two stores in four files, with metres and seconds that nothing names."""
    names = "Depot Kassel,Aldo North,Bino South"
    texts = {
        "Locations": "Type,Store,Lat,Long\nDistribution Centre,Depot Kassel,51.3,9.5\n"
        "Aldo,Aldo North,51.38,9.5\nBino,Bino South,51.2,9.5",
        "Demands": "Store,2026-03-02,2026-03-03\nDepot Kassel,0,0\nAldo North,5,4\nBino South,6,3",
        "Distances": f",{names}\nDepot Kassel,0,12000,14000\nAldo North,13000,0,22000\n"
        "Bino South,15000,25000,0",
        "TravelDurations": f"Store,{names}\nDepot Kassel,0,1080,1260\nAldo North,1100,0,2000\n"
        "Bino South,1300,2100,0",
    }
    for name, text in texts.items():
        (tmp_path / f"Acme{name}.csv").write_text(text)
    return [tmp_path / f"Acme{name}.csv" for name in texts]
