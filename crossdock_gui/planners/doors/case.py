"""The doors planner's view of a study, and its key figures."""

from dataclasses import replace

import numpy as np

from crossdock_gui.planners.doors.building import building_notes
from crossdock_gui.planners.doors.handwork import DoorsHandwork
from crossdock_gui.planners.doors.hours import drive_time_notes, hours_notes, served_after_reopening
from crossdock_gui.planners.doors.inputs import input_notes, read_inputs
from crossdock_gui.planners.doors.outline import choices_of, hauls_of
from crossdock_gui.planners.doors.pins import pin_conflicts, read_pins
from crossdock_gui.planners.doors.plan_tables import read_plan, write_plan
from crossdock_gui.planners.doors.reports import make_reports
from crossdock_gui.planners.doors.wording import explain_shortfall, explain_violation
from crossdock_gui.planners.floor.travel import Flow, Trips, flows_of
from crossdock_gui.planners.outline import Choices, Haul
from crossdock_gui.planners.planner import Assessment, Case, Figure, unkept
from crossdock_gui.study.findings import Finding, Severity
from crossdock_gui.study.schema import Column, Kind
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import DOOR_PINS, DOOR_PLAN, ROUTE_PINS, ROUTE_PLAN
from solvers.doors.baseline import baseline
from solvers.doors.pins import broken_door_pins, broken_route_pins
from solvers.doors.plan import Plan, driving_minutes, evaluate
from solvers.doors.problem import Problem
from solvers.doors.shortfalls import find_shortfalls

_HANDLING, _TRIPS, _DRIVING = (
    Column(name, Kind.NUMBER, unit="{currency}", decimals=2)
    for name in ("Handling cost", "Trip cost", "Driving cost")
)
_ROUTES = Column("Routes", Kind.WHOLE, "Delivery routes.", decimals=0)
_DISTANCE = Column("Distance driven", Kind.NUMBER, "By all routes.", unit="{distance}", decimals=0)
_DRIVING_TIME = Column(
    "Driving time", Kind.NUMBER, "By all routes, without service and waiting.", unit="h", decimals=1
)
_FILL = Column("Truck fill", Kind.SHARE, "Of all routes together.", decimals=0)
_TRAVEL = Column("Travel per pallet", Kind.NUMBER, "Across the floor.", unit="{floor}", decimals=1)
_DOORS = Column("Doors used", Kind.WHOLE, "Inbound and outbound.", decimals=0)


class DoorsCase(Case[Plan]):
    problem: Problem

    def __init__(self, study: Study) -> None:
        self._study, inputs = study, read_inputs(study)
        doors, routes = self._pins = read_pins(inputs, study)
        self.problem = replace(
            inputs.problem, door_pins=tuple(doors.values()), route_pins=tuple(routes.values())
        )
        self.inputs = replace(inputs, problem=self.problem)
        self.notes = (*input_notes(self.inputs), *building_notes(study))
        if delivery := self.problem.delivery:
            self.notes += (
                *hours_notes(study, inputs.stores),
                *drive_time_notes(study, inputs.stores, inputs.home, inputs.vehicles, delivery),
            )
        self.closed_roads = inputs.closed_roads
        if self.problem.has_oversize:
            self.proof_mark = "-any-split"
        if not self.problem.has_doors:
            self.purpose = "Which route each load takes"
            self.baseline_help = "Routes swept round the cross-dock, each filled before the next."
            self.first_plan_table = ROUTE_PLAN

    def impossibilities(self) -> list[Finding]:
        lacks = [explain_shortfall(self.inputs, s) for s in find_shortfalls(self.problem)]
        return lacks or pin_conflicts(self.inputs, self._study, self._pins)

    def baseline(self) -> Plan | None:
        return baseline(self.problem)

    def assess(self, plan: Plan) -> Assessment:
        evaluation, pallets = evaluate(self.problem, plan), float(self.problem.pallets.sum())
        breakdown = {_HANDLING: evaluation.handling_cost} if self.problem.has_doors else {}
        figures: dict[Column, float] = {}
        warnings: list[Finding] = []
        if delivery := self.problem.delivery:
            stores, timetables = self.inputs.stores, evaluation.timetables
            warnings += served_after_reopening(stores, delivery, plan, timetables)
            breakdown |= {_TRIPS: evaluation.trip_cost, _DRIVING: evaluation.distance_cost}
            carried = sum(sum(route.pallets) for route in plan.routes)
            room = sum(delivery.vehicles[route.vehicle].capacity for route in plan.routes)
            figures = {_ROUTES: len(plan.routes), _DISTANCE: evaluation.route_distance.sum()}
            if delivery.minutes is not None:
                minutes = (driving_minutes(self.problem, delivery, route) for route in plan.routes)
                figures[_DRIVING_TIME] = sum(minutes) / 60
            figures[_FILL] = carried / (room or 1)
        if self.problem.has_doors:
            figures[_TRAVEL] = evaluation.pallet_distance / pallets
            figures[_DOORS] = evaluation.door_trucks.any(axis=0).sum()
        return Assessment(
            evaluation.cost,
            tuple(Figure(item, float(value)) for item, value in breakdown.items()),
            tuple(Figure(item, float(value)) for item, value in figures.items()),
            tuple(explain_violation(self.inputs, plan, v) for v in evaluation.violations),
            warnings=tuple(warnings),
        )

    def read_plan(self, study: Study) -> Plan:
        return read_plan(self.inputs, study)

    def plan_tables(self, plan: Plan) -> list[Table]:
        return write_plan(self.inputs, plan)

    def reports(self, plan: Plan) -> list[Table]:
        return make_reports(self.inputs, plan, evaluate(self.problem, plan))

    def trips(self, plan: Plan) -> Trips | None:
        if not self.problem.has_doors:
            return None
        flows, names = (
            evaluate(self.problem, plan).crossings.between_doors(),
            self.inputs.doors.names,
        )
        source, target = [names[flow[0]] for flow in flows], [names[flow[1]] for flow in flows]
        return Trips(DOOR_PLAN.name, source, target, np.array([flow[2] for flow in flows]))

    def sketch(self, plan: Plan) -> list[Flow]:
        floor, trips = self.inputs.floor, self.trips(plan)
        return flows_of(floor, trips) if floor and trips else []

    def broken_pins(self, plan: Plan) -> list[Finding]:
        study, (doors, routes) = self._study, self._pins
        return [
            *unkept(study[DOOR_PINS], doors, broken_door_pins(self.problem, plan)),
            *unkept(study[ROUTE_PINS], routes, broken_route_pins(self.problem, plan)),
        ]

    def handwork(self, plan: Plan) -> DoorsHandwork:
        return DoorsHandwork(self._study, self.inputs, plan)

    def choices(self, plan: Plan) -> Choices:
        return choices_of(self.inputs, plan)

    def program_warnings(self) -> list[Finding]:
        message = (
            "The program cuts each oversize consignment into full loads and a rest. Another split "
            "may be cheaper than its optimum, or possible where it has no solution."
        )
        first = np.flatnonzero(self.problem.oversize)[:1].tolist()
        return [
            self.inputs.consignments.finding(n, "Pallets", message, Severity.WARNING) for n in first
        ]

    def hauls(self, plan: Plan) -> list[Haul]:
        return hauls_of(self.inputs, plan)
