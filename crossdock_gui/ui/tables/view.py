"""A table on screen, to read: copy, sort, filter and find."""

from collections.abc import Iterable

from PySide6.QtCore import QItemSelection, QItemSelectionModel, Signal
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtWidgets import QHeaderView, QTableView

from crossdock_gui.study.editing import rows_containing
from crossdock_gui.study.schema import Cell, Role
from crossdock_gui.ui import actions, text
from crossdock_gui.ui.tables.clipboard import copy_block
from crossdock_gui.ui.tables.model import TableModel

_ROWS_MEASURED, _NARROWEST, _WIDEST = 30, 48, 240
_BOLD = 1.15  # times as wide


class TableView(QTableView):
    find_wanted = Signal()
    filtered = Signal(str)  # says by what

    def __init__(self, model: TableModel) -> None:
        super().__init__(wordWrap=False)
        self.sheet = model
        self.setModel(model)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        rows, columns = self.verticalHeader(), self.horizontalHeader()
        rows.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        rows.setDefaultSectionSize(self.fontMetrics().height() + 9)
        rows.setMinimumWidth(34)
        for header in (rows, columns):
            header.setHighlightSections(False)
        self._sorted_by: tuple[int, bool] | None = None
        columns.sectionDoubleClicked.connect(self._sort_in_turn)
        model.modelReset.connect(self.fit_columns)
        self.fit_columns()

    def fit_columns(self) -> None:
        model, measure = self.sheet, self.fontMetrics().horizontalAdvance
        is_report = model.table.spec.role is Role.REPORT
        self.setAccessibleName(model.table.name)
        self.verticalHeader().setVisible(not is_report)
        self.horizontalHeader().setStretchLastSection(
            is_report and not model.columns[-1].kind.is_numeric
        )
        for n, column in enumerate(model.columns):
            self.setColumnHidden(
                n, is_report and bool(len(model.table)) and not model.table.has_values(column.name)
            )
            rows = range(min(_ROWS_MEASURED, len(model.rows)))
            widest = max((measure(model.data(model.index(row, n))[:80]) for row in rows), default=0)
            least = _NARROWEST if is_report or column.kind.is_numeric else 2 * _NARROWEST + 12
            if n == len(model.columns) - 1 and self.horizontalHeader().stretchLastSection():
                widest = 0  # it takes what the others leave
            header = round(measure(model.study.header(column)) * (_BOLD if column.required else 1))
            width = max(least, header, min(widest, _WIDEST))
            self.setColumnWidth(n, width + 18)

    def selected_block(self) -> tuple[list[int], list[int]]:
        """The rows and the columns that the selection touches."""
        ranges = list(self.selectionModel().selection())  # type: ignore[call-overload]
        rows = {n for r in ranges for n in range(r.top(), r.bottom() + 1)}
        columns = {n for r in ranges for n in range(r.left(), r.right() + 1)}
        return sorted(rows), sorted(columns)

    def go_to(self, row: int, column: int) -> None:
        index = self.sheet.index(row, column)
        self.selectionModel().setCurrentIndex(
            index, QItemSelectionModel.SelectionFlag.ClearAndSelect
        )
        self.scrollTo(index)

    def select_table_rows(self, rows: Iterable[int]) -> None:
        wanted, model, selection = set(rows), self.sheet, QItemSelection()
        shown = [n for n, row in enumerate(model.rows) if row in wanted] if wanted else []
        for n in shown:
            selection.select(model.index(n, 0), model.index(n, len(model.columns) - 1))
        self.selectionModel().select(selection, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        if shown:
            self.scrollTo(model.index(shown[0], max(0, self.columnAt(0))))

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        actions.popup(self, event.globalPos())

    def copy(self, with_headers: bool = False) -> None:
        model, (rows, columns) = self.sheet, self.selected_block()
        block: list[list[Cell]] = [
            [model.cell(r, c) for c in columns] for r in rows if r < len(model.rows)
        ]
        if with_headers:
            block.insert(0, [model.columns[c].name for c in columns])
        if block:
            copy_block([model.columns[c] for c in columns], block)

    def copy_with_headers(self) -> None:
        self.copy(with_headers=True)

    def sort_ascending(self) -> None:
        self.sheet.sort_by(max(0, self.currentIndex().column()), descending=False)

    def sort_descending(self) -> None:
        self.sheet.sort_by(max(0, self.currentIndex().column()), descending=True)

    def _sort_in_turn(self, column: int) -> None:
        self._sorted_by = column, self._sorted_by == (column, False)
        self.sheet.sort_by(*self._sorted_by)

    def filter_by_cell(self) -> None:
        model, index = self.sheet, self.currentIndex()
        if not index.isValid():
            return
        column, wanted = model.columns[index.column()], model.cell(index.row(), index.column())
        model.set_filter(
            lambda table: (n for n, cell in enumerate(table[column.name]) if cell == wanted)
        )
        self.filtered.emit(f"{column.name} is {text.typed(column, wanted) or 'blank'}")

    def start_find(self) -> None:
        self.find_wanted.emit()

    def find_next(self, words: str) -> bool:
        """Go to the next cell that holds the words, round the end if need be."""
        model, here = self.sheet, (self.currentIndex().row(), self.currentIndex().column())
        on_screen = {row: n for n, row in enumerate(model.rows)}
        matches = [
            (on_screen[row], n)
            for n, column in enumerate(model.columns)
            for row in rows_containing(model.table, column, words, text.decimal_mark())
            if row in on_screen
        ]
        if matches:
            self.go_to(*min(matches, key=lambda match: (match <= here, match)))
        return bool(matches)
