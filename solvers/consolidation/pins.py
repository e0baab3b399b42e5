"""Orders and trucks that the user has fixed: which a plan breaks, and how a search keeps them."""

from collections.abc import Iterable, Iterator
from itertools import islice, permutations

import numpy as np

from solvers.arrays import Bools
from solvers.consolidation.plan import Plan, Truck
from solvers.consolidation.pricing import cheapest_chain
from solvers.consolidation.problem import PinnedTruck, Problem

_MOST_LOADINGS = 1_000  # enough for all those of six loads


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
    return Plan(tuple(_loaded(problem, pin) for pin in problem.pinned_trucks))


def _loaded(problem: Problem, pin: PinnedTruck) -> Truck:
    """In the pin's order. No other stop can join a closed truck, so it may need another order."""
    tried = islice(_loadings(pin), _MOST_LOADINGS if pin.closed else 0)
    covered = (truck for truck in tried if cheapest_chain(problem, truck.stops))
    return next(covered, None) or next(_loadings(pin))


def _loadings(pin: PinnedTruck) -> Iterator[Truck]:
    """First those that keep the loads between the same two places together, and then the others."""
    legs = dict.fromkeys(load[1:] for load in pin.loads)
    for turns in permutations(legs):
        yield _truck(load for leg in turns for load in pin.loads if load[1:] == leg)
    if 1 < len(legs) < len(pin.loads):
        yield from map(_truck, permutations(pin.loads))


def _truck(loads: Iterable[tuple[int, int, int]]) -> Truck:
    orders, starts, ends = zip(*loads, strict=True)
    return Truck(orders, starts, ends)


def can_try_every_loading(pin: PinnedTruck) -> bool:
    """If so, a pinned truck that `only_pinned` leaves uncovered is so in every plan."""
    return pin.closed and next(islice(_loadings(pin), _MOST_LOADINGS, None), None) is None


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
