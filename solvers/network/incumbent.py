"""The best network plan and bound of a run so far."""

import math
import threading

from solvers.annealing import Score
from solvers.control import Control, Outcome, Status
from solvers.network.plan import Plan, evaluate
from solvers.network.problem import Problem

_PROOF = 1e-8  # a cost this near its bound, as a share, is optimal


class Incumbent:
    """Judges by the evaluator, and reports each change. Any thread may use it."""

    def __init__(self, problem: Problem, control: Control) -> None:
        self._problem, self._control = problem, control
        self._lock = threading.Lock()
        self.plan: Plan | None = None
        self.score, self.bound = Score(math.inf, math.inf), -math.inf

    @property
    def outcome(self) -> Outcome[Plan]:
        bound = self.bound if math.isfinite(self.bound) else None
        if self.score.excess:
            status = Status.INFEASIBLE if self.bound == math.inf else Status.NO_PLAN
            return Outcome(status, self.plan, bound=bound)
        cost = self.score.cost
        if bound is not None and cost - bound <= _PROOF * abs(cost):
            return Outcome(Status.OPTIMAL, self.plan, cost, cost)
        return Outcome(Status.FEASIBLE, self.plan, cost, bound)

    @property
    def settled(self) -> bool:
        return self.outcome.status in (Status.OPTIMAL, Status.INFEASIBLE)

    def offer(self, plan: Plan, *, even_if_worse: bool = False) -> None:
        evaluation = evaluate(self._problem, plan)
        with self._lock:
            if (score := Score(evaluation.excess, evaluation.cost)) < self.score or even_if_worse:
                self.plan, self.score = plan, score
                self._control.report(self.outcome)

    def raise_bound(self, bound: float) -> None:
        """An infinite bound says that no plan keeps the rules."""
        with self._lock:
            if bound > self.bound:
                self.bound = bound
                self._control.report(self.outcome)
