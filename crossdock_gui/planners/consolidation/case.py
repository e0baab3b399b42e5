"""The loads planner's view of a study, and its key figures."""

from dataclasses import replace

import numpy as np

from crossdock_gui.planners.consolidation.handwork import LoadsHandwork
from crossdock_gui.planners.consolidation.inputs import read_inputs
from crossdock_gui.planners.consolidation.notes import input_notes
from crossdock_gui.planners.consolidation.outline import choices_of, hauls_of
from crossdock_gui.planners.consolidation.pins import pin_conflicts, read_pins
from crossdock_gui.planners.consolidation.plan_tables import read_plan, write_plan
from crossdock_gui.planners.consolidation.reports import Loaded
from crossdock_gui.planners.consolidation.wording import explain_no_rate, explain_violation
from crossdock_gui.planners.outline import Choices, Haul
from crossdock_gui.planners.planner import Assessment, Case, Figure, unkept
from crossdock_gui.study.findings import Finding
from crossdock_gui.study.plausibility.closed_roads import closed_roads
from crossdock_gui.study.schema import Column, Kind
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import DISTANCES, LOAD_PINS, LOAD_PLAN
from solvers.consolidation.bound import without_any_rate
from solvers.consolidation.pins import carriers, taken_off_ltl
from solvers.consolidation.plan import Plan, evaluate
from solvers.consolidation.problem import Problem

_PARTS = [
    Column(f"{name} cost", Kind.NUMBER, unit="{currency}", decimals=2)
    for name in ("LTL", "Direct truck", "Inbound truck", "Outbound truck", "Handling")
]
_TRUCKS = Column("Trucks", Kind.WHOLE, "Of all three kinds.", decimals=0)
_FILL = Column(
    "Truck fill", Kind.SHARE, "The mean, by weight or by volume, whichever is higher.", decimals=0
)
_LTL = Column("By LTL", Kind.SHARE, "The share of orders that stay part loads.", decimals=0)
_VIA = Column("Via a cross-dock", Kind.SHARE, "The share of orders that change trucks.", decimals=0)


class LoadsCase(Case[Plan]):
    problem: Problem

    def __init__(self, study: Study) -> None:
        trucks, ltl = self._pins = read_pins(inputs := read_inputs(study))
        self.problem = replace(
            inputs.problem, pinned_trucks=tuple(trucks.values()), pinned_ltl=tuple(ltl.values())
        )
        self.inputs = replace(inputs, problem=self.problem)
        self.notes = tuple(input_notes(self.inputs))
        self.closed_roads = closed_roads(study, study[DISTANCES])
        if len(inputs.order_of) > len(inputs.orders):
            self.taken_as_given = "how large orders are split"

    def impossibilities(self) -> list[Finding]:
        pieces = np.flatnonzero(without_any_rate(self.problem) & (self.inputs.part <= 1))
        return [
            explain_no_rate(self.inputs, n, "no lane with a rate can carry it")
            for n in pieces.tolist()
        ] or list(pin_conflicts(self.inputs, self._pins))

    def baseline(self) -> Plan | None:
        return Plan() if np.isfinite(self.problem.orders.ltl_price).all() else None

    def assess(self, plan: Plan) -> Assessment:
        loaded = self.sketch(plan)
        evaluation = loaded.evaluation
        parts = (
            evaluation.ltl.sum(),
            *np.bincount(evaluation.kinds, evaluation.prices, 3),
            evaluation.handling.sum(),
        )
        figures: dict[Column, float] = {_TRUCKS: len(plan.trucks)}
        if plan.trucks:
            figures[_FILL] = loaded.fill.max(axis=1).mean()
        figures |= {_LTL: loaded.by_way[0].mean(), _VIA: loaded.by_way[2].mean()}
        return Assessment(
            evaluation.cost,
            tuple(map(Figure, _PARTS, map(float, parts))),
            tuple(Figure(item, float(value)) for item, value in figures.items()),
            tuple(explain_violation(self.inputs, plan, v) for v in evaluation.violations),
            evaluation.complete,
        )

    def read_plan(self, study: Study) -> Plan:
        return read_plan(self.inputs, study[LOAD_PLAN])

    def plan_tables(self, plan: Plan) -> list[Table]:
        return [write_plan(self.inputs, plan)]

    def reports(self, plan: Plan) -> list[Table]:
        return self.sketch(plan).tables()

    def sketch(self, plan: Plan) -> Loaded:
        return Loaded(self.inputs, plan, evaluate(self.problem, plan))

    def broken_pins(self, plan: Plan) -> list[Finding]:
        table, (trucks, ltl) = self.inputs.study[LOAD_PINS], self._pins
        lost = [n for n, truck in enumerate(carriers(self.problem, plan)) if truck is None]
        return [
            *unkept(table, trucks, lost),
            *unkept(table, ltl, taken_off_ltl(self.problem, plan)),
        ]

    def handwork(self, plan: Plan) -> LoadsHandwork:
        return LoadsHandwork(self.inputs, plan)

    def choices(self, plan: Plan) -> Choices:
        return choices_of(self.sketch(plan))

    def hauls(self, plan: Plan) -> list[Haul]:
        return hauls_of(self.sketch(plan))
