"""The changes that no single supplier would make: opening and closing sites, lanes and days."""

from collections.abc import Sequence
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from solvers.arrays import Bools, Floats, Ints
from solvers.network.costs import CostTable
from solvers.network.kernels.choices import MOVES, STAYS
from solvers.network.kernels.hubs import Freight
from solvers.network.problem import DIRECT
from solvers.network.seating import Design, Stir

T = TypeVar("T")

_ONLY_SOME = 0.5  # the odds that a lane sheds trucks, rather than closes
_SECOND_KICK = 0.35
_NEAR_BEST = 0.2  # the odds of stopping at each rank


class Kicker:
    """One thread's."""

    def __init__(self, table: CostTable, freight: Freight, linear: Floats, seed: int) -> None:
        """`linear` has each supplier's cost by each way, at the best frequency."""
        self._table, self._problem, self._linear = table, table.problem, linear
        self._charge, self._interval = freight.stock_charge, freight.interval.astype(int)
        self._days = int(freight.rules["days"][0])
        self._divisors = [n for n in range(1, self._days + 1) if not self._days % n]
        self._direct_mode = (table.supply[DIRECT] + self._charge).argmin(axis=1)
        self._everyone = np.arange(table.problem.supplier_count)
        self._forced = table.problem.sites.forced
        self._random = np.random.default_rng(seed)
        odds = {
            self._close_lane: 5,
            self._pioneer: 6,
            self._close_days: 1,
            self._melt: 1,
            self._relocate: 2,
            self._drop: 1,
            self._add: 2,
            self._replace: 2,
        }
        self._kicks = [kick for kick, times in odds.items() for _ in range(times)]

    def kick(self, design: Design) -> tuple[str, Stir]:
        """With the name of its kind."""
        stir = Stir.of(design)
        sites = self._open_sites(stir)
        kick = self._pick(self._kicks) if sites else self._add
        kick(stir, self._pick(sites) if sites else DIRECT)
        while self._random.random() < _SECOND_KICK and (site := self._neighbour(stir)) != DIRECT:
            self._pick([self._pioneer, self._pioneer, self._close_lane])(stir, site)
        return f"{kick.__name__} {bool(stir.molten)}", stir

    def flood(self, sites: list[int]) -> Stir:
        """A first network: everyone at the best of these sites, by linear cost."""
        none = np.zeros_like(self._everyone)
        stir = Stir.of(Design(none + DIRECT, self._direct_mode, none), everyone=True)
        for site in sites:
            self._melt(stir, site)
        return stir

    def _pick(self, options: Sequence[T] | NDArray[Any]) -> T:
        return options[int(self._random.random() * len(options))]

    def _near_best(self, cost: Floats) -> int | None:
        rank = self._random.geometric(_NEAR_BEST) - 1
        if not (count := int(np.isfinite(cost).sum())):
            return None
        return int(np.argpartition(cost, rank % count)[rank % count])

    def _open_sites(self, stir: Stir) -> list[int]:
        taken = np.append(self._forced, False)
        taken[stir.site] = True
        return np.flatnonzero(taken[:DIRECT]).tolist()

    def _neighbour(self, stir: Stir) -> int:
        """An open site that would suit one of the suppliers that have been disturbed."""
        sites, disturbed = self._open_sites(stir), np.flatnonzero(stir.role == MOVES)
        if not (sites and len(disturbed)):
            return self._pick([*(stir.stirred.intersection(sites)), DIRECT])
        nearest = np.argsort(self._linear[sites, self._pick(disturbed)])[:2]
        return sites[self._pick(nearest)]

    def _paying(self, stir: Stir) -> Floats:
        """Each supplier's linear cost now."""
        site, everyone = stir.site, self._everyone
        own = self._table.supply[site, everyone, stir.mode] + self._charge[everyone, stir.mode]
        return own + self._table.linehaul[site, everyone]

    def _evict(self, stir: Stir, site: int, who: Bools) -> None:
        stir.site[who], stir.mode[who], stir.role[who] = DIRECT, self._direct_mode[who], MOVES
        stir.stirred.add(site)

    def _on_some_days(self, stir: Stir, site: int) -> tuple[int | None, Bools]:
        """A supplier of a site, and those that come on one of its days or every so many after."""
        there = stir.site == site
        if not there.any():
            return None, there
        supplier, every = self._pick(np.flatnonzero(there).tolist()), self._pick(self._divisors)
        interval = self._interval[stir.mode]
        day = stir.phase[supplier] + interval[supplier] * self._random.integers(self._days)
        return supplier, there & ((stir.phase - day) % np.gcd(interval, every) == 0)

    def _close_lane(self, stir: Stir, site: int) -> None:
        supplier, who = self._on_some_days(stir, site)
        if supplier is not None:
            pallets = self._problem.pallets
            if self._random.random() < _ONLY_SOME:
                who &= self._random.random(len(who)) < self._random.uniform(0.15, 0.6)
            self._evict(
                stir, site, who & (pallets[:, self._pick(np.flatnonzero(pallets[supplier]))] > 0)
            )

    def _close_days(self, stir: Stir, site: int) -> None:
        self._evict(stir, site, self._on_some_days(stir, site)[1])

    def _drop(self, stir: Stir, site: int) -> None:
        self._evict(stir, site, stir.site == site)

    def _seat(self, stir: Stir, site: int, who: Ints, top_mode: int) -> None:
        cost = (self._table.supply[site, who] + self._charge[who])[:, : top_mode + 1]
        stir.site[who], stir.mode[who] = site, cost.argmin(axis=1)
        stir.stirred.add(site)

    def _keen(self, stir: Stir, site: int, count: int) -> Ints:
        """Suppliers that would gain at a site, drawn by their gain; failing those, any that fit."""
        gain = self._paying(stir) - self._linear[site]
        odds = np.where(np.isfinite(gain), gain.clip(min=0) + 1e-9, 0).cumsum()
        if not odds[-1]:
            return np.zeros(0, int)
        return np.unique(np.searchsorted(odds, odds[-1] * self._random.random(count), "right"))

    def _top_mode(self) -> int:
        last = len(self._interval) - 1
        return last - (self._random.geometric(0.5) - 1) % (last + 1)

    def _pioneer(self, stir: Stir, site: int, count: int = 1) -> None:
        """Hold suppliers at a site, so that others can share the trucks that they set going."""
        there, day = np.flatnonzero(stir.site == site), 0
        if len(there):
            other: int = self._pick(there)
            day = stir.phase[other] + self._interval[stir.mode[other]] * self._random.integers(
                self._days
            )
        who = self._keen(stir, site, count)
        self._seat(stir, site, who, self._top_mode())
        stir.phase[who], stir.role[who] = day % self._interval[stir.mode[who]], STAYS

    def _melt(self, stir: Stir, site: int) -> None:
        """Seat all who would gain at linear cost, and let the thin lanes close again."""
        top = self._top_mode()
        gain = np.where(stir.site == site, np.inf, self._paying(stir) - self._linear[site])
        who = np.flatnonzero(gain > 0)
        who = who[np.argsort(-gain[who] / self._problem.supplier_pallets[who])]
        fit = self._problem.supplier_pallets[who].cumsum() <= 1.2 * self._problem.sites.most[site]
        who = who[fit | (stir.site[who] == site)]
        self._seat(stir, site, who, top)
        stride = 1 if self._problem.tolerance is not None else self._interval[top]
        stir.phase[who] = (
            stride
            * self._random.integers(self._days, size=len(who))
            % self._interval[stir.mode[who]]
        )
        stir.molten.add(site)

    def _relocate(self, stir: Stir, site: int) -> None:
        who = stir.site == site
        if self._forced[site]:
            self._melt(stir, site)
            return
        cost = self._linear[:DIRECT, who].sum(axis=1) + self._problem.sites.fixed_cost
        cost[self._open_sites(stir)] = np.inf
        if (new := self._near_best(cost)) is not None:
            stir.site[who] = new
            stir.stirred.add(new)

    def _add(self, stir: Stir, site: int) -> None:
        problem, sites = self._problem, self._open_sites(stir)
        if len(sites) >= problem.most_sites:
            if free := [each for each in sites if not self._forced[each]]:
                self._replace(stir, self._pick(free))
            return
        # Those who have just lost their seat are about to find another.
        value = np.where(
            stir.role == MOVES, self._linear[[*sites, DIRECT]].min(axis=0), self._paying(stir)
        )
        gain = value.astype(np.float32) - self._linear[:DIRECT]
        np.maximum(gain, 0, out=gain)
        total = gain.sum(axis=1)
        if np.isfinite(problem.sites.most).any():
            wanted = np.einsum("is,s->i", gain > 0, problem.supplier_pallets)
            total *= np.sqrt(np.minimum(1, problem.sites.most / wanted.clip(min=1e-9)))
        cost = np.where(problem.usable, problem.sites.fixed_cost - total, np.inf)
        cost[sites] = np.inf
        if (new := self._near_best(cost)) is None:
            return
        if self._random.random() < 0.5:
            self._melt(stir, new)
        else:
            self._pioneer(stir, new, int(self._random.integers(1, 5)))

    def _replace(self, stir: Stir, site: int) -> None:
        self._drop(stir, site)
        if not self._forced[site]:
            self._add(stir, site)
