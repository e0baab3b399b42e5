"""The integer programs of Potoczki et al. (2024).

In their text, (7) sums over patterns, (11) holds per cycle, and the factors in (6), (29) and (30)
include 1/D. We add a limit on the number of sites, and leave out choices that can't be the best.
Each limit on pallets has the evaluator's slack, or a proof would miss plans that it accepts.
"""

import math
from collections import defaultdict
from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from solvers.arrays import Bools, Floats, Ints
from solvers.mip import Program, Terms
from solvers.network.costs import CostTable
from solvers.network.plan import Plan
from solvers.network.problem import DIRECT, Problem
from solvers.network.tariff import SLACK

# In a larger program, a supplier is not offered a site whose detour no minimum would be worth.
_MOST_PAIRS_IN_FULL = 3_000
_LONGEST_DETOUR = 0.5  # as a share of its linehaul cost


class Model(Enum):
    LINEAR = auto()  # CDFTSP, whose optimum is LB2
    DAILY = auto()  # SNDP-FT with fractional trucks, whose optimum is LB1
    TRUE = auto()  # SNDP-FT


class _Choice(NamedTuple):
    variable: int
    supplier: int
    site: int
    mode: int
    phase: int  # among the working days


def _name(letter: str, *numbers: int) -> str:
    """Numbers count from 1, so direct delivery is site 0."""
    return "_".join([letter, *(str(number + 1) for number in numbers)])


class _ChoiceProgram:
    """One choice for each supplier."""

    def __init__(self, name: str, problem: Problem, days: int) -> None:
        self.program, self._problem, self._days = Program(name), problem, days
        self._choices: list[_Choice] = []

    def _offer(self, supplier: int, site: int, mode: int, phases: int, cost: float) -> None:
        for phase in range(phases):
            variable = self.program.variable(_name("y", supplier, site, mode, phase), cost)
            self._choices.append(_Choice(variable, supplier, site, mode, phase))

    def _require_one_each(self, suppliers: Sequence[int]) -> None:
        own: dict[int, dict[int, float]] = {supplier: {} for supplier in suppliers}
        for choice in self._choices:
            own[choice.supplier][choice.variable] = 1
        for supplier, terms in own.items():
            self.program.require(_name("one", supplier), terms, 1, 1)

    def _by_day(self, choices: Sequence[_Choice], pallets: Floats) -> list[dict[int, float]]:
        """The terms of each working day's pallets, from each supplier's per cycle."""
        frequencies, own = self._problem.frequencies.tolist(), pallets.tolist()
        days: list[dict[int, float]] = [{} for _ in range(self._days)]
        for variable, supplier, _, mode, phase in choices:
            if own[supplier]:
                for terms in days[phase :: self._days // frequencies[mode]]:
                    terms[variable] = own[supplier] / frequencies[mode]
        return days

    def _count_trucks(self, site: int, choices: Sequence[_Choice]) -> None:
        """(4) and (27)."""
        problem = self._problem
        for warehouse, pallets in enumerate(problem.pallets.T):
            for day, terms in enumerate(self._by_day(choices, pallets)):
                if terms:
                    place, cost = (site, warehouse, day), problem.truck_cost[site, warehouse]
                    trucks = self.program.variable(_name("f", *place), cost, math.inf)
                    room = {**terms, trucks: -problem.truck_capacity}
                    slack = SLACK * problem.truck_capacity
                    self.program.require(_name("trucks", *place), room, most=slack)

    def _even_out(self, site: int, choices: Sequence[_Choice], fine: float | None = None) -> None:
        """(6), (29) and (30). With a `fine` for each pallet, the tolerance may be passed."""
        problem, program = self._problem, self.program
        if (tolerance := problem.tolerance) is None:
            return
        mean = program.variable(_name("mean", site), most=math.inf, whole=False)
        terms = {c.variable: problem.supplier_pallets[c.supplier] for c in choices}
        program.require(_name("mean_is", site), {**terms, mean: -problem.days}, 0, 0)
        for day, terms in enumerate(self._by_day(choices, problem.supplier_pallets)):
            for side, sign in (("high", 1), ("low", -1)):
                row = {n: sign * pallets for n, pallets in terms.items()} | {
                    mean: -sign - tolerance
                }
                if fine is not None:
                    name = _name(f"too_{side}", site, day)
                    row[program.variable(name, fine, math.inf, whole=False)] = -1
                program.require(_name(side, site, day), row, most=SLACK)

    def write_choices(self, values: Floats, plan: Plan) -> None:
        for variable, supplier, site, mode, phase in self._choices:
            if values[variable] > 0.5:
                plan.site[supplier], plan.mode[supplier] = site, mode
                plan.first_day[supplier] = phase * (self._problem.days // self._days)

    def start_from(self, plan: Plan) -> Terms:
        phase = plan.first_day * self._days // self._problem.days * (plan.site != DIRECT)
        wanted = list(zip(plan.site.tolist(), plan.mode.tolist(), phase.tolist(), strict=True))
        return {c.variable: float(c[2:] == wanted[c.supplier]) for c in self._choices}


class NetworkProgram(_ChoiceProgram):
    """A model on some of the sites. It is `complete` if its optimum is that on all of them."""

    def __init__(self, table: CostTable, model: Model, sites: Ints, least_lane: float = 0) -> None:
        problem = table.problem
        by_day = model is Model.TRUE or (model is Model.DAILY and problem.tolerance is not None)
        super().__init__(
            "network", problem, problem.working_days(problem.frequencies) if by_day else 1
        )
        self._least_lane = max(least_lane, problem.least_lane)
        self.complete = least_lane <= problem.least_lane and bool(
            np.isin(np.flatnonzero(problem.usable), sites).all()
        )
        ways = np.append(sites, DIRECT)
        cost = table.supply[ways] + (model is not Model.TRUE) * table.linehaul[ways, :, None]
        offered = self._worth_offering(table, ways, cost, by_day)
        for supplier, way, mode in np.argwhere(offered.transpose(1, 0, 2)).tolist():
            site = int(ways[way])
            phases = self._days // problem.frequencies[mode] if by_day and site != DIRECT else 1
            self._offer(supplier, site, mode, phases, cost[way, supplier, mode])
        self._require_one_each(range(problem.supplier_count))
        self._limit_stock()
        opened = {}
        at: dict[int, list[_Choice]] = defaultdict(list)
        for choice in self._choices:
            at[choice.site].append(choice)
        for site in sites.tolist():
            opened[self._open(site, at[site])] = 1.0
            if by_day:
                self._even_out(site, at[site])
            if model is Model.TRUE:
                self._count_trucks(site, at[site])
        self.program.require("sites", opened, most=problem.most_sites)

    def _worth_offering(self, table: CostTable, ways: Ints, cost: Floats, by_day: bool) -> Bools:
        problem = self._problem
        if problem.stock_can_bind.any():  # then only a mode that needs no more room can beat one
            rival = np.minimum.accumulate(cost[..., ::-1], axis=2)[..., ::-1]
        else:
            rival = np.broadcast_to(cost.min(axis=2, keepdims=True), cost.shape)
        offered = np.isfinite(cost)
        dayless = slice(DIRECT if by_day else 0, None)
        offered[dayless] &= cost[dayless] <= rival[dayless]
        makes_up = self._least_lane > 0 or (by_day and problem.tolerance is not None)
        needed = (problem.sites.least[ways[:DIRECT]] > 0) | makes_up
        loss = np.where(needed[:, None], np.inf, np.zeros(cost.shape[1]))
        if not by_day and needed.any() and loss.size > _MOST_PAIRS_IN_FULL:
            optional = needed & ~problem.sites.forced[ways[:DIRECT]]
            loss[optional] = _LONGEST_DETOUR * table.linehaul[ways[:DIRECT]][optional]
            self.complete &= not optional.any()
        offered[:DIRECT] &= cost[:DIRECT] < rival[DIRECT] + loss[..., None]
        return offered

    def _limit_stock(self) -> None:
        """(3) and (18)."""
        problem = self._problem
        variable, supplier, _, mode, _ = np.array(self._choices).T
        for n in np.flatnonzero(problem.stock_can_bind).tolist():
            stock = problem.pallets[supplier, n] / problem.frequencies[mode]
            terms = dict(zip(variable.tolist(), stock.tolist(), strict=True))
            self.program.require(
                _name("stock", n), terms, most=problem.warehouse_capacity[n] + SLACK
            )

    def _open(self, site: int, choices: Sequence[_Choice]) -> int:
        """(5), (7), (11) and (12), or (19) to (22). Returns the site's variable."""
        problem, program, limits = self._problem, self.program, self._problem.sites
        opened = program.variable(_name("z", site), limits.fixed_cost[site])
        if limits.forced[site]:
            program.require(_name("forced", site), {opened: 1}, 1)
        through = {c.variable: problem.supplier_pallets[c.supplier] for c in choices}
        if limits.least[site] > 0:
            program.require(
                _name("through", site), {**through, opened: -limits.least[site]}, -SLACK
            )
        if math.isfinite(limits.most[site]):
            program.require(
                _name("through", site), {**through, opened: -limits.most[site]}, most=SLACK
            )
        own: dict[int, dict[int, float]] = defaultdict(dict)
        for choice in choices:
            own[choice.supplier][choice.variable] = 1
        if not self._least_lane:
            for supplier, terms in own.items():
                program.require(_name("open", supplier, site), {**terms, opened: -1}, most=0)
            return opened
        for warehouse in np.flatnonzero(problem.pallets[list(own)].any(axis=0)).tolist():
            pallets, used = (
                problem.pallets[:, warehouse],
                program.variable(_name("u", site, warehouse)),
            )
            carried = {c.variable: pallets[c.supplier] for c in choices}
            program.require(
                _name("lane", site, warehouse), {**carried, used: -self._least_lane}, -SLACK
            )
            program.require(_name("lane_open", site, warehouse), {used: 1, opened: -1}, most=0)
            for supplier in filter(pallets.item, own):
                name = _name("uses", supplier, site, warehouse)
                program.require(name, {**own[supplier], used: -1}, most=0)
        return opened

    def plan_of(self, values: Floats) -> Plan:
        plan = Plan._make(np.zeros((3, self._problem.supplier_count), int))
        self.write_choices(values, plan)
        return plan


class DaysProgram(_ChoiceProgram):
    """CDOP: the days of one site's suppliers, whose frequencies are settled."""

    def __init__(self, problem: Problem, plan: Plan, site: int) -> None:
        suppliers = np.flatnonzero(plan.site == site)
        frequencies = problem.frequencies[plan.mode[suppliers]]
        super().__init__("days", problem, problem.working_days(frequencies))
        for supplier, frequency in zip(suppliers.tolist(), frequencies.tolist(), strict=True):
            self._offer(supplier, site, int(plan.mode[supplier]), self._days // frequency, 0)
        self._require_one_each(suppliers.tolist())
        self._count_trucks(site, self._choices)
        # Where no days are even enough, the user is shown the evenest.
        self._even_out(site, self._choices, fine=1 + 100 * problem.truck_cost[site].sum())
