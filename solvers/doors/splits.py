"""How the consignments that no vehicle can hold are split in a plan.

The split is a decision, so a method that works on one fixed split proves nothing about the problem.
"""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from solvers.doors.plan import Drop, Plan, Route
from solvers.doors.problem import LEAST_PART, OUTBOUND, Loads, Problem

_SPARE_PARTS = 2


def split_as(problem: Problem, plan: Plan) -> Problem:
    """The problem whose loads are the parts in a plan that delivers everything."""
    if not problem.has_oversize:
        return problem
    consignment = np.array([n for route in plan.routes for n in route.consignments], int)
    pallets = np.array([size for route in plan.routes for size in route.pallets], float)
    order = np.lexsort((-pallets, consignment))
    return replace(problem, split=Loads(consignment[order], pallets[order]))


def with_spare_parts(problem: Problem) -> Problem:
    """With loads of no pallets, so that a search can cut an oversize consignment in more parts.

    There are enough to send it by the smallest vehicle, and to fill each small door with a part.
    """
    if not (problem.has_oversize and (delivery := problem.delivery)):
        return problem
    doors = problem.door_capacity[problem.door_takes[OUTBOUND] & (problem.door_capacity > 0)]
    small_doors = np.sort(doors[doors < delivery.capacity]).cumsum()
    by_vehicles = np.ceil(problem.pallets / min(each.capacity for each in delivery.usable))
    wanted = by_vehicles + np.searchsorted(small_doors, problem.pallets, side="right")
    loads = problem.loads
    spare = np.maximum(wanted - np.bincount(loads.consignment), 0) + _SPARE_PARTS
    added = np.repeat(np.arange(len(spare)), (spare * problem.oversize).astype(int))
    consignment = np.append(loads.consignment, added)
    order = np.argsort(consignment, kind="stable")
    pallets = np.append(loads.pallets, np.zeros(len(added)))
    return replace(problem, split=Loads(consignment[order], pallets[order]))


def without_empty_parts(problem: Problem, plan: Plan) -> Plan:
    """A plan that was typed may list a part of no pallets."""
    routes = (
        route.carrying(
            [(n, p) for n, p in route.drops if p >= LEAST_PART or not problem.oversize[n]]
        )
        for route in plan.routes
    )
    return replace(plan, routes=tuple(route for route in routes if route.consignments))


def with_parts_joined(problem: Problem, route: Route, apart: list[bool]) -> Route:
    """The parts of one consignment that are dropped at one visit become one.

    `apart` marks the drops that have to stay as they are.
    """
    drops: list[Drop] = []
    places: dict[int, int] = {}  # in `drops`, of each consignment of the present visit
    for (n, pallets), stays in zip(route.drops, apart, strict=True):
        if drops and problem.store[drops[-1][0]] != problem.store[n]:
            places.clear()
        if n in places and not stays:
            drops[places[n]] = n, drops[places[n]][1] + pallets
        else:
            places.setdefault(n, len(drops))
            drops.append((n, pallets))
    return route.carrying([(n, round(p, 9) if problem.oversize[n] else p) for n, p in drops])


def without_pallets(plan: Plan, taken: list[Drop]) -> tuple[Route, ...]:
    """The routes, less so many pallets of each consignment. Its largest parts give first."""
    owed: dict[int, float] = defaultdict(float)
    for n, pallets in taken:
        owed[n] += pallets
    drops = [route.drops for route in plan.routes]
    places = [(own, k) for own in drops for k, (n, _) in enumerate(own) if n in owed]
    for own, k in sorted(places, key=lambda place: -place[0][place[1]][1]):
        n, pallets = own[k]
        given = min(pallets, owed[n])
        own[k], owed[n] = (n, pallets - given), owed[n] - given
    routes = (
        route.carrying([(n, p) for n, p in own if p >= LEAST_PART or n not in owed])
        for route, own in zip(plan.routes, drops, strict=True)
    )
    return tuple(route for route in routes if route.consignments)
