"""The best plan and bound of a run so far."""

import logging
import math
import threading
from collections.abc import Callable
from typing import Generic

from solvers.annealing import Score
from solvers.control import Control, Outcome, PlanT, Status, refutes


def is_refuted(bound: float, cost: float) -> bool:
    """Whether a plan that keeps the rules costs less than a bound. That is a defect, and logged."""
    if refuted := refutes(cost, bound):
        logging.getLogger(__name__).error(
            "The bound %s is above the cost %s of a plan that keeps the rules, so it is dropped.",
            bound,
            cost,
        )
    return refuted


class BestSoFar(Generic[PlanT]):
    """Judges by the evaluator, and reports each change. Any thread may use it.

    Once a plan refutes a bound, the run has none, as its other bounds may share the defect.
    """

    _PROOF = 1e-8  # a cost this near its bound, as a share, is optimal

    def __init__(self, score_of: Callable[[PlanT], Score], control: Control) -> None:
        self._score_of, self._control = score_of, control
        self._lock = threading.Lock()
        self.plan: PlanT | None = None
        self.score, self.bound = Score(math.inf, math.inf), -math.inf
        self._least_cost, self._refuted = math.inf, False

    @property
    def outcome(self) -> Outcome[PlanT]:
        bound = self.bound if math.isfinite(self.bound) else None
        if self.score.excess:
            status = Status.INFEASIBLE if self.bound == math.inf else Status.NO_PLAN
            return Outcome(status, self.plan, bound=bound)
        cost = self.score.cost
        if bound is not None and cost - bound <= self._PROOF * abs(cost):
            return Outcome(Status.OPTIMAL, self.plan, cost, cost)
        return Outcome(Status.FEASIBLE, self.plan, cost, bound)

    @property
    def settled(self) -> bool:
        return self.outcome.status in (Status.OPTIMAL, Status.INFEASIBLE)

    def offer(self, plan: PlanT, *, even_if_worse: bool = False) -> None:
        score = self._score_of(plan)
        with self._lock:
            if score < self.score or even_if_worse:
                self._take_bound(self.bound, math.inf if score.excess else score.cost)
                self.plan, self.score = plan, score
                self._control.report(self.outcome)

    def raise_bound(self, bound: float) -> None:
        """An infinite bound says that no plan keeps the rules."""
        with self._lock:
            if bound > self.bound and not self._refuted:
                self._take_bound(bound, self._least_cost)
                if self.plan is not None:
                    self._control.report(self.outcome)

    def _take_bound(self, bound: float, cost: float) -> None:
        """Unless this cost or an earlier one refutes it."""
        self._least_cost = min(self._least_cost, cost)
        self._refuted = self._refuted or is_refuted(bound, self._least_cost)
        self.bound = -math.inf if self._refuted else float(bound)
