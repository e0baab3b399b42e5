"""A load plan to its sheet, and back."""

from collections import defaultdict

import numpy as np

from crossdock_gui.planners.consolidation.inputs import Inputs
from crossdock_gui.study.cells import counted
from crossdock_gui.study.findings import Finding, quoted, raise_errors
from crossdock_gui.study.names import name_key
from crossdock_gui.study.schema import Cell
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import LOAD_PLAN
from solvers.consolidation.plan import Plan, Truck


def truck_names(plan: Plan) -> list[str]:
    return [truck.name or f"Truck {n}" for n, truck in enumerate(plan.trucks, start=1)]


def write_plan(inputs: Inputs, plan: Plan) -> Table:
    rows: list[tuple[Cell, ...]] = []
    for name, truck in zip(truck_names(plan), plan.trucks, strict=True):
        for position, (piece, start, end) in enumerate(zip(*truck[:3], strict=True), start=1):
            order, part = inputs.orders.names[inputs.order_of[piece]], int(inputs.part[piece])
            split = (part, inputs.problem.orders.weight[piece]) if part else (None, None)
            rows.append((name, position, order, inputs.places[start], inputs.places[end], *split))
    return Table.from_rows(LOAD_PLAN, rows)


def read_plan(inputs: Inputs, table: Table) -> Plan:
    parts, faults = np.bincount(inputs.order_of), list[Finding]()
    first_piece = (parts.cumsum() - parts).tolist()
    names: dict[str, str] = {}
    loads = defaultdict(list)
    cells = zip(
        table.filled,
        *map(table.texts, ("Truck", "Order", "From", "To")),
        table.numbers("Position").tolist(),
        table.numbers("Part", 0).tolist(),
        strict=True,
    )
    for row, truck, name, start, end, position, part in cells:
        order = int(inputs.orders.table.positions([name])[0])
        if part > parts[order] or (not part and parts[order] > 1):
            message = (
                f"{quoted(name)} travels in {counted(parts[order], 'part')}. Give the part's "
                "number, or solve again."
            )
            faults.append(table.finding(row, "Part", message))
        ends = [inputs.place_numbers.get(name_key(place), -1) for place in (start, end)]
        for column, place, number in zip(("From", "To"), (start, end), ends, strict=True):
            if number < 0:
                message = (
                    f"{quoted(place)} is no usable cross-dock, nor an order's own place. Change "
                    "it, or solve again."
                )
                faults.append(table.finding(row, column, message))
        piece = first_piece[order] + max(0, int(part) - 1)
        loads[names.setdefault(name_key(truck), truck)].append((position, row, piece, *ends))
    raise_errors(faults)
    columns = {name: list(zip(*sorted(rows), strict=True))[2:] for name, rows in loads.items()}
    return Plan(tuple(Truck._make((*own, name)) for name, own in columns.items()))
