"""The best network plan and bound of a run so far."""

from solvers.annealing import Score
from solvers.control import Control
from solvers.incumbent import BestSoFar
from solvers.network.pins import broken_pins
from solvers.network.plan import Plan, evaluate
from solvers.network.problem import Problem


class Incumbent(BestSoFar[Plan]):
    def __init__(self, problem: Problem, control: Control) -> None:
        def score_of(plan: Plan) -> Score:
            evaluation = evaluate(problem, plan)
            return Score(evaluation.excess + len(broken_pins(problem, plan)), evaluation.cost)

        super().__init__(score_of, control)
