"""Leaving out of the bundle what the application never loads."""

import re
import shutil
import subprocess
import sys
from pathlib import Path, PurePath

from PyInstaller.depend.bindepend import get_imports

Entry = tuple[str, str, str]  # PyInstaller's: the path in the bundle, the source, and the kind

# The readline library is GPL. Pillow only has to measure a PNG file.
UNUSED_MODULES = [
    "readline",
    "tkinter",
    "pydoc_data",
    "PySide6.QtNetwork",
    "PIL._avif",
    "PIL._imagingcms",
    "PIL._webp",
]
# Plug-ins that would bring GTK, Wayland, OpenGL or networking along.
_UNUSED_QT = re.compile(
    r"PySide6/(Qt/)?(translations|plugins/(egldeviceintegrations|generic|networkinformation|tls"
    r"|wayland.*|xcbglintegrations|platformthemes/libqgtk3|imageformats/(?!(lib)?qsvg)"
    r"|platforms/libq(eglfs|linuxfb|minimal|vkkhr|vnc|wayland)))"
)
# Where a library lies only because something links to it.
_LINKED = re.compile(r"(PySide6/Qt/lib/|pillow\.libs/)?lib(?!python)[^/]*$")
# The libraries that a wheel has renamed don't survive `strip`.
_WITH_SYMBOLS = ("libpython*", "python3*/lib-dynload/*.so", "llvmlite/binding/*.so")


def trimmed(binaries: list[Entry], datas: list[Entry]) -> tuple[list[Entry], list[Entry]]:
    kept = [entry for entry in binaries if not _UNUSED_QT.match(PurePath(entry[0]).as_posix())]
    if sys.platform == "linux":
        kept = _reachable(kept)
    gone = {entry[0] for entry in binaries} - {entry[0] for entry in kept}
    return kept, [
        (path, source, kind)
        for path, source, kind in datas
        if not _UNUSED_QT.match(PurePath(path).as_posix())
        if not (kind == "SYMLINK" and source in gone)
    ]


def _reachable(binaries: list[Entry]) -> list[Entry]:
    """`ldd` lists what a library needs however indirectly, so one pass is enough."""
    roots = [entry for entry in binaries if not _LINKED.match(entry[0])]
    linked = {name for _, source, _ in roots for name, _ in get_imports(source)}
    return [entry for entry in binaries if entry in roots or PurePath(entry[0]).name in linked]


def strip_symbols(folder: Path) -> None:
    if sys.platform == "linux" and shutil.which("strip"):
        files = [file for pattern in _WITH_SYMBOLS for file in folder.glob(pattern)]
        real = [str(file) for file in files if not file.is_symlink()]
        subprocess.run(["strip", "--strip-unneeded", *real], check=True)
