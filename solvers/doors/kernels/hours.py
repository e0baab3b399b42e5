"""How far a route is from keeping its stores' hours and its vehicle's limit.

A stretch of a route is summed up in four numbers, and two stretches join in constant time (Vidal,
Crainic, Gendreau and Prins 2013). A late vehicle is set back to the closing time, and the minutes
by which it is set back count as lateness.

That takes one window for each store, the last. Where stores have an earlier one too, a route that
is late in the last windows is gone through again, stop by stop, in the first that it finds open.
"""

import math

from solvers.arrays import Record
from solvers.doors.kernels.freight import Freight
from solvers.doors.kernels.tours import Tours
from solvers.doors.timetable import TIME_SLACK
from solvers.jit import inner, signed

Stretch = tuple[float, float, float, float]  # minutes, lateness, earliest and latest good start


@inner
def _at(freight: Freight, vehicle: Record, place: int) -> Stretch:
    hours = freight.places[vehicle.windows, place]
    return 0.0, 0.0, hours.opens, hours.closes


@inner
def _leg(freight: Freight, vehicle: Record, place: int, onward: int) -> float:
    """Service counts as a part of leaving, so a visit with several loads has it once."""
    if place == onward:
        return 0.0
    service = freight.places[0, place].service
    if freight.terms[0].has_minutes and not math.isnan(freight.minutes[place, onward]):
        return service + vehicle.time_factor * freight.minutes[place, onward]
    return service + vehicle.pace * freight.leaving[place, onward]


@inner
def _join(first: Stretch, leg: float, second: Stretch) -> Stretch:
    gap = first[0] - first[1] + leg
    waiting, late = max(second[2] - gap - first[3], 0.0), max(first[2] + gap - second[3], 0.0)
    return (
        first[0] + leg + waiting + second[0],
        first[1] + late + second[1],
        max(second[2] - gap, first[2]) - waiting,
        min(second[3] - gap, first[3]) + late,
    )


@inner
def _excess(freight: Freight, vehicle: Record, route: Stretch) -> float:
    """In the unit of overload, so that one range of weights serves both."""
    minutes = route[1] + max(0.0, route[0] - route[1] - vehicle.longest)
    return freight.terms[0].per_minute * (minutes + 1) if minutes > TIME_SLACK else 0.0


@inner
def _place(freight: Freight, tours: Tours, n: int, position: int) -> int:
    inside = 0 <= position < tours.routes[n].size
    return signed(
        freight.loads[tours.stops[n, position]].store if inside else freight.terms[0].home
    )


@inner
def _read(record: Record) -> Stretch:
    return record.minutes, record.late, record.earliest, record.latest


@inner
def _write(record: Record, stretch: Stretch) -> None:
    record.minutes, record.late, record.earliest, record.latest = stretch


@inner
def time_route(freight: Freight, tours: Tours, n: int) -> None:
    """Sum up the stretches before and after each position, and find the route's lateness."""
    route, home = tours.routes[n], signed(freight.terms[0].home)
    vehicle, size = freight.vehicles[route.vehicle], signed(route.size)
    head, tail, behind, ahead = _at(freight, vehicle, home), _at(freight, vehicle, home), home, home
    for position in range(size + 1):
        _write(tours.heads[n, position], head)
        _write(tours.tails[n, size - position], tail)
        place, back = (
            _place(freight, tours, n, position),
            _place(freight, tours, n, size - 1 - position),
        )
        head = _join(head, _leg(freight, vehicle, behind, place), _at(freight, vehicle, place))
        tail = _join(_at(freight, vehicle, back), _leg(freight, vehicle, back, ahead), tail)
        behind, ahead = place, back
    route.lateness, route.timed = _excess(freight, vehicle, head), True
    if freight.terms[0].reopens and route.lateness:
        route.lateness = lateness_by(freight, tours, n, vehicle, -1, 0)


@inner
def lateness_with(
    freight: Freight, tours: Tours, n: int, vehicle: Record, position: int, store: int
) -> float:
    """Of a route if this vehicle drove it, with a store put in at a position."""
    route = tours.routes[n]
    own = freight.vehicles[route.vehicle]
    if vehicle.pace == own.pace and vehicle.time_factor == own.time_factor:
        if not route.timed:
            time_route(freight, tours, n)
        into = _leg(freight, vehicle, _place(freight, tours, n, position - 1), store)
        onward = _leg(freight, vehicle, store, _place(freight, tours, n, position))
        head = _join(_read(tours.heads[n, position]), into, _at(freight, vehicle, store))
        lateness = _excess(freight, vehicle, _join(head, onward, _read(tours.tails[n, position])))
        if not (freight.terms[0].reopens and lateness):
            return lateness
    return lateness_by(freight, tours, n, vehicle, position, store)


@inner
def _onward(
    freight: Freight, vehicle: Record, head: Stretch, behind: int, place: int, earlier: bool
) -> Stretch:
    """With one more stop. With `earlier`, in its earlier window if that is still open."""
    leg, hours = _leg(freight, vehicle, behind, place), freight.places[vehicle.windows, place]
    opens, closes = hours.opens, hours.closes
    if earlier and head[2] + head[0] - head[1] + leg <= hours.earlier_closes + TIME_SLACK:
        opens, closes = hours.earlier_opens, hours.earlier_closes
    return _join(head, leg, (0.0, 0.0, opens, closes))


@inner
def lateness_by(
    freight: Freight, tours: Tours, n: int, vehicle: Record, position: int, store: int
) -> float:
    """The same, stop by stop. With a position of -1, no store is put in."""
    least = math.inf
    for turn in range(2 if freight.terms[0].reopens else 1):
        behind = signed(freight.terms[0].home)
        head = _at(freight, vehicle, behind)
        for k in range(tours.routes[n].size + 1):
            if k == position:
                head, behind = _onward(freight, vehicle, head, behind, store, turn == 1), store
            place = _place(freight, tours, n, k)
            head, behind = _onward(freight, vehicle, head, behind, place, turn == 1), place
        least = min(least, _excess(freight, vehicle, head))
    return least


@inner
def lateness_alone(freight: Freight, vehicle: Record, store: int) -> float:
    home = signed(freight.terms[0].home)
    out = _join(
        _at(freight, vehicle, home),
        _leg(freight, vehicle, home, store),
        _at(freight, vehicle, store),
    )
    back = (0.0, 0.0, -math.inf, math.inf)
    return _excess(freight, vehicle, _join(out, _leg(freight, vehicle, store, home), back))
