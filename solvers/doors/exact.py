"""The whole problem in HiGHS."""

import math

from solvers.control import Control, Outcome, Status
from solvers.doors.incumbent import Incumbent
from solvers.doors.plan import Plan
from solvers.doors.problem import Problem
from solvers.doors.programs import DoorsProgram
from solvers.doors.search import choose_split
from solvers.doors.shortfalls import find_shortfalls
from solvers.mip import Solution


def exact(problem: Problem, control: Control, start: Plan | None = None) -> Outcome[Plan]:
    if find_shortfalls(problem):
        return Outcome(Status.INFEASIBLE)
    return solve_whole(problem, control, Incumbent.begun(problem, control, start))


def solve_whole(problem: Problem, control: Control, incumbent: Incumbent) -> Outcome[Plan]:
    program = DoorsProgram(choose_split(problem, control, incumbent))

    def note(solution: Solution) -> None:
        if solution.values is not None:
            incumbent.offer(program.plan_of(solution.values))

    start = (
        program.start_from(incumbent.plan)
        if incumbent.plan and incumbent.cost is not None
        else None
    )
    note(solution := program.solve(control, start=start, on_solution=note))
    if problem.has_oversize:
        return incumbent.outcome
    if solution.bound < math.inf:
        incumbent.raise_bound(solution.bound)
    elif incumbent.cost is None:
        return Outcome(Status.INFEASIBLE, incumbent.plan)
    return incumbent.outcome
