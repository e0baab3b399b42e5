"""The paper's integer program, (1) to (4): choose routes so that every order makes its journey."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from solvers.arrays import Bools, Floats, Ints
from solvers.consolidation.market import orders_of
from solvers.consolidation.plan import Kind, Plan, Truck, kind_of
from solvers.consolidation.pricing import cheapest_chain, price_of
from solvers.consolidation.problem import Problem
from solvers.control import Control
from solvers.mip import Solution, SparseProgram

_GAP = 1e-4


@dataclass(frozen=True, eq=False)
class Routes:
    """Truck routes. Each one's orders, as loaded, run from its `first` to the next one's."""

    problem: Problem
    kind: Ints
    dock: Ints  # a place; anything for a direct route
    price: Floats
    first: Ints
    orders: Ints

    @classmethod
    def of(cls, problem: Problem, trucks: Iterable[Truck]) -> Self:
        own = list(trucks)
        kinds = [kind_of(problem, truck) for truck in own]
        docks = [
            t.ends[0] if kind is Kind.TO_DOCK else t.starts[0]
            for t, kind in zip(own, kinds, strict=True)
        ]
        return cls(
            problem,
            np.array(kinds, int),
            np.array(docks, int),
            np.array([price_of(problem, cheapest_chain(problem, truck.stops)) for truck in own]),
            np.cumsum([0, *(len(truck.orders) for truck in own)]),
            np.array([order for truck in own for order in truck.orders], int),
        )

    def __len__(self) -> int:
        return len(self.price)

    @cached_property
    def owner(self) -> Ints:
        """The route of each entry of `orders`."""
        return np.repeat(np.arange(len(self)), np.diff(self.first))

    def having(self, orders: Bools) -> Bools:
        """The routes with any of these orders."""
        return np.bincount(self.owner, orders[self.orders], len(self)) > 0

    def served_by(self, routes: Bools) -> Bools:
        return np.bincount(self.orders[routes[self.owner]], minlength=self.problem.order_count) > 0

    def only(self, chosen: Bools) -> "Routes":
        first = np.append(0, np.diff(self.first)[chosen].cumsum())
        columns = self.kind[chosen], self.dock[chosen], self.price[chosen]
        return Routes(self.problem, *columns, first, self.orders[chosen[self.owner]])

    def truck(self, n: int) -> Truck:
        orders, dock = self.orders[self.first[n] : self.first[n + 1]], int(self.dock[n])
        starts, ends = (tuple(end[orders].tolist()) for end in self.problem.orders[:2])
        at_dock = (dock,) * len(orders)
        return Truck(
            tuple(orders.tolist()),
            at_dock if self.kind[n] == Kind.FROM_DOCK else starts,
            at_dock if self.kind[n] == Kind.TO_DOCK else ends,
        )

    def plan(self, chosen: Bools) -> Plan:
        return Plan(tuple(map(self.truck, np.flatnonzero(chosen).tolist())))

    def cost(self, chosen: Bools) -> float:
        return float(self._costs @ self._values(chosen))

    @cached_property
    def _costs(self) -> Floats:
        """Of the routes with their handling, and then of each order's LTL."""
        handling = np.zeros(len(self.problem.distance))
        handling[self.problem.dock] = self.problem.handling
        handled = (self.kind == Kind.TO_DOCK) * handling[self.dock] * np.diff(self.first)
        return np.append(self.price + handled, orders_of(self.problem)["ltl"])

    def _values(self, chosen: Bools) -> Floats:
        return np.append(chosen, ~self.served_by(chosen)).astype(float)

    def program(self) -> SparseProgram:
        count, kind = self.problem.order_count, self.kind[self.owner]
        collects, transfers = kind != Kind.FROM_DOCK, kind != Kind.DIRECT
        meetings, meeting = np.unique(
            (self.dock[self.owner] * count + self.orders)[transfers], return_inverse=True
        )
        column = np.concatenate(
            [self.owner[collects], self.owner[transfers], len(self) + np.arange(count)]
        )
        row = np.concatenate([self.orders[collects], count + meeting, np.arange(count)])
        factor = np.concatenate(
            [np.ones(collects.sum()), np.where(collects[transfers], 1.0, -1.0), np.ones(count)]
        )
        order, first = np.argsort(column, kind="stable"), np.append(0, np.bincount(column).cumsum())
        total = np.append(np.ones(count), np.zeros(len(meetings)))
        return SparseProgram(self._costs, first, row[order], factor[order], total)

    def choose(
        self, allowed: Bools, best: Bools, control: Control, offer: Callable[[Plan], None]
    ) -> tuple[Bools, bool]:
        """The best of the allowed routes and those chosen so far, and whether that is proved."""
        kept = allowed | best
        some, found = self.only(kept), best.copy()

        def note(solution: Solution) -> None:
            if solution.values is not None and some.cost(
                chosen := solution.values[: len(some)] > 0.5
            ) < some.cost(found[kept]):
                found[kept] = chosen
                offer(some.plan(chosen))

        start = dict(enumerate(some._values(best[kept]).tolist()))
        note(solution := some.program().solve(control, start=start, gap=_GAP, on_solution=note))
        return found, solution.bound >= (1 - 2 * _GAP) * some.cost(found[kept])
