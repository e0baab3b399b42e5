"""Taking strings of neighbouring stops out of the routes."""

from solvers.arrays import Ints
from solvers.doors.kernels.dock import Dock
from solvers.doors.kernels.tours import UNROUTED, Freight, Tours, count_at_door, remember
from solvers.jit import Random, below, inner, uniform

_MEAN_REMOVED = 7.0
_LONGEST_STRING = 10.0
_SPLIT_SHARE = 0.5
_SPARED_GROWTH = 0.9
_DOOR_MATE_SHARE = 0.2


@inner
def remove_strings(freight: Freight, tours: Tours, dock: Dock, random: Random, whole: bool) -> None:
    """With `whole`, sizes count stores and a string never ends in the middle of a visit."""
    tally = tours.tally[0]
    tally.removed, tally.routes_before = 0, tally.routes
    unit = freight.loads_per_store if whole else 1.0
    longest = min(_LONGEST_STRING * unit, len(freight.loads) / tally.routes)
    most_strings = 4 * _MEAN_REMOVED * unit / (unit + longest) - 1
    strings = 1 + int(uniform(random) * most_strings)
    seed = below(random, len(freight.loads))
    mate = seed
    if strings > 1 and dock.choices.shape[1] > 2 and uniform(random) < _DOOR_MATE_SHARE:
        mate = _load_at_same_door(tours, random, seed)
    for around, limit in ((mate, strings // 2), (seed, strings)):
        for load in freight.neighbours[freight.loads[around].store]:
            if tally.changed >= limit:
                break
            n = tours.route_of[load]
            if n != UNROUTED and not tours.routes[n].changed:
                _remove_string(freight, tours, dock, random, load, longest, whole)


@inner
def _load_at_same_door(tours: Tours, random: Random, load: int) -> int:
    """Routes that share a full door can only grow at each other's cost, however far apart."""
    own, routes = tours.route_of[load], tours.tally[0].routes
    n = below(random, routes)
    for _ in range(routes):
        if n != own and tours.routes[n].door == tours.routes[own].door:
            return int(tours.stops[n, below(random, tours.routes[n].size)])
        n = n + 1 if n + 1 < routes else 0
    return load


@inner
def _remove_string(
    freight: Freight,
    tours: Tours,
    dock: Dock,
    random: Random,
    load: int,
    longest: float,
    whole: bool,
) -> None:
    """Remove a string through a load. A split string spares some stops in its middle."""
    n = tours.route_of[load]
    size, stops = int(tours.routes[n].size), tours.stops[n, : tours.routes[n].size]
    length = min(size, 1 + int(uniform(random) * min(size, longest)))
    spared = 0
    if 1 < length < size and uniform(random) < _SPLIT_SHARE:
        spared = 1
        while length + spared < size and uniform(random) < _SPARED_GROWTH:
            spared += 1
    position = 0
    while stops[position] != load:
        position += 1
    earliest = max(0, position - length - spared + 1)
    first = earliest + below(random, min(position, size - length - spared) - earliest + 1)
    gap = first + 1 + below(random, length - 1)
    cuts = (first, gap, gap + spared, first + length + spared)
    if whole:
        cuts = (
            _edge_of_visit(freight, stops, cuts[0], -1),
            _edge_of_visit(freight, stops, cuts[1], 1),
            _edge_of_visit(freight, stops, cuts[2], -1),
            _edge_of_visit(freight, stops, cuts[3], 1),
        )
    _cut(freight, tours, dock, n, cuts)


@inner
def _edge_of_visit(freight: Freight, stops: Ints, cut: int, way: int) -> int:
    loads = freight.loads
    while 0 < cut < len(stops) and loads[stops[cut - 1]].store == loads[stops[cut]].store:
        cut += way
    return cut


@inner
def _cut(
    freight: Freight, tours: Tours, dock: Dock, n: int, cuts: tuple[int, int, int, int]
) -> None:
    """Remove the stops between the first two cuts and between the last two."""
    route, tally = tours.routes[n], tours.tally[0]
    remember(tours, n)
    count_at_door(dock, route, -1)
    kept = cuts[0]
    for position in range(cuts[0], route.size):
        load = tours.stops[n, position]
        if position < cuts[1] or cuts[2] <= position < cuts[3]:
            tours.removed[tally.removed].load = load
            tours.route_of[load] = UNROUTED
            tally.removed += 1
            route.pallets -= freight.loads[load].pallets
        else:
            tours.stops[n, kept] = load
            kept += 1
    route.size = kept
    count_at_door(dock, route, 1)
