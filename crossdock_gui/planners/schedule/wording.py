"""Broken rules and shortfalls as sentences, with their numbers and a remedy."""

from crossdock_gui.planners.schedule.inputs import Inputs
from crossdock_gui.study import settings, tables
from crossdock_gui.study.cells import amount, counted
from crossdock_gui.study.findings import Finding, Severity, quoted
from crossdock_gui.study.study import Study
from solvers.schedule.plan import Plan, Rule, Violation
from solvers.schedule.problem import MINUTE
from solvers.schedule.shortfalls import Lack, Shortfall


def minutes_text(seconds: float) -> str:
    return counted(round(seconds / MINUTE, 2), "minute")


def explain_shortfall(study: Study, inputs: Inputs, shortfall: Shortfall) -> Finding:
    lack, n, needed, available, since = shortfall
    truck, way, time = quoted(inputs.trucks.names[n]), inputs.direction(n), inputs.clock.text
    due, floor = inputs.problem.due[n], f"the floor takes {amount(available)}. Raise the capacity"
    match lack:
        case Lack.DOOR:
            message = f"No door takes {way} trucks. Set a door's mode to {way} or either."
            return study[tables.DOORS].finding(None, "Mode", message, Severity.BROKEN_RULE)
        case Lack.TIME:
            message = (
                f"{truck} arrives at {time(inputs.problem.arrival[n])} and needs "
                f"{minutes_text(needed)} at its door, so it can't leave by {time(due)}. Move one "
                "of the two times, or set Departures to wait."
            )
            return inputs.trucks.finding(n, "Due", message)
        case Lack.DOOR_TIME:
            message = (
                f"The outbound trucks that come from {time(since)} and leave by {time(due)} need "
                f"{minutes_text(needed)} at the doors, which have {minutes_text(available)}. Add "
                "doors, spread the due times, or set Departures to wait."
            )
            return inputs.trucks.finding(n, "Due", message)
        case Lack.FLOOR:
            message = f"{truck} alone has {counted(needed, 'pallet')}, and {floor}."
        case Lack.FLOOR_FOR_FREIGHT:
            message = (
                f"No outbound truck has all its freight before {counted(needed, 'pallet')} are "
                f"unloaded, as for {truck}, and {floor}."
            )
    return study.finding(settings.FLOOR_CAPACITY, message, Severity.BROKEN_RULE)


def explain_violation(inputs: Inputs, plan: Plan, violation: Violation) -> Finding:
    rule, n, size, other = violation
    truck, partner = quoted(inputs.trucks.names[n]), quoted(inputs.trucks.names[other])
    door, by = quoted(inputs.floor.doors.names[plan.door[n]]), minutes_text(size)
    starts = f"{truck} starts at {inputs.clock.text(plan.start[n])}"
    message = {
        Rule.DOCKED: f"{truck} has no door. Add its row, or solve again.",
        Rule.DOOR_MODE: (
            f"Door {door} takes no {inputs.direction(n)} trucks. Move {truck}, or change the mode."
        ),
        Rule.ARRIVAL: f"{starts}, {by} before it arrives. Start it later, or solve again.",
        Rule.ONE_AT_A_TIME: (
            f"{starts}, {by} before {partner} leaves door {door}. Move one, or solve again."
        ),
        Rule.FREIGHT_READY: (
            f"{starts}, {by} before its freight from {partner} is ready. Start it later, or solve "
            "again."
        ),
        Rule.DEADLINE: (
            f"{starts} and leaves {by} after it is due. Add a door, move the due time, or set "
            "Departures to wait."
        ),
        Rule.FLOOR: (
            f"{starts}, and the floor then holds {counted(size, 'pallet')} more than its "
            f"{amount(inputs.problem.floor_capacity)}. Raise Floor capacity, or unload later."
        ),
    }[rule]
    return Finding(message, tables.SCHEDULE_PLAN.name, severity=Severity.BROKEN_RULE)
