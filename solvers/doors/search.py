"""The default method: doors and routes together, by population annealing.

Routes change by slack induction by string removals (Christiaens and Vanden Berghe 2020). We
depart from it in four ways: handling and door overload are part of an insertion's price, a
vehicle may be overloaded at a price, a new route competes with every insertion, and a store's
consignments can move as one. Doors change by shifts and trades of trucks.
"""

import numpy as np

from solvers.annealing import Annealer
from solvers.control import Control, Outcome, Status
from solvers.doors.baseline import rough_plan
from solvers.doors.direct_model import DirectModel
from solvers.doors.plan import Plan, evaluate
from solvers.doors.problem import Delivery, Problem
from solvers.doors.routes_model import RoutesModel
from solvers.doors.shortfalls import find_shortfalls


def search(problem: Problem, control: Control, start: Plan | None = None) -> Outcome[Plan]:
    """The result is never dearer than the baseline, nor than `start` if that is feasible."""
    if find_shortfalls(problem):
        return Outcome(Status.INFEASIBLE)
    if start is None or not evaluate(problem, start).feasible:
        start = rough_plan(problem)
    incumbent = _Incumbent(problem, control)
    incumbent.offer(start)
    model = RoutesModel(problem, problem.delivery) if problem.delivery else DirectModel(problem)
    annealer = Annealer(
        model.new_walker, model.cooling, control, lambda s: incumbent.offer(model.plan_of(s))
    )
    annealer.run(model.state_of(start))
    return incumbent.outcome


def warm_up() -> None:
    """Compile the kernels, or load them from the cache, by solving the smallest problems."""
    first, unlimited, between = np.zeros(1, int), np.full(2, np.inf), 1 - np.eye(2)
    for delivery in (None, Delivery(between, 1.0)):
        doors = np.eye(2, dtype=bool), unlimited, unlimited, between
        search(
            Problem(first, first, np.ones(1), *doors, 1.0, delivery),
            Control(iterations=1, threads=1),
        )


class _Incumbent:
    """The best plan so far, in the evaluator's judgement."""

    def __init__(self, problem: Problem, control: Control) -> None:
        self._problem, self._control = problem, control
        self.outcome: Outcome[Plan] = Outcome(Status.NO_PLAN)

    def offer(self, plan: Plan) -> None:
        """Until one is feasible, each plan offered is taken to break the rules less."""
        evaluation = evaluate(self._problem, plan)
        best = self.outcome.cost
        if evaluation.feasible and (best is None or evaluation.cost < best):
            self.outcome = Outcome(Status.FEASIBLE, plan, evaluation.cost)
        elif self.outcome.status is Status.NO_PLAN:
            self.outcome = Outcome(Status.NO_PLAN, plan)
        else:
            return
        self._control.report(self.outcome)
