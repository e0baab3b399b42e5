"""Routes under change: the freight and roads they are made of, and how a change is taken back."""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints, Record, Records
from solvers.doors.kernels.dock import Dock
from solvers.doors.problem import OUTBOUND, SLACK, Delivery, Problem
from solvers.jit import inner, private_zeros

LOAD = np.dtype([("pallets", "f8"), ("store", "u4"), ("supplier", "u4")], align=True)
VEHICLE = np.dtype([("capacity", "f8"), ("cost_per_trip", "f8"), ("home", "u4")], align=True)
ROUTE = np.dtype(
    [("pallets", "f8"), ("cost", "f8"), ("size", "u4"), ("door", "u4"), ("changed", "?")],
    align=True,
)
TALLY = np.dtype(
    [
        ("cost", "f8"),
        ("overload", "f8"),  # of all vehicles
        ("weight", "f8"),  # of a vehicle's overload
        ("routes", "i8"),
        ("routes_before", "i8"),
        ("changed", "i8"),
        ("removed", "i8"),
        ("steps", "i8"),
    ],
    align=True,
)
REMOVED = np.dtype([("key", "f8"), ("load", "u4")], align=True)

UNROUTED = -1
_NEIGHBOURS = 100
_NEIGHBOURS_PER_LOAD_OF_A_STORE = 40


class Freight(NamedTuple):
    """What the search reads and never changes; all threads share it."""

    loads: Records
    vehicle: Records
    leaving: Floats  # place, other place -> cost of driving there
    arriving: Floats  # place, other place -> cost of driving from there
    neighbours: Ints  # store, rank -> load, nearest first
    outbound_doors: Ints
    loads_per_store: float


class Tours(NamedTuple):
    """Between steps, routes 0 to `tally.routes` are in use and none of them is empty."""

    routes: Records
    stops: Ints  # route, position -> load
    route_of: Ints
    changed: Ints  # the routes that this step has changed
    old_routes: Records  # as they were, in the order of `changed`
    old_stops: Ints
    removed: Records
    door_price: Floats  # of the freight being inserted, at each door
    tally: Records


def new_freight(problem: Problem, delivery: Delivery) -> Freight:
    loads = np.zeros(len(problem.loads.pallets), LOAD)
    loads["pallets"] = problem.loads.pallets
    loads["store"] = problem.store[problem.loads.consignment]
    loads["supplier"] = problem.supplier[problem.loads.consignment]
    leaving = np.ascontiguousarray(delivery.cost_per_distance * delivery.distance, float)
    symmetric = np.array_equal(leaving, leaving.T)
    per_store = len(loads) / delivery.home
    count = max(_NEIGHBOURS, int(_NEIGHBOURS_PER_LOAD_OF_A_STORE * per_store))
    neighbours = np.zeros((delivery.home, min(len(loads), count)), np.uint32)
    for store, nearest in enumerate(neighbours):
        both_ways = delivery.distance[store] + delivery.distance[:, store]
        nearest[:] = np.argsort(both_ways[loads["store"]], kind="stable")[:count]
    return Freight(
        loads=loads,
        vehicle=np.array(
            [(delivery.capacity + SLACK, delivery.cost_per_trip, delivery.home)], VEHICLE
        ),
        leaving=leaving,
        arriving=leaving if symmetric else np.ascontiguousarray(leaving.T),
        neighbours=neighbours,
        outbound_doors=np.flatnonzero(problem.door_takes[OUTBOUND]).astype(np.uint32),
        loads_per_store=per_store,
    )


def new_tours(problem: Problem, delivery: Delivery) -> Tours:
    pallets = problem.loads.pallets
    routes = int(min(len(pallets), delivery.most_routes))
    most_that_fit = int(np.searchsorted(np.cumsum(np.sort(pallets)), delivery.capacity + 1e-3))
    longest = min(len(pallets), max(most_that_fit, len(pallets) // routes) + 3)
    return Tours(
        routes=private_zeros(routes, ROUTE),
        stops=private_zeros((routes, longest), np.uint32),
        route_of=private_zeros(len(pallets), np.int32),
        changed=private_zeros(routes, np.uint32),
        old_routes=private_zeros(routes, ROUTE),
        old_stops=private_zeros((routes, longest), np.uint32),
        removed=private_zeros(len(pallets), REMOVED),
        door_price=private_zeros(problem.door_count, np.float64),
        tally=private_zeros(1, TALLY),
    )


@inner
def overload(freight: Freight, dock: Dock, pallets: float) -> float:
    over = pallets - freight.vehicle[0].capacity
    return over + dock.penalty[0].grain if over > 0 else 0.0


@inner
def route_cost(freight: Freight, tours: Tours, dock: Dock, n: int) -> float:
    """Trip, driving and the handling of what is aboard."""
    route, vehicle = tours.routes[n], freight.vehicle[0]
    if route.size == 0:
        return 0.0
    per_pallet = dock.crossing[OUTBOUND, route.door]
    cost, place = vehicle.cost_per_trip, vehicle.home
    for position in range(route.size):
        load = freight.loads[tours.stops[n, position]]
        cost += freight.leaving[place, load.store]
        cost += load.pallets * per_pallet[dock.trucks[load.supplier].door]
        place = load.store
    return cost + freight.leaving[place, vehicle.home]


@inner
def count_at_door(dock: Dock, route: Record, sign: int) -> None:
    """Add a route to its door's load, or with a sign of -1 take it off."""
    if route.size:
        door = dock.doors[route.door]
        door.pallets += sign * route.pallets
        door.trucks += sign
        door.direction = OUTBOUND


@inner
def remember(tours: Tours, n: int) -> None:
    """Call before changing a route."""
    route, tally = tours.routes[n], tours.tally[0]
    if route.changed:
        return
    tours.changed[tally.changed] = n
    tours.old_routes[tally.changed] = route
    for position in range(route.size):
        tours.old_stops[tally.changed, position] = tours.stops[n, position]
    route.changed = True
    tally.changed += 1


@inner
def _set_route(tours: Tours, n: int, route: Record, stops: Ints) -> None:
    tours.routes[n] = route
    for position in range(route.size):
        tours.stops[n, position] = stops[position]
        tours.route_of[stops[position]] = n


@inner
def take_back(tours: Tours, dock: Dock) -> None:
    tally = tours.tally[0]
    for k in range(tally.changed):
        n = tours.changed[k]
        count_at_door(dock, tours.routes[n], -1)
        _set_route(tours, n, tours.old_routes[k], tours.old_stops[k])
        count_at_door(dock, tours.routes[n], 1)
    tally.routes, tally.changed = tally.routes_before, 0


@inner
def keep(freight: Freight, tours: Tours, dock: Dock) -> None:
    tally = tours.tally[0]
    for k in range(tally.changed):
        route, old = tours.routes[tours.changed[k]], tours.old_routes[k]
        route.cost, route.changed = route_cost(freight, tours, dock, tours.changed[k]), False
        tally.cost += route.cost - old.cost
        tally.overload += overload(freight, dock, route.pallets)
        tally.overload -= overload(freight, dock, old.pallets)
    for k in range(tally.changed):
        _close_gap(tours, tours.changed[k])
    tally.changed = 0


@inner
def _close_gap(tours: Tours, n: int) -> None:
    """If a route is empty, put the last one in its place."""
    tally = tours.tally[0]
    while n < tally.routes and tours.routes[n].size == 0:
        tally.routes -= 1
        last = tours.routes[tally.routes]
        _set_route(tours, n, last, tours.stops[tally.routes])
        last.size, last.pallets, last.cost = 0, 0.0, 0.0


@inner
def reprice(freight: Freight, tours: Tours, dock: Dock) -> None:
    """Derive loads and costs from the stops, which also drops any rounding that has built up."""
    tally = tours.tally[0]
    tally.cost, tally.overload = 0.0, 0.0
    for n in range(tally.routes):
        route = tours.routes[n]
        route.pallets = 0.0
        for position in range(route.size):
            route.pallets += freight.loads[tours.stops[n, position]].pallets
        route.cost = route_cost(freight, tours, dock, n)
        tally.cost += route.cost
        tally.overload += overload(freight, dock, route.pallets)
