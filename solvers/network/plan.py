"""A network plan, and the one evaluator of its cost and rules."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from solvers.arrays import Bools, Floats, Ints
from solvers.network.problem import DIRECT, Problem
from solvers.network.tariff import SLACK


class Plan(NamedTuple):
    """For each supplier."""

    site: Ints  # or DIRECT
    mode: Ints
    first_day: Ints  # from 0; it matters only through a site


class Rule(Enum):
    WAREHOUSE_CAPACITY = auto()
    CLOSED_SITE = auto()
    SITE_MINIMUM = auto()
    SITE_MAXIMUM = auto()
    WORKLOAD = auto()
    THIN_LANE = auto()
    MOST_SITES = auto()


class Violation(NamedTuple):
    rule: Rule
    amount: float
    limit: float
    site: int = 0
    warehouse: int = 0
    day: int = 0


class Supply(NamedTuple):
    """Each supplier's costs per cycle, but for linehaul. A given cost replaces all the others."""

    transport: Floats
    handling: Floats
    ramp: Floats
    holding: Floats
    purchasing: Floats
    given: Floats

    @property
    def total(self) -> Floats:
        return np.sum(self, axis=0)


class Costs(NamedTuple):
    fixed: float
    direct: float
    inbound: float
    linehaul: float
    handling: float
    ramp: float
    holding: float
    purchasing: float
    given: float


@dataclass(frozen=True)
class Evaluation:
    costs: Costs
    linear_cost: float  # if linehaul were paid by the pallet, at a full truck's price
    co2: float
    supply: Supply
    open_sites: Ints  # those in use or forced open
    loads: Floats  # by open site, warehouse and day
    trucks: Floats  # likewise
    stock: Floats  # of each warehouse
    violations: tuple[Violation, ...]

    @property
    def cost(self) -> float:
        return sum(self.costs)

    @property
    def feasible(self) -> bool:
        return not self.violations

    @property
    def excess(self) -> float:
        """By how much the limits are passed, all told."""
        return sum(abs(each.amount - each.limit) for each in self.violations)


def all_direct(mode: Ints) -> Plan:
    return Plan(np.full(len(mode), DIRECT), mode, np.zeros(len(mode), int))


def delivery_days(problem: Problem, plan: Plan) -> Bools:
    """By supplier and day."""
    interval = problem.days // problem.frequencies[plan.mode]
    return np.arange(problem.days) % interval[:, None] == (plan.first_day % interval)[:, None]


def price_supply(problem: Problem, site: Ints, mode: Ints) -> tuple[Supply, float]:
    """With the CO2 of those deliveries. A part load bears its share of a linehaul vehicle's."""
    tariff, total, frequency = problem.tariff, problem.supplier_pallets, problem.frequencies[mode]
    via = np.flatnonzero(site != DIRECT)
    direct = np.nonzero(problem.pallets * (site == DIRECT)[:, None])
    owner = np.concatenate([direct[0], via])
    pallets = np.concatenate([problem.pallets[direct], total[via]]) / frequency[owner]
    distance = np.concatenate(
        [problem.direct_distance[direct], problem.inbound_distance[via, site[via]]]
    )
    made = tariff.deliveries(pallets, distance)

    def per_cycle(each: Floats) -> Floats:
        return np.bincount(owner, each, len(site)).astype(float) * frequency

    ramp = per_cycle(made.ramps * tariff.ramp_cost)
    supply = Supply(
        transport=per_cycle(made.cost) - ramp,
        handling=np.append(problem.sites.handling_cost, 0)[site] * total,
        ramp=ramp,
        holding=problem.holding_cost * total / (2 * frequency),
        purchasing=problem.purchasing_cost[np.arange(len(site)), mode],
        given=np.zeros(len(site)),
    )
    for supplier, choice in enumerate(zip(site.tolist(), mode.tolist(), strict=True)):
        if (given := problem.given_cost.get((supplier, *choice))) is not None:
            for part in supply:
                part[supplier] = 0
            supply.given[supplier] = given
    rate = made.vehicles @ tariff.co2_per_distance
    rate += made.part / problem.truck_capacity * tariff.co2_per_distance[problem.linehaul]
    return supply, float(per_cycle(rate * distance).sum())


def evaluate(problem: Problem, plan: Plan) -> Evaluation:
    tariff, direct = problem.tariff, plan.site == DIRECT
    supply, co2 = price_supply(problem, plan.site, plan.mode)
    each_delivery = problem.pallets / problem.frequencies[plan.mode, None]
    open_sites = np.union1d(plan.site[~direct], np.flatnonzero(problem.sites.forced)).astype(int)
    days = delivery_days(problem, plan)
    loads = np.zeros((len(open_sites), problem.pallets.shape[1], problem.days))
    for n, site in enumerate(open_sites):
        loads[n] = np.einsum("sw,sd->wd", each_delivery[plan.site == site], days[plan.site == site])
    trucks = np.ceil(loads / problem.truck_capacity - SLACK) + 0.0
    trips, fixed = trucks.sum(axis=2), float(problem.sites.fixed_cost[open_sites].sum())
    costs = Costs(
        fixed=fixed,
        direct=float(supply.transport[direct].sum()),
        inbound=float(supply.transport[~direct].sum()),
        linehaul=float((trips * problem.trip_cost[open_sites]).sum()),
        handling=float(supply.handling.sum()),
        ramp=float(supply.ramp.sum() + 2 * tariff.ramp_cost * trips.sum()),
        holding=float(supply.holding.sum()),
        purchasing=float(supply.purchasing.sum()),
        given=float(supply.given.sum()),
    )
    full_loads = loads.sum(axis=2) / problem.truck_capacity
    linear = fixed + supply.total.sum() + (full_loads * problem.truck_cost[open_sites]).sum()
    driven = (trips * problem.linehaul_distance[open_sites]).sum()
    co2 += float(driven * tariff.co2_per_distance[problem.linehaul])
    stock = each_delivery.sum(axis=0)
    broken = tuple(_violations(problem, open_sites, loads, stock))
    return Evaluation(costs, float(linear), co2, supply, open_sites, loads, trucks, stock, broken)


def _violations(
    problem: Problem, open_sites: Ints, loads: Floats, stock: Floats
) -> Iterator[Violation]:
    sites, room = problem.sites, problem.warehouse_capacity
    for n in np.flatnonzero(stock > room + SLACK).tolist():
        yield Violation(Rule.WAREHOUSE_CAPACITY, stock[n], room[n], warehouse=n)
    if len(open_sites) > problem.most_sites:
        yield Violation(Rule.MOST_SITES, len(open_sites), problem.most_sites)
    for site, load in zip(open_sites.tolist(), loads, strict=True):
        lanes, daily, through = load.sum(axis=1), load.sum(axis=0), load.sum()
        if sites.closed[site]:
            yield Violation(Rule.CLOSED_SITE, through, 0, site)
        if through < sites.least[site] - SLACK:
            yield Violation(Rule.SITE_MINIMUM, through, sites.least[site], site)
        if through > sites.most[site] + SLACK:
            yield Violation(Rule.SITE_MAXIMUM, through, sites.most[site], site)
        for n in np.flatnonzero((lanes > 0) & (lanes < problem.least_lane - SLACK)).tolist():
            yield Violation(Rule.THIN_LANE, lanes[n], problem.least_lane, site, n)
        if problem.tolerance is not None:
            mean = through / problem.days
            day = int(np.abs(daily - mean).argmax())
            if abs(daily[day] - mean) > problem.tolerance * mean + SLACK:
                limit = mean * (1 + np.sign(daily[day] - mean) * problem.tolerance)
                yield Violation(Rule.WORKLOAD, daily[day], limit, site, day=day)
