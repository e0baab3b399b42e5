"""Putting removed freight back where it adds least: driving, handling and overload together.

Freight goes back in bundles: `tours.removed[first:end]`, all for one store.
"""

from solvers.doors.kernels.dock import Dock, is_open_to, surcharge
from solvers.doors.kernels.tours import Freight, Tours, count_at_door, overload, remember
from solvers.doors.problem import INBOUND, OUTBOUND
from solvers.jit import Random, inner, uniform

_BLINK = 0.01
# Where each order of insertion ends on the way from 0 to 1. The rest go nearest first.
_RANDOM, _LARGEST_FIRST, _FARTHEST_FIRST = 4 / 11, 8 / 11, 10 / 11


@inner
def reinsert(
    freight: Freight, tours: Tours, dock: Dock, random: Random, whole: bool, allowance: float
) -> bool:
    """Put everything back. False, with the job half done, once it costs more than `allowance`."""
    _sort_removed(freight, tours, random, whole)
    first = 0
    while first < tours.tally[0].removed:
        end, pallets = _bundle(freight, tours, first, whole)
        store = freight.loads[tours.removed[first].load].store
        _price_doors(freight, tours, dock, first, end, pallets)
        price, n, position = _best_place(
            freight, tours, dock, random, store, pallets, end - first, allowance
        )
        new_price, door = _best_new_route(freight, tours, dock, store, price)
        if door >= 0:
            price, n, position = new_price, _open_route(tours, door), 0
        if n < 0:
            return False
        _insert(tours, dock, n, position, first, end, pallets)
        allowance -= price
        first = end
    return True


@inner
def _sort_removed(freight: Freight, tours: Tours, random: Random, whole: bool) -> None:
    removed, count, order = tours.removed, tours.tally[0].removed, uniform(random)
    from_home = freight.leaving[freight.vehicle[0].home]
    for k in range(count):
        load = freight.loads[removed[k].load]
        if order < _RANDOM:
            removed[k].key = uniform(random)
        elif order < _LARGEST_FIRST:
            removed[k].key = -load.pallets
        else:
            removed[k].key = from_home[load.store] * (-1 if order < _FARTHEST_FIRST else 1)
    if whole:
        _share_keys_within_stores(freight, tours, _RANDOM <= order < _LARGEST_FIRST)
    for k in range(1, count):
        key, moving, place = removed[k].key, removed[k].load, k
        while place > 0 and removed[place - 1].key > key:
            removed[place] = removed[place - 1]
            place -= 1
        removed[place].key, removed[place].load = key, moving


@inner
def _share_keys_within_stores(freight: Freight, tours: Tours, add_up: bool) -> None:
    """Make the loads of each removed visit sort as one."""
    removed, first = tours.removed, 0
    while first < tours.tally[0].removed:
        end, pallets = _bundle(freight, tours, first, True)
        for k in range(first, end):
            removed[k].key = -pallets if add_up else removed[first].key
        first = end


@inner
def _bundle(freight: Freight, tours: Tours, first: int, whole: bool) -> tuple[int, float]:
    """The end and pallets of the next bundle: one load, or what one vehicle takes to its store."""
    leader = freight.loads[tours.removed[first].load]
    end, pallets = first + 1, leader.pallets
    while whole and end < tours.tally[0].removed:
        load = freight.loads[tours.removed[end].load]
        if load.store != leader.store or pallets + load.pallets > freight.vehicle[0].capacity:
            break
        end, pallets = end + 1, pallets + load.pallets
    return end, pallets


@inner
def _price_doors(
    freight: Freight, tours: Tours, dock: Dock, first: int, end: int, pallets: float
) -> None:
    for door in freight.outbound_doors:
        tours.door_price[door] = surcharge(dock.penalty[0], dock.doors[door], pallets, 0)
    for k in range(first, end):
        load = freight.loads[tours.removed[k].load]
        per_pallet = dock.crossing[INBOUND, dock.trucks[load.supplier].door]
        for door in freight.outbound_doors:
            tours.door_price[door] += load.pallets * per_pallet[door]


@inner
def _best_place(
    freight: Freight,
    tours: Tours,
    dock: Dock,
    random: Random,
    store: int,
    pallets: float,
    loads: int,
    limit: float,
) -> tuple[float, int, int]:
    """Price, route and position of the best insertion under `limit`; the route is -1 if none."""
    tally = tours.tally[0]
    best, best_route, best_position = limit, -1, 0
    # The changed routes go first: they are near and have room, so most others need no look.
    for k in range(tally.changed + tally.routes):
        n = int(tours.changed[k]) if k < tally.changed else k - tally.changed
        route = tours.routes[n]
        over = overload(freight, dock, route.pallets + pallets)
        price = tours.door_price[route.door]
        price += tally.weight * (over - overload(freight, dock, route.pallets))
        if price >= best or (route.changed and k >= tally.changed):
            continue
        if 0 < route.size <= tours.stops.shape[1] - loads:
            detour, position = _least_detour(freight, tours, random, n, store, best - price)
            if position >= 0:
                best, best_route, best_position = price + detour, n, position
    return best, best_route, best_position


@inner
def _least_detour(
    freight: Freight, tours: Tours, random: Random, n: int, store: int, limit: float
) -> tuple[float, int]:
    """The best position under `limit`, or -1. Now and then it blinks and misses one."""
    home, size = freight.vehicle[0].home, tours.routes[n].size
    arriving, leaving = freight.arriving[store], freight.leaving[store]
    best, best_position, before = limit, -1, home
    for position in range(size + 1):
        after = freight.loads[tours.stops[n, position]].store if position < size else home
        detour = arriving[before] + leaving[after] - freight.leaving[before, after]
        if detour < best and uniform(random) > _BLINK:
            best, best_position = detour, position
        before = after
    return best, best_position


@inner
def _best_new_route(
    freight: Freight, tours: Tours, dock: Dock, store: int, limit: float
) -> tuple[float, int]:
    """Price and door of a route for the bundle alone; the door is -1 if none is under `limit`."""
    vehicle = freight.vehicle[0]
    trip = vehicle.cost_per_trip + freight.arriving[store, vehicle.home]
    trip += freight.leaving[store, vehicle.home]
    best, best_door = limit, -1
    if trip >= limit or _free_route(tours) == len(tours.routes):
        return best, best_door
    for n in freight.outbound_doors:
        door = dock.doors[n]
        if trip + tours.door_price[n] < best and is_open_to(door, OUTBOUND):
            price = trip + tours.door_price[n] + surcharge(dock.penalty[0], door, 0.0, 1)
            if price < best:
                best, best_door = price, n
    return best, best_door


@inner
def _free_route(tours: Tours) -> int:
    for k in range(tours.tally[0].changed):
        if tours.routes[tours.changed[k]].size == 0:
            return int(tours.changed[k])
    return int(tours.tally[0].routes)


@inner
def _open_route(tours: Tours, door: int) -> int:
    n = _free_route(tours)
    remember(tours, n)
    tours.routes[n].door = door
    tours.tally[0].routes = max(tours.tally[0].routes, n + 1)
    return n


@inner
def _insert(
    tours: Tours, dock: Dock, n: int, position: int, first: int, end: int, pallets: float
) -> None:
    route, count = tours.routes[n], end - first
    remember(tours, n)
    count_at_door(dock, route, -1)
    for later in range(route.size - 1, position - 1, -1):
        tours.stops[n, later + count] = tours.stops[n, later]
    for k in range(count):
        load = tours.removed[first + k].load
        tours.stops[n, position + k] = load
        tours.route_of[load] = n
    route.size += count
    route.pallets += pallets
    count_at_door(dock, route, 1)
