"""What a canvas shows of work by hand: pins, and a drag with what it would cost."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter

from crossdock_gui.ui import theme
from crossdock_gui.ui.canvas.lettering import small_font
from crossdock_gui.ui.canvas.painting import Screen, pen, polygon
from solvers.arrays import Floats

_MOST_PINS, _CAPTION_WIDTH, _CLEAR_OF_POINTER = 2000, 250, 14
_NEEDLE = np.array([4.0, -8.0])


class Drag(NamedTuple):
    pointer: QPointF
    since: QPointF | None  # None if it began on another canvas
    target: Floats | None  # one point, or a line through several
    caption: Sequence[tuple[str, str]]  # lines, each with the name of a theme's colour


def paint_pins(painter: QPainter, screen: Screen, points: Floats) -> None:
    colours = theme.current()
    for tip in screen.pixels(points[:_MOST_PINS]):
        if screen.area.contains(*tip):
            painter.setPen(pen(colours.text, 1.4))
            painter.drawLine(QPointF(*tip), head := QPointF(*(tip + _NEEDLE)))
            painter.setPen(pen(colours.surface))
            painter.setBrush(QColor(colours.text))
            painter.drawEllipse(head, 3.8, 3.8)


def paint_drag(painter: QPainter, screen: Screen, drag: Drag, font: QFont) -> None:
    stroke = pen(theme.current().accent, 2.5)
    painter.setPen(stroke)
    painter.setBrush(Qt.BrushStyle.NoBrush)
    if drag.target is not None and len(drag.target) == 1:
        painter.drawEllipse(QPointF(*screen.pixels(drag.target[0])), 12, 12)
    elif drag.target is not None:
        painter.drawPolyline(polygon(screen.pixels(drag.target)))
    if drag.since is not None:
        stroke.setWidthF(1.5)
        stroke.setDashPattern([3, 2])
        painter.setPen(stroke)
        painter.drawLine(drag.since, drag.pointer)
    _paint_caption(painter, screen.area, drag, small_font(font))


def _paint_caption(painter: QPainter, area: QRectF, drag: Drag, font: QFont) -> None:
    colours, wrapped = theme.current(), Qt.TextFlag.TextWordWrap
    room = QRectF(0, 0, min(_CAPTION_WIDTH, area.width() - 16), 0)
    lines = [QFontMetricsF(font).boundingRect(room, wrapped, words) for words, _ in drag.caption]
    width, height = (
        max(line.width() for line in lines) + 14,
        sum(line.height() for line in lines) + 8,
    )
    left, top = drag.pointer.x() + _CLEAR_OF_POINTER, drag.pointer.y() + _CLEAR_OF_POINTER
    if top + height > area.bottom():
        top -= height + 2 * _CLEAR_OF_POINTER
    left = max(area.left(), min(left, area.right() - width))
    top = max(area.top(), min(top, area.bottom() - height))
    painter.setPen(pen(colours.coast))
    painter.setBrush(QColor(colours.surface))
    painter.drawRoundedRect(QRectF(left, top, width, height), 4, 4)
    painter.setFont(font)
    for (words, colour), line in zip(drag.caption, lines, strict=True):
        painter.setPen(QColor(getattr(colours, colour)))
        painter.drawText(QRectF(left + 7, top + 4, room.width(), line.height()), wrapped, words)
        top += line.height()
