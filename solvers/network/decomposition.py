"""The paper's method: sites, ways and frequencies at linear cost, and then each site's days.

We depart from it by giving HiGHS a shortlist of the sites, and quick days to start from.
"""

import math
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from solvers.control import Control, Outcome
from solvers.mip import Program, Solution
from solvers.network.baseline import baseline
from solvers.network.bound import Relaxation, relax
from solvers.network.costs import CostTable, cost_table
from solvers.network.days import with_greedy_days
from solvers.network.incumbent import Incumbent
from solvers.network.plan import Plan
from solvers.network.problem import DIRECT, Problem
from solvers.network.programs import DaysProgram, Model, NetworkProgram
from solvers.network.shortlist import shortlist

_BOUND_SHARE, _SITES_SHARE = 0.1, 0.7  # of the time that is left
_DAYS_GAP = 1e-4


def decompose(
    problem: Problem, control: Control, model: Model, least_lane: float, most_sites: int
) -> Outcome[Plan]:
    """The plan is the method's own, even where that is dearer than the baseline."""
    incumbent, direct = Incumbent(problem, control), baseline(problem)
    incumbent.offer(direct)
    if (table := cost_table(problem, control)) is None:
        return incumbent.outcome
    relaxation, master = _master(table, incumbent, control, model, least_lane, most_sites)
    incumbent.raise_bound(relaxation.bound)

    def note(solution: Solution) -> None:
        if solution.values is not None:
            plan = master.plan_of(solution.values)
            dated = model is Model.DAILY and problem.tolerance is not None
            incumbent.offer(plan if dated else with_greedy_days(problem, plan), even_if_worse=True)
        if master.complete:
            incumbent.raise_bound(solution.bound)

    first = control.part(_SITES_SHARE)
    note(master.program.solve(first, start=master.start_from(direct), on_solution=note))
    _choose_days(problem, incumbent, control)
    return incumbent.outcome


def first_program(problem: Problem, model: Model, least_lane: float, most_sites: int) -> Program:
    control = Control()
    incumbent, table = Incumbent(problem, control), cost_table(problem, control)
    assert table  # nothing ends this control
    incumbent.offer(baseline(problem))
    return _master(table, incumbent, control, model, least_lane, most_sites)[1].program


def _master(
    table: CostTable,
    incumbent: Incumbent,
    control: Control,
    model: Model,
    least_lane: float,
    most_sites: int,
) -> tuple[Relaxation, NetworkProgram]:
    relaxation = relax(table, incumbent.score.cost, control.part(_BOUND_SHARE))
    least_lane = max(least_lane, table.problem.least_lane)
    sites = shortlist(table, relaxation, most_sites, least_lane, control.part(_BOUND_SHARE))
    return relaxation, NetworkProgram(table, model, sites, least_lane)


def _choose_days(problem: Problem, incumbent: Incumbent, control: Control) -> None:
    """Small sites go first, and leave the time that they don't need to the large ones."""
    assert incumbent.plan is not None
    plan, lock = Plan._make(map(np.copy, incumbent.plan)), threading.Lock()
    sites, suppliers = np.unique(plan.site[plan.site != DIRECT], return_counts=True)

    def choose(site: int, waiting: int) -> None:
        if control.should_stop() or incumbent.settled:
            return
        days = DaysProgram(problem, plan, site)

        def note(solution: Solution) -> None:
            if solution.values is not None:
                with lock:
                    days.write_choices(solution.values, plan)
                    incumbent.offer(Plan._make(map(np.copy, plan)))

        turn = control.part(1 / math.ceil(waiting / control.threads))
        note(days.program.solve(turn, start=days.start_from(plan), gap=_DAYS_GAP, on_solution=note))

    with ThreadPoolExecutor(control.threads, "days") as pool:
        list(pool.map(choose, sites[np.argsort(suppliers)].tolist(), range(len(sites), 0, -1)))
