"""The default method: population annealing over the order of the trucks and their doors."""

from typing import NamedTuple

import numpy as np

from solvers.annealing import Annealer, Cooling, Score
from solvers.arrays import Floats, Ints, Records
from solvers.control import Control, Outcome, Status
from solvers.jit import private_zeros
from solvers.schedule.incumbent import first_incumbent
from solvers.schedule.kernels.line import SLOT, Shift, new_line, new_shift
from solvers.schedule.kernels.walk import Snapshot, walk
from solvers.schedule.plan import Plan
from solvers.schedule.problem import MINUTE, Problem, Rates
from solvers.schedule.shortfalls import find_shortfalls

# Temperatures, as shares of the cost of a small change.
_HOT, _COLD = 0.7, 0.01
# Freight costs the same whether it misses its truck by a minute or by hours, which gives a search
# no slope to follow. So at first, a miss by less than this share of a turn is partly forgiven.
_NARROW, _MERCY = 0.5, 0.95


class State(NamedTuple):
    order: Ints
    slots: Records
    weights: Floats


def search(problem: Problem, control: Control, start: Plan | None = None) -> Outcome[Plan]:
    """The result is never dearer than the baseline or `start`, if they keep the rules and pins."""
    if find_shortfalls(problem):
        return Outcome(Status.INFEASIBLE)
    incumbent = first_incumbent(problem, control, start)
    if incumbent.plan and not incumbent.settled:
        model = LineModel(problem)
        annealer = Annealer(
            model.new_walker, model.cooling, control, lambda s: incumbent.offer(model.plan_of(s))
        )
        annealer.run(model.state_of(incumbent.plan))
    return incumbent.outcome


class LineModel:
    def __init__(self, problem: Problem) -> None:
        self._problem, self._shift = problem, new_shift(problem)
        scale, size = _cost_of_a_small_change(problem) or 1.0, problem.truck_count
        self.cooling = Cooling(_HOT * scale, _COLD * scale, 10 * size**2, 60 * size**3)
        pieces = problem.duration.mean() / MINUTE, problem.truck_pallets.mean() or 1.0
        self._weights = 10 * scale / np.array(pieces)

    def new_walker(self) -> "_Walker":
        return _Walker(self._problem, self._shift, self._weights, self.cooling)

    def state_of(self, plan: Plan) -> State:
        slots = np.zeros(len(plan.door), SLOT)
        slots["door"], slots["end"] = plan.door, plan.start + self._problem.duration
        slots["patience"] = slots["hold"] = np.inf
        return State(np.argsort(plan.start, kind="stable"), slots, self._weights)

    def plan_of(self, state: State) -> Plan:
        return Plan(state.slots["door"].astype(int), state.slots["end"] - self._problem.duration)


def _cost_of_a_small_change(problem: Problem) -> float:
    """A truck is held up by a part of another's turn, or goes to another door."""
    rates, minutes = problem.rates, problem.duration.mean() / MINUTE
    late_share = np.isfinite(problem.due).mean()
    cost = 0.5 * minutes * (rates.waiting + 0.5 * late_share * rates.late)
    if len(problem.pallets):
        spread = problem.door_distance[problem.crossings].std()
        cost += 0.5 * rates.handling * spread * problem.truck_pallets.mean()
        cost += 0.2 * problem.fixed_departures * rates.missed * problem.pallets.mean()
    return float(cost)


class _Walker:
    """One thread's working memory."""

    def __init__(
        self, problem: Problem, shift: Shift, first_weights: Floats, cooling: Cooling
    ) -> None:
        self._cooling, self._narrow = cooling, _NARROW * problem.duration.mean()
        self._shift, self._first_weights, count = shift, first_weights, problem.truck_count
        self._line, self._random = new_line(problem), private_zeros(1, np.uint64)
        self._best = Snapshot(
            private_zeros(count, np.uint32), private_zeros(count, SLOT), private_zeros(2, float)
        )

    def resume(self, state: State, seed: int) -> None:
        line, self._random[0] = self._line, seed
        line.order[:], line.slots[:], line.weights[:] = state
        line.tally["moves"] = 0
        self._best.order[:], self._best.slots[:], self._best.score[:] = *state[:2], np.inf

    def walk(self, steps: int, temperature: float) -> None:
        weights, cooling = self._first_weights, self._cooling
        heat = np.log(temperature / cooling.cold) / np.log(cooling.hot / cooling.cold)
        self._line.tally["mercy"] = _MERCY * np.clip(1.5 * heat - 0.5, 0, 1)
        self._line.tally["narrow"] = self._narrow
        walk(self._shift, self._line, self._best, weights, self._random, steps, temperature)

    def current(self) -> State:
        return State(self._line.order.copy(), self._line.slots.copy(), self._line.weights.copy())

    def best(self) -> tuple[Score, State]:
        order, slots, score = self._best
        return Score(*score.tolist()), State(order.copy(), slots.copy(), self._line.weights.copy())


def warm_up() -> None:
    """Compile the kernel, or load it from the cache, on two trucks that want one door."""
    none, no_way = np.zeros(0, int), np.zeros((1, 1))
    trucks = np.zeros(2, bool), np.zeros(2), np.full(2, np.inf), np.ones(2)
    doors = np.ones((2, 1), bool), no_way, no_way
    problem = Problem(*trucks, none, none, np.zeros(0), *doors, Rates(1, 1, 1, 1))
    search(problem, Control(iterations=1, threads=1))
