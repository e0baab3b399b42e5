"""The simple proofs that a problem has no plan, found without solving."""

import math
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats
from solvers.doors.problem import INBOUND, OUTBOUND, SLACK, Delivery, Problem
from solvers.doors.timetable import SECOND


class Lack(Enum):
    DOORS = auto()
    DOOR_FOR_SUPPLIER = auto()
    DOOR_FOR_STORE = auto()
    DOOR_FOR_CONSIGNMENT = auto()
    CAPACITY = auto()
    TRUCK_PLACES = auto()
    VEHICLES = auto()
    LARGE_VEHICLES = auto()  # for the loads that no smaller one holds
    TIME_TO_REACH = auto()
    TIME_TO_RETURN = auto()


class Shortfall(NamedTuple):
    lack: Lack
    needed: float
    available: float
    direction: int | None = None  # None: both together
    subject: int = 0  # the supplier, store, consignment or vehicle that it is about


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
    elif problem.delivery:
        found += _too_few_large_vehicles(problem, problem.delivery)
    if problem.delivery and problem.delivery.timed:
        found += _out_of_reach(problem, problem.delivery)
    return found


def _too_few_large_vehicles(problem: Problem, delivery: Delivery) -> list[Shortfall]:
    vehicles, whole, smaller = delivery.vehicles, problem.pallets[~problem.oversize], 0.0
    for kind in sorted(range(len(vehicles)), key=lambda n: vehicles[n].capacity):
        large = [each for each in vehicles if each.capacity > smaller]
        needed = float(whole[whole > smaller + SLACK].sum() if smaller else problem.pallets.sum())
        if needed > sum(each.number * (each.capacity + SLACK) for each in large):
            room = sum(each.number * each.capacity for each in large)
            return [Shortfall(Lack.LARGE_VEHICLES, needed, room, subject=kind)]
        smaller = vehicles[kind].capacity
    return []


def _out_of_reach(problem: Problem, delivery: Delivery) -> list[Shortfall]:
    """Stores that no vehicle large enough for them can serve, even by the shortest ways."""
    hours, found = delivery.hours, []
    assert hours
    quickest = {each: delivery.quickest_drives(each) for each in delivery.usable}
    largest = np.zeros(delivery.home)
    whole = ~problem.oversize  # the others can be cut to fit any vehicle
    np.maximum.at(largest, problem.store[whole], problem.pallets[whole])
    for store in range(delivery.home):
        able = [each for each in delivery.usable if each.capacity + SLACK >= largest[store]]
        arrivals = [
            (hours.departure + quickest[each][0, store], delivery.windows(each).closes[store])
            for each in able
        ]
        rounds = [
            (quickest[each][:, store].sum() + hours.service[store], each.longest)
            for each, (arrival, closes) in zip(able, arrivals, strict=True)
            if arrival <= closes + 2 * SECOND  # a plan may leave a second early, and be one late
        ]
        if not rounds:
            found.append(Shortfall(Lack.TIME_TO_REACH, *min(arrivals), None, store))
        elif all(minutes > longest + SECOND for minutes, longest in rounds):
            closest = min(rounds, key=lambda each: each[0] - each[1])
            found.append(Shortfall(Lack.TIME_TO_RETURN, *closest, None, store))
    return found


def _least_outbound_trucks(problem: Problem) -> int:
    if problem.delivery is None:
        return len(problem.store_pallets)
    capacity = problem.delivery.capacity + SLACK
    too_large_to_pair = int((problem.pallets[~problem.oversize] > capacity / 2).sum())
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
        lack, pallets = Lack.DOOR_FOR_CONSIGNMENT, np.where(problem.oversize, 0, problem.pallets)
    return [
        Shortfall(lack, float(pallets[n]), largest_door, direction, int(n))
        for n in np.flatnonzero(pallets > largest_door + SLACK)
    ]
