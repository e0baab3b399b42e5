"""Every supplier's cost by every way and frequency, worked out once for the methods."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solvers.arrays import Floats
from solvers.control import Control
from solvers.network.plan import price_supply
from solvers.network.problem import DIRECT, Problem

_DELIVERIES_AT_ONCE = 100_000


@dataclass(frozen=True, eq=False)
class CostTable:
    problem: Problem
    supply: Floats  # way, supplier, mode; infinite through a site that can't take the supplier

    @cached_property
    def linehaul(self) -> Floats:
        """By way and supplier, if trucks always ran full."""
        problem = self.problem
        per_pallet = problem.truck_cost / problem.truck_capacity
        by_site = np.einsum("iw,sw->is", per_pallet, problem.pallets)
        return np.vstack([by_site, np.zeros(problem.supplier_count)])

    def stock_charge(self, price: Floats) -> Floats:
        """By supplier and mode, for a price on each pallet place in each warehouse."""
        return np.outer(self.problem.pallets @ price, 1 / self.problem.frequencies)


def direct_costs(problem: Problem) -> Floats:
    """By supplier and mode."""
    site = np.full(problem.supplier_count, DIRECT)
    modes = (np.full_like(site, mode) for mode in range(len(problem.frequencies)))
    return np.column_stack([price_supply(problem, site, mode)[0].total for mode in modes])


def cost_table(problem: Problem, control: Control) -> CostTable | None:
    """None if the run is ended meanwhile."""
    total, sites, count = problem.supplier_pallets, problem.sites, problem.site_count
    supply = np.empty((count + 1, problem.supplier_count, len(problem.frequencies)))
    batches = np.array_split(np.argsort(total), 1 + supply[..., 0].size // _DELIVERIES_AT_ONCE)
    for batch in batches:
        if control.should_stop():
            return None
        for mode, frequency in enumerate(problem.frequencies.tolist()):
            pallets = np.repeat(total[batch] / frequency, count)
            delivery = problem.tariff.cost(pallets, problem.inbound_distance[batch].ravel())
            supply[:DIRECT, batch, mode] = frequency * delivery.reshape(len(batch), count).T
    supply[:DIRECT] += np.outer(sites.handling_cost, total)[..., None]
    holding = problem.holding_cost * np.outer(total, 0.5 / problem.frequencies)
    supply[:DIRECT] += holding + problem.purchasing_cost
    supply[DIRECT] = direct_costs(problem)
    for (supplier, site, mode), cost in problem.given_cost.items():
        supply[site, supplier, mode] = cost
    supply[:DIRECT][~problem.usable[:, None] | (total > sites.most[:, None] + 1e-6)] = np.inf
    return CostTable(problem, supply)
