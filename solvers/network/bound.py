"""A lower bound on the linear model (LB2) over all sites, by Lagrangian relaxation.

"One way for each supplier" and the warehouses' capacities are priced instead of required. What is
left is a continuous knapsack for each site. The prices move by Barahona and Anbil's volume
algorithm on a working set of sites; a bound is only ever taken from a pass over all of them.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.control import Control
from solvers.network.costs import CostTable
from solvers.network.problem import DIRECT

_STEPS_BETWEEN_PASSES, _MOST_PASSES = 40, 25
_NEW_SITES_A_PASS = 25
_MEMORY = 0.9  # of the mean direction


@dataclass(frozen=True)
class Relaxation:
    bound: float
    stock_price: Floats  # of a pallet place in each warehouse
    site_price: Floats  # what opening each site would add to the bound; below 0 where it is open


class _Answer(NamedTuple):
    bound: float
    direction: Floats  # in which the suppliers' values and then the stock prices should move
    site_price: Floats


class _Relaxed:
    """The relaxed problem on some of the sites."""

    def __init__(self, table: CostTable, sites: Ints, room_scale: float) -> None:
        self._table, self._problem, self._room_scale = table, table.problem, room_scale
        self.sites, ways = sites, np.append(sites, DIRECT)
        cost = table.supply[ways] + table.linehaul[ways, :, None]
        if not table.problem.stock_can_bind.any():
            cost = cost.min(axis=2, keepdims=True)
        self._cost = np.ascontiguousarray(cost.transpose(2, 0, 1))

    def at(self, prices: Floats) -> _Answer:
        problem, count = self._problem, self._problem.supplier_count
        value, stock_price = prices[:count], prices[count:] / self._room_scale
        charge = self._table.stock_charge(stock_price).T[: len(self._cost)] - value
        reduced = self._cost[0] + charge[0]
        for cost, extra in zip(self._cost[1:], charge[1:], strict=True):
            np.minimum(reduced, cost + extra, out=reduced)
        site_price, shares = self._site_prices(reduced[:DIRECT])
        opened = self._opened(site_price)
        taken = np.array([*(shares[n] for n in opened), reduced[DIRECT] < 0], float)
        mode = (self._cost[:, [*opened, DIRECT]] + charge[:, None]).argmin(axis=0)
        stock = (taken / problem.frequencies[mode]).sum(axis=0) @ problem.pallets
        room = np.where(problem.stock_can_bind, problem.warehouse_capacity, stock)
        bound = value.sum() + np.minimum(reduced[DIRECT], 0).sum() + site_price[opened].sum()
        direction = np.concatenate([1 - taken.sum(axis=0), (stock - room) / self._room_scale])
        return _Answer(float(bound - stock_price @ room), direction, site_price)

    def _site_prices(self, reduced: Floats) -> tuple[Floats, dict[int, Floats]]:
        """Each site's least reduced cost, and whom it takes if it may open."""
        sites, total = self._problem.sites, self._problem.supplier_pallets
        price = sites.fixed_cost[self.sites] + np.minimum(reduced, 0).sum(axis=1)
        shares = {}
        for n in np.flatnonzero((price < 0) | sites.forced[self.sites]).tolist():
            site, share = self.sites[n], (reduced[n] < 0).astype(float)
            wanted = share @ total
            allowed = min(max(wanted, sites.least[site]), sites.most[site])
            if allowed != wanted:
                order = np.argsort(reduced[n] / total)
                share[order] = np.clip((allowed - total[order].cumsum()) / total[order] + 1, 0, 1)
                some = (share > 0) & np.isfinite(reduced[n])
                price[n] = sites.fixed_cost[site] + share[some] @ reduced[n, some]
            shares[n] = share
        return price, shares

    def _opened(self, site_price: Floats) -> list[int]:
        forced = self._problem.sites.forced[self.sites]
        wanted = np.flatnonzero(forced | (site_price < 0))
        ranked = wanted[np.lexsort((site_price[wanted], ~forced[wanted]))]
        return ranked[: int(min(len(ranked), self._problem.most_sites))].tolist()


def relax(table: CostTable, upper: float, control: Control) -> Relaxation:
    """`upper` is some plan's cost. One pass is made even if `control` has ended."""
    problem, count = table.problem, table.problem.supplier_count
    scale = float(problem.supplier_pallets.mean() / problem.frequencies.mean())
    whole = _Relaxed(table, np.flatnonzero(problem.usable | problem.sites.forced), scale)
    cheapest = (table.supply.min(axis=2) + table.linehaul).min(axis=0)
    prices = np.concatenate([cheapest, np.zeros(problem.pallets.shape[1])])
    best, best_prices = (answer := whole.at(prices)), prices
    working, pace = whole.sites[problem.sites.forced[whole.sites]], 0.1
    for _ in range(_MOST_PASSES):
        if control.should_stop() or pace < 1e-5:
            break
        ranked = np.argsort(answer.site_price)
        new = ranked[~np.isin(whole.sites[ranked], working)][:_NEW_SITES_A_PASS]
        if not len(working) or (answer.site_price[new] < 0).any() or len(working) < len(new):
            working = np.union1d(working, whole.sites[new])
        prices, pace = _climb(_Relaxed(table, working, scale), prices, count, upper, pace)
        if (answer := whole.at(prices)).bound > best.bound:
            best, best_prices = answer, prices
    site_price = np.full(problem.site_count, np.inf)
    site_price[whole.sites] = best.site_price
    return Relaxation(best.bound, best_prices[count:] / scale, site_price)


def _climb(
    relaxed: _Relaxed, prices: Floats, count: int, upper: float, pace: float
) -> tuple[Floats, float]:
    bound, direction, _ = relaxed.at(prices)
    for _ in range(_STEPS_BETWEEN_PASSES):
        step = direction.copy()
        step[count:][(prices[count:] <= 0) & (step[count:] < 0)] = 0
        if not step.any():
            break
        room = max(upper - bound, 1e-3 * abs(bound))
        trial = prices + pace * room / max(float(step @ step), 0.1) * step
        trial[count:] = trial[count:].clip(min=0)
        answer = relaxed.at(trial)
        if answer.bound > bound:
            prices, bound = trial, answer.bound
            pace = min(2.0, pace * (1.2 if answer.direction @ step > 0 else 1))
        else:
            pace *= 0.96
        direction = _MEMORY * direction + (1 - _MEMORY) * answer.direction
    return prices, pace
