"""One of the study's tables, to edit. Every change goes through the undo stack."""

from collections.abc import Mapping, Sequence
from typing import Any

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QColor, QFont

from crossdock_gui.planners.review import Review
from crossdock_gui.study.cells import counted
from crossdock_gui.study.editing import edit_cells, sorted_rows, with_unknown_names
from crossdock_gui.study.findings import Finding, listed
from crossdock_gui.study.names import header_key
from crossdock_gui.study.scenarios.changes import CHANGEABLE
from crossdock_gui.study.scenarios.rows import same_rows
from crossdock_gui.study.schema import Cell
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.ui import text, theme
from crossdock_gui.ui.session import Session
from crossdock_gui.ui.tables.model import BACKGROUND, DISPLAY, EDIT, TOOLTIP, Index, TableModel
from crossdock_gui.ui.tables.pasting import read_texts

_FLAGS = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable


class EditModel(TableModel):
    blank_rows = 1

    def __init__(self, session: Session, name: str, parent: QObject) -> None:
        super().__init__(session.document.study[name], session.document.study, parent)
        self.session, self._document = session, session.document
        self._findings: dict[tuple[int | None, str], Finding] = {}
        self._typing = False
        self._matched: tuple[Table, Table, dict[int, int]] = self.table, self.table, {}
        session.document.changed.connect(self._follow_study)
        session.reviewer.reviewed.connect(self._mark)
        self._mark(session.reviewer.latest)

    def open_table(self, name: str) -> None:
        self.show_table(self._document.study[name], self._document.study)
        self._mark(self.session.reviewer.latest)

    def _follow_study(self) -> None:
        study = self._document.study
        table, rows = study[self.table.spec], None
        if self.filter and self._typing:  # as in Excel, an edited row stays until the next filter
            rows = [*self.rows, *range(len(self.table), len(table))]
        self.show_table(table, study, rows)

    def _mark(self, review: Review) -> None:
        name = self.table.name
        self._findings = {
            (f.row, f.column): f for f in reversed(review.findings) if f.sheet == name
        }
        self.repaint()

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = DISPLAY) -> Any:
        """The required columns stand out."""
        if role == Qt.ItemDataRole.FontRole and orientation == Qt.Orientation.Horizontal:
            font = QFont()
            font.setBold(section < len(self.columns) and self.columns[section].required)
            return font
        return super().headerData(section, orientation, role)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _FLAGS

    def data(self, index: Index, role: int = DISPLAY) -> Any:
        if self._findings and role in (BACKGROUND, TOOLTIP) and index.row() < len(self.rows):
            name, row = (
                self.columns[index.column()].name,
                self.table.first_row + self.rows[index.row()],
            )
            if finding := self._findings.get((row, name)) or self._findings.get((None, name)):
                tint = theme.current().severity(finding.severity)[1]
                return QColor(tint) if role == BACKGROUND else text.tooltip(finding.message)
        if self.study.view and role in (BACKGROUND, TOOLTIP) and (was := self._in_the_base(index)):
            return QColor(theme.current().changed_tint) if role == BACKGROUND else text.tooltip(was)
        return super().data(index, role)

    def _in_the_base(self, index: Index) -> str:
        """What it has there, if the scenario changes this cell."""
        view, table = self.study.view, self.table
        if not view or index.row() >= len(self.rows) or header_key(table.name) not in CHANGEABLE:
            return ""
        base, column, row = (
            view.base[table.spec],
            self.columns[index.column()],
            self.rows[index.row()],
        )
        if base is table:
            return ""
        if self._matched[0] is not base or self._matched[1] is not table:
            self._matched = base, table, same_rows(base, table)
        if (old := self._matched[2].get(row)) is None:
            return "The base has no such row." * any(
                cells[row] is not None for cells in table.columns.values()
            )
        was = base[column.name][old] if column.name in base.columns else None
        return f"In the base: {text.typed(column, was) or 'blank'}" * (
            was != table[column.name][row]
        )

    def setData(self, index: Index, value: Any, role: int = EDIT) -> bool:
        if value != self.data(index, EDIT):
            [cell] = read_texts(self.columns[index.column()], [value], self.study)
            self.set_cells("typing", {(index.row(), index.column()): cell})
        return True

    def set_cells(self, label: str, cells: Mapping[tuple[int, int], Cell]) -> None:
        """By row and column on screen."""
        self.set_named_cells(
            label, {(r, self.columns[c].name): cell for (r, c), cell in cells.items()}
        )

    def set_named_cells(self, label: str, cells: Mapping[tuple[int, str], Cell]) -> None:
        """By row on screen and the column's name, which may be a new one."""
        placed = {(self.table_row(row), name): cell for (row, name), cell in cells.items()}
        self._typing = True
        try:
            self._commit(label, edit_cells(self._document.study, self.table.name, placed))
        finally:
            self._typing = False

    def insert_rows(self, before: int, count: int) -> None:
        at, rows = self.table_row(before), range(len(self.table))
        self.filter = None  # which would hide the new rows
        self.set_table(
            "insert rows", self.table.with_rows([*rows[:at], *[None] * count, *rows[at:]])
        )

    def delete_rows(self, rows: Sequence[int]) -> None:
        gone = set(map(self.table_row, rows))
        self.set_table(
            "delete rows",
            self.table.with_rows([n for n in range(len(self.table)) if n not in gone]),
        )

    def add_unknown_names(self) -> None:
        study, added = with_unknown_names(self._document.study, self.table)
        self._commit("add unknown names", study)
        made = [f"{counted(count, 'name')} to {table}" for table, count in added.items()]
        self.session.said.emit(f"Added {listed(made, 'and')}." if made else "No name is missing.")

    def sort_by(self, column: int, descending: bool) -> None:
        order = sorted_rows(self.table, self.columns[column].name, descending)
        self.set_table("sort", self.table.with_rows(order))

    def set_table(self, label: str, table: Table) -> None:
        self._commit(label, self._document.study.with_tables(table))

    def _commit(self, label: str, study: Study) -> None:
        self._document.edit(f"{label} in {text.no_mnemonic(self.table.name)}", study)
