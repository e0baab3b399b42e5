"""The folder in which compiled kernels are kept."""

import hashlib
import importlib.util
import os
import platform
import shutil
import sys
import tempfile
import time
from contextlib import suppress
from functools import cache
from pathlib import Path

from platformdirs import user_cache_path

import solvers

_UNUSED_FOR_SECONDS = 30 * 24 * 3600


@cache
def cache_folder() -> Path:
    """One for this installation, which takes files.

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
        tempfile.TemporaryFile(dir=folder).close()  # or Numba would turn to the installed folder
        os.utime(folder)
        _forget_unused(folder.parent)
    except OSError:
        folder = Path(tempfile.mkdtemp(prefix="crossdock-kernels-"))
    return folder


def _forget_unused(parent: Path) -> None:
    for folder in parent.iterdir():
        with suppress(OSError):
            if time.time() - folder.stat().st_mtime > _UNUSED_FOR_SECONDS:
                shutil.rmtree(folder)
