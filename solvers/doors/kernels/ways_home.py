"""The cheapest q-paths: ways home that may repeat a load, but never turn straight back."""

import numpy as np

from solvers.arrays import Floats, Ints, Records
from solvers.jit import kernel

WAY = np.dtype([("best", "f8"), ("second", "f8"), ("next", "i8")])


@kernel
def find_ways_home(legs: Floats, sizes: Ints, prizes: Floats, ways: Records) -> None:
    """By the size still to be dropped, and the load at which the way begins."""
    count = len(prizes)
    for size in range(len(ways)):
        for at in range(count):
            way = ways[size, at]
            way.best, way.second, way.next = np.inf if size else legs[at, count], np.inf, -1
        for to in range(count):
            if sizes[to] > size:
                continue
            on = ways[size - sizes[to], to]
            for at in range(count):
                way = ways[size, at]
                value = legs[at, to] - prizes[to] + (on.second if on.next == at else on.best)
                if value < way.second and at != to:
                    way.second = max(way.best, value)
                    if value < way.best:
                        way.best, way.next = value, to
