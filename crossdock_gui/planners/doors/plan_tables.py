"""A door plan to its two sheets, and back."""

from collections import defaultdict
from collections.abc import Iterator

from crossdock_gui.planners.doors.inputs import Inputs
from crossdock_gui.study.findings import Finding, quoted, raise_errors
from crossdock_gui.study.names import name_key, nearest_name
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import DOOR_PLAN, ROUTE_PLAN
from solvers.doors.plan import NO_DOOR, Plan, Route


def route_names(plan: Plan) -> list[str]:
    return [route.name or f"Route {n}" for n, route in enumerate(plan.routes, start=1)]


def outbound_trucks(inputs: Inputs, plan: Plan) -> list[tuple[str, int]]:
    """The name and door of each route, or with direct delivery of each store."""
    if inputs.problem.delivery is None:
        return list(zip(inputs.stores.names, plan.store_door, strict=True))
    return list(zip(route_names(plan), (route.door for route in plan.routes), strict=True))


def write_plan(inputs: Inputs, plan: Plan) -> list[Table]:
    sides = {
        "inbound": list(zip(inputs.suppliers.names, plan.supplier_door, strict=True)),
        "outbound": outbound_trucks(inputs, plan),
    }
    doors = [
        (direction, name, inputs.doors.names[door])
        for direction, trucks in sides.items()
        for name, door in trucks
        if door != NO_DOOR
    ]
    # Pallets is given only for parts, so that a plan still fits after a quantity is corrected.
    stops = [
        (
            name,
            stop,
            inputs.consignments.names[n],
            None if pallets == inputs.problem.pallets[n] else pallets,
            inputs.vehicle.names[0],
        )
        for name, route in zip(route_names(plan), plan.routes, strict=True)
        for stop, (n, pallets) in enumerate(
            zip(route.consignments, route.pallets, strict=True), start=1
        )
    ]
    return [Table.from_rows(DOOR_PLAN, doors), Table.from_rows(ROUTE_PLAN, stops)]


def read_plan(inputs: Inputs, study: Study) -> Plan:
    door_plan, route_plan = study[DOOR_PLAN], study[ROUTE_PLAN]
    raise_errors(
        [*_unknown_trucks(inputs, door_plan, route_plan), *_other_vehicles(inputs, route_plan)]
    )
    docked = zip(door_plan.texts("Direction"), door_plan.texts("Name"), strict=True)
    doors = inputs.doors.table.positions(door_plan.texts("Door")).tolist()
    door_of = {(way, name_key(name)): door for (way, name), door in zip(docked, doors, strict=True)}

    def door(direction: str, name: str) -> int:
        return int(door_of.get((direction, name_key(name)), NO_DOOR))

    supplier_door = tuple(door("inbound", name) for name in inputs.suppliers.names)
    if inputs.problem.delivery is None:
        return Plan(
            supplier_door, store_door=tuple(door("outbound", name) for name in inputs.stores.names)
        )
    routes = (
        Route(door("outbound", name), tuple(n for n, _ in stops), tuple(p for _, p in stops), name)
        for name, stops in _stops_by_route(inputs, route_plan).items()
    )
    return Plan(supplier_door, tuple(routes))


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
    for row, name in zip(route_plan.filled, route_plan.texts("Vehicle"), strict=True):
        if name and inputs.vehicle.names and inputs.vehicle.number(name) is None:
            message = (
                f"The delivery vehicle is {quoted(inputs.vehicle.names[0])}, not {quoted(name)}. "
                "Change this column or that setting, or solve again."
            )
            yield route_plan.finding(row, "Vehicle", message)
            return
