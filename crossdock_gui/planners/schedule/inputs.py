"""From a checked study to the schedule problem, with the names that its numbers stand for."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime

import numpy as np

from crossdock_gui.planners.doors.building import handling_rate
from crossdock_gui.planners.floor.checks import door_distances
from crossdock_gui.planners.floor.reading import PER_METRE, Floor, read_floor
from crossdock_gui.planners.items import Items
from crossdock_gui.planners.schedule.clock import DAY, HOUR, Clock, read_clock
from crossdock_gui.study import settings, tables
from crossdock_gui.study.findings import Finding, Severity, quoted, raise_errors
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from solvers.arrays import Floats
from solvers.schedule.problem import MINUTE, Problem, Rates

MOST_DOORS, MOST_TRUCKS, MOST_TRANSFERS, MOST_DAYS = 600, 2_500, 50_000, 31
_USUAL_SPEED = 100  # metres a minute


@dataclass(frozen=True)
class Inputs:
    problem: Problem
    trucks: Items
    transfers: Items
    floor: Floor
    clock: Clock

    def direction(self, truck: int) -> str:
        return tables.DIRECTIONS[int(self.problem.outbound[truck])]


def read_inputs(study: Study) -> Inputs:
    trucks, transfers = study[tables.TRUCKS], study[tables.TRANSFERS]
    raise_errors([*_too_large(study), *_mixed_times(trucks), *_wrong_ways(trucks, transfers)])
    clock = read_clock(study)
    arrival = np.array([clock.seconds(cell) for (cell,) in trucks.rows("Arrival")])
    due = np.array(
        [clock.seconds(cell, at) for (cell,), at in zip(trucks.rows("Due"), arrival, strict=True)]
    )
    used = np.flatnonzero(transfers.numbers("Pallets") > 0)
    pallets = transfers.numbers("Pallets")[used]
    source, target = (
        trucks.positions(transfers.texts(c))[used] for c in ("From truck", "To truck")
    )
    aboard = np.bincount(np.append(source, target), np.tile(pallets, 2), len(arrival))
    minutes = study.number(settings.CHANGEOVER) + study.number(settings.MINUTES_PER_PALLET) * aboard
    raise_errors([*_far_off(trucks, arrival, due), *_endless(trucks, minutes)])

    floor = read_floor(study)
    assert floor is not None  # the planner needs doors
    takes = np.array([np.isin(floor.modes, (way, "either")) for way in tables.DIRECTIONS])
    distance = door_distances(study, floor, np.outer(*takes) & bool(len(used)))
    speed = study.number(settings.FORKLIFT_SPEED, _USUAL_SPEED * PER_METRE[floor.unit])
    costs = settings.WAITING_COST, settings.LATE_COST, settings.MISSED_COST, settings.HANDLING_RATE
    problem = Problem(
        outbound=np.array(trucks.texts("Direction")) == "outbound",
        arrival=arrival,
        due=due,
        duration=np.maximum(1, _rounded_up(MINUTE * minutes)),
        source=source,
        target=target,
        pallets=pallets,
        door_takes=takes,
        door_distance=distance,
        door_travel=MINUTE * _rounded_up(distance / speed),
        rates=Rates(*map(study.number, costs)),
        fixed_departures=study.text(settings.DEPARTURES) == "fixed",
        floor_capacity=study.number(settings.FLOOR_CAPACITY, np.inf),
    )
    return Inputs(problem, Items(trucks, np.arange(len(due))), Items(transfers, used), floor, clock)


def _rounded_up(numbers: Floats) -> Floats:
    return np.ceil(numbers.round(6))


def _too_large(study: Study) -> Iterator[Finding]:
    sizes = (
        (tables.DOORS, MOST_DOORS),
        (tables.TRUCKS, MOST_TRUCKS),
        (tables.TRANSFERS, MOST_TRANSFERS),
    )
    for spec, most in sizes:
        if (size := len(study[spec].filled)) > most:
            yield Finding(
                f"The schedule planner takes up to {most:,} {spec.name.lower()}, and there are "
                f"{size:,}. Plan one shift at a time.",
                spec.name,
            )


def _mixed_times(trucks: Table) -> Iterator[Finding]:
    if any(isinstance(cell, datetime) for cell in trucks["Arrival"]):
        message = "Other arrivals have a date, and this one has none. Give it one too."
        undated = (row for row in trucks.filled if isinstance(trucks["Arrival"][row], float))
        yield from (trucks.finding(row, "Arrival", message) for row in undated)
    else:
        yield from needless_dates(trucks, "Due")


def needless_dates(table: Table, column: str) -> Iterator[Finding]:
    message = "This time has a date, and the arrivals have none. Leave it out, or give them dates."
    dated = (row for row in table.filled if isinstance(table[column][row], datetime))
    return (table.finding(row, column, message) for row in dated)


def _wrong_ways(trucks: Table, transfers: Table) -> Iterator[Finding]:
    directions = trucks.texts("Direction")
    for column, needed in zip(("From truck", "To truck"), tables.DIRECTIONS, strict=True):
        names = transfers.texts(column)
        for row, name, n in zip(transfers.filled, names, trucks.positions(names), strict=True):
            if directions[n] != needed:
                message = (
                    f"{quoted(name)} is {directions[n]}, and this column needs an {needed} truck. "
                    "Correct the row, or the truck's direction."
                )
                yield transfers.finding(row, column, message)


def _far_off(trucks: Table, arrival: Floats, due: Floats) -> Iterator[Finding]:
    usual = np.sort(arrival)[len(arrival) // 2]
    message = (
        f"This is over {MOST_DAYS} days from most arrivals. Correct the date, or plan it apart."
    )
    for column, times in (("Arrival", arrival), ("Due", due)):
        for n in np.flatnonzero(np.isfinite(times) & (abs(times - usual) > MOST_DAYS * DAY)):
            yield trucks.finding(trucks.filled[n], column, message)


def _endless(trucks: Table, minutes: Floats) -> Iterator[Finding]:
    for n in np.flatnonzero(minutes * MINUTE > DAY):
        message = (
            f"This truck would hold its door for {minutes[n] / 60:,.0f} hours. Check its pallets "
            "in Transfers, and Minutes per pallet."
        )
        yield trucks.finding(trucks.filled[n], "Name", message)


def input_notes(study: Study, inputs: Inputs) -> Iterator[Finding]:
    """Where the input may not have been taken as it was meant."""
    problem, trucks, warning = inputs.problem, inputs.trucks, Severity.WARNING
    if study.value(settings.HANDLING_RATE) is None:
        message = "This setting is blank, so the schedule doesn't mind how far the forklifts drive."
        if study.number(settings.FORKLIFT_COST):
            message += f" To price that as the doors planner does, type {handling_rate(study):.3g}."
        yield study.finding(settings.HANDLING_RATE, message, warning)
    for n in np.flatnonzero(problem.truck_pallets == 0).tolist():
        message = "This truck has no pallets in Transfers, so it docks for the changeover alone."
        yield trucks.finding(n, "Name", message, warning)
    for n in np.flatnonzero(problem.due < problem.arrival).tolist():
        message = (
            "This truck is due before it arrives, so it is late in any plan. If a later time is "
            "meant, give both with their date and time."
        )
        yield trucks.finding(n, "Due", message, warning)
    behind = problem.arrival[problem.source] - problem.arrival[problem.target]
    if not inputs.clock.midnight and (behind > DAY / 2).any():
        k = int(behind.argmax())
        message = (
            f"This truck is taken to come {behind[k] / HOUR:.0f} hours after "
            f"{quoted(trucks.names[problem.target[k]])}, which loads its freight. If that is the "
            "wrong day, change Shift starts, or give the arrivals dates."
        )
        yield trucks.finding(problem.source[k], "Arrival", message, warning)
    if problem.fixed_departures and not np.isfinite(problem.deadline).any():
        message = "No outbound truck has a due time, so none has to leave. Fill in Due."
        yield study.finding(settings.DEPARTURES, message, warning)
