"""Where compiled kernels are kept, and whether they are there yet."""

import hashlib
import importlib.util
import os
import platform
import shutil
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path

from platformdirs import user_cache_path

import solvers
from crossdock_gui.planners.planner import Method
from crossdock_gui.planners.registry import PLANNERS

_UNUSED_FOR_SECONDS = 30 * 24 * 3600


@cache
def cache_folder() -> Path:
    """Point Numba at a folder for this installation. Call it before Numba is imported.

    Numba notices a change only in a kernel's own file, not in the files of the functions that it
    calls, so the folder is named after the state of all the solvers' files.
    """
    files = sorted(Path(solvers.__file__).parent.rglob("*.py"))
    numba = importlib.util.find_spec("numba")
    if numba and numba.origin and Path(numba.origin).exists():
        files.append(Path(numba.origin))
    if getattr(sys, "frozen", False):  # Numba then goes by the date of the program's own file
        files.append(Path(sys.executable))
    state = [
        sys.version,
        platform.machine(),
        *((f, f.stat().st_mtime, f.stat().st_size) for f in files),
    ]
    name = hashlib.sha256(repr(state).encode()).hexdigest()[:16]
    root = Path(os.environ.get("CROSSDOCK_CACHE") or user_cache_path("crossdock", appauthor=False))
    folder = root / "kernels" / name
    try:
        folder.mkdir(parents=True, exist_ok=True)
        os.utime(folder)
        _forget_unused(folder.parent)
    except OSError:
        folder = Path(tempfile.mkdtemp(prefix="crossdock-kernels-"))
    os.environ["NUMBA_CACHE_DIR"] = str(folder)
    return folder


def _forget_unused(parent: Path) -> None:
    for folder in parent.iterdir():
        with suppress(OSError):
            if time.time() - folder.stat().st_mtime > _UNUSED_FOR_SECONDS:
                shutil.rmtree(folder)


def _marker(warm_up: Callable[[], None]) -> Path:
    return cache_folder() / f"{warm_up.__module__}.{warm_up.__name__}.ready"


def is_compiled(method: Method) -> bool:
    return method.warm_up is None or _marker(method.warm_up).exists()


def make_ready(method: Method) -> None:
    """Compile a method's kernels, or load them from the cache."""
    if method.warm_up:
        marker = _marker(method.warm_up)
        method.warm_up()
        with suppress(OSError):
            marker.touch()


def all_compiled() -> bool:
    return all(is_compiled(method) for planner in PLANNERS.values() for method in planner.methods)


def make_all_ready() -> None:
    for planner in PLANNERS.values():
        for method in planner.methods:
            make_ready(method)
