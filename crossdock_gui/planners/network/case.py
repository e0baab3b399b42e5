"""The network planner's view of a study, and its key figures."""

from dataclasses import replace
from functools import cached_property

import numpy as np

from crossdock_gui.planners.network.handwork import NetworkHandwork
from crossdock_gui.planners.network.inputs import input_notes, read_inputs
from crossdock_gui.planners.network.outline import choices_of, hauls_of
from crossdock_gui.planners.network.pins import pin_conflicts, read_pins
from crossdock_gui.planners.network.plan_tables import read_plan, write_plan
from crossdock_gui.planners.network.reports import Priced
from crossdock_gui.planners.network.wording import explain_shortfall, explain_violation
from crossdock_gui.planners.outline import Choices, Haul
from crossdock_gui.planners.planner import Assessment, Case, Figure, unkept
from crossdock_gui.study.findings import Finding
from crossdock_gui.study.names import name_key
from crossdock_gui.study.plausibility.closed_roads import closed_roads
from crossdock_gui.study.schema import Column, Kind
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import DISTANCES, NETWORK_PINS, NETWORK_PLAN
from solvers.arrays import Bools
from solvers.network.baseline import baseline
from solvers.network.pins import broken_pins
from solvers.network.plan import Costs, Evaluation, Plan, evaluate
from solvers.network.problem import DIRECT, Problem
from solvers.network.shortfalls import find_shortfalls

_PARTS = [
    Column(f"{name.capitalize()} cost", Kind.NUMBER, unit="{currency}", decimals=2)
    for name in Costs._fields
]
PROMISED = Column(
    "If trucks ran full",
    Kind.SHARE,
    "The saving that a linear model promises for this plan, as it pays linehaul by the pallet.",
    decimals=1,
)
_SITES = Column("Sites", Kind.WHOLE, "Open cross-docks.", decimals=0)
_VIA = Column(
    "Via a cross-dock", Kind.SHARE, "The share of suppliers that use a cross-dock.", decimals=0
)
_FILL = Column("Truck fill", Kind.SHARE, "From cross-docks to warehouses.", decimals=0)
_CO2 = Column("CO2", Kind.NUMBER, "Per cycle, from all driving.", unit="t", decimals=1)


class NetworkCase(Case[Plan]):
    problem: Problem

    def __init__(self, study: Study) -> None:
        self._pins = read_pins(inputs := read_inputs(study))
        self.problem = replace(inputs.problem, pins=tuple(self._pins.values()))
        self.inputs = replace(inputs, problem=self.problem)
        self.notes = tuple(input_notes(self.inputs))
        self.closed_roads = closed_roads(study, study[DISTANCES])

    @cached_property
    def direct_plan(self) -> Plan:
        return baseline(self.problem)

    @cached_property
    def direct(self) -> Evaluation:
        return evaluate(self.problem, self.direct_plan)

    def _closed_starts(self, plan: Plan) -> set[str]:
        """The places from which the plan takes a closed road."""
        legs = (haul.places for haul in self.hauls(plan)) if self.closed_roads else ()
        return {a for a, b in legs if (name_key(a), name_key(b)) in self.closed_roads}

    @cached_property
    def _direct_is_closed(self) -> Bools:
        starts = self._closed_starts(self.direct_plan)
        return np.array([name in starts for name in self.inputs.suppliers.names])

    @cached_property
    def _has_fair_baseline(self) -> bool:
        return not self._closed_starts(self.direct_plan if self.today is None else self.today)

    def impossibilities(self) -> list[Finding]:
        lacks = [explain_shortfall(self.inputs, s) for s in find_shortfalls(self.problem)]
        return [*lacks, *pin_conflicts(self.inputs, self._pins)]

    def baseline(self) -> Plan | None:
        return self.direct_plan if self.direct.feasible else None

    def assess(self, plan: Plan) -> Assessment:
        problem, evaluation = self.problem, evaluate(self.problem, plan)
        parts = list(map(Figure, _PARTS, evaluation.costs))
        figures: dict[Column, float] = {}
        before = self.direct if self.today is None else evaluate(problem, self.today)
        comparable = before.feasible and before.cost > 0 and self._has_fair_baseline
        if (trucks := evaluation.trucks.sum()) and comparable:
            figures[PROMISED] = 1 - evaluation.linear_cost / before.cost
        figures |= {_SITES: len(evaluation.open_sites), _VIA: (plan.site != DIRECT).mean()}
        if trucks:
            figures[_FILL] = evaluation.loads.sum() / trucks / problem.truck_capacity
        if problem.tariff.co2_per_distance.any():
            figures[_CO2] = evaluation.co2 / 1000
        return Assessment(
            evaluation.cost,
            tuple(parts if problem.given_cost else parts[:-1]),
            tuple(Figure(item, float(value)) for item, value in figures.items()),
            tuple(explain_violation(self.inputs, evaluation, v) for v in evaluation.violations),
        )

    def read_plan(self, study: Study) -> Plan:
        return read_plan(self.inputs, study[NETWORK_PLAN])

    def plan_tables(self, plan: Plan) -> list[Table]:
        return [write_plan(self.inputs, plan)]

    def reports(self, plan: Plan) -> list[Table]:
        return self.sketch(plan).tables()

    def sketch(self, plan: Plan) -> Priced:
        today = None if self.today is None else self._priced(self.today)
        return replace(self._priced(plan), today=today, has_fair_baseline=self._has_fair_baseline)

    def _priced(self, plan: Plan) -> Priced:
        return Priced(
            self.inputs, plan, evaluate(self.problem, plan), self.direct, self._direct_is_closed
        )

    def broken_pins(self, plan: Plan) -> list[Finding]:
        return unkept(self.inputs.study[NETWORK_PINS], self._pins, broken_pins(self.problem, plan))

    def handwork(self, plan: Plan) -> NetworkHandwork:
        return NetworkHandwork(self.inputs, plan)

    def choices(self, plan: Plan) -> Choices:
        return choices_of(self.inputs, plan)

    def hauls(self, plan: Plan) -> list[Haul]:
        return hauls_of(self.inputs, plan)
