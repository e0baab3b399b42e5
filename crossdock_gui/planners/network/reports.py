"""The tables that an analyst reads of a network plan."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from crossdock_gui.planners.network.inputs import Inputs
from crossdock_gui.study import reports
from crossdock_gui.study.schema import Cell, Column, Kind
from crossdock_gui.study.table import Table
from solvers.arrays import Bools, Floats, Ints
from solvers.network.plan import Costs, Evaluation, Plan, delivery_days
from solvers.network.problem import DIRECT

DIRECT_NAME = "Direct"
Rows = Iterator[Sequence[Cell]]


def _known(number: float) -> float | None:
    return None if np.isnan(number) else number


@dataclass(frozen=True)
class Priced:
    """A plan beside everyone delivering direct."""

    inputs: Inputs
    plan: Plan
    evaluation: Evaluation
    direct: Evaluation
    direct_is_closed: Bools  # by supplier: it would deliver direct over a closed road
    today: "Priced | None" = None
    has_fair_baseline: bool = True  # else that uses a closed road

    @property
    def baseline(self) -> Evaluation:
        return self.today.evaluation if self.today else self.direct

    @cached_property
    def direct_cost(self) -> Floats:
        """By supplier. NaN where that would be the price of a closed road."""
        return np.where(self.direct_is_closed, np.nan, self.direct.supply.total)

    @cached_property
    def sites(self) -> list[tuple[int, int, Ints]]:
        """Each open site's position in the evaluation, number and suppliers; largest first."""
        order = np.argsort(-self.evaluation.loads.sum(axis=(1, 2)), kind="stable").tolist()
        numbers = self.evaluation.open_sites.tolist()
        return [(n, numbers[n], np.flatnonzero(self.plan.site == numbers[n])) for n in order]

    @cached_property
    def lane_cost(self) -> Floats:
        evaluation = self.evaluation
        return evaluation.trucks.sum(axis=2) * self.inputs.problem.truck_cost[evaluation.open_sites]

    @cached_property
    def supplier_cost(self) -> Floats:
        """With shares of linehaul and fixed cost, so that they add up to the plan's cost."""
        problem, cost = self.inputs.problem, self.evaluation.supply.total
        for n, site, suppliers in self.sites:
            pallets = problem.pallets[suppliers]
            lanes = pallets.sum(axis=0)
            cost[suppliers] += pallets @ (self.lane_cost[n] / np.where(lanes > 0, lanes, 1))
            cost[suppliers] += (
                problem.sites.fixed_cost[site] * pallets.sum(axis=1) / (lanes.sum() or 1)
            )
        return cost

    @cached_property
    def detour(self) -> Floats:
        """NaN where there is no direct distance to compare with."""
        problem = self.inputs.problem
        straight = (problem.pallets * problem.direct_distance).sum(axis=1)
        gone = straight.copy()
        for _, site, suppliers in self.sites:
            way = problem.inbound_distance[suppliers, site, None] + problem.linehaul_distance[site]
            gone[suppliers] = (problem.pallets[suppliers] * way).sum(axis=1)
        return gone / np.where((straight > 0) & ~self.direct_is_closed, straight, np.nan)

    @cached_property
    def changes(self) -> list[tuple[str, float, float]]:
        """Each part of the cost that is not nothing, before and after; the largest fall first."""
        parts = zip(
            map(str.capitalize, Costs._fields),
            self.baseline.costs,
            self.evaluation.costs,
            strict=True,
        )
        return sorted((part for part in parts if any(part[1:])), key=lambda part: part[2] - part[1])

    def tables(self) -> list[Table]:
        days = (
            Column(f"Day {n + 1}", Kind.NUMBER, decimals=1) for n in range(self.inputs.problem.days)
        )
        calendar = replace(
            reports.DELIVERY_CALENDAR, columns=(*reports.DELIVERY_CALENDAR.columns, *days)
        )
        return [
            Table.from_rows(spec, rows)
            for spec, rows in (
                (reports.SITES, self._site_rows()),
                (reports.SUPPLIER_COSTS, self._supplier_rows()),
                (reports.LANES, self._lane_rows()),
                (calendar, self._calendar_rows()),
                (reports.DAILY_WORKLOAD, self._workload_rows()),
                (reports.COST_WATERFALL, self._waterfall_rows()),
                (reports.WAREHOUSE_STOCK, self._stock_rows()),
            )
        ]

    def _fill(self, pallets: float, trucks: float) -> float | None:
        return pallets / trucks / self.inputs.problem.truck_capacity if trucks else None

    def _site_rows(self) -> Rows:
        direct = self.direct_cost
        for n, site, suppliers in self.sites:
            loads, trucks = self.evaluation.loads[n], self.evaluation.trucks[n].sum()
            fixed = self.inputs.problem.sites.fixed_cost[site]
            saving = (direct - self.supplier_cost)[suppliers].sum() if len(suppliers) else -fixed
            yield (
                self.inputs.sites.names[site],
                len(suppliers),
                loads.sum(),
                int(loads.any(axis=0).sum()),
                trucks,
                self._fill(loads.sum(), trucks),
                fixed,
                self.lane_cost[n].sum(),
                _known(saving),
            )

    def _supplier_rows(self) -> Rows:
        inputs, direct = self.inputs, self.direct_cost
        for n, (name, site) in enumerate(
            zip(inputs.suppliers.names, self.plan.site.tolist(), strict=True)
        ):
            yield (
                name,
                DIRECT_NAME if site == DIRECT else inputs.sites.names[site],
                inputs.problem.supplier_pallets[n],
                int(inputs.problem.frequencies[self.plan.mode[n]]),
                _known(direct[n]),
                self.supplier_cost[n],
                _known(direct[n] - self.supplier_cost[n]),
                _known(self.detour[n]),
            )

    def _lane_rows(self) -> Rows:
        inputs = self.inputs
        for n, site, suppliers in self.sites:
            loads, trucks = self.evaluation.loads[n], self.evaluation.trucks[n]
            for warehouse in np.flatnonzero(loads.any(axis=1)).tolist():
                pallets = loads[warehouse].sum()
                yield (
                    inputs.sites.names[site],
                    inputs.warehouses.names[warehouse],
                    pallets,
                    int(np.count_nonzero(inputs.problem.pallets[suppliers, warehouse])),
                    int(np.count_nonzero(trucks[warehouse])),
                    trucks[warehouse].sum(),
                    self._fill(pallets, trucks[warehouse].sum()),
                    inputs.problem.linehaul_distance[site, warehouse],
                    self.lane_cost[n, warehouse],
                )

    def _calendar_rows(self) -> Rows:
        inputs, problem = self.inputs, self.inputs.problem
        days = delivery_days(problem, self.plan)
        pallets = (problem.supplier_pallets / problem.frequencies[self.plan.mode]).tolist()
        for _, site, suppliers in self.sites:
            for n in suppliers[
                np.lexsort((self.plan.first_day[suppliers], -self.plan.mode[suppliers]))
            ]:
                cells = (pallets[n] if comes else None for comes in days[n].tolist())
                yield inputs.sites.names[site], inputs.suppliers.names[n], *cells

    def _workload_rows(self) -> Rows:
        problem, days = self.inputs.problem, delivery_days(self.inputs.problem, self.plan)
        for n, site, suppliers in self.sites:
            daily, trucks = (
                self.evaluation.loads[n].sum(axis=0),
                self.evaluation.trucks[n].sum(axis=0),
            )
            limits: tuple[Cell, Cell] = None, None
            if (tolerance := problem.tolerance) is not None:
                limits = max(0, 1 - tolerance) * daily.mean(), (1 + tolerance) * daily.mean()
            for day, deliveries in enumerate(days[suppliers].sum(axis=0).tolist()):
                yield (
                    self.inputs.sites.names[site],
                    day + 1,
                    daily[day],
                    *limits,
                    deliveries,
                    trucks[day],
                )

    def _waterfall_rows(self) -> Rows:
        if not self.has_fair_baseline:
            return
        total = self.baseline.cost
        for name, before, after in self.changes:
            total += after - before
            yield name, after - before, before, after, total
        yield (
            "All",
            self.evaluation.cost - self.baseline.cost,
            self.baseline.cost,
            self.evaluation.cost,
            total,
        )

    def _stock_rows(self) -> Rows:
        for n, name in enumerate(self.inputs.warehouses.names):
            stock, room = self.evaluation.stock[n], self.inputs.problem.warehouse_capacity[n]
            limit = (room, stock / room if room else None) if np.isfinite(room) else (None, None)
            yield name, stock, self.baseline.stock[n], *limit
