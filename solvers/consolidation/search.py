"""The default method: ruin and recreate by population annealing, then set partitioning.

The integer program at the end may put together routes from different plans that the search met.
"""

import math
from collections import deque
from dataclasses import replace

import numpy as np

from solvers.annealing import Annealer
from solvers.consolidation.dock_trials import DockTrials
from solvers.consolidation.kernels.fleet import Fleet
from solvers.consolidation.plan import Plan, Truck
from solvers.consolidation.problem import Orders, Problem
from solvers.consolidation.walker import LoadWalker, Model
from solvers.consolidation.waves import Offer, by_waves
from solvers.control import Control, Outcome

_FIRST_TEMPERATURES = 4
_TRIALS_SHARE, _PARTITIONING_SHARE = 0.33, 0.05
_MOST_LOADS_MET, _MOST_ROUTES = 150_000, 800  # besides those of the best plan
_STEPS_A_ROUTE, _STEPS_A_NODE = 100, 20_000  # what they count as, where steps are counted


def search(problem: Problem, control: Control, start: Plan | None = None) -> Outcome[Plan]:
    return by_waves(_search_wave, problem, control, start, _first_plan)


def _first_plan(problem: Problem) -> Plan:
    """A very short annealing, which takes about as long as setting the search up."""
    model = Model(problem)
    walker = LoadWalker(model)
    walker.resume(model.first_state(), 1)
    for temperature in np.geomspace(model.cooling.hot, model.cooling.cold, _FIRST_TEMPERATURES):
        walker.walk(problem.order_count, temperature)
    return model.plan_of(walker.current())


def _search_wave(problem: Problem, control: Control, start: Plan, offer: Offer) -> None:
    model = Model(problem, start)
    best = model.state_of(start)
    met: deque[Fleet] = deque(maxlen=max(2, min(1000, _MOST_LOADS_MET // problem.order_count)))

    def improve(state: Fleet) -> None:
        nonlocal best
        if model.score(state) < model.score(best):
            best = state
            offer(model.plan_of(state))

    docks = DockTrials(model, control.part(_TRIALS_SHARE), improve).best_docks()
    Annealer(
        lambda: LoadWalker(model).keep_to(docks),
        model.cooling,
        control.part(1 - _PARTITIONING_SHARE),
        improve,
        met.extend,
        model.energy,
    ).run(model.first_state())
    if not control.should_stop():
        _partition(model, [best, *reversed(met)], control, offer)


def _partition(model: Model, states: list[Fleet], control: Control, offer: Offer) -> None:
    """The first state is the best."""
    from solvers.consolidation.partitioning import Routes

    best = model.plan_of(states[0]).trucks
    trucks: dict[Truck, None] = dict.fromkeys(best)
    gathering = control.part(0.2)
    most = min(_MOST_ROUTES, (control.iterations or math.inf) / _STEPS_A_ROUTE)
    for state in states[1:]:
        if len(trucks) > len(best) + most or (
            control.iterations is None and gathering.should_stop()
        ):
            break
        trucks.update(dict.fromkeys(model.plan_of(state).trucks))
    if len(trucks) > len(best):
        routes, numbers = Routes.of(model.problem, trucks), np.arange(len(trucks))
        if control.iterations:
            control = replace(control, iterations=1 + control.iterations // _STEPS_A_NODE)
        routes.choose(numbers >= 0, numbers < len(best), control, offer)


def smallest_problem() -> Problem:
    first, one = np.zeros(1, int), np.ones(1)
    orders = Orders(first, first + 1, one, one, 9 * one, first)
    return Problem(orders, 1 - np.eye(3), np.zeros((3, 3), int), np.ones((1, 4)), first + 2, one, 2)


def warm_up() -> None:
    """Compile the kernels, or load them from the cache."""
    model = Model(smallest_problem())
    walker = LoadWalker(model)
    walker.resume(model.state_of(Plan()), 1)
    walker.walk(1, 1.0)
