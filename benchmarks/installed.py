"""An installed bundle's size, its time to a drawn window, and whether it compiles only once.

python run.py benchmark installed [PROGRAM]; it needs an X screen with nothing else on it.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from PIL import ImageGrab

from installer.layout import megabytes

_PATIENCE_SECONDS, _LOADING_SECONDS = 60, 8
_LEAST_LIGHT = 0.2  # of a black screen, once the window is drawn


def seconds_to_window(program: Path, folder: Path, env: dict[str, str]) -> float:
    began = time.perf_counter()
    with subprocess.Popen([program], cwd=folder, env=env) as window:
        try:
            while (np.asarray(ImageGrab.grab())[::16, ::16] > 200).mean() < _LEAST_LIGHT:
                if window.poll() is not None or time.perf_counter() > began + _PATIENCE_SECONDS:
                    sys.exit("No window came up.")
                time.sleep(0.05)
            seconds = time.perf_counter() - began
            time.sleep(_LOADING_SECONDS)  # in which a compile would leave its first files
        finally:
            window.kill()
    time.sleep(0.5)
    return seconds


def forget(folder: Path) -> None:
    """Have the system read these files from the disk again, as after switching on."""
    for file in filter(Path.is_file, folder.rglob("*")):
        with file.open("rb") as opened:
            os.posix_fadvise(opened.fileno(), 0, 0, os.POSIX_FADV_DONTNEED)


def compiled(cache: Path) -> dict[Path, float]:
    return {file: file.stat().st_mtime for file in cache.rglob("*.nb[ic]")}


def main() -> None:
    if not (found := shutil.which(sys.argv[1] if sys.argv[1:] else "/usr/bin/crossdock")):
        sys.exit("Install the package first, or name a bundle's program.")
    program = Path(found).resolve()
    print(f"Size: {megabytes(program.parent):.0f} MB")
    with tempfile.TemporaryDirectory(prefix="Zoë Müller ") as name:
        home = Path(name)
        env = {"HOME": name, "DISPLAY": os.environ["DISPLAY"], "LANG": "C.UTF-8", "PATH": ""}
        began = time.perf_counter()
        subprocess.run([program, "compile"], env=env, check=True)
        print(f"The one compile: {time.perf_counter() - began:.0f} s")
        before = compiled(home)
        for folder in (home, Path("/"), program.parent):
            print(f"To the window, from {folder}: {seconds_to_window(program, folder, env):.2f} s")
        forget(program.parent)
        print(f"To the window, from the disk: {seconds_to_window(program, home, env):.2f} s")
        again = compiled(home).items() - before.items()
        print(f"Compiled files: {len(before)} at first, and {len(again)} since")


if __name__ == "__main__":
    main()
