"""Which of the environment's libraries the application needs."""

import tomllib
from importlib import metadata

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from installer.layout import PACKAGE, ROOT


def needed() -> dict[str, metadata.Distribution]:
    """Those that it requires, however indirectly, without any extra."""
    found: dict[str, metadata.Distribution] = {}
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    waiting = list(map(Requirement, project["dependencies"]))
    while waiting:
        wanted = waiting.pop()
        applies = not wanted.marker or wanted.marker.evaluate({"extra": ""})
        if applies and (name := canonicalize_name(wanted.name)) not in found:
            found[name] = metadata.distribution(name)
            waiting += map(Requirement, found[name].requires or ())
    return found


def unneeded_modules() -> list[str]:
    """Libraries import SciPy and the like where they find them, and PyInstaller would follow."""
    wanted = {PACKAGE, *needed()}
    return sorted(
        module
        for module, owners in metadata.packages_distributions().items()
        if module.isidentifier() and not wanted.intersection(map(canonicalize_name, owners))
    )
