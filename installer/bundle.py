"""Running PyInstaller on crossdock.spec."""

import compileall
import py_compile
import sys
from pathlib import Path

import PyInstaller.__main__

from crossdock_gui import APP_NAME
from installer.icons import write_icons
from installer.layout import BUILD, COMMAND, HERE, ICONS
from installer.trimming import strip_symbols


def build() -> Path:
    """Returns the bundle's folder."""
    write_icons(ICONS)
    target = BUILD / "bundle"
    paths = ["--distpath", str(target), "--workpath", str(BUILD / "work")]
    PyInstaller.__main__.run([str(HERE / "crossdock.spec"), "--noconfirm", "--clean", *paths])
    if sys.platform == "darwin":  # it is signed by now, so nothing may be added
        return target / f"{APP_NAME}.app"
    folder = target / COMMAND
    (folder / "_internal" / "licences").rename(folder / "licences")
    strip_symbols(folder / "_internal")
    # The solvers are there as source, and an installed folder can't take their byte code.
    compileall.compile_dir(
        folder / "_internal" / "solvers",
        quiet=1,
        stripdir=str(folder),
        invalidation_mode=py_compile.PycInvalidationMode.UNCHECKED_HASH,
    )
    return folder
