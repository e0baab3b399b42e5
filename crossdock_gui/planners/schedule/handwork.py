"""A schedule by hand: each truck's door and start."""

from collections.abc import Collection
from datetime import datetime

from crossdock_gui.planners.handwork import (
    Decision,
    Handwork,
    Subject,
    Values,
    choice,
    chosen,
    with_pin,
)
from crossdock_gui.planners.schedule.inputs import Inputs
from crossdock_gui.planners.schedule.plan_tables import write_plan
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.schema import Cell
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import SCHEDULE_PINS, SCHEDULE_PLAN
from solvers.schedule.plan import NO_DOOR, Plan

DOOR, START = "Door", "Start"


class ScheduleHandwork(Handwork[Plan]):
    """Its subjects are trucks."""

    def __init__(self, study: Study, inputs: Inputs, plan: Plan) -> None:
        self.study, self.plan, self._inputs = study, plan, inputs
        self._doors = inputs.floor.doors.names
        self._pins = {pin.truck: pin for pin in inputs.problem.pins}

    def title(self, subject: Subject) -> str:
        return self._inputs.trucks.names[subject.number]

    def _cells(self, plan: Plan, n: int) -> dict[str, Cell]:
        start = self._inputs.clock.cell(plan.start[n])
        return {DOOR: None if plan.door[n] == NO_DOOR else self._doors[plan.door[n]], START: start}

    def decisions(self, subject: Subject) -> list[Decision]:
        cells = self._cells(self.plan, n := subject.number)
        _, door, start = self._pins.get(n, [None] * 3)
        allowed = self._inputs.problem.allowed[n]
        doors = (name for name, takes in zip(self._doors, allowed, strict=True) if takes)
        return [
            Decision(choice(DOOR, doors), cells[DOOR], door is not None),
            Decision(SCHEDULE_PLAN.column(START), cells[START], start is not None),
        ]

    def pinned_subjects(self) -> list[Subject]:
        return [Subject("truck", n) for n in self._pins]

    def moved(self, subject: Subject, values: Values) -> Plan:
        n, door, start = subject.number, self.plan.door.copy(), self.plan.start.copy()
        clock = self._inputs.clock
        if DOOR in values:
            door[n] = chosen(self._doors, values[DOOR], "door")
        if START in values:
            cell = values[START]
            if not (isinstance(cell, float) or (clock.midnight and isinstance(cell, datetime))):
                raise InputError("The start is not a time of this shift. Type it like 08:30.")
            start[n] = clock.seconds(cell, self._inputs.problem.arrival[n])
        return Plan(door, start)

    def plan_tables(self, plan: Plan) -> list[Table]:
        return write_plan(self._inputs, plan)

    def pins_after(self, subject: Subject, values: Values, plan: Plan) -> list[Table]:
        return self._pinning(plan, subject, self.pinned_decisions(subject))

    def pin_tables(self, subject: Subject, decision: str, pinned: bool) -> list[Table]:
        names = self.pinned_decisions(subject)
        return self._pinning(
            self.plan, subject, names | {decision} if pinned else names - {decision}
        )

    def _pinning(self, plan: Plan, subject: Subject, names: Collection[str]) -> list[Table]:
        cells = self._cells(plan, subject.number)
        cells = {name: cell if name in names else None for name, cell in cells.items()}
        return [with_pin(self.study[SCHEDULE_PINS], "Truck", self.title(subject), cells)]
