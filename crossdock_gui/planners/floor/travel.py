"""A plan's trips across the floor, by name, so that they can be measured on a changed floor."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from crossdock_gui.planners.floor.checks import unmeasurable
from crossdock_gui.planners.floor.reading import Floor
from crossdock_gui.study import tables
from crossdock_gui.study.places import apply_given
from crossdock_gui.study.study import Study
from solvers.arrays import Floats, Ints
from solvers.floor.distances import distances_on
from solvers.floor.rows import on_aisles

MOST_DRAWN = 500


@dataclass(frozen=True, eq=False)
class Trips:
    name: str
    from_door: Sequence[str]
    to_door: Sequence[str]
    pallets: Floats
    row: Sequence[str] | None = None  # where they wait on the way, if they do
    share: Floats | None = None  # how far along its aisle


class Placed(NamedTuple):
    """Trips on one floor, without those whose door or row is gone."""

    from_door: Ints
    to_door: Ints
    pallets: Floats
    row: Ints | None = None
    stops: Floats | None = None


class Flow(NamedTuple):
    from_door: int
    to_door: int
    pallets: float
    way: Floats


class Traffic(NamedTuple):
    flows: list[Flow]  # the largest, largest first
    stretches: Floats  # stretch, end, axis
    pallets: Floats  # that pass each stretch


def door_flow_trips(study: Study) -> Trips | None:
    table = study[tables.DOOR_FLOWS]
    pallets = table.numbers("Pallets", 0).clip(0, 1e15)
    return (
        Trips(table.name, table.texts("From door"), table.texts("To door"), pallets)
        if pallets.any()
        else None
    )


def place_trips(floor: Floor, trips: Trips) -> Placed:
    def numbers(names: Sequence[str], number: Callable[[str], int | None]) -> Ints:
        known = {name: number(name) for name in set(names)}
        return np.array([-1 if (n := known[name]) is None else n for name in names], int)

    source, target = (
        numbers(names, floor.doors.number) for names in (trips.from_door, trips.to_door)
    )
    kept = (source >= 0) & (target >= 0) & (trips.pallets > 0)
    if trips.row is None or trips.share is None:
        return Placed(source[kept], target[kept], trips.pallets[kept])
    row = numbers(trips.row, floor.rows.number)
    kept &= row >= 0
    return Placed(
        source[kept],
        target[kept],
        trips.pallets[kept],
        row[kept],
        on_aisles(floor.layout, row[kept], trips.share[kept]),
    )


def travel(study: Study, floor: Floor, placed: Placed) -> float | None:
    """Pallets times distance, as the planners count it. None if some trip has no way."""
    if unmeasurable(floor):
        return None
    distances = distances_on(floor.layout)
    if placed.row is None or placed.stops is None:
        between = distances.between_doors.copy()
        apply_given(between, floor.doors.names, study[tables.DOOR_DISTANCES])
        lengths = between[placed.from_door, placed.to_door]
    else:
        _, first, stop = np.unique(
            np.column_stack([placed.row, placed.stops]),
            axis=0,
            return_index=True,
            return_inverse=True,
        )
        reach = distances.to_places(placed.row[first], placed.stops[first])
        lengths = reach[placed.from_door, stop.ravel()] + reach[placed.to_door, stop.ravel()]
    return float(placed.pallets @ lengths) if np.isfinite(lengths).all() else None


def lane_of(door: int) -> float:
    """Spreads doors evenly from 0 to 1, with neighbours far apart: steps of the golden ratio."""
    return (0.5 + door * 0.618034) % 1


def trace(floor: Floor, placed: Placed, give_up: Callable[[], bool] = bool) -> Traffic | None:
    """The ways that the trips take. None if they can't be found, or once `give_up` says so."""
    from solvers.floor.ways import Ways, ways_on  # NetworkX is slow to import

    if unmeasurable(floor):
        return None
    if placed.stops is None:
        ways, ends = ways_on(floor.layout), placed.to_door
    else:
        stops, stop = np.unique(placed.stops, axis=0, return_inverse=True)
        ways, ends = Ways(floor.layout, stops), len(floor.doors) + stop.ravel()
    keys, trip = np.unique(
        np.column_stack([placed.from_door, placed.to_door, ends]), axis=0, return_inverse=True
    )
    totals, loaded = np.bincount(trip.ravel(), placed.pallets).tolist(), []
    for (source, target, end), pallets in zip(keys.tolist(), totals, strict=True):
        if give_up():
            return None
        if way := ways.trip(source, target, None if placed.stops is None else end):
            loaded.append((source, target, pallets, way))
    largest = sorted(loaded, key=lambda each: -each[2])[:MOST_DRAWN]
    flows = [Flow(a, b, pallets, ways.drawn(way, lane_of(b))) for a, b, pallets, way in largest]
    return Traffic(flows, *ways.traffic((way, pallets) for _, _, pallets, way in loaded))


def flows_of(floor: Floor, trips: Trips) -> list[Flow]:
    traffic = trace(floor, place_trips(floor, trips))
    return traffic.flows if traffic else []
