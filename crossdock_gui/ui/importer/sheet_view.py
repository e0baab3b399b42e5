"""A file's sheet as it is, on which the table's range is marked and can be dragged out anew."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QMouseEvent, QShowEvent
from PySide6.QtWidgets import QTableView

from crossdock_gui.exchange.read.sheet import Area, Sheet, has_content, letters
from crossdock_gui.study.cells import to_cell
from crossdock_gui.study.schema import Column, Unreadable
from crossdock_gui.ui import text, theme
from crossdock_gui.ui.tables.model import ALIGNMENT, BACKGROUND, DISPLAY, ROOT, TOOLTIP, Index

_ANY, _DIGITS = Column(""), 9
_MEASURED_ROWS, _MEASURED_COLUMNS = 30, 100
_RIGHT = int(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)


class _Model(QAbstractTableModel):
    sheet, area, width = Sheet("", ()), Area(0, 0, 0, 0), 0

    def rowCount(self, parent: Index = ROOT) -> int:
        return len(self.sheet.rows)

    def columnCount(self, parent: Index = ROOT) -> int:
        return self.width

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = DISPLAY) -> Any:
        if role != DISPLAY:
            return None
        return letters(section) if orientation == Qt.Orientation.Horizontal else str(section + 1)

    def data(self, index: Index, role: int = DISPLAY) -> Any:
        row, column, area = index.row(), index.column(), self.area
        value = self.sheet.at(row, column)
        if role == DISPLAY and isinstance(value, float):
            return text.typed(_ANY, float(f"{value:.{max(_DIGITS, len(f'{value:.0f}'))}g}"))
        if role == DISPLAY:
            return text.typed(_ANY, to_cell(_ANY, value))
        if role == TOOLTIP and has_content(value):
            return text.tooltip(text.typed(_ANY, to_cell(_ANY, value)))
        if role == BACKGROUND and isinstance(value, Unreadable):
            return QColor(theme.current().error_tint)
        if role == BACKGROUND and area.top <= row <= area.bottom and column in area.columns:
            return QColor(theme.current().border if row == area.top else theme.current().floor)
        return _RIGHT if role == ALIGNMENT and isinstance(value, int | float) else None


class SheetView(QTableView):
    range_chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__(wordWrap=False)
        self._model = _Model(self)
        self.setModel(self._model)
        self.setAccessibleName("The sheet")
        self.setTabKeyNavigation(False)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setSelectionMode(QTableView.SelectionMode.ContiguousSelection)
        self.horizontalHeader().setDefaultSectionSize(
            self.fontMetrics().horizontalAdvance("0" * 16)
        )
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 9)

    def show_area(self, sheet: Sheet, area: Area) -> None:
        model = self._model
        if sheet is model.sheet and area == model.area:
            return
        model.beginResetModel()
        model.sheet, model.area, model.width = sheet, area, max(map(len, sheet.rows), default=0)
        model.endResetModel()
        self._widen_for_names(sheet, area)
        self._show_corner()

    def _widen_for_names(self, sheet: Sheet, area: Area) -> None:
        """The table's columns take up to twice the usual width, to show their first texts whole."""
        usual, metrics = self.horizontalHeader().defaultSectionSize(), self.fontMetrics()
        rows = range(area.top, min(area.bottom, area.top + _MEASURED_ROWS) + 1)
        for column in area.columns[:_MEASURED_COLUMNS]:
            cells = [sheet.at(row, column) for row in rows]
            widths = [metrics.horizontalAdvance(f"{c}00") for c in cells if isinstance(c, str)]
            self.setColumnWidth(column, min(2 * usual, max([usual, *widths])))

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self._show_corner()

    def _show_corner(self) -> None:
        area, model = self._model.area, self._model
        corner = model.index(max(0, area.top - 2), max(0, area.left - 1))
        self.updateGeometries()  # the scroll bars still have the ranges of the hidden view
        self.scrollTo(corner, QTableView.ScrollHint.PositionAtTop)
        self.horizontalScrollBar().setValue(
            self.horizontalHeader().sectionPosition(corner.column())
        )

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        self._choose()

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Shift:
            self._choose()

    def _choose(self) -> None:
        for part in list(self.selectionModel().selection())[:1]:  # type: ignore[call-overload]
            if part.height() > 1:
                self.range_chosen.emit(Area(part.top(), part.left(), part.bottom(), part.right()))
