"""Loads in whole units, rounded down, for tables of what a route can still gain."""

import numpy as np

from solvers.arrays import Floats
from solvers.doors.kernels.ways_home import WAY, find_ways_home
from solvers.doors.problem import SLACK, Problem

_USUAL_UNITS, _MOST_CELLS = 200, 300_000_000


class Units:
    def __init__(self, problem: Problem) -> None:
        assert problem.delivery
        pallets, capacity = problem.loads.pallets, problem.delivery.capacity
        most = max(_USUAL_UNITS / capacity, 1 / pallets.min())
        exact = (
            n for n in (1, 2, 4, 5, 10) if np.allclose(n * pallets, np.rint(n * pallets), 0, 1e-9)
        )
        self.a_pallet = float(min(next(exact, most), most))
        self.sizes = np.floor(pallets * self.a_pallet + 1e-9).astype(np.int64)
        self.vehicle = self.within(min(capacity, pallets.sum()))
        self.usable = (
            self.vehicle <= 5 * _USUAL_UNITS and self.vehicle * len(pallets) ** 2 <= _MOST_CELLS
        )

    def within(self, pallets: float) -> int:
        return int((pallets + 2 * SLACK) * self.a_pallet)

    def ways_home(self, legs: Floats, prizes: Floats) -> Floats:
        """The least cost less prizes, by the size still to be dropped and the present load."""
        ways = np.empty((self.vehicle + 1, len(prizes)), WAY)
        find_ways_home(legs, self.sizes, prizes, ways)
        return ways["best"]
