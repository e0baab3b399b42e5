"""Where compiled kernels are kept. The application says, and without that none is kept.

It is apart from `jit`, so that saying so doesn't load Numba.
"""

from collections.abc import Callable

_find_folder: Callable[[], object] | None = None


def keep_kernels_in(find_folder: Callable[[], object]) -> None:
    """`find_folder` gives the path of a folder that takes files, once a kernel needs it."""
    global _find_folder
    _find_folder = find_folder


def kernel_folder() -> str | None:
    return str(_find_folder()) if _find_folder else None
