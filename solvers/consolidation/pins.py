"""Orders and trucks that the user has fixed: which a plan breaks, and how a search keeps them."""

import numpy as np

from solvers.arrays import Bools
from solvers.consolidation.plan import Plan, Truck
from solvers.consolidation.problem import Problem


def carriers(problem: Problem, plan: Plan) -> list[int | None]:
    """For each pinned truck, the plan's truck that keeps the pin, if any."""
    if not problem.pinned_trucks:
        return []
    aboard = {
        load: n for n, truck in enumerate(plan.trucks) for load in zip(*truck[:3], strict=True)
    }
    found: list[int | None] = []
    taken = set[int]()
    for pin in problem.pinned_trucks:
        n, *others = {aboard.get(load, -1) for load in pin.loads}
        kept = not (others or n < 0 or n in taken)
        kept = kept and not (pin.closed and len(plan.trucks[n].orders) > len(pin.loads))
        found.append(n if kept else None)
        taken.add(n)
    return found


def taken_off_ltl(problem: Problem, plan: Plan) -> list[int]:
    """Which of the orders that are pinned to LTL are on a truck."""
    if not problem.pinned_ltl:
        return []
    carried = {order for truck in plan.trucks for order in truck.orders}
    return [n for n, order in enumerate(problem.pinned_ltl) if order in carried]


def count_broken_pins(problem: Problem, plan: Plan) -> int:
    return carriers(problem, plan).count(None) + len(taken_off_ltl(problem, plan))


def only_pinned(problem: Problem) -> Plan:
    """The pinned trucks with just their pinned orders; all others go by LTL."""
    trucks = []
    for pin in problem.pinned_trucks:
        legs = [load[1:] for load in pin.loads]
        together = sorted(pin.loads, key=lambda load: legs.index(load[1:]))
        orders, starts, ends = zip(*together, strict=True)
        trucks.append(Truck(orders, starts, ends))
    return Plan(tuple(trucks))


def on_pinned_trucks(problem: Problem) -> Bools:
    """By order."""
    aboard = np.zeros(problem.order_count, bool)
    aboard[[order for pin in problem.pinned_trucks for order, _, _ in pin.loads]] = True
    return aboard


def with_pinned_names(problem: Problem, plan: Plan) -> Plan:
    names = dict(zip(carriers(problem, plan), problem.pinned_trucks, strict=True))
    return Plan(
        tuple(
            truck._replace(name=names[n].name) if n in names else truck
            for n, truck in enumerate(plan.trucks)
        )
    )
