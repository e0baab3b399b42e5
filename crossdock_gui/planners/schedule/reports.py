"""The lists that carriers and the people at the doors get, and the times behind them."""

from collections import Counter
from itertools import groupby

import numpy as np

from crossdock_gui.planners.schedule.inputs import Inputs
from crossdock_gui.planners.schedule.plan_tables import docked_in_turn
from crossdock_gui.study import reports
from crossdock_gui.study.cells import amount
from crossdock_gui.study.names import name_key
from crossdock_gui.study.table import Table
from solvers.arrays import Floats
from solvers.schedule.plan import NO_DOOR, Evaluation, Plan
from solvers.schedule.problem import MINUTE, Problem


def make_reports(inputs: Inputs, plan: Plan, evaluation: Evaluation) -> list[Table]:
    stock = zip(
        map(inputs.clock.cell, evaluation.stock.times), evaluation.stock.pallets, strict=True
    )
    return [
        _truck_times(inputs, plan, evaluation),
        _appointments(inputs, plan, evaluation),
        _door_lists(inputs, plan, evaluation),
        _transfer_times(inputs, plan, evaluation),
        Table.from_rows(reports.FLOOR_STOCK, stock),
    ]


def missed_pallets(problem: Problem, evaluation: Evaluation) -> Floats:
    """What each outbound truck leaves behind."""
    missed = problem.pallets * evaluation.missed
    return np.bincount(problem.target, missed, problem.truck_count).astype(float)


def _truck_times(inputs: Inputs, plan: Plan, evaluation: Evaluation) -> Table:
    problem, rates = inputs.problem, inputs.problem.rates
    missed = missed_pallets(problem, evaluation)
    moved = np.bincount(problem.target, problem.pallets * evaluation.distance, len(missed))
    cost = rates.waiting * evaluation.waiting + rates.late * evaluation.late
    cost += rates.missed * missed + rates.handling * moved
    times = problem.arrival, plan.start, evaluation.end, problem.due
    rows = [
        (
            inputs.trucks.names[n],
            inputs.direction(n),
            inputs.floor.doors.names[plan.door[n]],
            *(inputs.clock.cell(each[n]) for each in times),
            evaluation.waiting[n],
            evaluation.late[n] or None,
            problem.truck_pallets[n],
            missed[n] or None,
            cost[n],
        )
        for n in docked_in_turn(plan)
    ]
    return Table.from_rows(reports.TRUCK_TIMES, rows)


def _appointments(inputs: Inputs, plan: Plan, evaluation: Evaluation) -> Table:
    carriers = inputs.trucks.table.texts("Carrier")
    rows = [
        (
            carriers[n] or None,
            inputs.trucks.names[n],
            inputs.direction(n),
            inputs.clock.cell(MINUTE * np.floor(plan.start[n] / MINUTE)),
            inputs.floor.doors.names[plan.door[n]],
            inputs.clock.cell(MINUTE * np.ceil(evaluation.end[n] / MINUTE)),
            inputs.problem.truck_pallets[n],
        )
        for n in sorted(docked_in_turn(plan), key=lambda n: name_key(carriers[n]))
    ]
    return Table.from_rows(reports.APPOINTMENTS, rows)


def _other_doors(inputs: Inputs, plan: Plan, evaluation: Evaluation, truck: int) -> str | None:
    problem, outbound = inputs.problem, inputs.problem.outbound[truck]
    partners = problem.source if outbound else problem.target
    pallets: Counter[int] = Counter()
    for k in problem.transfers_of[truck].tolist():
        if (door := plan.door[partners[k]]) != NO_DOOR and not (outbound and evaluation.missed[k]):
            pallets[door] += problem.pallets[k]
    names = inputs.floor.doors.names
    return ", ".join(f"{names[door]} ({amount(pallets[door])})" for door in sorted(pallets)) or None


def _door_lists(inputs: Inputs, plan: Plan, evaluation: Evaluation) -> Table:
    by_door = groupby(sorted(docked_in_turn(plan), key=plan.door.item), key=plan.door.item)
    handled = inputs.problem.truck_pallets - missed_pallets(inputs.problem, evaluation)
    rows = [
        (
            inputs.floor.doors.names[door],
            turn,
            inputs.trucks.names[n],
            inputs.direction(n),
            inputs.clock.cell(plan.start[n]),
            inputs.clock.cell(evaluation.end[n]),
            handled[n],
            _other_doors(inputs, plan, evaluation, n),
        )
        for door, trucks in by_door
        for turn, n in enumerate(trucks, start=1)
    ]
    return Table.from_rows(reports.DOOR_LISTS, rows)


def _transfer_times(inputs: Inputs, plan: Plan, evaluation: Evaluation) -> Table:
    problem, names, doors = inputs.problem, inputs.trucks.names, inputs.floor.doors.names
    rows = [
        (
            names[source],
            names[target],
            problem.pallets[k],
            doors[plan.door[source]],
            doors[plan.door[target]],
            evaluation.distance[k],
            inputs.clock.cell(evaluation.ready[k]),
            (plan.start[target] - evaluation.ready[k]) / MINUTE,
            "loaded" if evaluation.ready[k] <= plan.start[target] else "stays behind",
        )
        for k, (source, target) in enumerate(zip(problem.source, problem.target, strict=True))
        if NO_DOOR not in (plan.door[source], plan.door[target])
    ]
    return Table.from_rows(reports.TRANSFER_TIMES, rows)
