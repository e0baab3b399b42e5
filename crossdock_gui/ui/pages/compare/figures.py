"""The figures of some plans as a table with a column for each."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QFont, QResizeEvent

from crossdock_gui.planners.comparison import STATUS
from crossdock_gui.study.names import unused_name
from crossdock_gui.study.schema import Cell, Column, Kind, Role, TableSpec
from crossdock_gui.study.study import Study
from crossdock_gui.study.summary import ComparedLine
from crossdock_gui.study.table import Table
from crossdock_gui.ui import text
from crossdock_gui.ui.tables.model import ALIGNMENT, DISPLAY, Index, TableModel
from crossdock_gui.ui.tables.view import TableView

DIFFERENCE = "Difference"
_FOR_BOLD = 14


def _decimals(line: ComparedLine) -> int | None:
    large = any(
        isinstance(value, float) and abs(value) >= text.CENTS_BELOW for value in line.values
    )
    return 0 if large else line.item.decimals


def cost_row(lines: Sequence[ComparedLine]) -> int:
    return int(lines[0].item is STATUS)


def line_texts(lines: Sequence[ComparedLine], *, with_difference: bool) -> list[list[str]]:
    """The parts of the cost are rounded as the cost is."""
    rows, cost = [], lines[cost_row(lines)]
    for line in lines:
        decimals = _decimals(cost if line.is_part else line)
        item = Column(line.item.name, line.item.kind, decimals=decimals)
        name = (
            "   " * line.is_part
            + line.item.name
            + f" ({line.unit})" * bool(line.unit and not line.is_part)
        )
        rows.append([name, *(text.shown(item, value) for value in line.values)])
        if with_difference:
            rows[-1].append(_difference(item, *line.values, as_share=line is cost))
    return rows


def _difference(item: Column, first: Cell, second: Cell, *, as_share: bool) -> str:
    if not (isinstance(first, float) and isinstance(second, float)):
        return ""
    if item.kind is Kind.SHARE:
        points = text.signed(100 * (second - first), item.decimals)
        return f"{points} point{'s' * (points[1:] != '1')}"
    share = f" ({text.signed(100 * (second / first - 1), 1)}%)" if as_share and first else ""
    return text.signed(second - first, item.decimals) + share


class _Model(TableModel):
    bold_row = 0

    def data(self, index: Index, role: int = DISPLAY) -> Any:
        if role == ALIGNMENT:
            return self.headerData(index.column(), Qt.Orientation.Horizontal, role)
        if role == Qt.ItemDataRole.FontRole and index.row() == self.bold_row:
            font = QFont()
            font.setBold(True)
            return font
        return super().data(index, role)

    def sort_by(self, column: int, descending: bool) -> None:
        """The lines have an order of their own."""


class FiguresView(TableView):
    def __init__(self) -> None:
        self._lines = _Model(_table([], []), Study(), None)
        super().__init__(self._lines)
        self.sheet.setParent(self)
        self.setShowGrid(False)

    def show_lines(
        self, names: Sequence[str], lines: Sequence[ComparedLine], *, with_difference: bool = False
    ) -> None:
        self._lines.bold_row = cost_row(lines)
        headers = [*names, *[DIFFERENCE] * with_difference]
        self.sheet.show_table(
            _table(headers, line_texts(lines, with_difference=with_difference)), Study()
        )
        self.fit_columns()

    def fit_columns(self) -> None:
        """They share what room is left."""
        super().fit_columns()
        columns = range(self.sheet.columnCount())
        spare = self.viewport().width() - sum(map(self.columnWidth, columns))
        for n in columns:
            self.setColumnWidth(
                n, self.columnWidth(n) + max(_FOR_BOLD * (n > 0), spare // len(columns))
            )

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self.fit_columns()


def _table(names: Sequence[str], rows: Sequence[Sequence[str]]) -> Table:
    columns = [Column("Figure", Kind.TEXT)]
    for name in names:
        columns.append(Column(unused_name(name, (each.name for each in columns)), Kind.NUMBER))
    return Table.from_rows(TableSpec("Figures", "", tuple(columns), role=Role.REPORT), rows)
