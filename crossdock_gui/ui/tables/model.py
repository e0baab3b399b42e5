"""A table for Qt's views: read only, with sorting and filtering."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QObject, QPersistentModelIndex, Qt

from crossdock_gui.study.editing import sorted_rows
from crossdock_gui.study.schema import Cell, Column, Role
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.ui import text

Index = QModelIndex | QPersistentModelIndex
Filter = Callable[[Table], Iterable[int]]
ROOT = QModelIndex()
# Views ask for every role of every visible cell, and comparing with Qt's enums is slow.
DISPLAY, EDIT, TOOLTIP, ALIGNMENT, BACKGROUND = (
    int(getattr(Qt.ItemDataRole, f"{name}Role"))
    for name in ("Display", "Edit", "ToolTip", "TextAlignment", "Background")
)
_RIGHT = int(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
_LEFT = int(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
_LONG_TEXT = 30


class TableModel(QAbstractTableModel):
    blank_rows = 0

    def __init__(self, table: Table, study: Study, parent: QObject | None) -> None:
        super().__init__(parent)
        self.table, self.study = table, study
        self.columns = self._columns_of(table)
        self.rows: Sequence[int] = range(len(table))  # the table's row for each row on screen
        self.filter: Filter | None = None
        self._order: tuple[str, bool] | None = None
        self._count = len(self.rows) + self.blank_rows

    @staticmethod
    def _columns_of(table: Table) -> list[Column]:
        return [table.spec.column(name) for name in table.columns]

    def show_table(self, table: Table, study: Study, rows: Sequence[int] | None = None) -> None:
        """A new state of the same table keeps the view's selection and scroll position."""
        if table.name != self.table.name or list(table.columns) != list(self.table.columns):
            self.beginResetModel()
            self.table, self.study, self.columns = table, study, self._columns_of(table)
            self.filter = self._order = None
            self.rows = range(len(table))
            self._count = len(table) + self.blank_rows
            self.endResetModel()
            return
        rows = self._visible_rows(table) if rows is None else rows
        count = len(rows) + self.blank_rows
        if count < self._count:
            self.beginRemoveRows(ROOT, count, self._count - 1)
            self.table, self.rows, self._count = table, rows, count
            self.endRemoveRows()
        elif count > self._count:
            self.beginInsertRows(ROOT, self._count, count - 1)
            self.table, self.rows, self._count = table, rows, count
            self.endInsertRows()
        self.table, self.study, self.rows = table, study, rows
        self.repaint()

    def repaint(self) -> None:
        if self._count and self.columns:
            last = self.index(self._count - 1, len(self.columns) - 1)
            self.dataChanged.emit(self.index(0, 0), last, [DISPLAY])
            self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, last.column())
            self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, last.row())

    def set_filter(self, filter_: Filter | None) -> None:
        self.filter = filter_
        self.show_table(self.table, self.study)

    def sort_by(self, column: int, descending: bool) -> None:
        self._order = self.columns[column].name, descending
        self.show_table(self.table, self.study)

    def _visible_rows(self, table: Table) -> Sequence[int]:
        rows: Sequence[int] = sorted_rows(table, *self._order) if self._order else range(len(table))
        if self.filter is None:
            return rows
        kept = set(self.filter(table))
        return [row for row in rows if row in kept]

    def table_row(self, row: int) -> int:
        """Rows past the last one shown stand for new rows at the table's end."""
        return self.rows[row] if row < len(self.rows) else len(self.table) + row - len(self.rows)

    def cell(self, row: int, column: int) -> Cell:
        return (
            self.table[self.columns[column].name][self.rows[row]] if row < len(self.rows) else None
        )

    def rowCount(self, parent: Index = ROOT) -> int:
        return self._count

    def columnCount(self, parent: Index = ROOT) -> int:
        return len(self.columns)

    def data(self, index: Index, role: int = DISPLAY) -> Any:
        if role not in (DISPLAY, EDIT, ALIGNMENT, TOOLTIP):
            return None
        column, cell = self.columns[index.column()], self.cell(index.row(), index.column())
        if role == ALIGNMENT:
            return _RIGHT if isinstance(cell, float) else _LEFT
        rounded = role == DISPLAY and self.table.spec.role is Role.REPORT
        shown = text.shown(column, cell) if rounded else text.typed(column, cell)
        if role == TOOLTIP:
            return text.tooltip(shown) if len(shown) > _LONG_TEXT else None
        return shown

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = DISPLAY) -> Any:
        if role not in (DISPLAY, ALIGNMENT, TOOLTIP):
            return None
        if orientation == Qt.Orientation.Vertical:
            number = self.table.first_row + self.table_row(section)
            return {
                DISPLAY: str(number) if section < len(self.rows) else "+",
                ALIGNMENT: _RIGHT,
            }.get(role)
        if section >= len(self.columns):
            return None
        column = self.columns[section]
        if role == TOOLTIP:
            return text.tooltip(f"Required. {column.help}" if column.required else column.help)
        if role == ALIGNMENT:
            return _RIGHT if column.kind.is_numeric else _LEFT
        return self.study.header(column)
