"""The load search as the annealer sees it: states, and one thread's working memory."""

import math
from collections import defaultdict
from itertools import groupby
from typing import Self

import numpy as np

from solvers.annealing import Cooling, Score
from solvers.arrays import Bools, Ints
from solvers.consolidation.kernels.fleet import FULL, NONE, TALLY, TRUCK, Book, Fleet, Journal
from solvers.consolidation.kernels.recreate import BID, Desk
from solvers.consolidation.kernels.routes import GROUP
from solvers.consolidation.kernels.walk import set_up, walk
from solvers.consolidation.market import (
    groups_per_truck,
    market_of,
    new_scratch,
    orders_of,
    room_of,
    usual_price,
)
from solvers.consolidation.pins import carriers, only_pinned
from solvers.consolidation.plan import Kind, Plan, Truck, kind_of
from solvers.consolidation.pricing import cheapest_chain
from solvers.consolidation.problem import Problem
from solvers.jit import private_zeros

_MOST_DOCKS, _MOST_NEIGHBOURS = 14, 100
_OTHER_END = 0.1  # how much it counts where orders are compared by one end
_ORDERS_AT_ONCE = 500
_HOT, _COLD = 0.11, 0.01  # as shares of a truck's usual price
_STEPS_PER_REPLICA = 100  # for each order
_REFUND_ENDS, _REFUND_POWER = 0.95, 0.6  # where in the cooling it reaches 0, and how it falls
_ALL_DOCKS_BELOW = 0.45  # of the refund


def _neighbours(problem: Problem) -> Ints:
    """Each order comes first in its own lists. Like orders are shuffled, to vary their lists."""
    orders, count, random = problem.orders, problem.order_count, np.random.default_rng(0)
    kept = min(count, _MOST_NEIGHBOURS)
    lists = np.empty((3, count, kept), np.uint32)
    for batch in np.array_split(np.arange(count), 1 + count // _ORDERS_AT_ONCE):
        by_origin, by_destination = (
            problem.distance[end[batch]].astype(np.float32)[:, end]
            for end in (orders.origin, orders.destination)
        )
        noise = 1e-3 * by_origin.mean() * random.random(count, np.float32)
        for own, (first, second) in zip(
            lists, ((1, _OTHER_END), (_OTHER_END, 1), (1, 1)), strict=True
        ):
            apart = first * by_origin + second * by_destination + noise
            apart[np.arange(len(batch)), batch] = -1
            near = np.argpartition(apart, kept - 1, axis=1)[:, :kept]
            own[batch] = np.take_along_axis(
                near, np.take_along_axis(apart, near, axis=1).argsort(axis=1), axis=1
            )
    return lists


class Model:
    """Shared by all threads."""

    def __init__(self, problem: Problem, start: Plan | None = None) -> None:
        self.problem, self.market, self._start = problem, market_of(problem), start
        docks, handling = problem.nearest_docks(_MOST_DOCKS), np.zeros(1 + 2 * len(problem.dock))
        handling[1::2] = problem.handling
        self.book = Book(
            orders_of(problem),
            room_of(problem),
            np.append(0, np.repeat(problem.dock, 2)).astype(np.uint32),
            handling,
            np.ascontiguousarray(np.where(docks < 0, NONE, 1 + 2 * docks), np.int64),
            _neighbours(problem),
        )
        price, count = usual_price(problem), problem.order_count
        self.cooling = Cooling(
            _HOT * price, _COLD * price, _STEPS_PER_REPLICA * count, 3000 * count**1.5
        )

    def first_state(self) -> Fleet:
        """All that is not pinned goes by LTL, unless no lanes would then cover a pinned truck."""
        plan = only_pinned(self.problem)
        covered = all(cheapest_chain(self.problem, truck.stops) for truck in plan.trucks)
        return self.state_of(plan if covered else self._start or plan)

    def refund(self, temperature: float) -> float:
        """The share of the price of a truck's empty room that is not counted.

        With all of it, trucks open and close freely; it is withdrawn as the plan cools.
        """
        cooled = math.log(temperature / self.cooling.hot) / math.log(_COLD / _HOT)
        return min(1.0, max(0.0, 1 - cooled / _REFUND_ENDS)) ** _REFUND_POWER

    def docks_used(self, fleet: Fleet) -> Ints:
        """The trucks that come to each cross-dock."""
        yards = fleet.trucks["yard"][fleet.trucks["groups"] > 0]
        return np.bincount(yards, minlength=len(self.book.yard_place))[1::2]

    def energy(self, fleet: Fleet, temperature: float) -> float:
        trucks, (unshipped, cost) = fleet.trucks, self.score(fleet)
        empty = 1 - np.maximum(trucks["weight"], trucks["volume"]) / FULL
        refund = self.refund(temperature) * float(trucks["price"] @ empty)
        return cost - refund + unshipped * self.book.orders["ltl"].max()

    def empty_fleet(self) -> Fleet:
        legs = 2 * self.problem.order_count
        fleet = Fleet._make(
            (
                private_zeros(legs, TRUCK),
                private_zeros((legs, groups_per_truck(self.problem)), GROUP),
                *(private_zeros(legs, np.int32) for _ in range(4)),
                private_zeros(1, TALLY),
            )
        )
        fleet.truck_of[:] = fleet.first_leg[:] = NONE
        return fleet

    def state_of(self, plan: Plan) -> Fleet:
        """All LTL, if the plan has a route that the search can't hold."""
        fleet, orders = self.empty_fleet(), self.book.orders
        yards = {place: 1 + 2 * n for n, place in enumerate(self.problem.dock.tolist())}
        for t, truck in enumerate(plan.trucks):
            groups = [
                (*ends, len(list(own)))
                for ends, own in groupby(zip(truck.starts, truck.ends, strict=True))
            ]
            if (
                len({group[:2] for group in groups}) < len(groups)
                or len(groups) > fleet.groups.shape[1]
            ):
                return self.state_of(Plan())
            kind, aboard = kind_of(self.problem, truck), np.array(truck.orders)
            yard = (
                yards[truck.ends[0]]
                if kind is Kind.TO_DOCK
                else yards[truck.starts[0]] + 1
                if kind
                else 0
            )
            fleet.groups[t, : len(groups)] = groups
            fleet.trucks[t] = (
                orders["weight"][aboard].sum(),
                orders["volume"][aboard].sum(),
                0,
                0,
                yard,
                len(groups),
            )
            fleet.truck_of[2 * aboard + (kind is Kind.FROM_DOCK)] = t
        for pin, carrier in zip(
            self.problem.pinned_trucks, carriers(self.problem, plan), strict=True
        ):
            if pin.closed and carrier is not None:
                fleet.trucks["weight"][carrier] = self.book.room[0] + 1  # so that nothing fits
        fleet.tally["trucks"] = len(plan.trucks)
        set_up(self.market, new_scratch(0), fleet)
        return _trimmed(fleet)

    def plan_of(self, fleet: Fleet) -> Plan:
        origin, destination = (end.tolist() for end in self.problem.orders[:2])
        aboard = defaultdict(list)
        for leg, t in enumerate(fleet.truck_of.tolist()):
            if t != NONE:
                aboard[t].append(leg // 2)
        trucks = []
        for t, orders in aboard.items():
            yard, count = fleet.trucks[["yard", "groups"]][t].tolist()
            place, groups = (
                int(self.book.yard_place[yard]),
                fleet.groups[["start", "end"]][t, :count].tolist(),
            )
            inbound, outbound = yard % 2, yard and not yard % 2
            loads = [
                (k, place if outbound else origin[k], place if inbound else destination[k])
                for k in orders
            ]
            trucks.append(
                Truck(*zip(*sorted(loads, key=lambda load: groups.index(load[1:])), strict=True))
            )
        return Plan(tuple(trucks))

    def score(self, fleet: Fleet) -> Score:
        first, ltl = fleet.truck_of[::2], self.problem.orders.ltl_price
        left, trucks = ltl[first == NONE], fleet.trucks[: fleet.tally["trucks"][0]]
        handling = self.book.yard_handling[trucks["yard"][first[first != NONE]]].sum()
        return Score(
            int(np.isinf(left).sum()),
            float(left[np.isfinite(left)].sum() + trucks["price"].sum() + handling),
        )


def _trimmed(fleet: Fleet) -> Fleet:
    """A copy without the trucks that were never used."""
    used = fleet.tally["trucks"][0]
    short = fleet._replace(trucks=fleet.trucks[:used], groups=fleet.groups[:used])
    return Fleet._make(array.copy() for array in short)


class LoadWalker:
    """It keeps no best state but its present one, as a walk is short and the last are cold."""

    def __init__(self, model: Model) -> None:
        self._model, self._fleet = model, model.empty_fleet()
        count, fleet = model.problem.order_count, self._fleet
        self._scratch = new_scratch(int(np.clip(np.log2(count) + 8, 10, 21)))
        self._journal = Journal._make(
            (
                *(private_zeros(2 * count, np.uint32) for _ in range(2)),
                *(private_zeros(array.shape, array.dtype) for array in fleet[:2]),
                *(private_zeros(count, np.uint32) for _ in range(2)),
                private_zeros(2 * count, np.int32),
            )
        )
        self._desk = Desk(
            private_zeros(len(model.book.yard_place), BID), private_zeros(count, np.float64)
        )
        self._desk.bids["cost"] = -np.inf
        self._random = private_zeros(1, np.uint64)
        self._warm_book = model.book

    def keep_to(self, docks: Bools) -> Self:
        """While it is warm, which is when the cross-docks are in effect chosen."""
        book = self._model.book
        if not docks.all():
            allowed = np.where(docks[book.docks.clip(0) // 2], book.docks, NONE)
            book = book._replace(docks=allowed)
        self._warm_book = book
        return self

    def resume(self, state: Fleet, seed: int) -> None:
        self._random[0] = seed
        self._fleet.trucks[: self._fleet.tally["trucks"][0]] = 0
        for mine, given in zip(self._fleet, state, strict=True):
            mine[: len(given)] = given

    def walk(self, steps: int, temperature: float) -> None:
        model, memory = self._model, (self._fleet, self._journal, self._desk)
        refund = model.refund(temperature)
        book = self._warm_book if refund > _ALL_DOCKS_BELOW else model.book
        walk(model.market, self._scratch, book, *memory, steps, temperature, refund, self._random)

    def current(self) -> Fleet:
        return _trimmed(self._fleet)

    def best(self) -> tuple[Score, Fleet]:
        return self._model.score(self._fleet), self.current()
