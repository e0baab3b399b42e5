"""The default method: doors and routes together, by population annealing, with a bound beside it.

Routes change by slack induction by string removals (Christiaens and Vanden Berghe 2020). We
depart from it in four ways: handling and door overload are part of an insertion's price, a
vehicle may be overloaded at a price, a new route competes with every insertion, and a store's
consignments can move as one. Lateness has a price too, and a route may take a larger or faster
vehicle for an insertion. An oversize consignment is cut anew when its parts are put back. Doors
change by shifts and trades of trucks.
"""

from concurrent.futures import ThreadPoolExecutor

import numpy as np

from solvers.annealing import Annealer
from solvers.control import Control, Outcome, Status
from solvers.doors.bounds import ladder
from solvers.doors.direct_model import DirectModel
from solvers.doors.incumbent import Incumbent
from solvers.doors.pins import with_pinned_directions
from solvers.doors.plan import Plan
from solvers.doors.problem import Delivery, Problem, Vehicle
from solvers.doors.routes_model import RoutesModel
from solvers.doors.shortfalls import find_shortfalls
from solvers.doors.splits import split_as
from solvers.doors.tours import tours_of

_BOUND_SHARE = 0.15  # of the time, on one thread
_SPLIT_SHARE = 0.25


def search(problem: Problem, control: Control, start: Plan | None = None) -> Outcome[Plan]:
    """The result is never dearer than `start`, if that keeps the rules and pins.

    Without a start or pins, it is never dearer than the baseline.
    """
    problem = with_pinned_directions(problem)
    if find_shortfalls(problem):
        return Outcome(Status.INFEASIBLE)
    incumbent = Incumbent.begun(problem, control, start)
    with ThreadPoolExecutor(1, "bound") as pool:
        proof = pool.submit(prove, problem, control.part(_BOUND_SHARE), incumbent)
        if control.threads == 1 or control.iterations:
            proof.result()
        anneal(problem, control, incumbent)
        proof.result()
    return incumbent.outcome


def prove(problem: Problem, control: Control, incumbent: Incumbent) -> None:
    assert incumbent.plan
    tours = [] if problem.has_oversize else tours_of(problem, incumbent.plan)
    for bound in ladder.bounds(problem, control, [tour.stops for tour in tours]):
        incumbent.raise_bound(bound)
        if incumbent.settled:
            return


def anneal(problem: Problem, control: Control, incumbent: Incumbent) -> None:
    assert incumbent.plan
    delivery = problem.delivery
    model = RoutesModel(problem, delivery, incumbent.plan) if delivery else DirectModel(problem)
    annealer = Annealer(
        model.new_walker, model.cooling, control, lambda s: incumbent.offer(model.plan_of(s))
    )
    annealer.run(model.state_of(incumbent.plan))


def choose_split(problem: Problem, control: Control, incumbent: Incumbent) -> Problem:
    """For a method that needs its loads given: the problem with the split of a short search.

    What such a method then proves holds for that split alone, so the bound is found here too.
    """
    if not problem.has_oversize:
        return problem
    prove(problem, control.part(_BOUND_SHARE), incumbent)
    anneal(problem, control.part(_SPLIT_SHARE), incumbent)
    assert incumbent.plan
    return split_as(problem, incumbent.plan)


def warm_up() -> None:
    """Compile the kernels, or load them from the cache, by solving the smallest problems."""
    first, unlimited, between = np.zeros(1, int), np.full(2, np.inf), 1 - np.eye(2)
    for delivery in (None, Delivery(between, (Vehicle(1.0),))):
        doors = np.eye(2, dtype=bool), unlimited, unlimited, between
        problem = Problem(first, first, np.ones(1), *doors, 1.0, delivery)
        search(problem, Control(iterations=1, threads=1))
    ladder.warm_up(problem)
