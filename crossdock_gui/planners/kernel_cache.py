"""Compiling the methods' kernels, and whether that has been done."""

from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from crossdock_gui.planners.kernel_folder import cache_folder
from crossdock_gui.planners.planner import Method
from crossdock_gui.planners.registry import PLANNERS


def _marker(warm_up: Callable[[], None]) -> Path:
    return cache_folder() / f"{warm_up.__module__}.{warm_up.__name__}.ready"


def is_compiled(method: Method) -> bool:
    return method.warm_up is None or _marker(method.warm_up).exists()


def make_ready(method: Method) -> None:
    """Compile a method's kernels, or load them from the cache."""
    if method.warm_up:
        marker = _marker(method.warm_up)
        method.warm_up()
        with suppress(OSError):
            marker.touch()


def all_compiled() -> bool:
    return all(is_compiled(method) for planner in PLANNERS.values() for method in planner.methods)


def make_all_ready() -> None:
    for planner in PLANNERS.values():
        for method in planner.methods:
            make_ready(method)
