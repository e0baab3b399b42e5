"""A bar behind each number in a report's columns of fill."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem

from crossdock_gui.ui import theme
from crossdock_gui.ui.tables.model import TableModel


class FillBars(QStyledItemDelegate):
    def paint(
        self,
        painter: QPainter,
        option: QStyleOptionViewItem,
        index: QModelIndex | QPersistentModelIndex,
    ) -> None:
        super().paint(painter, option, index)
        model = index.model()
        assert isinstance(model, TableModel)
        fill = model.cell(index.row(), index.column())
        if isinstance(fill, float) and model.columns[index.column()].name.lower().endswith("fill"):
            bar = option.rect.adjusted(2, 4, -2, -4)
            bar.setWidth(round(bar.width() * min(1.0, fill)))
            colour = QColor(theme.current().error if fill > 1 + 1e-6 else theme.current().accent)
            colour.setAlphaF(0.18)
            painter.fillRect(bar, colour)
