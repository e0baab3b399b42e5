"""Broken rules and shortfalls as sentences, with their numbers and a remedy."""

from crossdock_gui.planners.doors.inputs import Inputs
from crossdock_gui.planners.doors.plan_tables import clock, route_names
from crossdock_gui.study.cells import amount, clock_text, counted
from crossdock_gui.study.findings import Finding, Severity, quoted
from crossdock_gui.study.tables import DIRECTIONS, DOOR_PLAN, DOORS, ROUTE_PLAN
from solvers.doors.plan import Plan, Rule, Violation
from solvers.doors.shortfalls import Lack, Shortfall


def _broken(message: str, sheet: str, column: str = "") -> Finding:
    return Finding(message, sheet, None, column, Severity.BROKEN_RULE)


def _time(minutes: float) -> str:
    return clock_text(clock(round(minutes)) or 0)


def _hours(minutes: float) -> str:
    return counted(round(minutes / 60, 2), "hour")


def explain_shortfall(inputs: Inputs, shortfall: Shortfall) -> Finding:
    lack, needed, available, direction, n = shortfall
    way = "" if direction is None else DIRECTIONS[direction]
    largest = f"the largest {way} door takes {amount(available)}. Raise a door's capacity"
    pallets = counted(needed, "pallet")
    match lack:
        case Lack.DOORS if way:
            return _broken(
                f"No door takes {way} trucks. Set a door's mode to {way} or either.",
                DOORS.name,
                "Mode",
            )
        case Lack.DOORS:
            return _broken(
                "There is 1 door, and a door serves one direction, so 2 are needed. Add a door.",
                DOORS.name,
            )
        case Lack.DOOR_FOR_SUPPLIER:
            message = (
                f"Supplier {quoted(inputs.suppliers.names[n])} brings {pallets}; {largest}, or "
                "list the supplier's trucks as separate suppliers."
            )
            return inputs.suppliers.finding(n, "Name", message)
        case Lack.DOOR_FOR_STORE:
            message = (
                f"Store {quoted(inputs.stores.names[n])} receives {pallets}; {largest}, or set "
                "Delivery to routes."
            )
            return inputs.stores.finding(n, "Name", message)
        case Lack.DOOR_FOR_CONSIGNMENT:
            message = (
                f"Consignment {quoted(inputs.consignments.names[n])} crosses the floor whole, "
                f"with {pallets}; {largest}, or split the consignment."
            )
            return inputs.consignments.finding(n, "Pallets", message)
        case Lack.CAPACITY:
            freight = (
                f"There are {pallets}" if way else f"Counted in and out, {pallets} pass the doors"
            )
            message = (
                f"{freight}; all {way + ' ' if way else ''}doors together take "
                f"{amount(available)}. Add doors, or raise their capacity."
            )
            return _broken(message, DOORS.name, "Capacity")
        case Lack.TRUCK_PLACES:
            message = (
                f"At least {counted(needed, f'{way} truck'.strip())} must dock; the doors have "
                f"places for {amount(available)}. Add doors, or raise Most trucks."
            )
            return _broken(message, DOORS.name, "Most trucks")
        case Lack.VEHICLES:
            message = (
                f"The freight needs at least {counted(needed, 'vehicle')}; the count is "
                f"{amount(available)}. Raise the count or the capacity."
            )
            return inputs.vehicles.finding(0, "Count", message)
        case Lack.LARGE_VEHICLES:
            message = (
                f"{pallets} need a vehicle of this size or larger, and all those together take "
                f"{amount(available)}. Raise a count, or split the large consignments."
            )
            return inputs.vehicles.finding(n, "Count", message)
        case Lack.TIME_TO_REACH:
            delivery = inputs.problem.delivery
            assert delivery and delivery.hours
            distance = f"{amount(round(delivery.distance[-1, n], 1))} {inputs.distance_unit}"
            if delivery.minutes is not None:
                distance = counted(round(needed - delivery.hours.departure, 1), "minute")
            message = (
                f"Store {quoted(inputs.stores.names[n])} closes at {_time(available)}. It is "
                f"{distance} away, so a route that leaves at {_time(delivery.hours.departure)} "
                f"arrives at {_time(needed)} at the earliest. Leave earlier, or change its hours."
            )
            return inputs.stores.finding(n, "Closes", message)
        case Lack.TIME_TO_RETURN:
            message = (
                f"Driving to store {quoted(inputs.stores.names[n])}, serving it and driving back "
                f"takes {_hours(needed)}, and a route may last {_hours(available)}. Raise Maximum "
                "hours in Vehicles."
            )
            return inputs.stores.finding(n, "Name", message)


def explain_violation(inputs: Inputs, plan: Plan, violation: Violation) -> Finding:
    rule, n, value, limit, store = violation
    over = f"{amount(value - limit)} more than"
    match rule:
        case Rule.SUPPLIER_DOOR:
            return _broken(
                f"Supplier {quoted(inputs.suppliers.names[n])} has no door. Add its row, or solve "
                "again.",
                DOOR_PLAN.name,
            )
        case Rule.STORE_DOOR:
            return _broken(
                f"Store {quoted(inputs.stores.names[n])} has no door. Add its row, or solve again.",
                DOOR_PLAN.name,
            )
        case Rule.ROUTE_DOOR:
            return _broken(
                f"{quoted(route_names(plan)[n])} has no door. Add its row, or solve again.",
                DOOR_PLAN.name,
            )
        case Rule.DOOR_MODE:
            message = (
                f"Door {quoted(inputs.doors.names[n])} has a truck that goes against its mode. "
                "Move the truck, or change the mode."
            )
            return inputs.doors.finding(n, "Mode", message)
        case Rule.ONE_DIRECTION:
            message = (
                f"Door {quoted(inputs.doors.names[n])} has both inbound and outbound trucks. Move "
                "those of one direction."
            )
            return inputs.doors.finding(n, "Mode", message)
        case Rule.DOOR_CAPACITY:
            message = (
                f"Door {quoted(inputs.doors.names[n])} gets {counted(value, 'pallet')}, {over} "
                f"its capacity of {amount(limit)}. Raise the capacity, or add a door."
            )
            return inputs.doors.finding(n, "Capacity", message)
        case Rule.DOOR_TRUCKS:
            message = (
                f"Door {quoted(inputs.doors.names[n])} gets {counted(value, 'truck')}, {over} its "
                f"limit of {amount(limit)}. Raise the limit, or add a door."
            )
            return inputs.doors.finding(n, "Most trucks", message)
        case Rule.VEHICLE_CAPACITY:
            message = (
                f"{quoted(route_names(plan)[n])} carries {counted(value, 'pallet')}, {over} the "
                f"vehicle's {amount(limit)}. Allow more or larger vehicles, or move a stop."
            )
            return inputs.vehicles.finding(plan.routes[n].vehicle, "Capacity", message)
        case Rule.VEHICLE_COUNT:
            message = (
                f"The plan has {counted(value, 'route')} for this vehicle, {over} the count of "
                f"{amount(limit)}. Raise the count, or solve again."
            )
            return inputs.vehicles.finding(n, "Count", message)
        case Rule.DEPARTURE:
            message = (
                f"{quoted(route_names(plan)[n])} leaves at {_time(value)}, and Departure time is "
                f"{_time(limit)}. Change or clear its departure, or solve again."
            )
            return _broken(message, ROUTE_PLAN.name, "Departure")
        case Rule.CLOSING:
            message = (
                f"{quoted(route_names(plan)[n])} reaches {quoted(inputs.stores.names[store])} at "
                f"{_time(value)}, {counted(round(value - limit, 1), 'minute')} after it closes at "
                f"{_time(limit)}. Leave earlier, allow more vehicles, or change its hours."
            )
            return inputs.stores.finding(store, "Closes", message)
        case Rule.ROUTE_LENGTH:
            message = (
                f"{quoted(route_names(plan)[n])} takes {_hours(value)}, and may take "
                f"{_hours(limit)}. Allow more hours or more vehicles, or move a stop."
            )
            return inputs.vehicles.finding(plan.routes[n].vehicle, "Maximum hours", message)
        case Rule.DELIVERED:
            message = (
                f"Consignment {quoted(inputs.consignments.names[n])} has "
                f"{counted(limit, 'pallet')}, and the routes deliver {amount(value)}. Correct its "
                "rows, or solve again."
            )
            return _broken(message, ROUTE_PLAN.name)
        case Rule.WHOLE:
            message = (
                f"Consignment {quoted(inputs.consignments.names[n])} is in "
                f"{counted(value, 'part')}, though one vehicle can hold it. Join them, or list "
                "each as its own consignment."
            )
            return _broken(message, ROUTE_PLAN.name)
