"""Iterated local search: kick the network, anneal what was disturbed, and judge the result."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, cast

import numpy as np

from solvers.arrays import Floats
from solvers.control import Control
from solvers.network import schedules
from solvers.network.costs import CostTable
from solvers.network.kernels.choices import MOVES
from solvers.network.kernels.hubs import Freight
from solvers.network.kernels.walk import STOCK
from solvers.network.kicks import Kicker
from solvers.network.pins import barring_the_rest
from solvers.network.plan import Plan
from solvers.network.problem import DIRECT
from solvers.network.seating import Design, Schedule, Seater, Stir, freight_of
from solvers.network.shortlist import best_linear_costs, locate

_TRIAL_SWEEPS, _FINISH_SWEEPS = 7, 600
_KICKS_BETWEEN_REWEIGHS = 25
_SLOPES = 1.1, 8.0  # from which a true anneal may begin
# Of a typical delivery beyond a limit; multiples of that.
_FIRST_WEIGHT, _WEIGHT_RANGE = (0.3, (0.3, 30))


@dataclass(frozen=True)
class Ground:
    """What all chains share."""

    table: CostTable
    freight: Freight
    linear: Floats  # by way and supplier, at the best frequency
    stock_price: Floats
    scale: float  # what a typical truck or change of site costs

    @property
    def first_weights(self) -> Floats:
        problem = self.table.problem
        weight = (
            _FIRST_WEIGHT
            * self.scale
            / np.median(problem.supplier_pallets / problem.frequencies[-1])
        )
        return np.concatenate([np.full(STOCK, weight), np.maximum(self.stock_price, 0.1 * weight)])

    @property
    def _stride(self) -> int:
        """From one working day to the next."""
        return self.table.problem.days // int(self.freight.rules["days"][0])

    def plan_of(self, design: Design) -> Plan:
        return Plan(design.site, design.mode, design.phase * self._stride)

    def design_of(self, plan: Plan, cost: float) -> Design:
        """For a plan that keeps the rules."""
        excess = np.zeros_like(self.first_weights)
        return Design(plan.site, plan.mode, plan.first_day // self._stride, cost, excess)


def ground_of(table: CostTable, stock_price: Floats, control: Control) -> Ground:
    problem, linear = table.problem, best_linear_costs(table, stock_price)
    linear = cast(Floats, linear.astype(np.float32))  # it only ranks, and kicks read all of it
    sites = locate(table, linear, np.zeros(problem.site_count), control)
    scale = float(np.abs(linear[DIRECT]).mean()) / 20
    if sites := sites or np.flatnonzero(problem.usable).tolist():
        best, second = np.sort(linear[[*sites, DIRECT]], axis=0)[:2]
        regret = (second - best)[np.isfinite(second)]
        scale = float(
            max(problem.truck_cost[sites].mean(), np.median(regret) if len(regret) else 0)
        )
    return Ground(
        table, freight_of(barring_the_rest(table), stock_price), linear, stock_price, scale or 1.0
    )


class Manner(NamedTuple):
    costs: str  # smooth, rough or true, as in `schedules`
    sweeps: float
    heat: tuple[float, float]  # of accepting a dearer network, as a share of the scale
    pursued: float  # the share of kicks whose trial earns a full anneal
    unkicked: float = 0.0  # the odds of annealing a site again as it is


class Chain:
    def __init__(self, ground: Ground, seed: int) -> None:
        self._ground, self._random = ground, np.random.default_rng(seed)
        problem, seeds = ground.table.problem, self._random.integers(2**62, size=2).tolist()
        # Where sites fill up, a supplier has to consider its worse ones too.
        margin = ground.scale * (
            2 if np.isfinite(problem.sites.most[problem.usable]).any() else 0.3
        )
        self._seater = Seater(problem, ground.freight, margin, seeds[0])
        self._kicker = Kicker(ground.table, ground.freight, ground.linear, seeds[1])
        self._weights, self._waste = ground.first_weights, self._random.uniform(0.1, 0.25)

    def _value(self, design: Design) -> float:
        return design.cost + float(self._weights @ design.excess)

    def _schedule(self, manner: Manner) -> Schedule:
        scale = self._ground.scale
        if manner.costs == "smooth":
            return schedules.smooth(scale, manner.sweeps, self._waste)
        if manner.costs == "rough":
            return schedules.rough(scale, manner.sweeps, 0.1, 0.3)
        slope = math.exp(self._random.uniform(*np.log(_SLOPES)))
        return schedules.true(scale, manner.sweeps, slope)

    def begin(self, sites: list[int]) -> Stir:
        return self._kicker.flood(sites)

    def finish(self, stir: Stir, control: Control, sweeps: float = _FINISH_SWEEPS) -> Design | None:
        """Anneal everyone, down to the true cost."""
        stir.role[:] = MOVES
        return self._seater.anneal(
            stir, schedules.true(self._ground.scale, sweeps, 4), self._weights, control
        )

    def run(
        self,
        start: Stir | Design,
        manner: Manner,
        progress: Callable[[int], float],
        control: Control,
    ) -> Design | None:
        """Until `progress`, which is told the kicks so far, reaches 1. Returns the best met."""
        scale, schedule = self._ground.scale, self._schedule(manner)
        trial = schedules.rough(scale, _TRIAL_SWEEPS, 0.03, 0.05)
        if manner.costs == "smooth":
            trial = schedule._replace(sweeps=_TRIAL_SWEEPS)
        current = (
            start
            if isinstance(start, Design)
            else self._seater.anneal(start, schedule, self._weights, control)
        )
        if (best := current) is None or current is None:
            return None
        bars: dict[str, float] = {}
        kicks = 0
        stir: Stir | None
        while (done := progress(kicks)) < 1 and not control.should_stop():
            kicks += 1
            if not kicks % _KICKS_BETWEEN_REWEIGHS:
                self._reweigh(current)
            if self._random.random() < manner.unkicked * manner.pursued:
                stir = self._restirred(current)
            else:
                stir = self._tried_kick(current, trial, bars, manner.pursued, control)
            if stir is None:
                continue
            schedule = self._schedule(manner) if manner.costs == "true" else schedule
            if (found := self._seater.anneal(stir, schedule, self._weights, control)) is None:
                break
            heat = scale * manner.heat[0] * (manner.heat[1] / manner.heat[0]) ** done
            if self._value(found) < self._value(current) + heat * self._random.exponential():
                current = found
            if (
                found.score < best.score
                if manner.costs == "true"
                else self._value(found) < self._value(best)
            ):
                best = found
        return best

    def _restirred(self, design: Design) -> Stir:
        stir, used = Stir.of(design), design.site[design.site != DIRECT]
        stir.stirred.add(int(self._random.choice(used)) if len(used) else DIRECT)
        if self._ground.table.problem.stock_can_bind.any():
            stir.role[design.site == DIRECT] = MOVES
        return stir

    def _tried_kick(
        self,
        design: Design,
        trial: Schedule,
        bars: dict[str, float],
        pursued: float,
        control: Control,
    ) -> Stir | None:
        """None unless it does well for its kind. Each kind's bar moves so that a share passes."""
        kind, stir = self._kicker.kick(design)
        trial = trial._replace(sweeps=3 * trial.sweeps) if stir.molten else trial
        if (tried := self._seater.anneal(stir, trial, self._weights, control)) is None:
            return None
        if np.array_equal(tried.site, design.site) and np.array_equal(tried.mode, design.mode):
            return None
        bar = bars.setdefault(kind, 2 * self._ground.scale)
        passes = self._value(tried) - self._value(design) < bar
        bars[kind] *= 0.9 ** (passes - pursued)
        if not passes:
            return None
        again = Stir.of(tried)
        again.stirred, again.role[stir.role == MOVES] = stir.stirred, MOVES
        return again

    def _reweigh(self, design: Design) -> None:
        first, factor = self._ground.first_weights, np.where(design.excess > 0, 1.2, 0.9)
        self._weights = np.clip(
            self._weights * factor, _WEIGHT_RANGE[0] * first, _WEIGHT_RANGE[1] * first.max()
        )
