"""A storage plan, and the one evaluator of its travel and of the rules that it breaks."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.storage.problem import Problem


class Plan(NamedTuple):
    """So many pallets of a flow wait at a place."""

    flow: Ints
    place: Ints
    pallets: Ints


def joined(plans: Iterable[Plan]) -> Plan:
    nothing = Plan(*np.zeros((3, 0), int))
    return Plan(*map(np.concatenate, zip(nothing, *plans, strict=True)))


def held(problem: Problem, plan: Plan, block: int) -> Ints:
    """The pallets at each place during a block."""
    there = (problem.block[plan.flow] <= block) & (problem.leaves[plan.flow] >= block)
    return np.bincount(plan.place[there], plan.pallets[there], len(problem.capacity)).astype(int)


class Rule(Enum):
    ALL_STORED = auto()
    PLACE_CAPACITY = auto()
    REACHABLE = auto()


class Violation(NamedTuple):
    rule: Rule
    subject: int  # a flow, or a place
    amount: int = 0
    limit: int = 0
    block: int = 0


@dataclass(frozen=True)
class Evaluation:
    # For each part of the plan, over all its pallets.
    unloading: Floats
    loading: Floats
    detour: Floats  # over going straight across
    most_held: Ints  # by each place
    busiest: int  # the most pallets that wait at once
    left_over: Ints  # of each flow, counted at the first of those that are alike
    violations: tuple[Violation, ...]

    @property
    def cost(self) -> float:
        return float(self.unloading.sum() + self.loading.sum())

    @property
    def feasible(self) -> bool:
        return not self.violations


def evaluate(problem: Problem, plan: Plan) -> Evaluation:
    source, target = problem.from_door[plan.flow], problem.to_door[plan.flow]
    legs = np.array([problem.reach[source, plan.place], problem.reach[target, plan.place]])
    reached = np.isfinite(legs).all(axis=0)
    violations = [
        Violation(Rule.REACHABLE, place) for place in np.unique(plan.place[~reached]).tolist()
    ]
    unloading, loading = np.where(reached, legs, 0) * plan.pallets
    direct = np.where(reached, problem.door_distance[source, target], 0) * plan.pallets

    flows = len(problem.pallets)
    wanted = np.bincount(problem.first_alike, problem.pallets, flows).astype(int)
    stored = np.bincount(problem.first_alike[plan.flow], plan.pallets, flows).astype(int)
    for n in np.flatnonzero(stored != wanted).tolist():
        violations.append(
            Violation(Rule.ALL_STORED, n, int(stored[n]), int(wanted[n]), int(problem.block[n]))
        )

    most_held, busiest = np.zeros(len(problem.capacity), int), 0
    for block in problem.blocks:
        now = held(problem, plan, block)
        for n in np.flatnonzero(now > np.maximum(problem.capacity, most_held)).tolist():
            violations.append(
                Violation(Rule.PLACE_CAPACITY, n, int(now[n]), int(problem.capacity[n]), block)
            )
        most_held, busiest = np.maximum(most_held, now), max(busiest, int(now.sum()))
    detour = np.maximum(0, unloading + loading - direct)
    return Evaluation(
        unloading,
        loading,
        detour,
        most_held,
        busiest,
        np.maximum(0, wanted - stored),
        tuple(violations),
    )
