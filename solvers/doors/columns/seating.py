"""The generalised assignment of suppliers to inbound doors, once the routes have theirs."""

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.control import Control
from solvers.doors.room import Side
from solvers.lp import Entries, Linear


class Seating:
    """Costs are by supplier and door."""

    def __init__(self, sizes: Floats, doors: Side) -> None:
        self._sizes, self._doors = sizes, doors

    def _program(self, costs: Floats, below: float) -> Linear:
        program, choices = Linear(), np.arange(costs.size).reshape(costs.shape)
        docked = program.add_rows(np.ones(len(costs)), 1)
        pallets, trucks = (program.add_rows(-np.inf, limit) for limit in self._doors[1:])
        parts = [
            (choices, docked[:, None], 1),
            (choices, pallets, self._sizes[:, None]),
            (choices, trucks, 1),
        ]
        if np.isfinite(below):
            parts.append((choices, program.add_rows(-np.inf, below), costs))
        program.add_columns(costs, Entries.of(*parts), whole=True)
        return program

    def best(self, costs: Floats, control: Control, below: float = np.inf) -> Ints | None:
        values = self._program(costs, below).solve(control, gap=1e-6).values
        return None if values is None else values.reshape(costs.shape).argmax(axis=1)

    def tolls(self, costs: Floats, control: Control) -> tuple[Floats, float]:
        """For any costs, the suppliers' least costs with toll, less the refund, are a bound."""
        if (optimum := self._program(costs, np.inf).relax(control)) is None:
            return np.zeros_like(costs), 0.0
        pallets, trucks = -optimum.prices[len(costs) :].reshape(2, -1).clip(max=0)
        refund = pallets @ self._doors.pallets + trucks @ self._doors.trucks
        return np.outer(self._sizes, pallets) + trucks, float(refund)

    def better_nearby(self, costs: Floats, seats: Ints, tolerance: float) -> Ints | None:
        """After the best shift of a supplier, or else the best swap of two, if that gains."""
        sizes, count, seats = self._sizes, len(self._doors.doors), seats.copy()
        free = self._doors.pallets - np.bincount(seats, sizes, count)
        has_place = np.bincount(seats, minlength=count) < self._doors.trucks
        change = costs - costs[np.arange(len(seats)), seats][:, None]
        shifts = np.where((sizes[:, None] <= free) & has_place, change, 0)
        fits = sizes[:, None] - sizes <= free[seats]
        swaps = np.where(fits & fits.T, change[:, seats] + change[:, seats].T, 0)
        if shifts.min() < -tolerance:
            supplier, door = divmod(int(shifts.argmin()), count)
            seats[supplier] = door
        elif swaps.min() < -tolerance:
            pair = list(divmod(int(swaps.argmin()), len(seats)))
            seats[pair] = seats[pair[::-1]]
        else:
            return None
        return seats
