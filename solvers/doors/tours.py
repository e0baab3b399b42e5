"""Routes as lists of loads, which is how the methods think of them."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.doors.plan import Plan, Route
from solvers.doors.problem import Problem

Stops = tuple[int, ...]


class Tour(NamedTuple):
    door: int
    stops: Stops  # loads
    vehicle: int = 0


def tours_of(problem: Problem, plan: Plan) -> list[Tour]:
    """For a plan that delivers everything. It must have as many parts as `problem.loads`."""
    parts = defaultdict(list)
    for load, consignment in enumerate(problem.loads.consignment.tolist()):
        parts[consignment].append(load)
    drops = [(-p, n, k) for n, route in enumerate(plan.routes) for k, p in enumerate(route.pallets)]
    stops = [[0] * len(route.pallets) for route in plan.routes]
    for _, n, k in sorted(drops):
        stops[n][k] = parts[plan.routes[n].consignments[k]].pop(0)
    return [
        Tour(route.door, tuple(own), route.vehicle)
        for route, own in zip(plan.routes, stops, strict=True)
    ]


def plan_of(problem: Problem, supplier_door: Sequence[int] | Ints, tours: Iterable[Tour]) -> Plan:
    consignment, pallets = (column.tolist() for column in problem.loads)
    routes = (
        Route(
            int(door),
            tuple(consignment[k] for k in stops),
            tuple(pallets[k] for k in stops),
            vehicle=vehicle,
        )
        for door, stops, vehicle in tours
        if stops
    )
    return Plan(tuple(map(int, supplier_door)), tuple(sorted(routes)))


def leg_costs(problem: Problem) -> Floats:
    """From load to load. The cross-dock comes last, and leaving it costs a trip."""
    delivery = problem.delivery
    assert delivery
    places = np.append(problem.store[problem.loads.consignment], delivery.home)
    costs = delivery.cost_per_distance * delivery.distance[np.ix_(places, places)]
    costs[-1, :-1] += delivery.cost_per_trip
    costs[-1, -1] = 0
    return np.ascontiguousarray(costs, float)


def cost_of(legs: Floats, stops: Stops) -> float:
    return float(legs[(-1, *stops), (*stops, -1)].sum())
