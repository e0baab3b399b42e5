"""The simple reasons why no plan can keep every rule."""

from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from solvers.network.problem import Problem
from solvers.network.tariff import SLACK


class Cause(Enum):
    SMALL_WAREHOUSE = auto()  # for the most frequent deliveries
    TOO_MANY_FORCED = auto()
    FORCED_MINIMUM = auto()  # above all the freight that the site could get
    FORCED_MINIMUMS = auto()  # together
    UNEVEN_DAYS = auto()  # a forced site's suppliers can't cover every day
    THIN_LANES = auto()  # no supplier can use a forced site


class Shortfall(NamedTuple):
    cause: Cause
    needed: float
    available: float
    place: int = 0  # the warehouse or site


def find_shortfalls(problem: Problem) -> list[Shortfall]:
    sites, room = problem.sites, problem.warehouse_capacity
    stock = problem.pallets.sum(axis=0) / problem.frequencies[-1]
    found = [
        Shortfall(Cause.SMALL_WAREHOUSE, stock[n], room[n], n)
        for n in np.flatnonzero(stock > room + SLACK).tolist()
    ]
    if sites.forced.sum() > problem.most_sites:
        found.append(Shortfall(Cause.TOO_MANY_FORCED, sites.forced.sum(), problem.most_sites))
    own = list(_of_forced_sites(problem))
    needed, freight = sites.least[sites.forced].sum(), problem.pallets.sum()
    if not own and needed > freight + SLACK:
        own.append(Shortfall(Cause.FORCED_MINIMUMS, needed, freight))
    return found + own


def _of_forced_sites(problem: Problem) -> Iterator[Shortfall]:
    sites, total = problem.sites, problem.supplier_pallets
    for site in np.flatnonzero(sites.forced & (sites.least > SLACK)).tolist():
        fitting = total <= sites.most[site] + SLACK
        lanes = problem.pallets[fitting].sum(axis=0).clip(max=sites.most[site])
        visits = fitting.sum() * problem.frequencies[-1]
        if total[fitting].sum() < sites.least[site] - SLACK:
            yield Shortfall(Cause.FORCED_MINIMUM, sites.least[site], total[fitting].sum(), site)
        elif lanes.max() < problem.least_lane - SLACK:
            yield Shortfall(Cause.THIN_LANES, problem.least_lane, lanes.max(), site)
        elif problem.tolerance is not None and problem.tolerance < 1 and visits < problem.days:
            yield Shortfall(Cause.UNEVEN_DAYS, problem.days, visits, site)
