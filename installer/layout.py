"""The names and folders that every part of the build agrees on."""

from pathlib import Path

from crossdock_gui import __version__

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
BUILD, DIST = ROOT / "build", ROOT / "dist"
ICONS = BUILD / "icons"
PACKAGE, COMMAND = "crossdock-planner", "crossdock"
RELEASE = f"{PACKAGE}-{__version__}"


def megabytes(path: Path) -> float:
    files = (file for file in (path, *path.rglob("*")) if file.is_file() and not file.is_symlink())
    return sum(file.stat().st_size for file in files) / 1e6
