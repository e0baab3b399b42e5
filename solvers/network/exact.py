"""The true model, SNDP-FT, as one integer program on every site."""

import numpy as np

from solvers.control import Control, Outcome
from solvers.mip import Program, Solution
from solvers.network.baseline import baseline
from solvers.network.costs import CostTable, cost_table
from solvers.network.days import with_greedy_days
from solvers.network.incumbent import Incumbent
from solvers.network.plan import Plan
from solvers.network.problem import Problem
from solvers.network.programs import Model, NetworkProgram


def on_every_site(table: CostTable, model: Model) -> NetworkProgram:
    problem = table.problem
    return NetworkProgram(table, model, np.flatnonzero(problem.usable | problem.sites.forced))


def solve_whole(table: CostTable, model: Model, incumbent: Incumbent, control: Control) -> None:
    """From the incumbent's plan. Better plans and bounds go to the incumbent."""
    whole = on_every_site(table, model)

    def note(solution: Solution) -> None:
        if solution.values is not None:
            plan = whole.plan_of(solution.values)
            incumbent.offer(
                with_greedy_days(table.problem, plan) if model is Model.LINEAR else plan
            )
        if whole.complete:
            incumbent.raise_bound(solution.bound)

    start = None if incumbent.plan is None else whole.start_from(incumbent.plan)
    note(whole.program.solve(control, start=start, on_solution=note))


def exact(problem: Problem, control: Control, start: Plan | None = None) -> Outcome[Plan]:
    incumbent = Incumbent(problem, control)
    for plan in filter(None, (baseline(problem), start)):
        incumbent.offer(plan)
    if table := cost_table(problem, control):
        solve_whole(table, Model.TRUE, incumbent, control)
    return incumbent.outcome


def exact_program(problem: Problem) -> Program:
    table = cost_table(problem, Control())
    assert table  # nothing ends this control
    return on_every_site(table, Model.TRUE).program
