"""Putting one order on another truck, in a plan whose trucks all have names."""

from collections.abc import Callable

from crossdock_gui.planners.handwork import numbered_names
from crossdock_gui.study.findings import InputError
from solvers.consolidation.plan import Kind, Plan, Truck, faults_of, kind_of
from solvers.consolidation.pricing import cheapest_chain, price_of
from solvers.consolidation.problem import Problem

Load = tuple[int, int, int]  # order, start and end


def loads_of(truck: Truck) -> list[Load]:
    return list(zip(truck.orders, truck.starts, truck.ends, strict=True))


def _truck(loads: list[Load], name: str) -> Truck:
    orders, starts, ends = (tuple(load[n] for load in loads) for n in range(3))
    return Truck(orders, starts, ends, name)


def _price(problem: Problem, truck: Truck) -> float:
    return price_of(problem, cheapest_chain(problem, truck.stops))


def _boarded(problem: Problem, truck: Truck, load: Load) -> Truck:
    """At the cheapest position, or where no lanes cover any, the shortest."""
    loads = loads_of(truck)
    between = (
        n
        for n in range(len(loads) + 1)
        if not 0 < n < len(loads) or loads[n - 1][1:] != loads[n][1:]
    )
    tried = (_truck([*loads[:n], load, *loads[n:]], truck.name) for n in between)
    return min(
        tried, key=lambda t: (_price(problem, t), problem.distance[t.stops[:-1], t.stops[1:]].sum())
    )


def _without(trucks: list[Truck], goes: Callable[[Load], bool]) -> list[Truck]:
    """A truck that is left empty stays in the list."""
    return [_truck([load for load in loads_of(t) if not goes(load)], t.name) for t in trucks]


def _opened(trucks: list[Truck], load: Load) -> list[Truck]:
    return [*trucks, _truck([load], numbered_names([*(t.name for t in trucks), ""], "Truck")[-1])]


def _in_use(trucks: list[Truck]) -> Plan:
    return Plan(tuple(truck for truck in trucks if truck.orders))


def _direct(problem: Problem, order: int) -> Load:
    return order, int(problem.orders.origin[order]), int(problem.orders.destination[order])


def to_ltl(plan: Plan, order: int) -> Plan:
    return _in_use(_without(list(plan.trucks), lambda load: load[0] == order))


def to_new_truck(problem: Problem, plan: Plan, order: int) -> Plan:
    trucks = _without(list(plan.trucks), lambda load: load[0] == order)
    return _in_use(_opened(trucks, _direct(problem, order)))


def to_truck(problem: Problem, plan: Plan, order: int, n: int) -> Plan:
    """Through a cross-dock it keeps its other leg, or takes the cheapest truck for it."""
    kind, (_, origin, destination) = kind_of(problem, plan.trucks[n]), _direct(problem, order)
    load, other = _direct(problem, order), None
    if kind is not Kind.DIRECT:
        dock = plan.trucks[n].ends[0] if kind is Kind.TO_DOCK else plan.trucks[n].starts[0]
        if dock in (origin, destination):
            raise InputError(
                "This truck's cross-dock is one of the order's own ends. Choose another."
            )
        legs = (order, origin, dock), (order, dock, destination)
        load, other = legs if kind is Kind.TO_DOCK else legs[::-1]
    trucks = _without(list(plan.trucks), lambda each: each[0] == order and each != other)
    trucks[n] = _boarded(problem, trucks[n], load)
    if other and not any(other in loads_of(truck) for truck in trucks):
        trucks = _on_cheapest(problem, trucks, other)
    return _in_use(trucks)


def _on_cheapest(problem: Problem, trucks: list[Truck], load: Load) -> list[Truck]:
    best, least = _opened(trucks, load), _price(problem, _truck([load], ""))
    for n, truck in enumerate(trucks):
        if truck.orders and (truck.starts[0] == load[1] or truck.ends[0] == load[2]):
            tried = _boarded(problem, truck, load)
            added = _price(problem, tried) - _price(problem, truck)
            if added < least and not any(faults_of(problem, n, tried)):
                best, least = [*trucks[:n], tried, *trucks[n + 1 :]], added
    return best
