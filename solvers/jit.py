"""How kernels are compiled, and the memory and random numbers that they work with."""

import threading
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numpy.typing import DTypeLike, NDArray

from solvers.caching import kernel_folder

FunctionT = TypeVar("FunctionT", bound=Callable[..., Any])
Random = NDArray[np.uint64]

# Without Numba's runtime a kernel cannot allocate, and in return counts no references, which
# would otherwise cost more than the work of a small function over a tuple of arrays.
_OPTIONS: dict[str, Any] = {
    "nogil": True,
    "_nrt": False,
    "error_model": "numpy",
    "no_cfunc_wrapper": True,
}
_CACHE_LINE_PAIR = 128
_CHOOSING_FOLDER = threading.Lock()

# A kernel's `int` leaves an unsigned number unsigned, and the two kinds don't mix well.
signed = cast(Callable[[Any], int], np.int64)


def kernel(function: FunctionT) -> FunctionT:
    """Compile a function that Python calls.

    Numba reads its folder as it wraps the function, and by default takes that of the source.
    """
    with _CHOOSING_FOLDER:
        folder, usual = kernel_folder(), numba.config.CACHE_DIR
        numba.config.CACHE_DIR = folder or usual
        try:
            return cast(FunctionT, numba.njit(cache=bool(folder), **_OPTIONS)(function))
        finally:
            numba.config.CACHE_DIR = usual


def inner(function: FunctionT) -> FunctionT:
    """Compile a function that only kernels call. It is cached as part of its callers."""
    compile_ = numba.njit(forceinline=True, no_cpython_wrapper=True, **_OPTIONS)
    return cast(FunctionT, compile_(function))


def private_zeros(shape: int | tuple[int, ...], dtype: DTypeLike) -> NDArray[Any]:
    """Zeros that share no cache line with another array, so threads don't stall each other."""
    size = int(np.prod(shape)) * np.dtype(dtype).itemsize
    padded = np.zeros(size + 2 * _CACHE_LINE_PAIR, np.uint8)
    return padded[_CACHE_LINE_PAIR : _CACHE_LINE_PAIR + size].view(dtype).reshape(shape)


@inner
def _bits(random: Random) -> np.uint32:
    """The high half of Knuth's 64-bit linear congruential generator, which is ample here."""
    random[0] = random[0] * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return np.uint32(random[0] >> np.uint64(32))


@inner
def uniform(random: Random) -> float:
    """A number in [0, 1)."""
    return float(_bits(random)) * 2.0**-32


@inner
def below(random: Random, count: int) -> int:
    # The mask tells the compiler that the result is no negative index.
    return int(np.int64(_bits(random)) * count >> 32 & 0x7FFFFFFF)
