"""The checks that follow from the declarations: types, ranges, keys and references."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime
from typing import Any

from crossdock_gui.study.cells import amount, cell_text
from crossdock_gui.study.cells.faults import why_unread
from crossdock_gui.study.findings import Finding, Severity, listed, quoted
from crossdock_gui.study.locating import check_positions, with_one_error_for_degrees
from crossdock_gui.study.names import name_key, nearest_name
from crossdock_gui.study.places import check_places
from crossdock_gui.study.plausibility import check_plausibility
from crossdock_gui.study.scenarios.applying import check_scenarios
from crossdock_gui.study.schema import Cell, Column, Kind, Role, Unreadable
from crossdock_gui.study.settings import ALL_SETTINGS, find_setting
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import SETTINGS
from crossdock_gui.study.unread import unread_columns, unread_sheets

_MOST_SUGGESTIONS = 50
_LARGEST_NUMBER = 1e15


def check_study(study: Study) -> list[Finding]:
    """Everything wrong with the input, whichever planner will read it."""
    findings = [*_check_settings(study), *check_places(study), *check_positions(study)]
    findings += study.view.faults if study.view else check_scenarios(study)
    for table in study.tables.values():
        if table.spec.role in (Role.INPUT, Role.PINS):
            findings += check_table(study, table)
        elif table.spec.role is Role.EXTRA:
            findings += table.notes
        else:  # a planner checks the cells of its plans, and the scenarios have their own check
            findings += (
                replace(f, severity=Severity.WARNING) for f in unread_columns(study, table)
            )
    return [*check_plausibility(study), *findings, *unread_sheets(study)]


def check_table(study: Study, table: Table) -> list[Finding]:
    findings = [*table.notes, *_repeated_keys(table), *unread_columns(study, table)]
    for column in table.spec.columns:
        if table.has_values(column.name):
            findings += _check_column(study, table, column)
        elif column.required and table.filled:
            message = "This column is missing or empty. Add it and fill it in."
            findings.append(table.finding(None, column.name, message))
    findings += _check_one_of(table)
    findings = with_one_error_for_degrees(table, findings)
    return sorted(findings, key=lambda finding: finding.row or 0)


def _check_one_of(table: Table) -> Iterator[Finding]:
    """Each row must fill at least one of the columns that the table declares as alternatives."""
    names = table.spec.one_of
    if not names or not table.filled or any(None not in table[name] for name in names):
        return
    if not any(map(table.has_values, names)):
        message = f"This sheet needs a column {listed(names)}. Add one and fill it in."
        yield table.finding(None, names[0], message)
        return
    message = f"This row has no {listed(names)}. Fill in one of them, or delete the row."
    for row, cells in zip(table.filled, table.rows(*names), strict=True):
        if cells.count(None) == len(names):
            yield table.finding(row, names[0], message)


def _check_column(study: Study, table: Table, column: Column) -> Iterator[Finding]:
    if column.kind is Kind.ANY:
        return
    if column.refers_to and not any(study[name].filled for name in column.refers_to):
        sheets = listed(column.refers_to)
        message = (
            f"These names refer to {sheets}, which has no rows. List them there, or use Edit "
            "> Add unknown names."
        )
        yield table.finding(None, column.name, message)
        return
    cells, references = table[column.name], _References(study, column)
    if _is_plainly_sound(column, cells):
        return
    faults = {
        cell: cell_fault(column, cell) or references.fault(cell) for cell in dict.fromkeys(cells)
    }
    if any(faults.values()):
        for row in table.filled:
            if fault := faults[cells[row]]:
                yield table.finding(row, column.name, fault)


def _is_plainly_sound(column: Column, cells: tuple[Any, ...]) -> bool:
    """A quick look, which spares most large columns the check of each cell."""
    kinds = set(map(type, cells))
    if column.kind is Kind.NUMBER and kinds == {float}:
        return not (cell_fault(column, min(cells)) or cell_fault(column, max(cells)))
    return column.kind is Kind.TEXT and kinds == {str} and not column.refers_to


def cell_fault(column: Column, cell: Cell) -> str | None:
    if isinstance(cell, float) and column.kind.is_numeric:
        return _range_fault(column, cell)
    if cell is None:
        return "This cell is blank. Fill it in, or delete the row." if column.required else None
    if isinstance(cell, Unreadable):
        if cell.text.startswith("="):
            return (
                "This formula was never calculated, so it has no stored value. Open and save the "
                "workbook in Excel, or type the value."
            )
        return f"This cell holds the error {cell.text}. Fix the formula, or type the value."
    if column.kind is Kind.CHOICE and cell not in column.choices:
        phrases = any(" " in choice for choice in column.choices)
        choices = listed(map(quoted if phrases else str, column.choices))
        return f"{quoted(cell)} is not a choice here. Use {choices}."
    if column.kind is Kind.DATE and isinstance(cell, str):
        return why_unread(column, cell)
    if not column.kind.is_numeric or (column.kind is Kind.MOMENT and isinstance(cell, datetime)):
        return None
    return why_unread(column, cell_text(column, cell))


def _range_fault(column: Column, number: float) -> str | None:
    shown = cell_text(column, number)
    if column.above_zero and number <= 0:
        return f"{shown} is too small. Type a number above 0."
    if number < (least := max(column.least, -_LARGEST_NUMBER)):
        return f"{shown} is too small. Type {amount(least)} or more."
    if number > (most := min(column.most, _LARGEST_NUMBER)):
        limit = (
            amount(most)
            if column.kind in (Kind.NUMBER, Kind.WHOLE)
            else cell_text(column, float(most))
        )
        return f"{shown} is too large. Type {limit} or less."
    if column.kind is Kind.WHOLE and not number.is_integer():
        return f"{shown} is not a whole number. Round it."
    return None


class _References:
    def __init__(self, study: Study, column: Column) -> None:
        self._tables = column.refers_to
        self._names = study.names(column.refers_to)
        self._keys = set(map(name_key, self._names))
        self._suggestions_left = _MOST_SUGGESTIONS

    def fault(self, cell: Cell) -> str | None:
        if not self._tables or not isinstance(cell, str) or name_key(cell) in self._keys:
            return None
        self._suggestions_left -= 1
        nearest = nearest_name(cell, self._names) if self._suggestions_left >= 0 else None
        hint = (
            f"Did you mean {quoted(nearest)}? If not, add it there."
            if nearest
            else "Add it there, or correct the name."
        )
        return f"{quoted(cell)} is not in {listed(self._tables)}. {hint}"


def _repeated_keys(table: Table) -> Iterator[Finding]:
    if not (names := table.spec.key):
        return
    if names == ("Name",) and table.has_unique_names:
        return
    columns = [table.spec.column(name) for name in names]
    first_rows: dict[tuple[str, ...], int] = {}
    named_first: set[int] = set()
    for row, cells in zip(table.filled, table.rows(*names), strict=True):
        texts = list(map(cell_text, columns, cells))
        first = first_rows.setdefault(tuple(map(name_key, texts)), row)
        if first != row and all(t or not c.required for c, t in zip(columns, texts, strict=True)):
            what = " / ".join(map(quoted, filter(None, texts))) or "The same"
            rows = f"rows {table.first_row + first} and {table.first_row + row}"
            message = f"{what} is in {rows}. Change or delete one of them."
            if first not in named_first:
                named_first.add(first)
                yield table.finding(first, names[-1], message)
            yield table.finding(row, names[-1], message)


def _check_settings(study: Study) -> Iterator[Finding]:
    for setting in ALL_SETTINGS:
        cell = study.typed(setting)
        if fault := cell_fault(setting, cell) or _References(study, setting).fault(cell):
            yield study.finding(setting, fault)
    table = study[SETTINGS]
    for row, name in zip(table.filled, table.texts("Setting"), strict=True):
        if name and not find_setting(name):
            nearest = nearest_name(name, (setting.name for setting in ALL_SETTINGS), likeness=75)
            hint = (
                f"If it means {quoted(nearest)}, give it that name."
                if nearest
                else "It is kept as it is."
            )
            message = f"No planner reads a setting {quoted(name)}. {hint}"
            yield table.finding(row, "Setting", message, Severity.WARNING)
