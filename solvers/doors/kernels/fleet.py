"""Which kind of vehicle drives each route."""

import math

from solvers.doors.kernels.dock import Dock
from solvers.doors.kernels.freight import KEEPS_VEHICLE, Freight
from solvers.doors.kernels.hours import lateness_by, time_route
from solvers.doors.kernels.tours import Tours, measure, overload, remember
from solvers.jit import Random, below, inner, signed, uniform

# Where each way to treat the vehicles of ruined routes ends on the way from 0 to 1. With the rest
# they stay, so that the room which is already paid for draws freight.
_REFIT, _SWITCH, _TRADE = 0.45, 0.55, 0.65


@inner
def survey(freight: Freight, tours: Tours, n: int) -> None:
    """Call after changing a route, to bring up to date what only times and mixed fleets need."""
    if freight.terms[0].mixed:
        tours.routes[n].distance = measure(freight, tours, n)
    if freight.terms[0].timed:
        time_route(freight, tours, n)


@inner
def is_spare(freight: Freight, tours: Tours, vehicle: int) -> bool:
    return bool(tours.in_use[vehicle] < freight.vehicles[vehicle].number)


@inner
def give_vehicle(tours: Tours, n: int, vehicle: int) -> None:
    route = tours.routes[n]
    remember(tours, n)
    if route.size:
        tours.in_use[route.vehicle] -= 1
        tours.in_use[vehicle] += 1
    route.vehicle = vehicle


@inner
def refit(freight: Freight, tours: Tours, dock: Dock, n: int) -> None:
    """Give a route the vehicle that suits it best, of its own and the spare ones."""
    route, tally = tours.routes[n], tours.tally[0]
    best, best_vehicle = math.inf, signed(route.vehicle)
    for v in range(len(freight.vehicles)):
        vehicle = freight.vehicles[v]
        price = vehicle.cost_per_trip + vehicle.cost_per_distance * route.distance
        price += tally.weight * overload(vehicle, dock, route.pallets)
        if price < best and (v == route.vehicle or is_spare(freight, tours, v)):
            if freight.terms[0].timed:
                price += tally.time_weight * lateness_by(freight, tours, n, vehicle, -1, 0)
            if price < best:
                best, best_vehicle = price, v
    if route.size and best_vehicle != route.vehicle and not route.pins & KEEPS_VEHICLE:
        give_vehicle(tours, n, best_vehicle)
        survey(freight, tours, n)


@inner
def shake_vehicles(freight: Freight, tours: Tours, dock: Dock, random: Random) -> None:
    tally, kind = tours.tally[0], uniform(random)
    n = signed(tours.changed[below(random, tally.changed)])
    own = signed(tours.routes[n].vehicle)
    if kind < _REFIT:
        for k in range(tally.changed):
            refit(freight, tours, dock, signed(tours.changed[k]))
        return
    if tours.routes[n].pins & KEEPS_VEHICLE:
        return
    if kind < _SWITCH:
        vehicle = below(random, len(freight.vehicles))
        if is_spare(freight, tours, vehicle):
            give_vehicle(tours, n, vehicle)
    elif kind < _TRADE:
        other = signed(tours.changed[below(random, tally.changed)])
        if other == n:
            other = below(random, tally.routes)
        if (
            tours.routes[n].size
            and tours.routes[other].size
            and not tours.routes[other].pins & KEEPS_VEHICLE
        ):
            give_vehicle(tours, n, signed(tours.routes[other].vehicle))
            give_vehicle(tours, other, own)
            survey(freight, tours, other)
    survey(freight, tours, n)
