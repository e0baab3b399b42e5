"""Picking promising sites, where there are too many to try them all."""

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.control import Control
from solvers.network.bound import Relaxation
from solvers.network.costs import CostTable
from solvers.network.problem import DIRECT

_MOST_PASSES = 4
# A minimum lane acts like a higher fixed cost. These are shares of a thinnest lane's price.
_LANE_SHARES = (0.0, 0.1, 0.2, 0.4, 0.7, 1.0, 1.5)


def best_linear_costs(table: CostTable, stock_price: Floats) -> Floats:
    """By way and supplier, at the best frequency."""
    charge = table.stock_charge(stock_price)
    return np.array([(way + charge).min(axis=1) for way in table.supply]) + table.linehaul


def locate(table: CostTable, cost: Floats, surcharge: Floats, control: Control) -> list[int]:
    """A local optimum of uncapacitated facility location, by adding, dropping and moving sites."""
    problem = table.problem
    fixed, forced = (
        problem.sites.fixed_cost + surcharge,
        np.flatnonzero(problem.sites.forced).tolist(),
    )

    def best_beside(others: list[int]) -> list[int]:
        if len(forced) + len(others) >= min(problem.most_sites, problem.site_count):
            return []
        now = cost[[*forced, *others, DIRECT]].min(axis=0)
        gain = np.maximum(now - cost[:DIRECT], 0).sum(axis=1) - fixed
        return [int(gain.argmax())] if gain.max() > 0 else []

    chosen: list[int] = []
    for _ in range(_MOST_PASSES):
        before = list(chosen)
        while not control.should_stop() and (more := best_beside(chosen)):
            chosen += more
        for site in list(chosen):
            if not control.should_stop():
                chosen.remove(site)
                chosen += best_beside(chosen)
        if set(chosen) == set(before):
            break
    return forced + chosen


def shortlist(
    table: CostTable, relaxation: Relaxation, size: int, least_lane: float, control: Control
) -> Ints:
    """Every site if there are few. Else good networks, then the best by the bound's prices."""
    problem = table.problem
    possible = np.flatnonzero(problem.usable | problem.sites.forced)
    if len(possible) <= size:
        return possible
    cost = best_linear_costs(table, relaxation.stock_price)
    lane = least_lane / problem.truck_capacity * problem.truck_cost.mean(axis=1)
    networks = [
        locate(table, cost, share * lane, control)
        for share in _LANE_SHARES[: None if least_lane else 1]
    ]
    sites = dict.fromkeys(site for network in reversed(networks) for site in network)
    for site in np.argsort(relaxation.site_price).tolist():
        if len(sites) < size or (relaxation.site_price[site] < 0 and not least_lane):
            sites[site] = None
    return np.array(sorted(sites))
