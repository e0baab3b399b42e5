"""Running a method on each wave, side by side, and keeping the best plan of each."""

import math
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np

from solvers.annealing import Score
from solvers.arrays import Ints
from solvers.consolidation.bound import lower_bound, without_any_rate
from solvers.consolidation.pins import count_broken_pins, only_pinned, with_pinned_names
from solvers.consolidation.plan import Plan, Truck, evaluate, in_order
from solvers.consolidation.problem import Problem
from solvers.control import Control, Outcome, Status
from solvers.incumbent import BestSoFar

Offer = Callable[[Plan], None]
# From one wave's problem, its control, a plan to start from, and where to hand better plans.
WaveMethod = Callable[[Problem, Control, Plan, Offer], None]

_SECONDS_BETWEEN_REPORTS = 0.2


def _renumbered(truck: Truck, numbers: Ints) -> Truck:
    return Truck(tuple(numbers[list(truck.orders)].tolist()), truck.starts, truck.ends)


class _Wave:
    def __init__(self, whole: Problem, orders: Ints, start: Plan) -> None:
        self.orders, self.problem = orders, whole.only(orders)
        self.plan, self.score = Plan(), Score(math.inf, math.inf)
        own = np.full(whole.order_count, -1)
        own[orders] = np.arange(len(orders))
        self.take(only_pinned(self.problem))
        self.take(Plan(tuple(_renumbered(t, own) for t in start.trucks if own[t.orders[0]] >= 0)))

    def take(self, plan: Plan) -> bool:
        """If the evaluator finds it better."""
        if count_broken_pins(self.problem, plan):
            return False
        evaluation = evaluate(self.problem, plan)
        if better := (score := Score(len(evaluation.violations), evaluation.cost)) < self.score:
            self.plan, self.score = plan, score
        return better


def by_waves(
    method: WaveMethod,
    problem: Problem,
    control: Control,
    start: Plan | None,
    first_plan: Callable[[Problem], Plan] | None = None,
) -> Outcome[Plan]:
    """The result is never dearer than all LTL or `start`, if they keep the rules and pins.

    Waves that have to wait their turn get a `first_plan` beforehand, in case time runs out.
    """
    if without_any_rate(problem).any():
        return Outcome(Status.INFEASIBLE)
    start = start if start and evaluate(problem, start).feasible else Plan()
    members = (
        np.flatnonzero(problem.orders.wave == wave) for wave in np.unique(problem.orders.wave)
    )
    waves = [_Wave(problem, orders, start) for orders in sorted(members, key=len, reverse=True)]
    lock, reported = threading.Lock(), -math.inf
    workers = control.threads if len(waves) >= control.threads else 1

    def joint_score(_plan: Plan) -> Score:
        return Score(*map(sum, zip(*(wave.score for wave in waves), strict=True)))

    def join_waves() -> None:
        trucks = (_renumbered(truck, wave.orders) for wave in waves for truck in wave.plan.trucks)
        plan = with_pinned_names(problem, in_order(problem, Plan(tuple(trucks))))
        incumbent.offer(plan, even_if_worse=True)

    def solve(n: int) -> None:
        def offer(plan: Plan) -> None:
            nonlocal reported
            with lock:
                if wave.take(plan) and control.elapsed() > reported + _SECONDS_BETWEEN_REPORTS:
                    join_waves()
                    reported = control.elapsed()

        wave, waiting = waves[n], sum(len(each.orders) for each in waves[n:])
        share = 1 if len(waves) <= workers else min(1, workers * len(wave.orders) / waiting)
        # The waves that can't start before this one ends must be left some time.
        share = min(share, 1 - sum(len(each.orders) for each in waves[n + workers :]) / waiting)
        own = replace(control.part(share), threads=control.threads // workers)
        if control.iterations:
            own.iterations = math.ceil(control.iterations * len(wave.orders) / problem.order_count)
        if not own.should_stop():
            method(wave.problem, own, wave.plan, offer)

    incumbent = BestSoFar(joint_score, control)
    if (bound := lower_bound(problem)) is not None:
        incumbent.raise_bound(bound)
    join_waves()
    if (problem.lane >= 0).any():
        for wave in waves[workers:]:
            if first_plan and not control.should_stop():
                wave.take(first_plan(wave.problem))
        with ThreadPoolExecutor(workers, "waves") as pool:
            list(pool.map(solve, range(len(waves))))
    join_waves()
    return incumbent.outcome
