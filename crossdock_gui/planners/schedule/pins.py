"""The table Schedule pins: reading it, and the pins that no schedule can keep."""

from collections.abc import Iterator

import numpy as np

from crossdock_gui.planners.schedule.inputs import Inputs, needless_dates
from crossdock_gui.study.findings import Finding, Severity, quoted, raise_errors
from crossdock_gui.study.table import Table
from solvers.schedule.pins import windows
from solvers.schedule.problem import Pin


def read_pins(inputs: Inputs, table: Table) -> dict[int, Pin]:
    """By row."""
    if not inputs.clock.midnight:
        raise_errors(needless_dates(table, "Start"))
    trucks, pins = inputs.trucks.table.positions(table.texts("Truck")).tolist(), {}
    for row, n, (door, cell) in zip(table.filled, trucks, table.rows("Door", "Start"), strict=True):
        start = None if cell is None else inputs.clock.seconds(cell, inputs.problem.arrival[n])
        pins[row] = Pin(n, inputs.floor.doors.number(str(door)) if door else None, start)
    return pins


def pin_conflicts(inputs: Inputs, table: Table, pins: dict[int, Pin]) -> Iterator[Finding]:
    for row, pin in pins.items():
        truck = quoted(inputs.trucks.names[pin.truck])
        if pin.door is not None and not inputs.problem.allowed[pin.truck, pin.door]:
            message = (
                f"This door takes no {inputs.direction(pin.truck)} trucks. Pin {truck} to another, "
                "or change the mode."
            )
            yield table.finding(row, "Door", message, Severity.BROKEN_RULE)
    for row, reason in _impossible_starts(inputs, pins):
        message = (
            f"{quoted(inputs.trucks.names[pins[row].truck])} {reason}. Move or delete the pin."
        )
        yield table.finding(row, "Start", message, Severity.BROKEN_RULE)


def _impossible_starts(inputs: Inputs, pins: dict[int, Pin]) -> Iterator[tuple[int, str]]:
    problem, time, names = inputs.problem, inputs.clock.text, inputs.trucks.names
    earliest, ends = windows(problem)
    ready = problem.earliest_ready + (earliest - problem.arrival)[problem.source]
    holders: dict[int | None, int] = {}
    timed = [(row, pin) for row, pin in pins.items() if pin.start is not None]
    for row, (n, door, _) in sorted(timed, key=lambda each: earliest[each[1].truck]):
        freight = ready[problem.target == n].max(initial=-np.inf)
        if earliest[n] < problem.arrival[n]:
            yield row, f"arrives only at {time(problem.arrival[n])}"
        elif ends[n] > problem.deadline[n]:
            yield row, f"would leave at {time(ends[n])}, and must by {time(problem.deadline[n])}"
        elif earliest[n] < freight and not problem.fixed_departures:
            yield row, f"can't have its freight before {time(freight)}"
        elif door is not None and earliest[n] < ends[other := holders.get(door, n)] and other != n:
            yield (
                row,
                f"needs its door while {quoted(names[other])} has it, until {time(ends[other])}",
            )
        holders[door] = n
