"""Shortest ways. Given distances and drive times need not obey the triangle inequality."""

import numpy as np

from solvers.arrays import Floats


def shortest_ways(distance: Floats) -> Floats:
    """From the cross-dock, which is the last place, to each store."""
    ways, done = distance[-1].astype(float), np.zeros(len(distance), bool)
    for _ in range(len(ways)):
        nearest = np.where(done, np.inf, ways).argmin()
        done[nearest] = True
        np.minimum(ways, ways[nearest] + distance[nearest], out=ways)
    return ways[:-1]
