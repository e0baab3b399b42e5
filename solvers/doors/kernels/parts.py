"""Cutting an oversize consignment anew while its parts are out of the routes.

Each such consignment has a fixed range of loads, and those with no pallets are spare. The removed
parts are pooled, and pieces that just fill a vehicle or a door are cut from the pool as it is put
back. Those are the sizes that matter: with the routes given, the best split is a vertex of a flow
problem, where parts are set by the limits that they reach.
"""

from solvers.doors.kernels.dock import Dock
from solvers.doors.kernels.fleet import is_spare
from solvers.doors.kernels.freight import CLOSED, Freight
from solvers.doors.kernels.tours import UNROUTED, Tours
from solvers.doors.problem import LEAST_PART, SLACK
from solvers.jit import Random, below, inner, signed, uniform

# How often a pool that fits a vehicle stays whole; how often a piece is cut for a route that runs
# already, and not for a new one; and how often it heeds its door's room.
_WHOLE_SHARE, _ROUTE_SHARE, _DOOR_SHARE = 0.4, 0.5, 0.7


@inner
def pool_parts(freight: Freight, tours: Tours) -> None:
    """Leave one removed load for each consignment, with the pallets of all its removed parts."""
    removed, kept = tours.removed, 0
    for k in range(tours.tally[0].removed):
        load, pool = removed[k].load, 0
        while pool < kept and freight.parts[removed[pool].load].first != freight.parts[load].first:
            pool += 1
        if pool < kept:
            freight.loads[removed[pool].load].pallets += freight.loads[load].pallets
            freight.loads[load].pallets = 0.0
        else:
            removed[kept].load = load
            kept += 1
    tours.tally[0].removed = kept


@inner
def cut_piece(freight: Freight, tours: Tours, dock: Dock, random: Random, pool: int) -> int:
    """Move some of a removed load's pallets to a spare part, and return that; or else the load."""
    spare, end = signed(freight.parts[pool].first), signed(freight.parts[pool].end)
    while spare < end and freight.loads[spare].pallets > 0:
        spare += 1
    pallets = freight.loads[pool].pallets
    if spare == end or (pallets <= freight.terms[0].largest and uniform(random) < _WHOLE_SHARE):
        return pool
    room = _some_room(freight, tours, dock, random)
    if not LEAST_PART < room < pallets - LEAST_PART:
        return pool
    freight.loads[spare].pallets, freight.loads[pool].pallets = room, pallets - room
    return spare


@inner
def _some_room(freight: Freight, tours: Tours, dock: Dock, random: Random) -> float:
    """The pallets that would fill a route near the change or a new one, or that route's door."""
    changed = tours.tally[0].changed
    room = freight.vehicles[_some_vehicle(freight, tours, random)].capacity - SLACK
    door = signed(freight.outbound_doors[below(random, len(freight.outbound_doors))])
    first = below(random, changed)
    for k in range(changed if uniform(random) < _ROUTE_SHARE else 0):
        route = tours.routes[tours.changed[(first + k) % changed]]
        left = freight.vehicles[route.vehicle].capacity - SLACK - route.pallets
        if route.size and left > LEAST_PART and not route.pins & CLOSED:
            room, door = left, signed(route.door)
            break
    at_door = dock.doors[door].capacity - SLACK - dock.doors[door].pallets
    if LEAST_PART < at_door < room and uniform(random) < _DOOR_SHARE:
        room = at_door
    return round(room * 1e9) / 1e9  # without the rounding errors of the running sums


@inner
def _some_vehicle(freight: Freight, tours: Tours, random: Random) -> int:
    """A spare kind, if there is any."""
    kinds = len(freight.vehicles)
    first = below(random, kinds)
    for k in range(kinds):
        if is_spare(freight, tours, (first + k) % kinds):
            return (first + k) % kinds
    return first


@inner
def settle_parts(freight: Freight, tours: Tours, kept: bool) -> None:
    """At the end of a step: keep the new sizes of the parts, or go back to the old ones."""
    for k in range(tours.tally[0].removed):
        parts = freight.parts[tours.removed[k].load]
        for part in range(parts.first, parts.end):
            if kept:
                tours.old_pallets[part] = freight.loads[part].pallets
            else:
                freight.loads[part].pallets = tours.old_pallets[part]
            if freight.loads[part].pallets == 0:
                tours.route_of[part] = UNROUTED
