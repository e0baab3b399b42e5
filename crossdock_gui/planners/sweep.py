"""Solving a study again and again while one setting, column or option of a method varies."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np

from crossdock_gui.planners import solving
from crossdock_gui.planners.planner import Method, Planner
from crossdock_gui.planners.result import Prepared, Result
from crossdock_gui.planners.summary import SAVING, verdict
from crossdock_gui.study import settings
from crossdock_gui.study.cells import cell_text
from crossdock_gui.study.checks import cell_fault
from crossdock_gui.study.findings import InputError, listed, quoted
from crossdock_gui.study.names import header_key, nearest_name
from crossdock_gui.study.scenarios.applying import apply_changes, can_scale
from crossdock_gui.study.scenarios.changes import BASE, SCALE, SET, Change
from crossdock_gui.study.scenarios.managing import add_scenario
from crossdock_gui.study.scenarios.viewing import in_scenario, names_in, with_change
from crossdock_gui.study.schema import Cell, Column, Kind, Role, TableSpec
from crossdock_gui.study.study import KeptRun, Study, Swept
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import CROSS_DOCKS, SETTINGS
from solvers.control import Status

Options = Mapping[str, float | str]
MOST_VALUES = 100
_POSITIONS = ("Latitude", "Longitude", "X", "Y", "X1", "Y1", "X2", "Y2", "Leaves in block")


class Dial(NamedTuple):
    """What varies: a setting, the factor on a table's column, or with no table an option."""

    column: Column
    table: TableSpec | None = None

    @property
    def scales(self) -> bool:
        return self.table not in (None, SETTINGS)

    @property
    def name(self) -> str:
        return (
            f"{self.table.name}: {self.column.name}"
            if self.table and self.scales
            else self.column.name
        )

    @property
    def values(self) -> Column:
        """What its values may be."""
        if self.scales:
            return Column(f"{self.name}, factor", Kind.NUMBER, required=True, least=0)
        return replace(self.column, required=True)

    def change(self, value: float) -> Change:
        if self.table and self.scales:
            return Change(self.table.name, "", self.column.name, SCALE, value)
        return Change(SETTINGS.name, self.column.name, "Value", SET, value)


def scalable(study: Study, tables: Sequence[TableSpec]) -> list[Dial]:
    return [
        Dial(column, spec)
        for spec in tables
        for column in spec.columns
        if can_scale(column) and column.name not in (*_POSITIONS, *spec.identity)
        if study[spec].has_values(column.name)
    ]


def dials(planner: Planner, method: Method, study: Study) -> list[Dial]:
    return [
        *(Dial(setting, SETTINGS) for setting in planner.settings if can_scale(setting)),
        *scalable(study, planner.tables),
        *(Dial(option) for option in method.options if can_scale(option)),
    ]


def find_dial(planner: Planner, method: Method, study: Study, name: str) -> Dial:
    known = {dial.name: dial for dial in dials(planner, method, study)}
    for dial in known.values():
        if header_key(name) in map(
            header_key, (dial.name, *dial.column.spellings * (not dial.table))
        ):
            return dial
    nearest = nearest_name(name, known)
    hint = f"Did you mean {quoted(nearest)}?" if nearest else f"Use {listed(map(quoted, known))}."
    raise InputError(f"This {planner.name} study has no {quoted(name)} to vary. {hint}")


def usual_range(dial: Dial, study: Study) -> tuple[float, float, int]:
    """The first value, the last, and a number of steps."""
    column = dial.column
    if dial.scales:
        return 0.5, 1.5, 5
    if column is settings.MOST_SITES:
        most = int(np.clip(len(study[CROSS_DOCKS].filled), 1, 6))
        return 0.0, float(most), most + 1
    now = study.value(column) if dial.table else column.default
    if not (isinstance(now, float) and now):
        now = 0.2 if column.kind is Kind.SHARE else 100.0
    first, last = np.clip([now / 2, 1.5 * now], column.least, column.most).tolist()
    ends = spread(dial, first, last, 2)
    return ends[0], ends[-1], 5


def spread(dial: Dial, first: float, last: float, steps: int) -> tuple[float, ...]:
    values = np.linspace(first, last, steps)
    rounded = values.round() if dial.values.kind is Kind.WHOLE else values
    return tuple(dict.fromkeys(float(f"{value:.10g}") for value in rounded))


@dataclass(frozen=True)
class Sweep:
    planner: Planner
    method: Method
    dial: Dial
    values: tuple[float, ...]
    options: Options = field(default_factory=dict)

    def __post_init__(self) -> None:
        if not 0 < len(self.values) <= MOST_VALUES:
            raise InputError(f"A sweep takes 1 to {MOST_VALUES} values. Give fewer.")
        for value in self.values:
            if fault := cell_fault(self.dial.values, value):
                raise InputError(f"{self.dial.name}: {fault}")


class Point(NamedTuple):
    value: float
    result: Result | None
    fault: str = ""  # why the study can't be solved at this value


def run_sweep(
    sweep: Sweep,
    study: Study,
    solve: Callable[[Prepared, Options, Any], Result],
    stopped: Callable[[], bool],
) -> Iterator[list[Point]]:
    """All points so far, after each. `solve` takes a study, the options and a plan to start from.

    Neighbours lend each other their plans, so that the curve shows the change and not the luck.
    """
    solving.check_method(solving.prepare(sweep.planner, study), sweep.method)
    points: list[Point] = []
    for value in sweep.values:
        varied, options = study, {**sweep.options, sweep.dial.name: value}
        if sweep.dial.table:
            varied, options = apply_changes(study, [sweep.dial.change(value)]), dict(sweep.options)
        try:
            prepared = solving.prepare(sweep.planner, varied)
            lent = (_borrowed(prepared, point.result) for point in points[-1:])
            starts = [each for each in (*lent, _borrowed(prepared, None)) if each]
            start = min(starts, key=lambda each: each.cost or 0).plan if starts else None
            points = [*points, Point(value, solve(prepared, options, start))]
        except InputError as error:
            points = [*points, Point(value, None, str(error.findings[0]))]
        if stopped():  # this value has had less time than the others
            return
        if sweep.method is sweep.planner.methods[0]:
            _lend_backwards(points)
        yield points


def _borrowed(prepared: Prepared, lender: Result | None) -> Result | None:
    """Another study's plan, or else its own, if that keeps the rules here."""
    study = prepared.study.with_tables(*lender.plan_tables) if lender else prepared.study
    with suppress(InputError):
        if (priced := solving.price(replace(prepared, study=study))).feasible:
            return priced
    return None


def _lend_backwards(points: list[Point]) -> None:
    for n in reversed(range(len(points) - 1)):
        own, lender = points[n].result, points[n + 1].result
        if not (own and own.run and lender and own.status is not Status.OPTIMAL):
            return
        lent = _borrowed(own.prepared, lender)
        if not lent or (own.feasible and (lent.cost or 0) >= (own.cost or 0)):
            return
        run, status = replace(own.run, status=Status.FEASIBLE.value), Status.FEASIBLE
        better = replace(own, status=status, plan=lent.plan, assessment=lent.assessment, run=run)
        points[n] = points[n]._replace(result=better)


def with_points(study: Study, dial: Dial, points: Sequence[Point]) -> Study:
    """With each plan among its past runs."""
    number = 1 + max((kept.swept.sweep for kept in study.history if kept.swept), default=0)
    for value, result, _ in points:
        if result and result.plan is not None:
            study = result.kept_in(study, Swept(number, dial.name, value))
    return study


def kept_sweeps(planner: Planner, study: Study) -> dict[int, list[KeptRun]]:
    """The runs of each, by its number."""
    found: dict[int, list[KeptRun]] = {}
    for kept in study.history:
        if kept.swept and kept.planner == planner.name:
            found.setdefault(kept.swept.sweep, []).append(kept)
    return found


def points_of(planner: Planner, runs: Sequence[KeptRun]) -> tuple[Dial, list[Point]]:
    """A kept sweep, priced again."""
    first = runs[0]
    assert first.swept
    method = planner.method(first.study.runs[planner.name].method)
    points = [
        Point(kept.swept.value, solving.price(solving.prepare(planner, kept.study)))
        for kept in runs
        if kept.swept
    ]
    _ = [result.baseline for _, result, _ in points if result]  # in this thread
    return find_dial(planner, method, first.study, first.swept.varied), points


def as_scenario(study: Study, swept: str, name: str, dial: Dial, point: Point) -> Study:
    """A copy of the scenario that was swept, with one value and its plan."""
    study = add_scenario(in_scenario(study, swept if swept in names_in(study) else BASE), name)
    if dial.table:
        study = with_change(study, dial.change(point.value))
    return replace(point.result, ended=None).stored_in(study) if point.result else study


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
            row |= dict((*result.assessment.figures, *result.assessment.breakdown))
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
