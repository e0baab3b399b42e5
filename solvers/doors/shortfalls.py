"""The simple proofs that a problem has no plan, found without solving."""

import math
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats
from solvers.doors.problem import INBOUND, OUTBOUND, SLACK, Problem


class Lack(Enum):
    DOORS = auto()
    DOOR_FOR_SUPPLIER = auto()
    DOOR_FOR_STORE = auto()
    DOOR_FOR_CONSIGNMENT = auto()
    CAPACITY = auto()
    TRUCK_PLACES = auto()
    VEHICLES = auto()


class Shortfall(NamedTuple):
    lack: Lack
    needed: float
    available: float
    direction: int | None = None  # None: both together
    subject: int = 0  # the supplier, store or consignment that no door can take


def find_shortfalls(problem: Problem) -> list[Shortfall]:
    total = float(problem.pallets.sum())
    trucks = (len(problem.supplier_pallets), _least_outbound_trucks(problem))
    found: list[Shortfall] = []
    for direction in (INBOUND, OUTBOUND):
        doors = problem.door_takes[direction]
        if not doors.any():
            found.append(Shortfall(Lack.DOORS, 1, 0, direction))
            continue
        capacity, places = problem.door_capacity[doors], problem.door_most_trucks[doors]
        found += _too_large(problem, direction, float(capacity.max()))
        found += _unless_enough(Lack.CAPACITY, total, capacity, direction)
        found += _unless_enough(Lack.TRUCK_PLACES, trucks[direction], places, direction)
    if not found:  # doors of mode "either" were counted on both sides
        found += _unless_enough(Lack.DOORS, 2, np.ones(problem.door_count))
        found += _unless_enough(Lack.CAPACITY, 2 * total, problem.door_capacity)
        found += _unless_enough(Lack.TRUCK_PLACES, sum(trucks), problem.door_most_trucks)
    if problem.delivery and trucks[OUTBOUND] > problem.delivery.most_routes:
        found.append(Shortfall(Lack.VEHICLES, trucks[OUTBOUND], problem.delivery.most_routes))
    return found


def _least_outbound_trucks(problem: Problem) -> int:
    if problem.delivery is None:
        return len(problem.store_pallets)
    capacity = problem.delivery.capacity + SLACK
    too_large_to_pair = int((problem.loads.pallets > capacity / 2).sum())
    return max(too_large_to_pair, math.ceil(problem.pallets.sum() / capacity))


def _unless_enough(
    lack: Lack, needed: float, per_door: Floats, direction: int | None = None
) -> list[Shortfall]:
    if needed <= (per_door + SLACK).sum():
        return []
    return [Shortfall(lack, needed, float(per_door.sum()), direction)]


def _too_large(problem: Problem, direction: int, largest_door: float) -> list[Shortfall]:
    if direction == INBOUND:
        lack, pallets = Lack.DOOR_FOR_SUPPLIER, problem.supplier_pallets
    elif problem.delivery is None:
        lack, pallets = Lack.DOOR_FOR_STORE, problem.store_pallets
    else:
        lack = Lack.DOOR_FOR_CONSIGNMENT
        pallets = np.minimum(problem.pallets, problem.delivery.capacity)
    return [
        Shortfall(lack, float(pallets[n]), largest_door, direction, int(n))
        for n in np.flatnonzero(pallets > largest_door + SLACK)
    ]
