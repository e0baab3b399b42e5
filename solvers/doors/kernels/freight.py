"""What routes are made of: loads, roads, vehicles and opening hours."""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints, Records
from solvers.doors.problem import OUTBOUND, SLACK, Delivery, Problem, Vehicle

LOAD = np.dtype(
    [("pallets", "f8"), ("store", "u4"), ("supplier", "u2"), ("pins", "u1")], align=True
)
# The bits of what is pinned about a load, and through it about its route.
STAYS, KEEPS_DOOR, KEEPS_VEHICLE, CLOSED = 1, 2, 4, 8
VEHICLE = np.dtype([(name, "f8") for name in Vehicle._fields], align=True)
PLACE = np.dtype([("opens", "f8"), ("closes", "f8"), ("service", "f8")], align=True)
TERMS = np.dtype(
    [
        ("largest", "f8"),  # vehicle
        ("per_minute", "f8"),  # the overload that a minute of lateness stands for
        ("home", "u4"),
        ("timed", "?"),
        ("mixed", "?"),
        ("has_minutes", "?"),
    ],
    align=True,
)
_NEIGHBOURS = 100
_NEIGHBOURS_PER_LOAD_OF_A_STORE = 40


class Freight(NamedTuple):
    """What the search reads and never changes; all threads share it."""

    loads: Records
    vehicles: Records
    places: Records
    terms: Records
    leaving: Floats  # place, other place -> distance there
    arriving: Floats  # place, other place -> distance from there
    minutes: Floats  # place, other place -> given drive time or NaN; read only with `has_minutes`
    neighbours: Ints  # store, rank -> load, nearest first
    outbound_doors: Ints
    loads_per_store: float


def _usual_drive(delivery: Delivery) -> float:
    """A rough guess at the minutes between two stops: a fifth of a drive from the cross-dock."""
    vehicles, home = delivery.vehicles, delivery.home
    if delivery.minutes is None:
        pace = np.mean([vehicle.pace for vehicle in vehicles])
        return float(0.2 * pace * delivery.distance[home].mean())
    drives = [delivery.drive_time(each, home, store) for each in vehicles for store in range(home)]
    return 0.2 * float(np.median(drives))  # a huge time may stand for a drive that is not allowed


def new_freight(problem: Problem, delivery: Delivery) -> Freight:
    loads = np.zeros(len(problem.loads.pallets), LOAD)
    loads["pallets"] = problem.loads.pallets
    loads["store"] = problem.store[problem.loads.consignment]
    loads["supplier"] = problem.supplier[problem.loads.consignment]
    vehicles = np.array(list(map(tuple, delivery.vehicles)), VEHICLE)
    vehicles["capacity"] += SLACK
    leaving = np.ascontiguousarray(delivery.distance, float)
    symmetric = np.array_equal(leaving, leaving.T)
    per_store = len(loads) / delivery.home
    count = max(_NEIGHBOURS, int(_NEIGHBOURS_PER_LOAD_OF_A_STORE * per_store))
    neighbours = np.zeros((delivery.home, min(len(loads), count)), np.uint32)
    for store, nearest in enumerate(neighbours):
        both_ways = delivery.distance[store] + delivery.distance[:, store]
        nearest[:] = np.argsort(both_ways[loads["store"]], kind="stable")[:count]
    places = np.zeros(len(leaving), PLACE)
    if hours := delivery.hours:
        places["opens"] = np.append(hours.opens, hours.departure)
        places["closes"] = np.append(hours.closes, np.inf)
        places["service"][:-1] = hours.service
    a_stop = places["service"].mean() + _usual_drive(delivery)
    per_minute = loads["pallets"].mean() / (a_stop or 1)
    terms = (
        delivery.capacity + SLACK,
        per_minute,
        delivery.home,
        delivery.timed,
        len(vehicles) > 1,
        delivery.minutes is not None,
    )
    return Freight(
        loads=loads,
        vehicles=vehicles,
        places=places,
        terms=np.array([terms], TERMS),
        leaving=leaving,
        arriving=leaving if symmetric else np.ascontiguousarray(leaving.T),
        minutes=leaving
        if delivery.minutes is None
        else np.ascontiguousarray(delivery.minutes, float),
        neighbours=neighbours,
        outbound_doors=np.flatnonzero(problem.door_takes[OUTBOUND]).astype(np.uint32),
        loads_per_store=per_store,
    )
