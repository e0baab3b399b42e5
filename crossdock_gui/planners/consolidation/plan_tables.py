"""A load plan to its sheet, and back."""

from collections import defaultdict

import numpy as np

from crossdock_gui.planners.consolidation.inputs import Inputs
from crossdock_gui.planners.handwork import numbered_names
from crossdock_gui.study.cells import counted
from crossdock_gui.study.findings import Finding, quoted, raise_errors
from crossdock_gui.study.names import name_key
from crossdock_gui.study.schema import Cell
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import LOAD_PLAN
from solvers.consolidation.plan import Plan, Truck


def truck_names(plan: Plan) -> list[str]:
    return numbered_names([truck.name for truck in plan.trucks], "Truck")


def write_plan(inputs: Inputs, plan: Plan) -> Table:
    rows: list[tuple[Cell, ...]] = []
    for name, truck in zip(truck_names(plan), plan.trucks, strict=True):
        for position, (piece, start, end) in enumerate(zip(*truck[:3], strict=True), start=1):
            order, part = inputs.orders.names[inputs.order_of[piece]], int(inputs.part[piece])
            split = (part, inputs.problem.orders.weight[piece]) if part else (None, None)
            rows.append((name, position, order, inputs.places[start], inputs.places[end], *split))
    return Table.from_rows(LOAD_PLAN, rows)


def read_plan(inputs: Inputs, table: Table) -> Plan:
    names: dict[str, str] = {}
    loads = defaultdict(list)
    given = table.texts("Truck"), table.numbers("Position").tolist(), table.filled
    for truck, position, row, load in zip(
        *given, read_loads(inputs, table, "solve again"), strict=True
    ):
        loads[names.setdefault(name_key(truck), truck)].append((position, row, *load))
    columns = {name: list(zip(*sorted(rows), strict=True))[2:] for name, rows in loads.items()}
    return Plan(tuple(Truck._make((*own, name)) for name, own in columns.items()))


def read_loads(inputs: Inputs, table: Table, otherwise: str) -> list[tuple[int, int, int]]:
    """Each row's piece, start and end. `otherwise` is the remedy for one that no longer fits."""
    parts, faults, loads = np.bincount(inputs.order_of), list[Finding](), []
    first_piece = (parts.cumsum() - parts).tolist()
    cells = zip(
        table.filled,
        *map(table.texts, ("Order", "From", "To")),
        table.numbers("Part", 0).tolist(),
        strict=True,
    )
    for row, name, start, end, part in cells:
        order = int(inputs.orders.table.positions([name])[0])
        if part > parts[order] or (not part and parts[order] > 1):
            message = (
                f"{quoted(name)} travels in {counted(parts[order], 'part')}. Give the part's "
                f"number, or {otherwise}."
            )
            faults.append(table.finding(row, "Part", message))
        ends = []
        for column, place, own in zip(
            ("From", "To"), (start, end), inputs.problem.orders, strict=False
        ):
            ends.append(
                inputs.place_numbers.get(name_key(place), -1)
                if place
                else int(own[first_piece[order]])
            )
            if ends[-1] < 0:
                message = (
                    f"{quoted(place)} is no usable cross-dock, nor an order's own place. Change "
                    f"it, or {otherwise}."
                )
                faults.append(table.finding(row, column, message))
        loads.append((first_piece[order] + max(0, int(part) - 1), ends[0], ends[1]))
    raise_errors(faults)
    return loads
