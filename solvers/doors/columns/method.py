"""The paper's method from end to end. Its bound is that of F2's relaxation."""

from solvers.control import Control, Outcome, Status
from solvers.doors.columns.construction import add_plan, construct
from solvers.doors.columns.draft import Draft
from solvers.doors.columns.generation import Generation
from solvers.doors.columns.local_search import LocalSearch
from solvers.doors.columns.master import Master
from solvers.doors.incumbent import Incumbent
from solvers.doors.plan import Plan
from solvers.doors.problem import Problem
from solvers.doors.search import choose_split
from solvers.doors.shortfalls import find_shortfalls
from solvers.doors.tours import tours_of

_FIRST_COLUMNS_SHARE, _RELAXATION_SHARE, _CONSTRUCTION_SHARE = 0.1, 0.7, 0.4


def _draft(problem: Problem, plan: Plan) -> Draft:
    return Draft(problem, plan.supplier_door, tours_of(problem, plan))


def relax(problem: Problem, control: Control, incumbent: Incumbent) -> tuple[Master, bool]:
    """With whether it converged. It begins with the paper's second refinement."""
    master = Master(problem)
    if incumbent.plan and incumbent.cost is not None:
        add_plan(problem, master, incumbent.plan)
        draft, first = _draft(problem, incumbent.plan), control.part(_FIRST_COLUMNS_SHARE)
        search = LocalSearch(draft, first, lambda _: None)
        while not first.should_stop() and search.take_best(draft.exchanges()):
            master.add_tours(draft.tours)
        incumbent.offer(draft.plan)
    generation = Generation(problem, master)
    for bound in generation.bounds(control):
        if not problem.has_oversize:
            incumbent.raise_bound(bound)
    generation.widen()
    return master, generation.converged


def column_generation(problem: Problem, control: Control) -> Outcome[Plan]:
    if find_shortfalls(problem):
        return Outcome(Status.INFEASIBLE)
    incumbent = Incumbent.begun(problem, control)
    problem = choose_split(problem, control, incumbent)
    master, _ = relax(problem, control.part(_RELAXATION_SHARE), incumbent)
    start = None if incumbent.cost is None else incumbent.plan
    construct(problem, master, start, control.part(_CONSTRUCTION_SHARE), incumbent.offer)
    if incumbent.plan and incumbent.cost is not None:
        search = LocalSearch(
            _draft(problem, incumbent.plan), control, lambda d: incumbent.offer(d.plan)
        )
        search.first()
        search.second()
    return incumbent.outcome
