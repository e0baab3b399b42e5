"""The tables that a dispatcher and a buyer read of a load plan."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise

import numpy as np

from crossdock_gui.planners.consolidation.inputs import Inputs
from crossdock_gui.planners.consolidation.plan_tables import truck_names
from crossdock_gui.study import reports
from crossdock_gui.study.schema import Cell
from crossdock_gui.study.table import Table
from solvers.arrays import Bools, Floats
from solvers.consolidation.negotiation import prospects, typical_rate
from solvers.consolidation.plan import DIRECT, LTL, Evaluation, Kind, Plan, Truck

KINDS = ("Direct", "To cross-dock", "From cross-dock")
WAYS = ("LTL", "Direct", "Cross-dock")
_MOST_PROSPECTS = 100
Rows = Iterator[Sequence[Cell]]


def stop_numbers(truck: Truck) -> tuple[list[int], list[int]]:
    """Where each load comes on and goes off, counting stops from 0."""
    visits = [*truck.starts, *reversed(truck.ends)]
    numbers = [0, *accumulate(int(a != b) for a, b in pairwise(visits))]
    return numbers[: len(truck.orders)], numbers[len(truck.orders) :][::-1]


@dataclass(frozen=True)
class Loaded:
    inputs: Inputs
    plan: Plan
    evaluation: Evaluation

    @cached_property
    def names(self) -> list[str]:
        return truck_names(self.plan)

    @cached_property
    def trucks_of(self) -> dict[int, list[int]]:
        """By piece, in the order of its journey."""
        found = defaultdict(list)
        for n in np.argsort(self.evaluation.kinds, kind="stable").tolist():
            for piece in self.plan.trucks[n].orders:
                found[piece].append(n)
        return dict(found)

    @cached_property
    def fill(self) -> Floats:
        """By truck, of its weight and of its volume."""
        shares = self.inputs.problem.shares
        return np.reshape(
            [shares[list(truck.orders)].sum(axis=0) for truck in self.plan.trucks], (-1, 2)
        )

    def reached(self, truck: Truck) -> Floats:
        """The distance to each stop."""
        stops = truck.stops
        return np.append(0, self.inputs.problem.distance[stops[:-1], stops[1:]].cumsum())

    @cached_property
    def order_cost(self) -> Floats:
        """A truck's price is shared by room times distance, in the measure that fills it more."""
        cost, shares = self.evaluation.ltl + self.evaluation.handling, self.inputs.problem.shares
        for n, truck in enumerate(self.plan.trucks):
            (on, off), reached, aboard = (
                stop_numbers(truck),
                self.reached(truck),
                list(truck.orders),
            )
            use = shares[aboard, self.fill[n].argmax()] * (reached[off] - reached[on]) + 1e-12
            np.add.at(cost, aboard, self.evaluation.prices[n] * use / use.sum())
        return cost

    @cached_property
    def by_way(self) -> list[Bools]:
        way = self.evaluation.way
        return [way == LTL, way == DIRECT, way >= 0]

    def tables(self) -> list[Table]:
        return [
            Table.from_rows(spec, rows)
            for spec, rows in (
                (reports.TRUCKLOADS, self._truck_rows()),
                (reports.MANIFESTS, self._manifest_rows()),
                (reports.LANE_PRICES, self._lane_rows()),
                (reports.ORDER_COSTS, self._order_rows()),
                (reports.WAYS, self._way_rows()),
                (reports.CROSS_DOCK_VOLUMES, self._dock_rows()),
                (reports.LANES_TO_NEGOTIATE, self._prospect_rows()),
            )
        ]

    def _truck_rows(self) -> Rows:
        problem, evaluation = self.inputs.problem, self.evaluation
        waves, bulky = problem.orders.wave.any(), problem.shares[:, 1].any()
        for n, truck in enumerate(self.plan.trucks):
            yield (
                self.names[n],
                KINDS[evaluation.kinds[n]],
                int(problem.orders.wave[truck.orders[0]]) + 1 if waves else None,
                len(truck.orders),
                self.fill[n, 0] * problem.weight_limit,
                self.fill[n, 0],
                self.fill[n, 1] if bulky else None,
                self.reached(truck)[-1],
                evaluation.prices[n] if evaluation.chains[n] else None,
                " → ".join(self.inputs.places[place] for place in truck.stops),
            )

    def _manifest_rows(self) -> Rows:
        inputs, places = self.inputs, self.inputs.places
        origin, destination, weight, volume = (
            column.tolist() for column in inputs.problem.orders[:4]
        )
        for name, truck in zip(self.names, self.plan.trucks, strict=True):
            loads = zip(*truck[:3], *stop_numbers(truck), strict=True)
            for position, (n, start, end, on, off) in enumerate(loads, start=1):
                leg = on + 1, places[start], off + 1, places[end]
                yield (
                    name,
                    position,
                    inputs.names[n],
                    *leg,
                    weight[n],
                    volume[n] or None,
                    places[origin[n]],
                    places[destination[n]],
                )

    def _lane_rows(self) -> Rows:
        fuel, places = self.inputs.problem.fuel_surcharge, self.inputs.places
        for name, truck, chain in zip(
            self.names, self.plan.trucks, self.evaluation.chains, strict=True
        ):
            stops = truck.stops
            for link in chain or ():
                yield (
                    name,
                    places[stops[link.first]],
                    places[stops[link.last]],
                    link.driven,
                    None if link.per_load and not link.rate else link.rate,
                    link.per_load or None,
                    link.last - link.first - 1,
                    link.stop_charges or None,
                    link.up_to_minimum or None,
                    fuel * link.price or None,
                    (1 + fuel) * link.price,
                )

    def _order_rows(self) -> Rows:
        inputs, places = self.inputs, self.inputs.places
        columns = (
            column.tolist()
            for column in (*inputs.problem.orders[:5], self.evaluation.way, self.order_cost)
        )
        for n, (origin, destination, weight, _, ltl, way, cost) in enumerate(
            zip(*columns, strict=True)
        ):
            trucks = ", ".join(self.names[truck] for truck in self.trucks_of.get(n, ()))
            money = (
                (ltl, cost, ltl - cost) if ltl < np.inf else (None, cost if trucks else None, None)
            )
            how = WAYS[min(way, 0) - LTL], places[way] if way >= 0 else None, trucks or None
            yield inputs.names[n], places[origin], places[destination], weight, *how, *money

    def _way_rows(self) -> Rows:
        orders, kinds = self.inputs.problem.orders, self.evaluation.kinds
        trucks = None, int((kinds == Kind.DIRECT).sum()), int((kinds != Kind.DIRECT).sum())
        for name, own, count in zip(WAYS, self.by_way, trucks, strict=True):
            ltl = orders.ltl_price[own].sum()
            yield (
                name,
                int(own.sum()),
                orders.weight[own].sum(),
                count,
                ltl if ltl < np.inf else None,
                self.order_cost[own].sum(),
            )

    def _dock_rows(self) -> Rows:
        orders, way = self.inputs.problem.orders, self.evaluation.way
        for dock in sorted(
            np.unique(way[way >= 0]).tolist(), key=lambda dock: -orders.weight[way == dock].sum()
        ):
            own = way == dock
            trucks = list(
                {n for piece in np.flatnonzero(own).tolist() for n in self.trucks_of[piece]}
            )
            inbound = int((self.evaluation.kinds[trucks] == Kind.TO_DOCK).sum())
            sizes = int(own.sum()), orders.weight[own].sum(), orders.volume[own].sum() or None
            yield (
                self.inputs.places[dock],
                *sizes,
                inbound,
                len(trucks) - inbound,
                self.evaluation.handling[own].sum(),
            )

    def _prospect_rows(self) -> Rows:
        problem = self.inputs.problem
        if not (found := prospects(problem, self.plan, self.evaluation)[:_MOST_PROSPECTS]):
            return
        rate, _, _, per_load = typical_rate(problem)
        for lane, saving, repriced, trucks in found:
            ends, moved = (
                (self.inputs.places[place] for place in lane),
                sum(len(truck.orders) for truck in trucks),
            )
            yield *ends, saving, problem.distance[lane], rate, per_load or None, repriced, moved
