"""The loads planner's view of a study, and its key figures."""

import numpy as np

from crossdock_gui.planners.consolidation.inputs import input_notes, read_inputs
from crossdock_gui.planners.consolidation.plan_tables import read_plan, write_plan
from crossdock_gui.planners.consolidation.reports import Loaded
from crossdock_gui.planners.consolidation.wording import explain_no_rate, explain_violation
from crossdock_gui.planners.planner import Assessment, Case, Figure
from crossdock_gui.study.findings import Finding
from crossdock_gui.study.schema import Column, Kind
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import LOAD_PLAN
from solvers.consolidation.bound import without_any_rate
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
        self.inputs = read_inputs(study)
        self.problem = self.inputs.problem
        self.notes = tuple(input_notes(self.inputs))

    def impossibilities(self) -> list[Finding]:
        pieces = np.flatnonzero(without_any_rate(self.problem) & (self.inputs.part <= 1))
        return [
            explain_no_rate(self.inputs, n, "no lane with a rate can carry it")
            for n in pieces.tolist()
        ]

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
