"""What routes are made of: loads, roads, vehicles and opening hours."""

from typing import Literal, NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints, Records
from solvers.doors.problem import OUTBOUND, SLACK, Delivery, Problem, Vehicle
from solvers.doors.windows import Windows

LOAD = np.dtype(
    [("pallets", "f8"), ("store", "u4"), ("supplier", "u2"), ("pins", "u1")], align=True
)
# The bits of what is pinned about a load, and through it about its route.
STAYS, KEEPS_DOOR, KEEPS_VEHICLE, CLOSED = 1, 2, 4, 8
PARTS = np.dtype([("first", "u4"), ("end", "u4")], align=True)
VEHICLE = np.dtype([*((name, "f8") for name in Vehicle._fields), ("windows", "u8")], align=True)
PLACE = np.dtype([(name, "f8") for name in (*Windows._fields, "service")], align=True)
TERMS = np.dtype(
    [
        ("largest", "f8"),  # vehicle
        ("per_minute", "f8"),  # the overload that a minute of lateness stands for
        ("home", "u4"),
        ("timed", "?"),
        ("mixed", "?"),
        ("has_minutes", "?"),
        ("splits", "?"),
        ("reopens", "?"),  # some store has two windows
    ],
    align=True,
)
_ENDS: tuple[Literal["left", "right"], ...] = "left", "right"
_NEIGHBOURS = 100
_NEIGHBOURS_PER_LOAD_OF_A_STORE = 40


class Freight(NamedTuple):
    """What the search reads. All threads share it, but for the loads if their split can change."""

    loads: Records
    parts: Records  # of each load, the range of its consignment's loads
    vehicles: Records
    places: Records  # a vehicle's `windows`, place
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


def _places(delivery: Delivery) -> tuple[Records, list[int]]:
    """A row for each different set of windows, and each vehicle's row. Mostly all share one."""
    rows: dict[bytes, int] = {}
    row_of = []
    for vehicle in delivery.vehicles:
        places = np.zeros(delivery.home + 1, PLACE)
        places["earlier_closes"] = -np.inf
        if hours := delivery.hours:
            for name, times in delivery.windows(vehicle)._asdict().items():
                places[name][:-1] = times
            places["opens"][-1], places["closes"][-1] = hours.departure, np.inf
            places["service"][:-1] = hours.service
        row_of.append(rows.setdefault(places.tobytes(), len(rows)))
    return np.array([np.frombuffer(row, PLACE) for row in rows]), row_of


def new_freight(problem: Problem, delivery: Delivery) -> Freight:
    loads = np.zeros(len(problem.loads.pallets), LOAD)
    loads["pallets"] = problem.loads.pallets
    loads["store"] = problem.store[problem.loads.consignment]
    loads["supplier"] = problem.supplier[problem.loads.consignment]
    consignment, parts = problem.loads.consignment, np.zeros(len(loads), PARTS)
    parts["first"], parts["end"] = (consignment.searchsorted(consignment, s) for s in _ENDS)
    sizes = loads["pallets"][loads["pallets"] > 0]
    places, windows = _places(delivery)
    vehicles = np.array([(*v, n) for v, n in zip(delivery.vehicles, windows, strict=True)], VEHICLE)
    vehicles["capacity"] += SLACK
    leaving = np.ascontiguousarray(delivery.distance, float)
    symmetric = np.array_equal(leaving, leaving.T)
    count = max(_NEIGHBOURS, int(_NEIGHBOURS_PER_LOAD_OF_A_STORE * len(loads) / delivery.home))
    neighbours = np.zeros((delivery.home, min(len(loads), count)), np.uint32)
    for store, nearest in enumerate(neighbours):
        both_ways = delivery.distance[store] + delivery.distance[:, store]
        nearest[:] = np.argsort(both_ways[loads["store"]], kind="stable")[:count]
    a_stop = places["service"].mean() + _usual_drive(delivery)
    per_minute = sizes.mean() / (a_stop or 1)
    terms = (
        delivery.capacity + SLACK,
        per_minute,
        delivery.home,
        delivery.timed,
        len(vehicles) > 1,
        delivery.minutes is not None,
        problem.has_oversize,
        np.isfinite(places["earlier_closes"]).any(),
    )
    return Freight(
        loads=loads,
        parts=parts,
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
        loads_per_store=len(sizes) / delivery.home,
    )
