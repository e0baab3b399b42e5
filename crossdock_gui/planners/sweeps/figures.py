"""A sweep's table, and what it comes to in a sentence."""

from collections.abc import Sequence
from dataclasses import replace

from crossdock_gui.planners.planner import Planner
from crossdock_gui.planners.summary import SAVING, verdict
from crossdock_gui.planners.sweeps.dials import Dial
from crossdock_gui.planners.sweeps.running import Point
from crossdock_gui.study.cells import cell_text
from crossdock_gui.study.schema import Cell, Column, Kind, Role, TableSpec
from crossdock_gui.study.table import Table


def conclusion(planner: Planner, dial: Dial, points: Sequence[Point]) -> str:
    costs = {value: r.cost or 0.0 for value, r, _ in points if r and r.feasible}
    if not costs:
        return "No value has a plan that keeps every rule."
    low, high = (cell_text(dial.values, pick(costs, key=costs.__getitem__)) for pick in (min, max))
    least, most, what = min(costs.values()), max(costs.values()), planner.cost.name
    if most - least <= 1e-9 * abs(most):
        return f"{what} is the same at every value that has a plan."
    more = f", {most / least - 1:.1%} more" if least > 0 else ""
    return f"{what} is lowest at {low}, and highest at {high}{more}."


def _apart_from(dial: Dial, figure: Column) -> Column:
    """A figure may have the name of what is varied, as Ramp cost has."""
    clashes = figure.name == dial.values.name
    return replace(figure, name=f"{figure.name} of the plan") if clashes else figure


def sweep_table(planner: Planner, dial: Dial, points: Sequence[Point]) -> Table:
    baseline, status = replace(planner.cost, name="Baseline"), Column("Status", Kind.TEXT)
    rows: list[dict[Column, Cell]] = []
    for value, result, fault in points:
        row: dict[Column, Cell] = {
            dial.values: value,
            planner.cost: None,
            baseline: None,
            SAVING: None,
        }
        rows.append(row)
        if result and result.assessment and result.feasible:
            row |= {planner.cost: result.cost, baseline: result.baseline, SAVING: result.saving}
            figures = *result.assessment.figures, *result.assessment.breakdown
            row |= {_apart_from(dial, column): figure for column, figure in figures}
        reason = (
            f". {result.findings[0].message}"
            if result and not result.feasible and result.findings
            else ""
        )
        row[status] = verdict(result) + reason if result else fault
    found = {
        column.name: column
        for row in sorted(rows, key=len, reverse=True)
        for column in row
        if column is not status
    }
    columns = (*(found or {"": dial.values}).values(), status)
    spec = TableSpec("Sweep", f"{planner.title} against {dial.name}.", columns, role=Role.REPORT)
    return Table.from_rows(spec, ([row.get(column) for column in columns] for row in rows))
