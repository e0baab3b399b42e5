"""Moving freight between and within the routes of a plan whose routes all have names."""

from collections.abc import Collection
from dataclasses import replace
from itertools import groupby

from solvers.doors.plan import Drop, Plan, Route, route_legs, route_times
from solvers.doors.problem import Problem


def visits_of(problem: Problem, route: Route) -> list[list[Drop]]:
    return [list(own) for _, own in groupby(route.drops, lambda drop: problem.store[drop[0]])]


def _parted(
    problem: Problem, route: Route, consignments: Collection[int]
) -> tuple[list[Drop], Route]:
    drops = [drop for visit in visits_of(problem, route) for drop in visit]
    others = [drop for drop in drops if drop[0] not in consignments]
    return [drop for drop in drops if drop[0] in consignments], route.carrying(others)


def _inserted(problem: Problem, route: Route, drops: list[Drop], stop: int) -> Route:
    visits = visits_of(problem, route)
    visits.insert(stop, drops)
    return route.carrying([drop for visit in visits for drop in visit])


def _at_best_stop(problem: Problem, route: Route, drops: list[Drop]) -> Route:
    """The least late, and then the shortest."""
    delivery = problem.delivery
    assert delivery

    def harm(tried: Route) -> tuple[float, float]:
        late = route_times(problem, delivery, tried).lateness if delivery.timed else 0.0
        return round(late, 6), float(route_legs(problem, delivery, tried).sum())

    stops = range(len(visits_of(problem, route)) + 1)
    return min((_inserted(problem, route, drops, stop) for stop in stops), key=harm)


def to_route(
    problem: Problem, plan: Plan, consignments: Collection[int], source: int, target: int | str
) -> Plan:
    """A name as `target` opens a route, with the door and vehicle of the one that they leave."""
    routes = list(plan.routes)
    drops, routes[source] = _parted(problem, routes[source], consignments)
    if isinstance(target, str):
        routes.append(routes[source].carrying(drops)._replace(name=target))
    else:
        routes[target] = _at_best_stop(problem, routes[target], drops)
    return replace(plan, routes=tuple(route for route in routes if route.consignments))


def to_stop(
    problem: Problem, plan: Plan, consignments: Collection[int], route: int, stop: int
) -> Plan:
    drops, rest = _parted(problem, plan.routes[route], consignments)
    return with_route(plan, route, _inserted(problem, rest, drops, stop))


def with_route(plan: Plan, n: int, route: Route) -> Plan:
    return replace(plan, routes=(*plan.routes[:n], route, *plan.routes[n + 1 :]))


def with_doors_traded(plan: Plan, one: int, other: int) -> Plan:
    def traded(door: int) -> int:
        return {one: other, other: one}.get(door, door)

    routes = tuple(route._replace(door=traded(route.door)) for route in plan.routes)
    return Plan(tuple(map(traded, plan.supplier_door)), routes, tuple(map(traded, plan.store_door)))
