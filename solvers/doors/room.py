"""What the doors can take in effect, once their limits on trucks are counted in."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from solvers.arrays import Floats, Ints
from solvers.doors.problem import INBOUND, OUTBOUND, SLACK, Problem


class Side(NamedTuple):
    doors: Ints
    pallets: Floats  # finite
    trucks: Floats


def side_of(problem: Problem, direction: int) -> Side:
    doors = np.flatnonzero(problem.door_takes[direction])
    capacity = np.minimum(problem.door_capacity[doors], problem.pallets.sum()) + SLACK
    most = problem.door_most_trucks[doors]
    if direction == OUTBOUND and problem.delivery:
        most = np.minimum(most, len(problem.loads.pallets))
        return Side(doors, np.minimum(capacity, most * (problem.delivery.capacity + SLACK)), most)
    sizes = np.sort(problem.supplier_pallets if direction == INBOUND else problem.store_pallets)
    most = np.minimum(most, np.searchsorted(sizes.cumsum(), capacity, side="right"))
    largest = np.append(0, sizes[::-1].cumsum())[most.astype(int)]
    return Side(doors, np.minimum(capacity, largest + SLACK), most)


class Fleet:
    """A door that holds a vehicle and a half needs a second, half-empty route to be of full use."""

    def __init__(self, problem: Problem) -> None:
        assert problem.delivery
        vehicle = problem.delivery.capacity + SLACK
        full, rests = np.divmod(side_of(problem, OUTBOUND).pallets, vehicle)
        whole = np.full(int(min(full.sum(), len(problem.loads.pallets))), vehicle)
        self._carried = np.concatenate([[0], whole, np.sort(rests)[::-1]]).cumsum()

    def routes_for(self, pallets: ArrayLike) -> Ints:
        """The fewest that can carry so many pallets."""
        return np.maximum(1, np.searchsorted(self._carried, np.asarray(pallets) - SLACK))
