"""Which of the environment's libraries the application needs."""

from importlib import metadata

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from installer.layout import PACKAGE


def needed() -> dict[str, metadata.Distribution]:
    """Those that it requires, however indirectly, without any extra."""
    found: dict[str, metadata.Distribution] = {}
    waiting = [PACKAGE]
    while waiting:
        if (name := canonicalize_name(waiting.pop())) not in found:
            found[name] = metadata.distribution(name)
            wanted = map(Requirement, found[name].requires or ())
            waiting += (r.name for r in wanted if not r.marker or r.marker.evaluate({"extra": ""}))
    del found[PACKAGE]
    return found


def unneeded_modules() -> list[str]:
    """Libraries import SciPy and the like where they find them, and PyInstaller would follow."""
    wanted = {PACKAGE, *needed()}
    return sorted(
        module
        for module, owners in metadata.packages_distributions().items()
        if module.isidentifier() and not wanted.intersection(map(canonicalize_name, owners))
    )
