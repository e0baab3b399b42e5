"""A schedule, and the one evaluator of its cost and of the rules that it breaks."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from solvers.arrays import Bools, Floats, Ints
from solvers.schedule.problem import MINUTE, TOLERANCE, Problem

NO_DOOR = -1


@dataclass(frozen=True, eq=False)
class Plan:
    door: Ints  # of each truck
    start: Floats  # means nothing without a door


class Rule(Enum):
    DOCKED = auto()
    DOOR_MODE = auto()
    ARRIVAL = auto()
    ONE_AT_A_TIME = auto()
    FREIGHT_READY = auto()
    DEADLINE = auto()
    FLOOR = auto()


class Violation(NamedTuple):
    rule: Rule
    truck: int
    amount: float = 0.0  # seconds too early or too late; on the floor, pallets too many
    other: int = 0  # the truck that it clashes with or has to wait for


class Stock(NamedTuple):
    """The pallets on the floor from each time until the next."""

    times: Floats
    pallets: Floats

    @property
    def peak(self) -> float:
        return float(self.pallets.max(initial=0))


@dataclass(frozen=True)
class Evaluation:
    end: Floats  # of each truck
    waiting: Floats  # minutes
    late: Floats  # minutes
    ready: Floats  # of each transfer, at the outbound door
    distance: Floats
    missed: Bools
    stock: Stock
    waiting_cost: float
    late_cost: float
    missed_cost: float
    handling_cost: float
    violations: tuple[Violation, ...]

    @property
    def cost(self) -> float:
        return self.waiting_cost + self.late_cost + self.missed_cost + self.handling_cost

    @property
    def feasible(self) -> bool:
        return not self.violations

    @property
    def excess(self) -> float:
        """How far it is from keeping the rules, in minutes and pallets."""
        return sum(
            (v.amount if v.rule is Rule.FLOOR else v.amount / MINUTE) or 1 for v in self.violations
        )


def evaluate(problem: Problem, plan: Plan) -> Evaluation:
    """A truck without a door costs nothing, and neither do its transfers."""
    docked, rates = plan.door != NO_DOOR, problem.rates
    start = np.where(docked, plan.start, problem.arrival)
    end = start + problem.duration
    source, target = problem.source, problem.target
    linked, doors = docked[source] & docked[target], (plan.door[source], plan.door[target])
    distance = problem.door_distance[doors] * linked
    ready = end[source] + problem.door_travel[doors] * linked
    unready = linked & (ready > start[target])
    missed = unready & problem.fixed_departures
    waiting = np.maximum(start - problem.arrival, 0) / MINUTE
    late = np.maximum(end - problem.due, 0) / MINUTE * docked
    stock = _stock(problem, start, end, linked, missed)
    wrong_way = docked & ~problem.allowed[np.arange(len(docked)), plan.door]
    violations = (
        *(Violation(Rule.DOCKED, n) for n in np.flatnonzero(~docked).tolist()),
        *(Violation(Rule.DOOR_MODE, n) for n in np.flatnonzero(wrong_way).tolist()),
        *_positive(Rule.ARRIVAL, problem.arrival - start),
        *_clashes(plan.door, start, end),
        *_too_early(problem, start, ready, unready & ~missed),
        *_positive(Rule.DEADLINE, np.where(docked, end - problem.deadline, 0)),
        *_overflow(problem, start, stock),
    )
    return Evaluation(
        end,
        waiting,
        late,
        ready,
        distance,
        missed,
        stock,
        waiting_cost=rates.waiting * float(waiting.sum()),
        late_cost=rates.late * float(late.sum()),
        missed_cost=rates.missed * float(problem.pallets @ missed),
        handling_cost=rates.handling * float(problem.pallets @ distance),
        violations=violations,
    )


def _stock(problem: Problem, start: Floats, end: Floats, linked: Bools, missed: Bools) -> Stock:
    """A pallet needs its place from the start of unloading to the end of loading."""
    loaded = linked & ~missed
    moments = np.concatenate([start[problem.source[linked]], end[problem.target[loaded]]])
    changes = np.concatenate([problem.pallets[linked], -problem.pallets[loaded]])
    times, moment = np.unique(moments, return_inverse=True)
    return Stock(times, np.bincount(moment, changes).cumsum().round(9).clip(0).astype(float))


def _positive(rule: Rule, amounts: Floats) -> list[Violation]:
    return [Violation(rule, n, float(amounts[n])) for n in np.flatnonzero(amounts > 0).tolist()]


def _clashes(door: Ints, start: Floats, end: Floats) -> list[Violation]:
    found, holder = [], -1
    for n in np.lexsort((start, door)).tolist():
        same_door = holder >= 0 and door[holder] == door[n] != NO_DOOR
        if same_door and start[n] < end[holder]:
            found.append(Violation(Rule.ONE_AT_A_TIME, n, float(end[holder] - start[n]), holder))
        if not same_door or end[n] > end[holder]:
            holder = n
    return found


def _too_early(problem: Problem, start: Floats, ready: Floats, unready: Bools) -> list[Violation]:
    transfers = np.flatnonzero(unready)
    last = {int(problem.target[k]): k for k in transfers[np.argsort(ready[transfers])].tolist()}
    return [
        Violation(Rule.FREIGHT_READY, n, float(ready[k] - start[n]), int(problem.source[k]))
        for n, k in sorted(last.items())
    ]


def _overflow(problem: Problem, start: Floats, stock: Stock) -> list[Violation]:
    """At the fullest moment, blamed on a truck that begins to unload then."""
    if stock.peak <= problem.floor_capacity + TOLERANCE:
        return []
    gap = np.abs(start[problem.source] - stock.times[stock.pallets.argmax()])
    truck = int(problem.source[gap.argmin()])
    return [Violation(Rule.FLOOR, truck, stock.peak - problem.floor_capacity)]
