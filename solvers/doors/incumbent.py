"""The best plan and the best bound of a run."""

import threading
from typing import Self

from solvers.control import Control, Outcome, Status, refutes
from solvers.doors.baseline import rough_plan
from solvers.doors.bounds.simple import least_handling, least_routing
from solvers.doors.pins import breaks_pins, keeping_pins
from solvers.doors.plan import Plan, evaluate
from solvers.doors.problem import Problem

_PROOF = 1e-7  # a gap that counts as none


class Incumbent:
    """Plans are judged by the evaluator. Several threads may offer them."""

    def __init__(self, problem: Problem, control: Control) -> None:
        self._problem, self._control, self._lock = problem, control, threading.Lock()
        self.plan: Plan | None = None
        self.cost: float | None = None  # if the plan is feasible
        self.bound = least_handling(problem) + least_routing(problem)

    @classmethod
    def begun(cls, problem: Problem, control: Control, start: Plan | None = None) -> Self:
        """With `start` if that keeps the rules and pins, or else the rough plan."""
        incumbent = cls(problem, control)
        if not start or breaks_pins(problem, start) or not evaluate(problem, start).feasible:
            start = keeping_pins(problem, rough_plan(problem))
        incumbent.offer(start)
        return incumbent

    @property
    def proved(self) -> bool:
        if self.cost is None or refutes(self.cost, self.bound):
            return False
        return self.bound >= self.cost * (1 - _PROOF)

    @property
    def outcome(self) -> Outcome[Plan]:
        if self.proved:
            return Outcome(Status.OPTIMAL, self.plan, self.cost, self.cost)
        if self.cost is None:
            return Outcome(Status.NO_PLAN, self.plan)
        bound = None if refutes(self.cost, self.bound) else self.bound
        return Outcome(Status.FEASIBLE, self.plan, self.cost, bound)

    def offer(self, plan: Plan) -> None:
        """Until one is feasible, each plan offered is taken to break the rules less."""
        if breaks_pins(self._problem, plan):
            return
        evaluation = evaluate(self._problem, plan)
        with self._lock:
            if self.cost is None or (evaluation.feasible and evaluation.cost < self.cost):
                self.plan, self.cost = plan, evaluation.cost if evaluation.feasible else None
                self._control.report(self.outcome)

    def raise_bound(self, bound: float) -> None:
        with self._lock:
            if bound > self.bound:
                self.bound = float(bound)
                if self.cost is not None:
                    self._control.report(self.outcome)
