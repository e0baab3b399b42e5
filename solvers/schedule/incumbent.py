"""The best schedule and bound of a run so far."""

from dataclasses import replace

from solvers.annealing import Score
from solvers.control import Control, Outcome
from solvers.incumbent import BestSoFar
from solvers.schedule.baseline import rough_plan
from solvers.schedule.bound import least_cost
from solvers.schedule.pins import at_pinned_doors, broken_pins
from solvers.schedule.plan import Plan, evaluate
from solvers.schedule.problem import MINUTE, Problem


class _Incumbent(BestSoFar[Plan]):
    @property
    def outcome(self) -> Outcome[Plan]:
        """A bound under half the cost would only suggest savings that aren't there."""
        outcome = super().outcome
        return replace(outcome, bound=None) if self.bound < self.score.cost / 2 else outcome


def _off_pins(problem: Problem, plan: Plan) -> float:
    """One for each broken pin, and the minutes by which its start is missed."""
    pins = [problem.pins[n] for n in broken_pins(problem, plan)]
    off = (abs(plan.start[truck] - start) for truck, _, start in pins if start is not None)
    return len(pins) + sum(off) / MINUTE


def first_incumbent(problem: Problem, control: Control, start: Plan | None) -> BestSoFar[Plan]:
    """With the rough plan, or with `start` if that is feasible and cheaper."""

    def score_of(plan: Plan) -> Score:
        evaluation = evaluate(problem, plan)
        return Score(evaluation.excess + _off_pins(problem, plan), evaluation.cost)

    incumbent = _Incumbent(score_of, control)
    incumbent.raise_bound(least_cost(problem))
    incumbent.offer(at_pinned_doors(problem, rough_plan(problem)))
    if start and not score_of(start).excess:
        incumbent.offer(start)
    return incumbent
