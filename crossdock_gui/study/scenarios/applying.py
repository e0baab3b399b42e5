"""From the base and a scenario's changes to its tables."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

from crossdock_gui.study.cells import to_cell
from crossdock_gui.study.findings import Finding, Severity, listed, quoted
from crossdock_gui.study.names import name_key, nearest_name
from crossdock_gui.study.scenarios.changes import (
    ADD,
    CHANGEABLE,
    CLEAR,
    DELETE,
    SCALE,
    SET,
    Change,
    changes_of,
    scenario_names,
)
from crossdock_gui.study.scenarios.rows import cells_named, rows_by_key
from crossdock_gui.study.schema import Cell, Column, Kind, TableSpec
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import SCENARIOS, SETTINGS

_FACTOR = Column("Factor", Kind.SHARE)


def can_scale(column: Column) -> bool:
    return column.kind.is_numeric and not column.kind.is_clock


def faults_of(base: Study, changes: Mapping[int, Change]) -> dict[int, Finding]:
    """By row, the changes that can't be made. One whose row has gone is only a warning."""
    sheet, found = base[SCENARIOS], {}
    keys: dict[str, dict[str, int]] = {}
    for row, change in changes.items():
        if change == Change():
            continue
        if fault := _fault(change):
            found[row] = sheet.finding(row, *fault)
        elif (spec := change.spec) and spec is not SETTINGS and change.action != ADD and change.row:
            if spec.name not in keys:
                keys[spec.name] = rows_by_key(base[spec])
            if name_key(change.row) not in keys[spec.name]:
                message = (
                    f"{spec.name} has no row {quoted(change.row)} in the base, so this change does "
                    "nothing. Correct it, or delete it."
                )
                found[row] = sheet.finding(row, "Row", message, Severity.WARNING)
    return found


def _fault(change: Change) -> tuple[str, str] | None:
    """A column of Scenarios, and what is wrong in it."""
    action, target, actions = (
        change.action or SET,
        change.target,
        SCENARIOS.column("Action").choices,
    )
    if (spec := change.spec) is None:
        nearest = nearest_name(change.sheet, (each.name for each in CHANGEABLE.values()))
        hint = (
            f"Did you mean {quoted(nearest)}?" if nearest else "Name an input table, or Settings."
        )
        return "Sheet", f"A scenario can't change a sheet {quoted(change.sheet)}. {hint}"
    if action not in actions:
        return "Action", f"{quoted(action)} is not a choice here. Use {listed(actions)}."
    if spec is SETTINGS and target is None:
        return "Row", f"There is no setting {quoted(change.row)}. Correct the name."
    if not change.row and action in (SET, ADD, DELETE):
        return "Row", f"This cell is blank. Say which row to {action}."
    if target is None and action in (SET, SCALE):
        return "Column", f"This cell is blank. Say which column to {action}."
    if target and action == SCALE and not can_scale(target):
        return "Column", f"{quoted(target.name)} holds no numbers to scale. Choose another."
    if action == SCALE and not isinstance(to_cell(_FACTOR, change.value), float):
        return "Value", "This is no factor. Type a number, such as 1.2."
    return None


def check_scenarios(study: Study) -> Iterator[Finding]:
    """For the base, where none of them stops a solve."""
    table = study[SCENARIOS]
    named = set[int]()
    for name in scenario_names(table):
        named.update(changes := changes_of(table, name))
        for fault in faults_of(study, changes).values():
            yield Finding(fault.message, fault.sheet, fault.row, fault.column, Severity.WARNING)
    message = "This row belongs to no scenario, so it does nothing. Give it a name other than Base."
    for row in table.filled:
        if row not in named:
            yield table.finding(row, "Scenario", message, Severity.WARNING)


def _times(column: Column, cell: Cell, factor: Cell) -> Cell:
    factor = to_cell(_FACTOR, factor)
    if not (isinstance(cell, float) and isinstance(factor, float)):
        return cell
    product = float(f"{cell * factor:.15g}")
    if abs(product) > 1e300:  # too large for any column, and for a file
        return str(product)
    return float(round(product)) if column.kind is Kind.WHOLE else product


def apply_changes(base: Study, changes: list[Change]) -> Study:
    """Of those that can be made. Scaling comes first, so that a cell which is set stays so."""
    by_table: dict[TableSpec, list[Change]] = defaultdict(list)
    for change in sorted(changes, key=lambda change: change.action != SCALE):
        if change.spec:
            by_table[change.spec].append(change)
    study = base
    for change in by_table.pop(SETTINGS, ()):
        setting = change.target
        assert setting
        if change.action == SCALE:
            cell = _times(setting, study.value(setting), change.value)
        else:
            cell = None if change.action in (DELETE, CLEAR) else to_cell(setting, change.value)
        study = study.with_setting(setting, cell)
    return study.with_tables(*(_changed(base[spec], own) for spec, own in by_table.items()))


def _changed(table: Table, changes: list[Change]) -> Table:
    if any(change.action == CLEAR for change in changes):
        table = table.with_rows([])
    rows = rows_by_key(table) if any(change.row for change in changes) else {}
    columns, length = {name: list(cells) for name, cells in table.columns.items()}, len(table)
    deleted = set[int]()
    for change in changes:
        key, column = name_key(change.row), change.target
        if change.action == ADD and key not in rows:
            named = cells_named(table.spec, change.row)
            rows[key], length = length, length + 1
            for name, cells in columns.items():
                cells.append(named.get(name))
        if key and key not in rows:
            continue
        if change.action == DELETE:
            deleted.add(rows[key])
        elif column and change.action == SCALE:
            cells = columns[column.name]
            for row in [rows[key]] if key else range(length):
                cells[row] = _times(column, cells[row], change.value)
        elif column and key:
            cells = columns.setdefault(column.name, [None] * length)
            cells[rows[key]] = to_cell(column, change.value)
    table = Table.of(table.spec, columns, table.first_row)
    return table.with_rows([n for n in range(length) if n not in deleted]) if deleted else table
