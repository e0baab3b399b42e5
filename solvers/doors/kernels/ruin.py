"""Taking strings of neighbouring stops out of the routes."""

from solvers.arrays import Ints
from solvers.doors.kernels.dock import Dock
from solvers.doors.kernels.fleet import survey
from solvers.doors.kernels.freight import Freight
from solvers.doors.kernels.tours import UNROUTED, Tours, count_in, remember
from solvers.jit import Random, below, inner, signed, uniform

# The paper always removes 10 on average. Small changes get past full doors far more often.
_FEW_REMOVED, _MANY_REMOVED, _FEW_SHARE = 4.0, 10.0, 0.6
_SPLIT_SHARE = 0.5
_SPARED_GROWTH = 0.9


@inner
def remove_strings(freight: Freight, tours: Tours, dock: Dock, random: Random, whole: bool) -> None:
    """With `whole`, sizes count stores and a string never ends in the middle of a visit."""
    tally = tours.tally[0]
    tally.removed, tally.routes_before = 0, tally.routes
    unit = freight.loads_per_store if whole else 1.0
    mean_removed = unit * (_FEW_REMOVED if uniform(random) < _FEW_SHARE else _MANY_REMOVED)
    longest = min(mean_removed, len(freight.loads) / tally.routes)
    most_strings = 4 * mean_removed / (unit + longest) - 1
    strings = 1 + int(uniform(random) * most_strings)
    seed = below(random, len(freight.loads))
    while tours.route_of[seed] == UNROUTED:  # a spare part
        seed = below(random, len(freight.loads))
    neighbours = freight.neighbours[freight.loads[seed].store]
    # A store may have more parts than strings are removed, so the seed then goes first.
    for rank in range(-1 if freight.terms[0].splits else 0, len(neighbours)):
        load = seed if rank < 0 else signed(neighbours[rank])
        n = tours.route_of[load]
        if n != UNROUTED and not tours.routes[n].changed:
            _remove_string(freight, tours, dock, random, load, longest, whole)
            if tally.changed == strings:
                break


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
    n = signed(tours.route_of[load])
    size, stops = signed(tours.routes[n].size), tours.stops[n, : tours.routes[n].size]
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
    """Remove the stops between the first two cuts and between the last two, unless pinned."""
    route, tally = tours.routes[n], tours.tally[0]
    remember(tours, n)
    count_in(tours, dock, route, -1)
    kept = cuts[0]
    for position in range(cuts[0], route.size):
        load = tours.stops[n, position]
        if (position < cuts[1] or cuts[2] <= position < cuts[3]) and not freight.loads[load].pins:
            tours.removed[tally.removed].load = load
            tours.route_of[load] = UNROUTED
            tally.removed += 1
            route.pallets -= freight.loads[load].pallets
        else:
            tours.stops[n, kept] = load
            kept += 1
    route.size = kept
    count_in(tours, dock, route, 1)
    survey(freight, tours, n)
