"""Decisions that the user has fixed: which of them a plan breaks, and how a search keeps them."""

from dataclasses import replace

import numpy as np

from solvers.network.costs import CostTable
from solvers.network.plan import Plan
from solvers.network.problem import DIRECT, Problem


def broken_pins(problem: Problem, plan: Plan) -> list[int]:
    return [
        n
        for n, (supplier, *fixed) in enumerate(problem.pins)
        if any(value not in (None, own[supplier]) for value, own in zip(fixed, plan, strict=True))
    ]


def keeping_pins(problem: Problem, plan: Plan) -> Plan:
    site, mode, first_day = kept = Plan._make(column.copy() for column in plan)
    for supplier, *fixed in problem.pins:
        for value, column in zip(fixed, kept, strict=True):
            if value is not None:
                column[supplier] = value
    interval = problem.days // problem.frequencies[mode]
    return Plan(site, mode, first_day % interval * (site != DIRECT))


def with_pinned_sites_open(problem: Problem) -> Problem:
    """It prices every plan that keeps the pins as the problem itself does."""
    if not problem.pins:
        return problem
    forced = np.append(problem.sites.forced, False)
    forced[[pin.site for pin in problem.pins if pin.site is not None]] = True
    return replace(problem, sites=problem.sites._replace(forced=forced[:DIRECT]))


def barring_the_rest(table: CostTable) -> CostTable:
    """With an infinite cost for each way and frequency that a pin rules out."""
    if not table.problem.pins:
        return table
    supply = table.supply.copy()
    for supplier, site, mode, _ in table.problem.pins:
        allowed = tuple(slice(None) if value is None else value for value in (site, mode))
        supply[:, supplier] = np.inf
        supply[:, supplier][allowed] = table.supply[:, supplier][allowed]
    return CostTable(table.problem, supply)
