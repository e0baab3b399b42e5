"""Routes under change, and how a change is taken back."""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints, Record, Records
from solvers.doors.kernels.dock import Dock
from solvers.doors.kernels.freight import Freight
from solvers.doors.problem import OUTBOUND, Delivery, Problem
from solvers.jit import inner, private_zeros, signed

ROUTE = np.dtype(
    [
        ("pallets", "f8"),
        ("cost", "f8"),
        ("distance", "f8"),  # kept only for a mixed fleet
        ("lateness", "f8"),
        ("size", "u4"),
        ("door", "u4"),
        ("vehicle", "u4"),
        ("pins", "u1"),
        ("changed", "?"),
        ("timed", "?"),  # its heads and tails are up to date
    ],
    align=True,
)
STRETCH = np.dtype([(name, "f8") for name in ("minutes", "late", "earliest", "latest")], align=True)
TALLY = np.dtype(
    [
        ("cost", "f8"),
        ("overload", "f8"),  # of all vehicles
        ("weight", "f8"),  # of a vehicle's overload
        ("lateness", "f8"),  # of all routes
        ("time_weight", "f8"),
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
_MOST_NEW_PARTS_ON_A_ROUTE = 8


class Tours(NamedTuple):
    """Between steps, routes 0 to `tally.routes` are in use and none of them is empty."""

    routes: Records
    stops: Ints  # route, position -> load
    route_of: Ints
    changed: Ints  # the routes that this step has changed
    old_routes: Records  # as they were, in the order of `changed`
    old_stops: Ints
    old_pallets: Floats  # of each load, before this step cut any anew
    removed: Records
    door_price: Floats  # of the freight being inserted, at each door
    in_use: Ints  # of each kind of vehicle
    heads: Records  # route, position -> the stretch before it
    tails: Records  # likewise, from it on
    tally: Records


def new_tours(problem: Problem, delivery: Delivery) -> Tours:
    pallets = problem.loads.pallets
    routes = int(min(len(pallets), delivery.most_routes))
    open_routes = max(1, routes - sum(pin.closed for pin in problem.route_pins))
    sizes = np.sort(pallets[pallets > 0])
    most_that_fit = int(np.searchsorted(np.cumsum(sizes), delivery.capacity + 1e-3))
    most_that_fit += min(len(pallets) - len(sizes), _MOST_NEW_PARTS_ON_A_ROUTE)
    longest = min(len(pallets), max(most_that_fit, len(pallets) // open_routes) + 3)
    stretches = (routes, longest + 1) if delivery.timed else (1, 1)
    return Tours(
        routes=private_zeros(routes, ROUTE),
        stops=private_zeros((routes, longest), np.uint32),
        route_of=private_zeros(len(pallets), np.int32),
        changed=private_zeros(routes, np.uint32),
        old_routes=private_zeros(routes, ROUTE),
        old_stops=private_zeros((routes, longest), np.uint32),
        old_pallets=private_zeros(len(pallets), np.float64),
        removed=private_zeros(len(pallets), REMOVED),
        door_price=private_zeros(problem.door_count, np.float64),
        in_use=private_zeros(len(delivery.vehicles), np.int64),
        heads=private_zeros(stretches, STRETCH),
        tails=private_zeros(stretches, STRETCH),
        tally=private_zeros(1, TALLY),
    )


@inner
def overload(vehicle: Record, dock: Dock, pallets: float) -> float:
    over = pallets - vehicle.capacity
    return over + dock.penalty[0].grain if over > 0 else 0.0


@inner
def own_overload(freight: Freight, dock: Dock, route: Record) -> float:
    return overload(freight.vehicles[route.vehicle], dock, route.pallets)


@inner
def measure(freight: Freight, tours: Tours, n: int) -> float:
    distance, place = 0.0, freight.terms[0].home
    for position in range(tours.routes[n].size):
        store = freight.loads[tours.stops[n, position]].store
        distance, place = distance + freight.leaving[place, store], store
    return distance + freight.leaving[place, freight.terms[0].home]


@inner
def route_cost(freight: Freight, tours: Tours, dock: Dock, n: int) -> float:
    """Trip, driving and the handling of what is aboard."""
    route = tours.routes[n]
    if route.size == 0:
        return 0.0
    per_pallet = dock.crossing[OUTBOUND, route.door]
    vehicle = freight.vehicles[route.vehicle]
    cost = vehicle.cost_per_trip + vehicle.cost_per_distance * measure(freight, tours, n)
    for position in range(route.size):
        load = freight.loads[tours.stops[n, position]]
        cost += load.pallets * per_pallet[dock.trucks[load.supplier].door]
    return cost


@inner
def count_in(tours: Tours, dock: Dock, route: Record, sign: int) -> None:
    """Add a route to its door's load and the vehicles in use, or with a sign of -1 take it off."""
    if route.size:
        tours.in_use[route.vehicle] += sign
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
    tours.routes[n].timed = False
    for position in range(route.size):
        tours.stops[n, position] = stops[position]
        tours.route_of[stops[position]] = n


@inner
def take_back(tours: Tours, dock: Dock) -> None:
    tally = tours.tally[0]
    for k in range(tally.changed):
        n = tours.changed[k]
        count_in(tours, dock, tours.routes[n], -1)
        _set_route(tours, n, tours.old_routes[k], tours.old_stops[k])
        count_in(tours, dock, tours.routes[n], 1)
    tally.routes, tally.changed = tally.routes_before, 0


@inner
def keep(freight: Freight, tours: Tours, dock: Dock) -> None:
    tally = tours.tally[0]
    for k in range(tally.changed):
        route, old = tours.routes[tours.changed[k]], tours.old_routes[k]
        route.cost, route.changed = (
            route_cost(freight, tours, dock, signed(tours.changed[k])),
            False,
        )
        tally.cost += route.cost - old.cost
        tally.overload += own_overload(freight, dock, route) - own_overload(freight, dock, old)
        tally.lateness += route.lateness - old.lateness
    for k in range(tally.changed):
        _close_gap(tours, tours.changed[k])
    tally.changed = 0


@inner
def clear(route: Record) -> None:
    route.size, route.pins, route.pallets, route.cost, route.lateness = 0, 0, 0.0, 0.0, 0.0


@inner
def _close_gap(tours: Tours, n: int) -> None:
    """If a route is empty, put the last one in its place."""
    tally = tours.tally[0]
    while n < tally.routes and tours.routes[n].size == 0:
        tally.routes -= 1
        last = tours.routes[tally.routes]
        _set_route(tours, n, last, tours.stops[tally.routes])
        clear(last)


@inner
def reprice(freight: Freight, tours: Tours, dock: Dock) -> None:
    """Derive loads and costs from the stops, which also drops any rounding that has built up."""
    tally = tours.tally[0]
    tally.cost, tally.overload, tally.lateness = 0.0, 0.0, 0.0
    for n in range(tally.routes):
        route = tours.routes[n]
        route.pallets = 0.0
        for position in range(route.size):
            route.pallets += freight.loads[tours.stops[n, position]].pallets
        route.cost = route_cost(freight, tours, dock, n)
        tally.cost += route.cost
        tally.overload += own_overload(freight, dock, route)
        tally.lateness += route.lateness
