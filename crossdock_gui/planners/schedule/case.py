"""The schedule planner's view of a study, and its key figures."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from crossdock_gui.planners.floor.travel import Flow, Trips, flows_of
from crossdock_gui.planners.outline import Choices
from crossdock_gui.planners.planner import Assessment, Case, Figure, unkept
from crossdock_gui.planners.schedule.handwork import ScheduleHandwork
from crossdock_gui.planners.schedule.inputs import input_notes, read_inputs
from crossdock_gui.planners.schedule.pins import pin_conflicts, read_pins
from crossdock_gui.planners.schedule.plan_tables import read_plan, write_plan
from crossdock_gui.planners.schedule.reports import make_reports
from crossdock_gui.planners.schedule.wording import explain_shortfall, explain_violation
from crossdock_gui.study.cells import amount
from crossdock_gui.study.findings import Finding, Severity
from crossdock_gui.study.schema import Column, Kind
from crossdock_gui.study.settings import FLOOR_CAPACITY
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import SCHEDULE_PINS, SCHEDULE_PLAN
from solvers.schedule.baseline import baseline
from solvers.schedule.pins import broken_pins
from solvers.schedule.plan import NO_DOOR, Plan, evaluate
from solvers.schedule.problem import Problem
from solvers.schedule.shortfalls import find_shortfalls

_WAITING, _LATENESS, _MISSED, _HANDLING = (
    Column(name, Kind.NUMBER, unit="{currency}", decimals=2)
    for name in ("Waiting cost", "Late cost", "Missed cost", "Handling cost")
)
_LATE_TRUCKS = Column("Late trucks", Kind.WHOLE, "That leave after they are due.", decimals=0)
_MISSED_PALLETS = Column("Missed pallets", Kind.NUMBER, "That stay behind.")
_WAIT = Column("Mean wait", Kind.NUMBER, "From arrival to start.", unit="min", decimals=1)
_PEAK = Column("Most on the floor", Kind.NUMBER, "At any time.", unit="pallets", decimals=0)
_TRAVEL = Column("Travel per pallet", Kind.NUMBER, "Across the floor.", unit="{floor}", decimals=1)


class ScheduleCase(Case[Plan]):
    problem: Problem

    def __init__(self, study: Study) -> None:
        self._study, inputs = study, read_inputs(study)
        self._pins = read_pins(inputs, study[SCHEDULE_PINS])
        self.problem = replace(inputs.problem, pins=tuple(self._pins.values()))
        self.inputs = replace(inputs, problem=self.problem)
        self.notes = tuple(input_notes(study, self.inputs))

    def impossibilities(self) -> list[Finding]:
        shortfalls = find_shortfalls(self.problem)
        lacks = [explain_shortfall(self._study, self.inputs, each) for each in shortfalls]
        return lacks or list(pin_conflicts(self.inputs, self._study[SCHEDULE_PINS], self._pins))

    def baseline(self) -> Plan | None:
        return baseline(self.problem)

    def assess(self, plan: Plan) -> Assessment:
        evaluation, pallets = evaluate(self.problem, plan), self.problem.pallets
        breakdown = {
            _WAITING: evaluation.waiting_cost,
            _LATENESS: evaluation.late_cost,
            _MISSED: evaluation.missed_cost,
            _HANDLING: evaluation.handling_cost,
        }
        figures = {
            _MISSED_PALLETS: pallets @ evaluation.missed,
            _LATE_TRUCKS: np.count_nonzero(evaluation.late),
            _WAIT: evaluation.waiting.mean(),
            _PEAK: evaluation.stock.peak,
            _TRAVEL: pallets @ evaluation.distance / (pallets.sum() or 1),
        }
        if not self.problem.fixed_departures:
            del breakdown[_MISSED], figures[_MISSED_PALLETS]
        return Assessment(
            evaluation.cost,
            tuple(Figure(item, float(value)) for item, value in breakdown.items()),
            tuple(Figure(item, float(value)) for item, value in figures.items()),
            tuple(explain_violation(self.inputs, plan, v) for v in evaluation.violations),
            complete=NO_DOOR not in plan.door,
            warnings=tuple(self._crowding(evaluation.stock.peak)),
        )

    def _crowding(self, peak: float) -> Iterator[Finding]:
        places = float(self.inputs.floor.layout.row_capacity.sum())
        if np.isinf(self.problem.floor_capacity) and 0 < places < peak:
            message = (
                f"Up to {amount(peak)} pallets are on the floor, and the storage rows have "
                f"{amount(places)} places. To plan within a limit, type it here."
            )
            yield self._study.finding(FLOOR_CAPACITY, message, Severity.WARNING)

    def read_plan(self, study: Study) -> Plan:
        return read_plan(self.inputs, study)

    def plan_tables(self, plan: Plan) -> list[Table]:
        return write_plan(self.inputs, plan)

    def reports(self, plan: Plan) -> list[Table]:
        return make_reports(self.inputs, plan, evaluate(self.problem, plan))

    def trips(self, plan: Plan) -> Trips:
        names = [*self.inputs.floor.doors.names, ""]  # the last stands for no door
        source, target = (
            [names[door] for door in plan.door[trucks].tolist()]
            for trucks in (self.problem.source, self.problem.target)
        )
        return Trips(SCHEDULE_PLAN.name, source, target, self.problem.pallets)

    def sketch(self, plan: Plan) -> list[Flow]:
        return flows_of(self.inputs.floor, self.trips(plan))

    def broken_pins(self, plan: Plan) -> list[Finding]:
        return unkept(self._study[SCHEDULE_PINS], self._pins, broken_pins(self.problem, plan))

    def handwork(self, plan: Plan) -> ScheduleHandwork:
        return ScheduleHandwork(self._study, self.inputs, plan)

    def choices(self, plan: Plan) -> Choices:
        inputs, found = self.inputs, {}
        for name, door, start in zip(inputs.trucks.names, plan.door, plan.start, strict=True):
            if door != NO_DOOR:
                found[name, "Door"] = inputs.floor.doors.names[door]
                found[name, "Start"] = inputs.clock.text(start)
        return found
