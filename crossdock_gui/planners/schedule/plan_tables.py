"""A schedule to its sheet, and back."""

import numpy as np

from crossdock_gui.planners.schedule.clock import DAY
from crossdock_gui.planners.schedule.inputs import Inputs, needless_dates
from crossdock_gui.study.findings import raise_errors
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import SCHEDULE_PLAN
from solvers.schedule.plan import NO_DOOR, Plan

_LONGEST_WAIT = 3_000 * DAY  # no solve passes this, as no truck holds its door for over a day


def docked_in_turn(plan: Plan) -> list[int]:
    return [n for n in np.lexsort((plan.door, plan.start)).tolist() if plan.door[n] != NO_DOOR]


def write_plan(inputs: Inputs, plan: Plan) -> list[Table]:
    problem, clock = inputs.problem, inputs.clock
    rows = [
        (
            inputs.trucks.names[n],
            inputs.floor.doors.names[plan.door[n]],
            clock.cell(plan.start[n]),
            clock.cell(plan.start[n] + problem.duration[n]),
        )
        for n in docked_in_turn(plan)
    ]
    return [Table.from_rows(SCHEDULE_PLAN, rows)]


def read_plan(inputs: Inputs, study: Study) -> Plan:
    table, arrival = study[SCHEDULE_PLAN], inputs.problem.arrival
    if not inputs.clock.midnight:
        raise_errors(needless_dates(table, "Start"))
    trucks = inputs.trucks.table.positions(table.texts("Truck"))
    door, start = np.full(len(arrival), NO_DOOR), arrival.copy()
    door[trucks] = inputs.floor.doors.table.positions(table.texts("Door"))
    start[trucks] = [
        inputs.clock.seconds(cell, arrival[n])
        for n, (cell,) in zip(trucks, table.rows("Start"), strict=True)
    ]
    message = "This is years from the truck's arrival. Correct it, or solve again."
    raise_errors(
        table.finding(row, "Start", message)
        for row, n in zip(table.filled, trucks, strict=True)
        if abs(start[n] - arrival[n]) > _LONGEST_WAIT
    )
    return Plan(door, start)
