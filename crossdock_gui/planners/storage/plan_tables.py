"""A storage plan to its sheet, and back."""

import numpy as np

from crossdock_gui.planners.storage.inputs import Inputs
from crossdock_gui.study.findings import InputError, raise_errors
from crossdock_gui.study.schema import Cell
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import DOOR_FLOWS, STORAGE_PLAN
from solvers.arrays import Floats, Ints
from solvers.storage.plan import Plan
from solvers.storage.problem import NEVER


def cells(numbers: Ints | Floats) -> list[Cell]:
    return numbers.astype(float).tolist()


def flow_columns(inputs: Inputs, flow: Ints) -> dict[str, list[Cell]]:
    problem, names = inputs.problem, inputs.floor.doors.names
    return {
        "From door": [names[n] for n in problem.from_door[flow].tolist()],
        "To door": [names[n] for n in problem.to_door[flow].tolist()],
        "Block": cells(problem.block[flow]),
        "Leaves in block": [
            None if n == NEVER else float(n) for n in problem.leaves[flow].tolist()
        ],
    }


def plan_columns(inputs: Inputs, plan: Plan) -> dict[str, list[Cell]]:
    columns = flow_columns(inputs, plan.flow)
    columns["Row"] = [inputs.floor.rows.names[n] for n in inputs.places.row[plan.place].tolist()]
    columns["Pallets"] = cells(plan.pallets)
    if inputs.place_column:
        columns[inputs.place_column] = cells(inputs.places.number[plan.place] + 1)
    return columns


def write_plan(inputs: Inputs, plan: Plan) -> list[Table]:
    columns = plan_columns(inputs, plan)
    if not inputs.flows.table.has_values("Block"):
        del columns["Block"]
    return [Table.of(STORAGE_PLAN, columns)]


def read_parts(inputs: Inputs, table: Table, otherwise: str) -> Plan:
    """From a table of plan or pins. `otherwise` is the remedy for a row that no longer fits."""
    flows, places = _flows(inputs, table, otherwise), _places(inputs, table, otherwise)
    return Plan(flows, places, table.numbers("Pallets").astype(np.int64))


def _flows(inputs: Inputs, table: Table, otherwise: str) -> Ints:
    problem, doors = inputs.problem, inputs.floor.doors.table
    given = zip(
        *(a.tolist() for a in (problem.from_door, problem.to_door, problem.block, problem.leaves)),
        strict=True,
    )
    flow_of = dict(zip(given, problem.first_alike.tolist(), strict=True))
    leaves = [int(n) or NEVER for n in table.numbers("Leaves in block", 0)]
    ends = (doors.positions(table.texts(column)).tolist() for column in ("From door", "To door"))
    flows = [
        flow_of.get(key, -1)
        for key in zip(*ends, table.numbers("Block").astype(int).tolist(), leaves, strict=True)
    ]
    message = (
        f"{DOOR_FLOWS.name} has no pallets with these doors and blocks. Correct the row, or "
        f"{otherwise}."
    )
    raise_errors(
        table.finding(row, "From door", message)
        for row, flow in zip(table.filled, flows, strict=True)
        if flow < 0
    )
    return np.array(flows, int)


def _places(inputs: Inputs, table: Table, otherwise: str) -> Ints:
    rows, column = inputs.floor.rows.table.positions(table.texts("Row")), inputs.place_column
    counts = np.bincount(inputs.places.row, minlength=len(inputs.floor.rows))
    first = (np.cumsum(counts) - counts)[rows]
    if column is None:
        return first
    if not table.has_values(column):
        message = (
            f"The storage detail is {inputs.detail}, and this table has none. Fill in the column, "
            f"or {otherwise}."
        )
        raise InputError([table.finding(None, column, message)])
    number = table.numbers(column, 0).astype(np.int64)
    raise_errors(
        table.finding(
            table.filled[n],
            column,
            f"This row has {inputs.detail}s 1 to {counts[rows[n]]}. Choose one, or {otherwise}.",
        )
        for n in np.flatnonzero((number < 1) | (number > counts[rows])).tolist()
    )
    return first + number - 1
