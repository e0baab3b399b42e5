"""A door plan, and the one evaluator of its cost and of the rules that it breaks."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.doors.problem import INBOUND, OUTBOUND, SLACK, Delivery, Problem, Vehicle
from solvers.doors.timetable import SECOND, Timetable, timetable
from solvers.doors.windows import Hours

Drop = tuple[int, float]  # a consignment, and its pallets on a route
NO_DOOR = -1
_TOLERANCE = SLACK + 1e-9  # with room for the rounding of sums that are taken in another order


class Route(NamedTuple):
    door: int
    consignments: tuple[int, ...]  # in the order of delivery
    pallets: tuple[float, ...]
    name: str = ""  # where the user gave one
    vehicle: int = 0
    departure: float | None = None  # where the plan gives one

    @property
    def drops(self) -> list[Drop]:
        return list(zip(self.consignments, self.pallets, strict=True))

    def carrying(self, drops: Sequence[Drop]) -> "Route":
        """With other freight. Its departure follows from its stops again."""
        consignments, pallets = tuple(n for n, _ in drops), tuple(p for _, p in drops)
        return self._replace(consignments=consignments, pallets=pallets, departure=None)


@dataclass(frozen=True)
class Plan:
    supplier_door: tuple[int, ...]
    routes: tuple[Route, ...] = ()
    store_door: tuple[int, ...] = ()  # with direct delivery, in place of routes


class Rule(Enum):
    SUPPLIER_DOOR = auto()
    STORE_DOOR = auto()
    ROUTE_DOOR = auto()
    DOOR_MODE = auto()
    ONE_DIRECTION = auto()
    DOOR_CAPACITY = auto()
    DOOR_TRUCKS = auto()
    VEHICLE_CAPACITY = auto()
    VEHICLE_COUNT = auto()
    DELIVERED = auto()
    WHOLE = auto()
    DEPARTURE = auto()
    CLOSING = auto()
    ROUTE_LENGTH = auto()


class Violation(NamedTuple):
    rule: Rule
    subject: int  # the supplier, store, route, vehicle, door or consignment that it is about
    amount: float = 0.0
    limit: float = 0.0
    store: int = 0  # that a route reaches too late


class Crossings(NamedTuple):
    """Every piece of freight that has a door on both sides."""

    consignment: Ints
    truck: Ints  # its route, or with direct delivery its store
    pallets: Floats
    from_door: Ints
    to_door: Ints

    def between_doors(self) -> list[tuple[int, int, float]]:
        """From door, to door and pallets, for each pair of doors that has any."""
        doors = int(self.to_door.max(initial=0)) + 1
        pairs, pair = np.unique(self.from_door * doors + self.to_door, return_inverse=True)
        totals = np.bincount(pair, self.pallets).tolist()
        return [(*divmod(p, doors), total) for p, total in zip(pairs.tolist(), totals, strict=True)]


@dataclass(frozen=True)
class Evaluation:
    handling_cost: float
    trip_cost: float
    distance_cost: float
    pallet_distance: float
    route_distance: Floats
    timetables: list[Timetable]  # of the routes, if they have times
    door_pallets: Floats  # direction, door
    door_trucks: Ints  # direction, door
    crossings: Crossings
    violations: tuple[Violation, ...]

    @property
    def cost(self) -> float:
        return self.handling_cost + self.trip_cost + self.distance_cost

    @property
    def feasible(self) -> bool:
        return not self.violations


def evaluate(problem: Problem, plan: Plan) -> Evaluation:
    delivery = problem.delivery
    supplier_door = np.array(plan.supplier_door, int)
    violations = _doorless(Rule.SUPPLIER_DOOR, supplier_door)
    timetables: list[Timetable] = []
    driven = [delivery.vehicles[route.vehicle] for route in plan.routes] if delivery else []
    if delivery is None:
        truck_door = np.array(plan.store_door, int)
        consignment, pallets = np.arange(len(problem.pallets)), problem.pallets
        truck, distances = problem.store, np.zeros(0)
        violations += _doorless(Rule.STORE_DOOR, truck_door)
    else:
        routes = plan.routes
        truck_door = np.array([route.door for route in routes], int)
        consignment = np.array([c for route in routes for c in route.consignments], int)
        pallets = np.array([p for route in routes for p in route.pallets], float)
        truck = np.repeat(np.arange(len(routes)), [len(route.pallets) for route in routes])
        distances = np.array([route_legs(problem, delivery, route).sum() for route in routes])
        violations += _doorless(Rule.ROUTE_DOOR, truck_door)
        violations += _vehicle_violations(delivery, routes)
        violations += _freight_violations(problem, consignment, pallets)
        if hours := delivery.hours:
            timetables = [route_times(problem, delivery, route) for route in routes]
            for n, (times, vehicle) in enumerate(zip(timetables, driven, strict=True)):
                violations += _time_violations(hours, vehicle, n, times)

    from_door, to_door = supplier_door[problem.supplier[consignment]], truck_door[truck]
    docked = (from_door != NO_DOOR) & (to_door != NO_DOOR)
    crossings = Crossings(*(a[docked] for a in (consignment, truck, pallets, from_door, to_door)))
    crossed = problem.door_distance[crossings.from_door, crossings.to_door]
    pallet_distance = float(crossings.pallets @ crossed)
    door_pallets = np.array(
        [
            _per_door(problem, supplier_door, problem.supplier_pallets),
            _per_door(problem, to_door, pallets),
        ]
    )
    door_trucks = np.array([_per_door(problem, d) for d in (supplier_door, truck_door)], int)
    return Evaluation(
        handling_cost=problem.handling_rate * pallet_distance,
        trip_cost=float(sum(vehicle.cost_per_trip for vehicle in driven)),
        distance_cost=float(distances @ [vehicle.cost_per_distance for vehicle in driven]),
        pallet_distance=pallet_distance,
        route_distance=distances,
        timetables=timetables,
        door_pallets=door_pallets,
        door_trucks=door_trucks,
        crossings=crossings,
        violations=(*violations, *_door_violations(problem, door_pallets, door_trucks)),
    )


def route_places(problem: Problem, delivery: Delivery, route: Route) -> list[int]:
    """The cross-dock, the store of each consignment, and the cross-dock again."""
    return [delivery.home, *problem.store[list(route.consignments)].tolist(), delivery.home]


def route_legs(problem: Problem, delivery: Delivery, route: Route) -> Floats:
    """The distance driven to each consignment of a route, and last the way home."""
    places = route_places(problem, delivery, route)
    return delivery.distance[places[:-1], places[1:]]


def driving_minutes(problem: Problem, delivery: Delivery, route: Route) -> float:
    """The time that a route spends on the road, without service and waiting."""
    places = route_places(problem, delivery, route)
    vehicle = delivery.vehicles[route.vehicle]
    return sum(delivery.drive_time(vehicle, start, end) for start, end in pairwise(places))


def route_times(problem: Problem, delivery: Delivery, route: Route) -> Timetable:
    stores = problem.store[list(route.consignments)].tolist()
    return timetable(delivery, delivery.vehicles[route.vehicle], stores, route.departure)


def _time_violations(hours: Hours, vehicle: Vehicle, n: int, times: Timetable) -> list[Violation]:
    found = [
        Violation(Rule.CLOSING, n, visit.start, visit.closes, visit.store)
        for visit in times.visits
        if visit.late > SECOND
    ]
    if times.departure < hours.departure - SECOND:
        found.append(Violation(Rule.DEPARTURE, n, times.departure, hours.departure))
    if times.overtime > SECOND:
        found.append(Violation(Rule.ROUTE_LENGTH, n, times.back - times.departure, vehicle.longest))
    return found


def _per_door(problem: Problem, doors: Ints, amounts: Floats | None = None) -> Floats:
    counted = np.bincount(doors - NO_DOOR, amounts, minlength=problem.door_count + 1)
    return counted[1:].astype(float)


def _doorless(rule: Rule, doors: Ints) -> list[Violation]:
    return [Violation(rule, int(n)) for n in np.flatnonzero(doors == NO_DOOR)]


def _over(rule: Rule, amounts: Floats | Ints, limits: Floats) -> list[Violation]:
    return [
        Violation(rule, int(n), float(amounts[n]), float(limits[n]))
        for n in np.flatnonzero(amounts > limits + _TOLERANCE)
    ]


def _door_violations(problem: Problem, pallets: Floats, trucks: Ints) -> list[Violation]:
    used = trucks > 0
    wrong_way = np.flatnonzero((used & ~problem.door_takes).any(axis=0))
    both_ways = np.flatnonzero(used[INBOUND] & used[OUTBOUND] & problem.door_takes.all(axis=0))
    return [
        *(Violation(Rule.DOOR_MODE, int(door)) for door in wrong_way),
        *(Violation(Rule.ONE_DIRECTION, int(door)) for door in both_ways),
        *_over(Rule.DOOR_CAPACITY, pallets.sum(axis=0), problem.door_capacity),
        *_over(Rule.DOOR_TRUCKS, trucks.sum(axis=0), problem.door_most_trucks),
    ]


def _vehicle_violations(delivery: Delivery, routes: tuple[Route, ...]) -> list[Violation]:
    carried = np.array([sum(route.pallets) for route in routes])
    kinds = np.array([route.vehicle for route in routes], int)
    capacity, number = np.array([(each.capacity, each.number) for each in delivery.vehicles]).T
    number = np.minimum(number, delivery.route_limit)
    return [
        *_over(Rule.VEHICLE_CAPACITY, carried, capacity[kinds]),
        *_over(Rule.VEHICLE_COUNT, np.bincount(kinds, minlength=len(number)), number),
    ]


def _freight_violations(problem: Problem, consignment: Ints, pallets: Floats) -> list[Violation]:
    count = len(problem.pallets)
    delivered = np.bincount(consignment, pallets, minlength=count)
    parts = np.bincount(consignment, minlength=count)
    wrong = (np.abs(delivered - problem.pallets) > _TOLERANCE) | (parts == 0)
    return [
        *(
            Violation(Rule.DELIVERED, int(n), float(delivered[n]), float(problem.pallets[n]))
            for n in np.flatnonzero(wrong)
        ),
        *_over(Rule.WHOLE, np.where(wrong, 0, parts), np.where(problem.oversize, np.inf, 1)),
    ]
