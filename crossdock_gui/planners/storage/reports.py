"""The tables that the drivers read: the put-away list, how full the rows get, what is left over."""

import numpy as np

from crossdock_gui.planners.storage.inputs import Inputs
from crossdock_gui.planners.storage.plan_tables import cells, flow_columns, plan_columns
from crossdock_gui.study import reports
from crossdock_gui.study.table import Table
from solvers.arrays import Ints
from solvers.storage.plan import Evaluation, Plan, held


def make_reports(inputs: Inputs, plan: Plan, evaluation: Evaluation) -> list[Table]:
    return [
        _put_away(inputs, plan, evaluation),
        _row_fill(inputs, plan),
        _left_over(inputs, evaluation),
    ]


def put_away_order(inputs: Inputs, plan: Plan) -> Ints:
    """As the freight is met: block by block, and door by door."""
    problem = inputs.problem
    return np.lexsort(
        (plan.place, *(a[plan.flow] for a in (problem.to_door, problem.from_door, problem.block)))
    )


def _put_away(inputs: Inputs, plan: Plan, evaluation: Evaluation) -> Table:
    order = put_away_order(inputs, plan)
    columns = plan_columns(inputs, Plan(*(array[order] for array in plan)))
    columns["Travel"] = cells((evaluation.unloading + evaluation.loading)[order])
    columns["Detour"] = cells(evaluation.detour[order])
    return Table.of(reports.PUT_AWAY, columns)


def row_pallets(inputs: Inputs, plan: Plan, block: int) -> Ints:
    return np.bincount(
        inputs.places.row, held(inputs.problem, plan, block), len(inputs.floor.rows)
    ).astype(int)


def _row_fill(inputs: Inputs, plan: Plan) -> Table:
    capacity = inputs.floor.layout.row_capacity
    most = np.max([row_pallets(inputs, plan, block) for block in inputs.problem.blocks], axis=0)
    stored = np.bincount(inputs.places.row[plan.place], plan.pallets, len(capacity))
    columns = capacity, most, most / np.maximum(capacity, 1), stored
    return Table.from_rows(
        reports.ROW_FILL, zip(inputs.floor.rows.names, *map(cells, columns), strict=True)
    )


def _left_over(inputs: Inputs, evaluation: Evaluation) -> Table:
    flows = np.flatnonzero(evaluation.left_over)
    flows = flows[np.argsort(inputs.problem.block[flows], kind="stable")]
    return Table.of(
        reports.LEFT_OVER,
        {**flow_columns(inputs, flows), "Pallets": cells(evaluation.left_over[flows])},
    )
