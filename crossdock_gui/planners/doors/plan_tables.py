"""A door plan to its two sheets, and back."""

import math
from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from crossdock_gui.planners.doors.inputs import Inputs
from crossdock_gui.planners.handwork import numbered_names
from crossdock_gui.study.cells import MINUTES_PER_DAY
from crossdock_gui.study.findings import Finding, InputError, quoted, raise_errors
from crossdock_gui.study.names import name_key, nearest_name
from crossdock_gui.study.schema import Cell
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import DOOR_PLAN, ROUTE_PLAN
from solvers.doors.plan import NO_DOOR, Plan, Route, route_times
from solvers.doors.problem import INBOUND, OUTBOUND

_EARLY = 6 * 60  # minutes before Departure time, within which a departure isn't meant for tomorrow


def route_names(plan: Plan) -> list[str]:
    return numbered_names([route.name for route in plan.routes], "Route")


def inbound_trucks(inputs: Inputs, plan: Plan) -> list[tuple[str, int]]:
    """The name and door of each supplier. There are none where only the routes are planned."""
    return [(name, plan.supplier_door[n]) for n, name in enumerate(inputs.suppliers.names)]


def outbound_trucks(inputs: Inputs, plan: Plan) -> list[tuple[str, int]]:
    """The name and door of each route, or with direct delivery of each store."""
    if inputs.problem.delivery is None:
        return list(zip(inputs.stores.names, plan.store_door, strict=True))
    return list(zip(route_names(plan), (route.door for route in plan.routes), strict=True))


def write_plan(inputs: Inputs, plan: Plan) -> list[Table]:
    sides = {"inbound": inbound_trucks(inputs, plan), "outbound": outbound_trucks(inputs, plan)}
    doors = [
        (direction, name, inputs.doors.names[door])
        for direction, trucks in sides.items()
        for name, door in trucks
        if inputs.door_name(door)
    ]
    stops = [
        row
        for name, route in zip(route_names(plan), plan.routes, strict=True)
        for row in _route_rows(inputs, name, route)
    ]
    return [Table.from_rows(DOOR_PLAN, doors), Table.from_rows(ROUTE_PLAN, stops)]


def clock(minutes: float) -> float | None:
    """To the second, from the first day's midnight. An earlier time is a plain time of day."""
    if not math.isfinite(minutes):
        return None
    seconds = round(60 * minutes)
    return (seconds if seconds >= 0 else seconds % (60 * MINUTES_PER_DAY)) / 60


def _route_rows(inputs: Inputs, name: str, route: Route) -> Iterator[tuple[Cell, ...]]:
    problem, delivery = inputs.problem, inputs.problem.delivery
    times = route_times(problem, delivery, route) if delivery and delivery.hours else None
    stores = problem.store[list(route.consignments)]
    visits = np.cumsum(np.diff(stores, prepend=stores[:1]) != 0)
    for k, (n, pallets) in enumerate(zip(route.consignments, route.pallets, strict=True)):
        yield (
            name,
            k + 1,
            inputs.consignments.names[n],
            # Given only for parts, so that a plan still fits after a quantity is corrected.
            None if pallets == problem.pallets[n] else pallets,
            inputs.vehicles.names[route.vehicle],
            times and clock(times.departure),
            times and clock(round(times.visits[visits[k]].arrival)),
        )


def read_plan(inputs: Inputs, study: Study) -> Plan:
    door_plan, route_plan = study[DOOR_PLAN], study[ROUTE_PLAN]
    if door_plan.filled and not inputs.problem.has_doors:
        message = (
            "Only the routes are planned, so no truck has a door. Delete these rows, or solve "
            "again."
        )
        raise InputError([door_plan.finding(None, "", message)])
    raise_errors(
        [
            *_unknown_trucks(inputs, door_plan, route_plan),
            *_other_vehicles(inputs, route_plan),
            *_disagreements(route_plan),
        ]
    )
    docked = zip(door_plan.texts("Direction"), door_plan.texts("Name"), strict=True)
    doors = inputs.doors.table.positions(door_plan.texts("Door")).tolist()
    door_of = {(way, name_key(name)): door for (way, name), door in zip(docked, doors, strict=True)}

    def door(direction: str, name: str) -> int:
        return int(door_of.get((direction, name_key(name)), unlisted))

    if inputs.problem.has_doors:
        unlisted = NO_DOOR
        supplier_door = tuple(door("inbound", name) for name in inputs.suppliers.names)
    else:  # the stand-ins of `routes_alone`
        unlisted, supplier_door = OUTBOUND, (INBOUND,)
    if inputs.problem.delivery is None:
        return Plan(
            supplier_door, store_door=tuple(door("outbound", name) for name in inputs.stores.names)
        )
    routes = (
        Route(door("outbound", name), tuple(n for n, _ in stops), tuple(p for _, p in stops), name)
        for name, stops in _stops_by_route(inputs, route_plan).items()
    )
    vehicles, departures = (_by_route(route_plan, column) for column in ("Vehicle", "Departure"))

    def completed(route: Route) -> Route:
        key = name_key(route.name)
        route = route._replace(vehicle=inputs.vehicles.number(str(vehicles.get(key, ""))) or 0)
        return route._replace(departure=_departure(inputs, route, departures.get(key)))

    return Plan(supplier_door, tuple(map(completed, routes)))


def _by_route(table: Table, column: str) -> dict[str, Cell]:
    """A route's first value in a column that holds for all its rows."""
    filled = [
        (name_key(str(route)), c) for route, c in table.rows("Route", column) if c is not None
    ]
    return dict(reversed(filled))


def _departure(inputs: Inputs, route: Route, cell: Cell) -> float | None:
    """A time that names no later day is on the day on which it breaks the rules least."""
    delivery = inputs.problem.delivery
    if not (delivery and delivery.hours and isinstance(cell, float)):
        return None
    usual = route_times(inputs.problem, delivery, route).departure
    if cell == clock(usual) or cell == clock(usual % MINUTES_PER_DAY):
        return None
    if cell >= MINUTES_PER_DAY:
        return cell
    earliest, nearest = (
        delivery.hours.departure,
        usual + math.remainder(cell - usual, MINUTES_PER_DAY),
    )

    def harm(departure: float) -> float:
        times = route_times(inputs.problem, delivery, route._replace(departure=departure))
        return max(0.0, earliest - departure) + times.lateness

    just_early = 0 < earliest - nearest < _EARLY
    return (
        nearest
        if just_early
        else min(nearest, nearest + MINUTES_PER_DAY, nearest - MINUTES_PER_DAY, key=harm)
    )


def _disagreements(table: Table) -> Iterator[Finding]:
    for column in ("Vehicle", "Departure"):
        first = _by_route(table, column)
        for row, (route, cell) in zip(table.filled, table.rows("Route", column), strict=True):
            if cell is not None and name_key(str(cell)) != name_key(
                str(first[name_key(str(route))])
            ):
                message = (
                    f"An earlier row of {quoted(route)} has another {column.lower()}. Make them "
                    "the same, or clear this one."
                )
                yield table.finding(row, column, message)


def _stops_by_route(inputs: Inputs, table: Table) -> dict[str, list[tuple[int, float]]]:
    names: dict[str, str] = {}
    rows = defaultdict(list)
    cells = zip(
        table.texts("Route"),
        table.numbers("Stop"),
        table.texts("Consignment"),
        table.numbers("Pallets", -1).tolist(),
        strict=True,
    )
    for route, stop, consignment, part in cells:
        if (n := inputs.consignments.number(consignment)) is not None:
            pallets = float(inputs.problem.pallets[n]) if part < 0 else part
            rows[names.setdefault(name_key(route), route)].append((stop, n, pallets))
    return {
        name: [row[1:] for row in sorted(stops, key=lambda row: row[0])]
        for name, stops in rows.items()
    }


def _unknown_trucks(inputs: Inputs, door_plan: Table, route_plan: Table) -> Iterator[Finding]:
    known = {
        "inbound": (inputs.suppliers.table, "Name"),
        "outbound": (route_plan, "Route")
        if inputs.problem.delivery
        else (inputs.stores.table, "Name"),
    }
    for direction, (table, column) in known.items():
        names = set(table.texts(column))
        keys = set(map(name_key, names))
        for row, way, name in zip(
            door_plan.filled, door_plan.texts("Direction"), door_plan.texts("Name"), strict=True
        ):
            if way == direction and name_key(name) not in keys:
                nearest = nearest_name(name, sorted(names))
                hint = (
                    f"Did you mean {quoted(nearest)}?"
                    if nearest
                    else "Correct the name, or solve again."
                )
                yield door_plan.finding(
                    row, "Name", f"{quoted(name)} is not in {table.name}. {hint}"
                )


def _other_vehicles(inputs: Inputs, route_plan: Table) -> Iterator[Finding]:
    """The first route whose vehicle is none of those that may drive."""
    vehicles, of_route = inputs.vehicles, _by_route(route_plan, "Vehicle")
    for row, route in zip(route_plan.filled, route_plan.texts("Route"), strict=True):
        if (name := of_route.get(name_key(route))) is None and len(vehicles) > 1:
            message = f"There are several kinds of vehicle. Say which drives {quoted(route)}."
        elif name and vehicles.names and vehicles.number(str(name)) is None:
            message = (
                f"The delivery vehicle is {quoted(vehicles.names[0])}, not {quoted(name)}. "
                "Change this column or that setting, or solve again."
            )
        else:
            continue
        yield route_plan.finding(row, "Vehicle", message)
        return
