"""The third-party licences, gathered from what goes into the bundle."""

import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path

from installer import dependencies
from installer.layout import HERE

# For Qt, the icon fonts and the data, which come without theirs.
STANDARD_TEXTS = ("LGPL-3.0", "GPL-3.0", "Apache-2.0", "CC-BY-4.0", "OFL-1.1", "ISC", "MIT")
_LICENCE_FILE = re.compile(
    r"(licen[sc]e|copying|notice|third.party)[^/]*(?<!\.py)(?<!\.pyc)$", re.I
)


def licence_of(library: metadata.Distribution) -> str:
    facts = library.metadata
    stated = [*facts.get_all("License-Expression", []), *facts.get_all("License", [])]
    classed = [c.rpartition(":: ")[2] for c in facts.get_all("Classifier", []) if "License ::" in c]
    return next((each for each in (*stated, *classed) if 0 < len(each) < 120), "")


def copy_library(library: metadata.Distribution, folder: Path) -> str:
    """Returns its line for the list."""
    for file in library.files or ():
        if _LICENCE_FILE.search(file.as_posix()):
            inside = (part for part in file.parts[1:] or file.parts if part != "licenses")
            _copy(Path(file.locate()), folder / library.name / "-".join(inside))
    unnamed = "see its folder" if (folder / library.name).exists() else "its package names none"
    return f"{library.name} {library.version}: {licence_of(library) or unnamed}"


def gather(folder: Path, binaries: Iterable[str]) -> None:
    """`binaries` are the paths from which PyInstaller takes shared libraries."""
    shutil.rmtree(folder, ignore_errors=True)
    libraries = {**dependencies.needed(), "pyinstaller": metadata.distribution("pyinstaller")}
    lines = [copy_library(library, folder) for _, library in sorted(libraries.items())]
    for name in STANDARD_TEXTS:
        text = metadata.distribution("spdx").locate_file(f"spdx/data/{name}.txt")
        _copy(Path(str(text)), folder / "texts" / f"{name}.txt")
    places = (
        Path(place, "LICENSE.txt") for place in (sysconfig.get_path("stdlib"), sys.base_prefix)
    )
    _copy(next(filter(Path.exists, places)), folder / "Python" / "LICENSE.txt")
    for package in _debian_packages(binaries):
        _copy(Path("/usr/share/doc", package, "copyright"), folder / "system" / f"{package}.txt")
    notices = (HERE / "notices.txt").read_text(encoding="utf-8")
    (folder / "README.txt").write_text("\n".join([notices, *lines, ""]), encoding="utf-8")


def _debian_packages(binaries: Iterable[str]) -> set[str]:
    """By the file's name alone, as a package may know /usr/lib as /lib."""
    names = [f"*/{Path(path).name}" for path in binaries if path.startswith(("/lib", "/usr/lib"))]
    if not (names and shutil.which("dpkg-query")):
        return set()
    owners = subprocess.run(["dpkg-query", "--search", *names], capture_output=True, text=True)
    packages = set(re.findall(r"^([a-z0-9.+-]+)(?::\w+)?: /", owners.stdout, re.M))
    return {each for each in packages if Path("/usr/share/doc", each, "copyright").exists()}


def _copy(source: Path, target: Path) -> None:
    target.parent.mkdir(parents=True, exist_ok=True)
    shutil.copyfile(source, target)
