"""The figures of some plans as a table with a column for each."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtCore import Qt

from crossdock_gui.study.names import unused_name
from crossdock_gui.study.schema import Cell, Column, Kind, Role, TableSpec
from crossdock_gui.study.study import Study
from crossdock_gui.study.summary import ComparedLine
from crossdock_gui.study.table import Table
from crossdock_gui.ui import text
from crossdock_gui.ui.tables.model import ALIGNMENT, DISPLAY, Index, TableModel
from crossdock_gui.ui.tables.view import TableView

DIFFERENCE = "Difference"
_CENTS_BELOW = 1000


def _decimals(line: ComparedLine) -> int | None:
    large = any(isinstance(value, float) and abs(value) >= _CENTS_BELOW for value in line.values)
    return 0 if large else line.item.decimals


def line_texts(lines: Sequence[ComparedLine], *, with_difference: bool) -> list[list[str]]:
    """The parts of the cost are rounded as the cost is, which comes first."""
    rows = []
    for line in lines:
        decimals = _decimals(lines[0] if line.is_part else line)
        item = Column(line.item.name, line.item.kind, decimals=decimals)
        name = (
            "   " * line.is_part
            + line.item.name
            + f" ({line.unit})" * bool(line.unit and not line.is_part)
        )
        rows.append([name, *(text.shown(item, value) for value in line.values)])
        if with_difference:
            rows[-1].append(_difference(item, *line.values, as_share=line is lines[0]))
    return rows


def _difference(item: Column, first: Cell, second: Cell, *, as_share: bool) -> str:
    if not (isinstance(first, float) and isinstance(second, float)):
        return ""
    if item.kind is Kind.SHARE:
        return f"{text.signed(100 * (second - first), item.decimals)} points"
    share = f" ({text.signed(100 * (second / first - 1), 1)}%)" if as_share and first else ""
    return text.signed(second - first, item.decimals) + share


class _Model(TableModel):
    def data(self, index: Index, role: int = DISPLAY) -> Any:
        if role == ALIGNMENT:
            return self.headerData(index.column(), Qt.Orientation.Horizontal, role)
        return super().data(index, role)

    def sort_by(self, column: int, descending: bool) -> None:
        """The lines have an order of their own."""


class FiguresView(TableView):
    def __init__(self) -> None:
        super().__init__(_Model(_table([], []), Study(), None))
        self.sheet.setParent(self)
        self.setShowGrid(False)

    def show_lines(
        self, names: Sequence[str], lines: Sequence[ComparedLine], *, with_difference: bool = False
    ) -> None:
        headers = [*names, *[DIFFERENCE] * with_difference]
        self.sheet.show_table(
            _table(headers, line_texts(lines, with_difference=with_difference)), Study()
        )
        self.fit_columns()


def _table(names: Sequence[str], rows: Sequence[Sequence[str]]) -> Table:
    columns = [Column("Figure", Kind.TEXT)]
    for name in names:
        columns.append(Column(unused_name(name, (each.name for each in columns)), Kind.NUMBER))
    return Table.from_rows(TableSpec("Figures", "", tuple(columns), role=Role.REPORT), rows)
