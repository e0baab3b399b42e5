"""Spending a whole time limit on the bound of a given plan."""

from solvers.control import Control, Outcome
from solvers.doors.exact import solve_whole
from solvers.doors.incumbent import Incumbent
from solvers.doors.plan import Plan
from solvers.doors.problem import Problem
from solvers.doors.search import prove
from solvers.doors.sizes import Size, size_of

# Beyond these the integer program's bound stays behind the others for minutes.
_PROVABLE_ROUTES, _PROVABLE_DIRECT = Size(15, 400), Size(100, 3_000)


def tighten(problem: Problem, control: Control, start: Plan | None) -> Outcome[Plan]:
    """The plan changes only if the proof comes upon a cheaper one."""
    incumbent = Incumbent.begun(problem, control, start)
    prove(problem, control, incumbent)
    provable = (_PROVABLE_ROUTES if problem.delivery else _PROVABLE_DIRECT).holds(size_of(problem))
    plain = problem.delivery is None or problem.delivery.plain
    if provable and plain and not incumbent.settled:
        return solve_whole(problem, control, incumbent)
    return incumbent.outcome
