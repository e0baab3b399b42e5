"""The plan that people make without the tool: pack the doors, and sweep round the cross-dock."""

from bisect import bisect
from dataclasses import replace
from itertools import pairwise

import numpy as np

from solvers.arrays import Bools, Floats, Ints
from solvers.doors.packing import door_by_door, largest_first, repair
from solvers.doors.plan import Plan, Route, evaluate, route_legs, route_places, route_times
from solvers.doors.problem import INBOUND, OUTBOUND, SLACK, Delivery, Problem
from solvers.doors.shortfalls import find_shortfalls

_MOST_SHORTENINGS = 10  # of a route that can avoid a closed road in no order


def baseline(problem: Problem) -> Plan | None:
    """The rough plan, if it keeps every rule."""
    if find_shortfalls(problem):
        return None
    plan = rough_plan(problem)
    return plan if evaluate(problem, plan).feasible else None


def rough_plan(problem: Problem) -> Plan:
    """A complete plan that ignores handling cost. It may pass limits, and breaks no other rule."""
    inbound = _inbound_doors(problem)
    supplier_door = _pack(problem, problem.supplier_pallets, np.flatnonzero(inbound))
    unused = np.bincount(supplier_door, minlength=problem.door_count) == 0
    outbound = np.flatnonzero(problem.door_takes[OUTBOUND] & unused)
    if problem.delivery is None:
        return Plan(supplier_door, store_door=_pack(problem, problem.store_pallets, outbound))
    return Plan(supplier_door, _sweep(problem, problem.delivery, outbound))


def with_directions(problem: Problem) -> Problem:
    """With each `either` door given one direction, for methods that can't choose them."""
    inbound = _inbound_doors(problem)
    return replace(problem, door_takes=np.array([inbound, problem.door_takes[OUTBOUND] & ~inbound]))


def _inbound_doors(problem: Problem) -> Bools:
    """The inbound doors, and as many `either` doors as balance the two sides."""
    takes = problem.door_takes
    either = np.flatnonzero(takes.all(axis=0))
    outbound_trucks: float = len(problem.store_pallets)
    if problem.delivery:
        outbound_trucks = problem.pallets.sum() / problem.delivery.capacity

    def ease(doors: Bools, trucks: float, largest: float) -> float:
        if not doors.any():
            return -1.0
        capacity = problem.door_capacity[doors]
        by_pallets = min(capacity.sum() / problem.pallets.sum(), 2.0)
        by_trucks = problem.door_most_trucks[doors].sum() / trucks
        return float(min(by_pallets, by_trucks) * (capacity.max() + SLACK >= largest))

    def tighter_side(inbound: Bools) -> float:
        suppliers = problem.supplier_pallets
        pieces = problem.loads.pallets if problem.delivery else problem.store_pallets
        return min(
            ease(inbound, len(suppliers), suppliers.max()),
            ease(takes[OUTBOUND] & ~inbound, outbound_trucks, pieces.max()),
        )

    doors = np.arange(problem.door_count)
    splits = [takes[INBOUND] & ~np.isin(doors, either[n:]) for n in range(len(either) + 1)]
    return max(splits, key=tighter_side)


def _pack(problem: Problem, pallets: Floats, doors: Ints) -> tuple[int, ...]:
    limits = problem.door_capacity[doors], problem.door_most_trucks[doors]
    return tuple(doors[repair(largest_first(pallets, *limits), pallets, *limits)].tolist())


def _sweep(problem: Problem, delivery: Delivery, doors: Ints) -> tuple[Route, ...]:
    loads = problem.loads
    bearing = delivery.bearing
    if bearing is None:
        bearing = np.argsort(_nearest_first(delivery, np.arange(delivery.home))).astype(float)
    store = problem.store[loads.consignment]
    order = np.lexsort((store, bearing[store]))
    pallets = loads.pallets[order]
    by_trucks = problem.door_most_trucks[doors] * delivery.capacity
    capacity = np.minimum(problem.door_capacity[doors], by_trucks)
    any_number = np.full(len(doors), np.inf)
    door_of = repair(door_by_door(pallets, capacity), pallets, capacity, any_number)
    routes, spare = [], np.array([vehicle.number for vehicle in delivery.vehicles], float)
    for n, door in enumerate(doors.tolist()):
        waiting = order[door_of == n]
        while len(waiting):
            routes.append(route := _next_route(problem, delivery, door, waiting, spare))
            spare[route.vehicle] -= 1
            waiting = waiting[len(route.pallets) :]
    return tuple(routes)


def _next_route(
    problem: Problem, delivery: Delivery, door: int, waiting: Ints, spare: Floats
) -> Route:
    """As many loads as any spare vehicle takes in time, on the cheapest one that does."""
    carried, routes = problem.loads.pallets[waiting].cumsum(), []
    for kind, vehicle in enumerate(delivery.vehicles):
        fitting = int(np.searchsorted(carried, vehicle.capacity + SLACK, side="right"))

        def too_late(count: int, kind: int = kind) -> bool:
            return _route(problem, delivery, door, waiting[:count], kind)[0] > 0

        count = bisect(range(1, fitting + 1), False, key=too_late) if delivery.timed else fitting
        _, cost, route = _route(problem, delivery, door, waiting[: max(1, count)], kind)
        if _uses_closed_road(problem, delivery, route):
            counts = range(count - 1, max(0, count - 1 - _MOST_SHORTENINGS), -1)
            shorter = (_route(problem, delivery, door, waiting[:n], kind) for n in counts)
            for lateness, price, other in shorter:
                if not (lateness or _uses_closed_road(problem, delivery, other)):
                    count, cost, route = len(other.pallets), price, other
                    break
        routes.append((not count, spare[kind] < 1, -count, cost, route))
    return min(routes)[-1]


def _uses_closed_road(problem: Problem, delivery: Delivery, route: Route) -> bool:
    return not delivery.closed.isdisjoint(pairwise(route_places(problem, delivery, route)))


def _route(
    problem: Problem, delivery: Delivery, door: int, aboard: Ints, kind: int
) -> tuple[float, float, Route]:
    """Lateness, cost and route: in sweep order, nearest first or by closing, whichever is best."""
    consignments, pallets = problem.loads.consignment[aboard], problem.loads.pallets[aboard]
    stores, vehicle = problem.store[consignments], delivery.vehicles[kind]
    orders = [np.arange(len(aboard)), _nearest_first(delivery, stores)]
    if delivery.timed:
        windows = delivery.windows(vehicle)
        orders.append(np.lexsort((windows.opens[stores], windows.closes[stores])))

    def judged(order: Ints) -> tuple[float, float, Route]:
        route = Route(
            door, tuple(consignments[order].tolist()), tuple(pallets[order].tolist()), "", kind
        )
        lateness = route_times(problem, delivery, route).lateness if delivery.timed else 0.0
        driving = vehicle.cost_per_distance * float(route_legs(problem, delivery, route).sum())
        return lateness, vehicle.cost_per_trip + driving, route

    best = min(map(judged, orders), key=lambda each: each[:2])
    if _uses_closed_road(problem, delivery, best[2]):
        return min(best, judged(_by_insertion(delivery, stores)), key=lambda each: each[:2])
    return best


def _by_insertion(delivery: Delivery, stores: Ints) -> Ints:
    """Each stop in turn, nearest first, goes where it adds least. That avoids closed roads."""
    order: list[int] = []
    for stop in _nearest_first(delivery, stores).tolist():
        places, store = np.array([delivery.home, *stores[order], delivery.home]), stores[stop]
        before, after, distance = places[:-1], places[1:], delivery.distance
        added = distance[before, store] + distance[store, after] - distance[before, after]
        order.insert(int(added.argmin()), stop)
    return np.array(order, int)


def _nearest_first(delivery: Delivery, stores: Ints) -> Ints:
    order, visited, place = [], np.zeros(len(stores), bool), delivery.home
    for _ in stores:
        nearest = int(np.argmin(np.where(visited, np.inf, delivery.distance[place, stores])))
        order.append(nearest)
        visited[nearest], place = True, stores[nearest]
    return np.array(order, int)
