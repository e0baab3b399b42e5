"""Putting removed freight back where it adds least: driving, handling and penalties together.

Freight goes back in bundles: `tours.removed[first:end]`, all for one store.
"""

from solvers.doors.kernels.dock import Dock, surcharge
from solvers.doors.kernels.fleet import give_vehicle, survey
from solvers.doors.kernels.freight import Freight
from solvers.doors.kernels.parts import cut_piece, pool_parts
from solvers.doors.kernels.placing import (
    best_new_route,
    best_place,
    best_place_with_upgrade,
    free_route,
)
from solvers.doors.kernels.tours import Tours, count_in, remember
from solvers.doors.problem import INBOUND
from solvers.jit import Random, inner, signed, uniform

# Where each order of insertion ends on the way from 0 to 1. The rest go nearest first.
_RANDOM, _LARGEST_FIRST, _FARTHEST_FIRST = 4 / 11, 8 / 11, 10 / 11
_CUT_ANEW_SHARE = 0.7


@inner
def reinsert(
    freight: Freight, tours: Tours, dock: Dock, random: Random, whole: bool, allowance: float
) -> bool:
    """Put everything back. False, with the job half done, once it costs more than `allowance`."""
    cut_anew = freight.terms[0].splits and uniform(random) < _CUT_ANEW_SHARE
    if cut_anew:
        pool_parts(freight, tours)
    _sort_removed(freight, tours, random, whole)
    first = 0
    while first < tours.tally[0].removed:
        pool = signed(tours.removed[first].load)
        if cut_anew:
            tours.removed[first].load = cut_piece(freight, tours, dock, random, pool)
        is_piece = tours.removed[first].load != pool
        end, pallets = _bundle(freight, tours, first, whole and not is_piece)
        store = signed(freight.loads[tours.removed[first].load].store)
        _price_doors(freight, tours, dock, first, end, pallets)
        bundle = store, pallets, end - first
        price, n, position = best_place(freight, tours, dock, random, bundle, allowance)
        vehicle = signed(tours.routes[max(n, 0)].vehicle)
        if freight.terms[0].mixed:
            upgrade = best_place_with_upgrade(freight, tours, dock, random, bundle, price)
            if upgrade[1] >= 0:
                price, n, position, vehicle = upgrade
        new_price, door, new_vehicle = best_new_route(freight, tours, dock, bundle, price)
        if door >= 0:
            price, n, position, vehicle = new_price, _open_route(tours, door), 0, new_vehicle
        if n < 0:
            return False
        give_vehicle(tours, n, vehicle)
        _insert(tours, dock, n, position, first, end, pallets)
        survey(freight, tours, n)
        allowance -= price
        if is_piece:  # the rest of the pool comes next
            tours.removed[first].load = pool
        else:
            first = end
    return True


@inner
def _sort_removed(freight: Freight, tours: Tours, random: Random, whole: bool) -> None:
    removed, count, order = tours.removed, tours.tally[0].removed, uniform(random)
    from_home = freight.leaving[freight.terms[0].home]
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
    """The end and pallets of the next bundle: one load, or what one vehicle takes to its store.

    Parts can be of any size, so a bundle also ends when a route has no room for more stops.
    """
    leader = freight.loads[tours.removed[first].load]
    end, pallets = first + 1, leader.pallets
    while whole and end < min(tours.tally[0].removed, first + tours.stops.shape[1]):
        load = freight.loads[tours.removed[end].load]
        if load.store != leader.store or pallets + load.pallets > freight.terms[0].largest:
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
def _open_route(tours: Tours, door: int) -> int:
    n = free_route(tours)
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
    count_in(tours, dock, route, -1)
    for later in range(route.size - 1, position - 1, -1):
        tours.stops[n, later + count] = tours.stops[n, later]
    for k in range(count):
        load = tours.removed[first + k].load
        tours.stops[n, position + k] = load
        tours.route_of[load] = n
    route.size += count
    route.pallets += pallets
    count_in(tours, dock, route, 1)
