"""Set up a private environment in .venv, then run the application or its tests.

    python run.py [ARGUMENTS]    the `crossdock` command, such as: python run.py --example
    python run.py test           the tests; further arguments go to pytest
    python run.py lint           ruff, mypy and the import contracts
    python run.py benchmark NAME one of the modules in benchmarks/
    python run.py installer      this system's installers, into dist/

This file needs nothing but Python. Only its set-up uses the network.
"""

import contextlib
import hashlib
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
SCRIPTS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = str(SCRIPTS / "python")
OLDEST_PYTHON = (3, 11)
WITHOUT_QT = {
    "solve",
    "evaluate",
    "check",
    "chain",
    "import",
    "design",
    "sweep",
    "program",
    "tighten",
    "example",
    "template",
    "compile",
    "lint",
    "--help",
    "-h",
}
WHOLE_SUITE = ["--numprocesses=2", "--dist=loadfile"]
QT_PROBE = """
import ctypes
from PySide6 import QtCore, QtWidgets
ctypes.CDLL(QtCore.QLibraryInfo.path(QtCore.QLibraryInfo.PluginsPath) + "/platforms/libqxcb.so")
"""


def succeeds(*command: str) -> bool:
    """What set-up prints goes to standard error, so that `--json` stays readable."""
    return subprocess.call(command, stdout=sys.stderr) == 0


def install(extra: str) -> None:
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()
    stamp = ENVIRONMENT / f"installed-{extra or 'application'}"
    if stamp.exists() and stamp.read_text() == wanted:
        return
    print(f"Installing into {ENVIRONMENT}. This happens once.", file=sys.stderr)
    if not shutil.which("pip", path=SCRIPTS) and not succeeds(
        sys.executable, "-m", "venv", str(ENVIRONMENT)
    ):
        sys.exit("Can't make the environment. On Debian or Ubuntu: sudo apt install python3-venv")
    target = f"{ROOT}[{extra}]" if extra else str(ROOT)
    if not succeeds(PYTHON, "-m", "pip", "install", "--quiet", "--editable", target):
        sys.exit("The installation failed. It needs the network once; see pip's message above.")
    stamp.write_text(wanted)


def install_qt_libraries() -> None:
    """Qt's wheel leaves some libraries to a Linux system. Desktops have all but one or two."""
    stamp = ENVIRONMENT / "qt-libraries-found"
    if sys.platform != "linux" or stamp.exists() or not shutil.which("apt-get"):
        return
    if subprocess.run([PYTHON, "-c", QT_PROBE], capture_output=True).returncode == 0:
        stamp.touch()
        return
    as_root = [] if os.geteuid() == 0 else ["sudo"]
    if as_root and not (sys.stdin.isatty() and shutil.which("sudo")):
        return  # the application says what to install
    packages = (ROOT / "resources" / "debian-packages.txt").read_text().split()
    print("Qt needs these system packages:", *packages, file=sys.stderr)
    succeeds(*as_root, "apt-get", "update", "-qq")
    succeeds(*as_root, "apt-get", "install", "-qq", "--yes", "--no-install-recommends", *packages)


def commands(first: str, arguments: list[str]) -> list[list[str]]:
    if first == "test":
        return [[PYTHON, "-m", "pytest", *(arguments[1:] or WHOLE_SUITE)]]
    if first == "benchmark":
        return [[PYTHON, "-m", ".".join(["benchmarks", *arguments[1:2]]), *arguments[2:]]]
    if first == "installer":
        return [[PYTHON, "-m", "installer", *arguments[1:]]]
    if first == "lint":
        ruff = [PYTHON, "-m", "ruff"]
        return [
            [*ruff, "check"],
            [*ruff, "format", "--check"],
            [PYTHON, "-m", "mypy"],
            [str(SCRIPTS / "lint-imports")],
        ]
    return [[PYTHON, "-P", "-m", "crossdock_gui", *arguments]]


def main(arguments: list[str]) -> int:
    if sys.version_info < OLDEST_PYTHON:
        sys.exit("Crossdock Planner needs Python 3.11 or later. Get it from python.org.")
    first = arguments[0] if arguments else ""
    extra = first if first in ("test", "lint", "benchmark", "installer") else ""
    install(extra)
    if first not in WITHOUT_QT:
        install_qt_libraries()
    # Ctrl-C reaches the command too, which then still has its best plan to write.
    signal.signal(signal.SIGINT, lambda *_: None)
    with contextlib.chdir(ROOT if extra else Path.cwd()):
        return next(filter(None, map(subprocess.call, commands(first, arguments))), 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
