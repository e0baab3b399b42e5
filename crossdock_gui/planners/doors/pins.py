"""The tables Door pins and Route pins: reading them, and the pins that no plan can keep."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from crossdock_gui.planners.doors.inputs import Inputs
from crossdock_gui.planners.doors.wording import explain_shortfall
from crossdock_gui.study.cells import amount, counted
from crossdock_gui.study.findings import Finding, Severity, quoted, raise_errors
from crossdock_gui.study.names import name_key
from crossdock_gui.study.schema import Cell
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import DIRECTIONS, DOOR_PINS, ROUTE_PINS, YES
from solvers.arrays import Floats
from solvers.doors.pins import LEAST_PINNED, with_pinned_directions
from solvers.doors.plan import Drop
from solvers.doors.problem import INBOUND, LEAST_PART, OUTBOUND, SLACK, DoorPin, RoutePin
from solvers.doors.shortfalls import find_shortfalls

_BROKEN = Severity.BROKEN_RULE
_NO_DOORS = "No consignment has a supplier, so the doors are not planned. Fill in the suppliers, or"


class Pins(NamedTuple):
    """By row; a route's is its first."""

    doors: dict[int, DoorPin]
    routes: dict[int, RoutePin]


def read_pins(inputs: Inputs, study: Study) -> Pins:
    """What has no freight is passed over."""
    faults: list[Finding] = []
    pins = Pins(
        _door_pins(inputs, study[DOOR_PINS], faults), _route_pins(inputs, study[ROUTE_PINS], faults)
    )
    raise_errors(faults)
    return pins


def _door_pins(inputs: Inputs, table: Table, faults: list[Finding]) -> dict[int, DoorPin]:
    if table.filled and not inputs.problem.has_doors:
        faults.append(table.finding(None, "", f"{_NO_DOORS} delete these rows."))
        return {}
    pins, doors = {}, inputs.doors.table.positions(table.texts("Door")).tolist()
    cells = zip(table.filled, table.texts("Supplier"), table.texts("Store"), doors, strict=True)
    for row, supplier, store, door in cells:
        truck = inputs.suppliers.number(supplier) if supplier else inputs.stores.number(store)
        if bool(supplier) == bool(store):
            faults.append(table.finding(row, "Supplier", "Fill in either a supplier or a store."))
        elif store and inputs.problem.delivery:
            message = f"With routes, a store has no door of its own. Use {ROUTE_PINS.name}."
            faults.append(table.finding(row, "Store", message))
        elif truck is not None:
            pins[row] = DoorPin(INBOUND if supplier else OUTBOUND, truck, door)
    return pins


def _route_pins(inputs: Inputs, table: Table, faults: list[Finding]) -> dict[int, RoutePin]:
    if table.filled and not inputs.problem.delivery:
        faults.append(
            table.finding(
                None, "", "Delivery is direct, so there are no routes. Delete these rows."
            )
        )
        return {}
    rows_of, free = defaultdict(list), inputs.problem.pallets.copy()
    for row, name in zip(table.filled, table.texts("Route"), strict=True):
        rows_of[name_key(name)].append(row)
    pins = {}
    for rows in rows_of.values():
        drops = [_pinned_drop(inputs, table, row, free, faults) for row in rows]
        door, vehicle, closed = (
            _shared(table, rows, c, faults) for c in ("Door", "Vehicle", "Closed")
        )
        kind = inputs.vehicles.number(vehicle) if vehicle else None
        if vehicle and kind is None:
            message = "This is not the Delivery vehicle. Clear this cell, or that setting."
            faults.append(table.finding(rows[0], "Vehicle", message))
        if door and not inputs.problem.has_doors:
            faults.append(table.finding(rows[0], "Door", f"{_NO_DOORS} clear this route's door."))
        if taken := [drop for drop in drops if drop]:
            consignments, pallets = zip(*taken, strict=True)
            number = inputs.doors.number(door) if door else None
            pins[rows[0]] = RoutePin(
                str(table["Route"][rows[0]]), consignments, pallets, number, kind, closed == YES
            )
    return pins


def _pinned_drop(
    inputs: Inputs, table: Table, row: int, free: Floats, faults: list[Finding]
) -> Drop | None:
    """`free` has the pallets of each consignment that earlier rows have left."""
    if (n := inputs.consignments.number(str(table["Consignment"][row]))) is None:
        return None
    problem, wanted = inputs.problem, table["Pallets"][row]
    pallets = float(problem.pallets[n])
    if problem.oversize[n]:
        pallets = wanted if isinstance(wanted, float) and wanted >= LEAST_PINNED else 0.0
    needed = pallets or LEAST_PINNED
    if needed <= free[n] + LEAST_PART and free[n] > 0:
        free[n] -= needed
        return n, pallets
    if (left := round(float(free[n]), 3)) <= 0 or left >= pallets:
        message = "This and the earlier rows pin more than all of this consignment. Delete one."
        faults.append(table.finding(row, "Consignment", message))
    else:
        message = (
            f"This pins {counted(pallets, 'pallet')}, and the consignment has only "
            f"{amount(left)} left to pin. Lower this number, or clear it."
        )
        faults.append(table.finding(row, "Pallets", message))
    return None


def _shared(table: Table, rows: list[int], column: str, faults: list[Finding]) -> str:
    """What holds for a whole route may stand in any of its rows."""
    given: list[tuple[int, Cell]] = [
        (row, table[column][row]) for row in rows if table[column][row]
    ]
    for row, cell in given:
        if name_key(str(cell)) != name_key(str(given[0][1])):
            message = "An earlier row of this route says otherwise. Make them the same."
            faults.append(table.finding(row, column, message))
    return str(given[0][1]) if given else ""


def pin_conflicts(inputs: Inputs, study: Study, pins: Pins) -> list[Finding]:
    """For a problem that has no shortfall without them."""
    if not any(pins):
        return []
    found = [*_at_doors(inputs, study, pins), *_on_vehicles(inputs, study[ROUTE_PINS], pins.routes)]
    if found:
        return found
    lacks = (
        explain_shortfall(inputs, s)
        for s in find_shortfalls(with_pinned_directions(inputs.problem))
    )
    return [
        replace(lack, message=f"The pins fix some doors' direction. {lack.message}")
        for lack in lacks
    ]


def _at_doors(inputs: Inputs, study: Study, pins: Pins) -> Iterator[Finding]:
    problem, sizes = inputs.problem, (inputs.problem.supplier_pallets, inputs.problem.store_pallets)
    docked = [
        *((DOOR_PINS, row, way, door, sizes[way][n]) for row, (way, n, door) in pins.doors.items()),
        *(
            (ROUTE_PINS, row, OUTBOUND, pin.door, sum(pin.pallets))
            for row, pin in pins.routes.items()
            if pin.door is not None
        ),
    ]
    ways: dict[int, int] = {}
    pallets, trucks = np.zeros((2, problem.door_count))
    for spec, row, way, door, size in docked:
        pallets[door] += size
        trucks[door] += 1
        if not problem.door_takes[way, door]:
            fault = f"takes no {DIRECTIONS[way]} trucks"
        elif ways.setdefault(door, way) != way:
            fault = "serves one direction, and trucks of both are pinned to it"
        elif pallets[door] > (most := problem.door_capacity[door]) + SLACK:
            fault = f"takes {counted(most, 'pallet')}, and {amount(pallets[door])} are pinned to it"
        elif trucks[door] > (most := problem.door_most_trucks[door]):
            fault = f"takes {counted(most, 'truck')}, and {amount(trucks[door])} are pinned to it"
        else:
            continue
        message = f"Door {quoted(inputs.doors.names[door])} {fault}. Change or delete a pin."
        yield study[spec].finding(row, "Door", message, _BROKEN)


def _on_vehicles(inputs: Inputs, table: Table, pins: dict[int, RoutePin]) -> Iterator[Finding]:
    problem, used = inputs.problem, Counter[int | None]()
    if not (delivery := problem.delivery):
        return
    for row, pin in pins.items():
        used[pin.vehicle] += 1
        vehicle = None if pin.vehicle is None else delivery.vehicles[pin.vehicle]
        room = vehicle.capacity if vehicle else delivery.capacity
        if (pallets := sum(pin.pallets)) > room + SLACK:
            message = (
                f"{counted(pallets, 'pallet')} are pinned to {quoted(pin.name)}, and the vehicle "
                f"takes {amount(room)}. Delete some of its rows."
            )
            yield table.finding(row, "Route", message, _BROKEN)
        elif vehicle and used[pin.vehicle] > vehicle.number:
            message = (
                f"There are only {amount(vehicle.number)} of this vehicle. Raise its Count, "
                "or delete a pin."
            )
            yield table.finding(row, "Vehicle", message, _BROKEN)
    most = np.zeros(len(problem.pallets))  # that the pinned routes can carry, if they are closed
    for pin in pins.values():
        np.add.at(most, list(pin.consignments), [p or delivery.capacity for p in pin.pallets])
    left = bool((problem.pallets > most + SLACK * (1 + len(pins))).any())
    if (
        needed := len(pins) + (left and all(p.closed for p in pins.values()))
    ) > delivery.most_routes:
        message = (
            f"With these pins, at least {counted(needed, 'vehicle')} are needed; the count is "
            f"{amount(delivery.most_routes)}. Raise it, or delete a route's pins."
        )
        yield table.finding(None, "Route", message, _BROKEN)
