"""The paper's two methods on its route set: the whole program, and its Algorithm 1.

The algorithm's times, which add up to four hours, are scaled to the time limit. Neither method
proves anything about routes outside the set, so neither adds to the bound.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from solvers.arrays import Bools
from solvers.consolidation.generation import Recipe, generate
from solvers.consolidation.partitioning import Routes
from solvers.consolidation.plan import Kind, Plan
from solvers.consolidation.problem import Problem
from solvers.consolidation.search import smallest_problem
from solvers.consolidation.waves import Offer, by_waves
from solvers.control import Control, Outcome

_GENERATION_SHARE, _RELAXATION_SHARE = 0.5, 0.25
_ALL_MINUTES, _MAIN_MINUTES, _STEP_MINUTES = 240, 210, 10
_IN_USE = 0.001


def full_ip(problem: Problem, control: Control, recipe: Recipe) -> Outcome[Plan]:
    return by_waves(partial(_solve_whole, recipe), problem, control, None)


def restricted_ip(problem: Problem, control: Control, recipe: Recipe) -> Outcome[Plan]:
    return by_waves(partial(_solve_restricted, recipe), problem, control, None)


def _solve_whole(
    recipe: Recipe, problem: Problem, control: Control, _start: Plan, offer: Offer
) -> None:
    routes = generate(problem, recipe, control.part(_GENERATION_SHARE))
    routes.choose(np.ones(len(routes), bool), np.zeros(len(routes), bool), control, offer)


def _solve_restricted(
    recipe: Recipe, problem: Problem, control: Control, _start: Plan, offer: Offer
) -> None:
    routes = generate(problem, recipe, control.part(_GENERATION_SHARE))
    every, direct = np.ones(len(routes), bool), routes.kind == Kind.DIRECT
    best, solved = ~every, set[bytes]()
    relaxed = routes.program().relaxed(control.part(_RELAXATION_SHARE)).values
    minute, main = control.remaining() / _ALL_MINUTES, control.part(_MAIN_MINUTES / _ALL_MINUTES)

    def improve(allowed: Bools, minutes: float, within: Control) -> bool:
        """Whether the restriction is solved to optimality."""
        nonlocal best
        if (
            key := np.packbits(allowed | best).tobytes()
        ) not in solved and not within.should_stop():
            turn = replace(
                within, time_limit=min(within.time_limit, within.elapsed() + minutes * minute)
            )
            best, proved = routes.choose(allowed, best, turn, offer)
            solved.update([key] * proved)
        return key in solved

    improve(direct if relaxed is None else relaxed[: len(routes)] >= _IN_USE, _STEP_MINUTES, main)
    warehouses = np.unique(problem.orders.destination).tolist()
    while not main.should_stop():
        for allowed in _by_warehouse(routes, warehouses):
            if improve(allowed, _MAIN_MINUTES / len(warehouses), main) and allowed.all():
                return
        improve(routes.kind != Kind.FROM_DOCK, _STEP_MINUTES, main)
        docks = [_through(routes, dock) for dock in problem.dock.tolist()]
        if not improve(np.any([~every, *docks], axis=0), _STEP_MINUTES, main):
            for allowed in docks:
                improve(allowed, _STEP_MINUTES, main)
        improve(direct, _STEP_MINUTES, main)
        if improve(every, _STEP_MINUTES, main):
            return
        if control.iterations:  # which count each program's nodes, so one round is all
            break
    improve(direct, _STEP_MINUTES, control)
    improve(every, _ALL_MINUTES, control)


def _by_warehouse(routes: Routes, warehouses: list[int]) -> Iterator[Bools]:
    """The routes with only a warehouse's orders and those that can share a truck with them."""
    for warehouse in warehouses:
        own = routes.problem.orders.destination == warehouse
        yield ~routes.having(~(own | routes.served_by(routes.having(own))))


def _through(routes: Routes, dock: int) -> Bools:
    """A cross-dock's routes, but for those with an order that could not both come and go."""
    inbound, outbound = (
        (routes.dock == dock) & (routes.kind == kind) for kind in (Kind.TO_DOCK, Kind.FROM_DOCK)
    )
    return (inbound | outbound) & ~routes.having(
        ~(routes.served_by(inbound) & routes.served_by(outbound))
    )


def warm_up() -> None:
    generate(smallest_problem(), Recipe(1, 1, True), Control())
