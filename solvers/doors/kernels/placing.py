"""Where a bundle of freight for one store adds least: on a route, or on a new one."""

from solvers.arrays import Record
from solvers.doors.kernels.dock import Dock, is_open_to, surcharge
from solvers.doors.kernels.fleet import is_spare
from solvers.doors.kernels.freight import CLOSED, KEEPS_VEHICLE, Freight
from solvers.doors.kernels.hours import lateness_alone, lateness_with
from solvers.doors.kernels.tours import Tours, overload, own_overload
from solvers.doors.problem import OUTBOUND
from solvers.jit import Random, inner, signed, uniform

Bundle = tuple[int, float, int]  # store, pallets, loads
_BLINK = 0.01


@inner
def best_place(
    freight: Freight, tours: Tours, dock: Dock, random: Random, bundle: Bundle, limit: float
) -> tuple[float, int, int]:
    """Price, route and position of the best insertion under `limit`; the route is -1 if none."""
    tally, (store, pallets, loads) = tours.tally[0], bundle
    best, best_route, best_position = limit, -1, 0
    # The changed routes go first: they are near and have room, so most others need no look.
    for k in range(tally.changed + tally.routes):
        n = signed(tours.changed[k]) if k < tally.changed else k - tally.changed
        route = tours.routes[n]
        vehicle = freight.vehicles[route.vehicle]
        over = overload(vehicle, dock, route.pallets + pallets)
        price = tours.door_price[route.door]
        price += tally.weight * (over - overload(vehicle, dock, route.pallets))
        if price >= best or (route.changed and k >= tally.changed):
            continue
        if 0 < route.size <= tours.stops.shape[1] - loads and not route.pins & CLOSED:
            detour, position = _least_detour(
                freight, tours, random, n, vehicle, store, best - price
            )
            if position >= 0:
                best, best_route, best_position = price + detour, n, position
    return best, best_route, best_position


@inner
def best_place_with_upgrade(
    freight: Freight, tours: Tours, dock: Dock, random: Random, bundle: Bundle, limit: float
) -> tuple[float, int, int, int]:
    """The same, and a vehicle, for routes that would take a spare one with more room or time."""
    tally, (store, pallets, loads), best = tours.tally[0], bundle, (limit, -1, 0, 0)
    for v in range(len(freight.vehicles)):
        vehicle = freight.vehicles[v]
        for n in range(tally.routes if is_spare(freight, tours, v) else 0):
            route = tours.routes[n]
            own = freight.vehicles[route.vehicle]
            roomier = own.capacity < min(vehicle.capacity, route.pallets + pallets)
            quicker = (
                vehicle.pace < own.pace
                or vehicle.time_factor < own.time_factor
                or vehicle.longest > own.longest
                or vehicle.windows != own.windows
            )
            if route.pins & (CLOSED | KEEPS_VEHICLE) or not (
                roomier or (quicker and freight.terms[0].timed)
            ):
                continue
            over = overload(vehicle, dock, route.pallets + pallets)
            price = tours.door_price[route.door] + vehicle.cost_per_trip - own.cost_per_trip
            price += (vehicle.cost_per_distance - own.cost_per_distance) * route.distance
            price += tally.weight * (over - own_overload(freight, dock, route))
            if price < best[0] and 0 < route.size <= tours.stops.shape[1] - loads:
                room = best[0] - price
                detour, position = _least_detour(freight, tours, random, n, vehicle, store, room)
                if position >= 0:
                    best = price + detour, n, position, v
    return best


@inner
def _least_detour(
    freight: Freight,
    tours: Tours,
    random: Random,
    n: int,
    vehicle: Record,
    store: int,
    limit: float,
) -> tuple[float, int]:
    """The best position under `limit`, or -1. Now and then it blinks and misses one."""
    home, route = freight.terms[0].home, tours.routes[n]
    arriving, leaving = freight.arriving[store], freight.leaving[store]
    best, best_position, before, rate = limit, -1, home, vehicle.cost_per_distance
    size = route.size
    for position in range(size + 1):
        after = freight.loads[tours.stops[n, position]].store if position < size else home
        price = rate * (arriving[before] + leaving[after] - freight.leaving[before, after])
        if price < best and freight.terms[0].timed:
            lateness = lateness_with(freight, tours, n, vehicle, position, store)
            price += tours.tally[0].time_weight * (lateness - route.lateness)
        if price < best and uniform(random) > _BLINK:
            best, best_position = price, position
        before = after
    return best, best_position


@inner
def best_new_route(
    freight: Freight, tours: Tours, dock: Dock, bundle: Bundle, limit: float
) -> tuple[float, int, int]:
    """Price, door and vehicle of a route for the bundle alone; the door is -1 if none is cheap."""
    trip, vehicle = _cheapest_trip(freight, tours, dock, bundle, limit)
    best, best_door = limit, -1
    if vehicle < 0 or free_route(tours) == len(tours.routes):
        return best, best_door, vehicle
    for n in freight.outbound_doors:
        door = dock.doors[n]
        if trip + tours.door_price[n] < best and is_open_to(door, OUTBOUND):
            price = trip + tours.door_price[n] + surcharge(dock.penalty[0], door, 0.0, 1)
            if price < best:
                best, best_door = price, n
    return best, best_door, vehicle


@inner
def _cheapest_trip(
    freight: Freight, tours: Tours, dock: Dock, bundle: Bundle, limit: float
) -> tuple[float, int]:
    (store, pallets, _), terms, tally = bundle, freight.terms[0], tours.tally[0]
    distance = freight.arriving[store, terms.home] + freight.leaving[store, terms.home]
    best, best_vehicle = limit, -1
    for v in range(len(freight.vehicles)):
        vehicle = freight.vehicles[v]
        price = vehicle.cost_per_trip + vehicle.cost_per_distance * distance
        price += tally.weight * overload(vehicle, dock, pallets)
        if price < best and terms.timed:
            price += tally.time_weight * lateness_alone(freight, vehicle, store)
        if price < best and is_spare(freight, tours, v):
            best, best_vehicle = price, v
    return best, best_vehicle


@inner
def free_route(tours: Tours) -> int:
    for k in range(tours.tally[0].changed):
        if tours.routes[tours.changed[k]].size == 0:
            return signed(tours.changed[k])
    return signed(tours.tally[0].routes)
