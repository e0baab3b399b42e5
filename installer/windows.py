"""The Windows installer, from crossdock.nsi."""

import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

from crossdock_gui import __version__
from installer.layout import DIST, HERE, ICONS, RELEASE


def compile_script(bundle: Path, icon: Path, target: Path) -> None:
    usual = Path(os.environ.get("PROGRAMFILES(X86)", ""), "NSIS")  # which is not on the path
    if not (compiler := shutil.which("makensis") or shutil.which("makensis", path=usual)):
        sys.exit("The Windows installer needs NSIS 3. Install it, and build again.")
    values = {"VERSION": __version__, "BUNDLE": bundle, "ICON": icon, "TARGET": target}
    defined = (f"-D{name}={value}" for name, value in values.items())
    subprocess.run([compiler, "-V2", "-WX", *defined, str(HERE / "crossdock.nsi")], check=True)


def pack(bundle: Path) -> Iterator[Path]:
    compile_script(bundle, ICONS / "icon.ico", target := DIST / f"{RELEASE}-windows-setup.exe")
    yield target
