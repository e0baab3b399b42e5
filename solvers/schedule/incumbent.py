"""The best schedule and bound of a run so far."""

from dataclasses import replace

from solvers.annealing import Score
from solvers.control import Control, Outcome
from solvers.incumbent import BestSoFar
from solvers.schedule.baseline import rough_plan
from solvers.schedule.bound import least_cost
from solvers.schedule.plan import Plan, evaluate
from solvers.schedule.problem import Problem


class _Incumbent(BestSoFar[Plan]):
    @property
    def outcome(self) -> Outcome[Plan]:
        """A bound under half the cost would only suggest savings that aren't there."""
        outcome = super().outcome
        return replace(outcome, bound=None) if self.bound < self.score.cost / 2 else outcome


def first_incumbent(problem: Problem, control: Control, start: Plan | None) -> BestSoFar[Plan]:
    """With the rough plan, or with `start` if that is feasible and cheaper."""

    def score_of(plan: Plan) -> Score:
        evaluation = evaluate(problem, plan)
        return Score(evaluation.excess, evaluation.cost)

    incumbent = _Incumbent(score_of, control)
    incumbent.bound = least_cost(problem)
    incumbent.offer(rough_plan(problem))
    if start and evaluate(problem, start).feasible:
        incumbent.offer(start)
    return incumbent
