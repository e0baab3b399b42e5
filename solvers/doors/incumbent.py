"""The best plan and the best bound of a run."""

from functools import partial
from typing import Self

from solvers.annealing import Score
from solvers.control import Control
from solvers.doors.baseline import rough_plan
from solvers.doors.bounds.simple import least_handling, least_routing
from solvers.doors.pins import breaks_pins, keeping_pins
from solvers.doors.plan import Plan, evaluate
from solvers.doors.problem import Problem
from solvers.incumbent import BestSoFar


def _score(problem: Problem, plan: Plan) -> Score:
    evaluation = evaluate(problem, plan)
    return Score(float(not evaluation.feasible), evaluation.cost)


class Incumbent(BestSoFar[Plan]):
    _PROOF = 1e-6  # as the bounds allow each limit a little slack

    def __init__(self, problem: Problem, control: Control) -> None:
        super().__init__(partial(_score, problem), control)
        self._problem = problem
        self.raise_bound(least_handling(problem) + least_routing(problem))

    @classmethod
    def begun(cls, problem: Problem, control: Control, start: Plan | None = None) -> Self:
        """With `start` if that keeps the rules and pins, or else the rough plan."""
        incumbent = cls(problem, control)
        if not start or breaks_pins(problem, start) or not evaluate(problem, start).feasible:
            start = keeping_pins(problem, rough_plan(problem))
        incumbent.offer(start)
        return incumbent

    @property
    def cost(self) -> float | None:
        """None until a plan keeps every rule."""
        return None if self.score.excess else self.score.cost

    def offer(self, plan: Plan, *, even_if_worse: bool = False) -> None:
        """Until one is feasible, each plan offered is taken to break the rules less."""
        if not breaks_pins(self._problem, plan):
            super().offer(plan, even_if_worse=even_if_worse or self.cost is None)
