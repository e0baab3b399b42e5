"""One anneal of the suppliers at a given set of sites."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solvers.annealing import Score
from solvers.arrays import Floats, Ints, Records
from solvers.control import Control
from solvers.jit import private_zeros
from solvers.network.costs import CostTable
from solvers.network.kernels import hubs as units
from solvers.network.kernels.choices import IF_DRAWN, MOVES, STAYS, Choices, take_seats
from solvers.network.kernels.hubs import HUB, PALLET, RULES, SEAT, TRUCK, Freight, Hubs
from solvers.network.kernels.walk import LANES, RANGE, STOCK, WORKLOAD, walk
from solvers.network.problem import DIRECT, Problem

_MOST_CHOICES = 16
_STEPS_A_CALL = 100_000
_MOST_REPAIRS = 30


class Design(NamedTuple):
    """A plan whose days are counted in working days, and what an anneal made of it."""

    site: Ints
    mode: Ints
    phase: Ints
    cost: float = math.inf  # as the anneal's last stage shaped it
    excess: Floats = np.zeros(0)  # the pallets beyond each limit

    @property
    def score(self) -> Score:
        return Score(float(self.excess.sum()), self.cost)


@dataclass
class Stir:
    """A design that has been disturbed, and where."""

    site: Ints
    mode: Ints
    phase: Ints
    role: Ints
    stirred: set[int]  # ways
    molten: set[int]

    @classmethod
    def of(cls, design: Design, *, everyone: bool = False) -> "Stir":
        site, mode, phase = (array.copy() for array in design[:3])
        return cls(
            site, mode, phase, np.full(len(site), MOVES if everyone else IF_DRAWN), set(), set()
        )


class Schedule(NamedTuple):
    stages: Records
    sweeps: float  # steps for each supplier that may move, over all stages
    repair: Records | None = None  # repeated while a limit is broken


def _units(pallets: Floats, unit: float = PALLET) -> Ints:
    return np.ascontiguousarray(np.rint(np.minimum(pallets * unit, units.UNLIMITED)), np.int64)


def freight_of(table: CostTable, stock_price: Floats) -> Freight:
    problem = table.problem
    supplier, warehouse = np.nonzero(problem.pallets)
    flow, share = problem.pallets[supplier, warehouse], 1 / problem.frequencies
    least_lane = max(
        0, round(min(problem.least_lane * PALLET, units.UNLIMITED)) - units.PALLET_SLACK
    )
    days = problem.working_days(problem.frequencies)
    rules = (
        days,
        problem.stock_can_bind.any(),
        problem.tolerance is not None,
        problem.tolerance or 0,
        least_lane,
    )
    return Freight(
        first_flow=np.searchsorted(supplier, np.arange(problem.supplier_count + 1)).astype(
            np.uint32
        ),
        warehouse=warehouse.astype(np.uint32),
        flow=_units(flow),
        load=_units(np.outer(share, flow), TRUCK / problem.truck_capacity),
        stock=_units(np.outer(share, flow)),
        total=_units(problem.supplier_pallets).clip(min=1),
        delivery=_units(np.outer(problem.supplier_pallets, share)),
        supply=table.supply,
        linehaul=table.linehaul,
        stock_charge=table.stock_charge(stock_price),
        interval=(days // problem.frequencies).astype(np.uint32),
        room=_units(problem.warehouse_capacity) + units.PALLET_SLACK,
        rules=np.array([rules], RULES),
    )


class Seater:
    """One thread's working memory."""

    def __init__(self, problem: Problem, freight: Freight, margin: float, seed: int) -> None:
        """A seat is worth a try if it is within `margin` of the best, at a hopeful price."""
        self._problem, self._freight, self._margin = problem, freight, margin
        self._days, count = int(freight.rules["days"][0]), problem.supplier_count
        self._random = private_zeros(1, np.uint64)
        self._random[0] = seed
        self._movers, self._seats = private_zeros(count, np.uint32), private_zeros(count, SEAT)
        self._choices = Choices(
            *(private_zeros((count, _MOST_CHOICES), kind) for kind in ("u4", "u4", "f8")),
            *(private_zeros(count, kind) for kind in ("u4", "f8")),
        )
        self._pinned = [  # the suppliers and their sites, their modes, and their first days
            np.array([(pin[0], pin[n]) for pin in problem.pins if pin[n] is not None], int)
            .reshape(-1, 2)
            .T
            for n in (1, 2, 3)
        ]
        limits = problem.sites
        self._blank = np.zeros(problem.site_count + 1, HUB)
        self._blank["site"] = np.arange(len(self._blank))
        for name, values in (
            ("forced", limits.forced),
            ("fixed_cost", limits.fixed_cost),
            ("least", _units(limits.least) - units.PALLET_SLACK),
            ("most", _units(limits.most) + units.PALLET_SLACK),
        ):
            self._blank[name][:DIRECT] = values
        self._unit_cost = np.vstack([problem.truck_cost / TRUCK, np.zeros(len(freight.room))])

    def anneal(
        self, stir: Stir, schedule: Schedule, weights: Floats, control: Control
    ) -> Design | None:
        """`weights` are the first prices of a pallet beyond each limit. None if it is ended."""
        if self._problem.pins:
            self._restore_pins(stir)
        taken = self._blank["forced"].copy()
        taken[stir.site] = True
        ways = np.append(DIRECT, np.flatnonzero(taken[:DIRECT]))
        hubs, stirred = (
            self._empty_hubs(stir, ways, weights),
            np.array([w in stir.stirred for w in ways.tolist()]),
        )
        count = take_seats(
            self._freight, hubs, self._choices, stir.role, stirred, self._margin, self._movers
        )
        steps, excess = (
            math.ceil(schedule.sweeps * count / len(schedule.stages)),
            np.zeros(len(weights)),
        )
        least = 0.1 * weights.min() / PALLET

        def run(stages: Records) -> float:
            movers = self._movers[:count]
            return walk(
                self._freight,
                hubs,
                self._choices,
                movers,
                stages,
                steps,
                least,
                excess,
                self._random,
            )

        stride = max(1, _STEPS_A_CALL // max(1, steps))
        for first in range(0, len(schedule.stages), stride):
            if control.should_stop():
                return None
            cost = run(schedule.stages[first : first + stride])
        for _ in range(_MOST_REPAIRS):
            if schedule.repair is None or not excess.any() or control.should_stop():
                break
            cost = run(schedule.repair)
        seats = self._seats
        return Design(
            ways[seats["hub"]], seats["mode"].astype(int), seats["phase"].astype(int), cost, excess
        )

    def _restore_pins(self, stir: Stir) -> None:
        """Kicks pay no heed to them. In the anneal, what they rule out has an infinite cost."""
        stride = self._problem.days // self._days
        for (who, values), column in zip(
            self._pinned, (stir.site, stir.mode, stir.phase), strict=True
        ):
            column[who] = values // stride if column is stir.phase else values
        stir.phase %= self._freight.interval[stir.mode]
        stir.role[self._pinned[-1][0]] = STAYS

    def _empty_hubs(self, stir: Stir, ways: Ints, weights: Floats) -> Hubs:
        each, seats, weights = self._blank[ways], self._seats, weights / PALLET
        each["molten"] = [way in stir.molten for way in ways.tolist()]
        each["range_weight"], each["lane_weight"] = weights[RANGE], weights[LANES]
        each["workload_weight"] = weights[WORKLOAD]
        hub_of = np.zeros(len(self._blank), np.uint32)
        hub_of[ways] = np.arange(len(ways))
        seats["hub"], seats["mode"] = hub_of[stir.site], stir.mode
        seats["phase"] = stir.phase * (stir.site != DIRECT)
        shape = len(ways), len(self._freight.room), self._days
        return Hubs(
            each,
            self._unit_cost[ways],
            np.zeros(shape, np.int64),
            np.zeros(shape[:2], np.int64),
            np.zeros(shape[::2], np.int64),
            np.zeros(shape[1], np.int64),
            weights[STOCK:],
            seats,
            np.empty((len(ways), len(seats)), np.uint32),
        )
