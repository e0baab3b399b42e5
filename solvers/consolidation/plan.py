"""A load plan, and the one evaluator of its cost and rules."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, IntEnum, auto
from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.consolidation.pricing import Link, cheapest_chain, price_of, stops_of
from solvers.consolidation.problem import SLACK, Problem

LTL, DIRECT = -2, -1  # an order's way, where it is not a cross-dock's place


class Truck(NamedTuple):
    """Its loads, in the order of loading."""

    orders: tuple[int, ...]
    starts: tuple[int, ...]
    ends: tuple[int, ...]
    name: str = ""

    @property
    def stops(self) -> list[int]:
        return stops_of(self.starts, self.ends)


class Plan(NamedTuple):
    trucks: tuple[Truck, ...] = ()  # an order on none goes by LTL


class Kind(IntEnum):
    DIRECT = 0
    TO_DOCK = 1
    FROM_DOCK = 2


class Rule(Enum):
    NO_PRICE = auto()  # these three are an order's
    BROKEN_JOURNEY = auto()
    CLOSED_DOCK = auto()
    WEIGHT = auto()
    VOLUME = auto()
    PICKUPS = auto()
    DROPS = auto()
    MIXED_KINDS = auto()
    MIXED_WAVES = auto()
    UNCOVERED = auto()


class Violation(NamedTuple):
    rule: Rule
    number: int  # of the order or truck
    amount: float = 0
    limit: float = 0


@dataclass(frozen=True)
class Evaluation:
    way: Ints  # of each order
    kinds: Ints  # of each truck
    chains: list[list[Link] | None]
    prices: Floats  # 0 where no lanes cover the route
    handling: Floats  # by order
    ltl: Floats  # by order; 0 where it has no price
    violations: tuple[Violation, ...]

    @property
    def cost(self) -> float:
        return float(self.prices.sum() + self.handling.sum() + self.ltl.sum())

    @property
    def feasible(self) -> bool:
        return not self.violations

    @property
    def complete(self) -> bool:
        return not any(each.rule in (Rule.NO_PRICE, Rule.UNCOVERED) for each in self.violations)


def kind_of(problem: Problem, truck: Truck) -> Kind:
    if truck.starts[0] != problem.orders.origin[truck.orders[0]]:
        return Kind.FROM_DOCK
    return (
        Kind.DIRECT
        if truck.ends[0] == problem.orders.destination[truck.orders[0]]
        else Kind.TO_DOCK
    )


def evaluate(problem: Problem, plan: Plan) -> Evaluation:
    orders, broken = problem.orders, list[Violation]()
    legs: list[list[tuple[int, int]]] = [[] for _ in range(problem.order_count)]
    for truck in plan.trucks:
        for order, *leg in zip(*truck[:3], strict=True):
            legs[order].append((leg[0], leg[1]))
    way, handling = np.full(len(legs), LTL), np.zeros(len(legs))
    for order, ends in enumerate(
        zip(orders.origin.tolist(), orders.destination.tolist(), strict=True)
    ):
        if not (own := legs[order]):
            continue
        way[order], via = DIRECT, next((end for start, end in own if start == ends[0]), DIRECT)
        if via not in ends and sorted(own) == sorted([(ends[0], via), (via, ends[1])]):
            way[order], handling[order] = via, problem.handling_at.get(via, 0)
            if via not in problem.handling_at:
                broken.append(Violation(Rule.CLOSED_DOCK, order))
        elif own != [ends]:
            broken.append(Violation(Rule.BROKEN_JOURNEY, order))
    priced = np.isfinite(orders.ltl_price)
    broken += [Violation(Rule.NO_PRICE, n) for n in np.flatnonzero((way == LTL) & ~priced).tolist()]
    chains = [cheapest_chain(problem, truck.stops) for truck in plan.trucks]
    for n, truck in enumerate(plan.trucks):
        broken += faults_of(problem, n, truck)
        if chains[n] is None:
            broken.append(Violation(Rule.UNCOVERED, n))
    return Evaluation(
        way,
        np.array([kind_of(problem, truck) for truck in plan.trucks], int),
        chains,
        np.array([price_of(problem, chain) if chain else 0.0 for chain in chains]),
        handling,
        np.where((way == LTL) & priced, orders.ltl_price, 0),
        tuple(broken),
    )


def faults_of(problem: Problem, n: int, truck: Truck) -> Iterator[Violation]:
    orders, aboard = problem.orders, list(truck.orders)
    for rule, amount, limit in (
        (Rule.WEIGHT, orders.weight[aboard].sum(), problem.weight_limit),
        (Rule.VOLUME, orders.volume[aboard].sum(), problem.volume_limit),
        (Rule.PICKUPS, len(set(truck.starts)), problem.most_pickups),
        (Rule.DROPS, len(set(truck.ends)), problem.most_drops),
        (Rule.MIXED_WAVES, len(set(orders.wave[aboard].tolist())), 1),
    ):
        if amount > limit + SLACK:
            yield Violation(rule, n, amount, limit)
    sides = (truck.starts, orders.origin), (truck.ends, orders.destination)
    if any(
        len(set(np.where(places == own[aboard], DIRECT, places).tolist())) > 1
        for places, own in sides
    ):
        yield Violation(Rule.MIXED_KINDS, n)


def in_order(problem: Problem, plan: Plan) -> Plan:
    """By wave, kind, cross-dock and stops, so that the trucks' numbers mean something."""

    def key(truck: Truck) -> tuple[int, int, int, list[int]]:
        kind = kind_of(problem, truck)
        dock = (0, truck.ends[0], truck.starts[0])[kind]
        return int(problem.orders.wave[truck.orders[0]]), kind, dock, truck.stops

    return Plan(tuple(sorted(plan.trucks, key=key)))
