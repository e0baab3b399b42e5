"""The text on a canvas: labels that never overlap, the legend and the scale bar."""

import math
from collections.abc import Collection, Sequence

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter

from crossdock_gui.ui import text, theme
from crossdock_gui.ui.canvas.painting import FADED, Screen, paint_marker, pen
from crossdock_gui.ui.canvas.scene import Key, Label, LegendEntry, Marker, Scene
from solvers.arrays import Floats

FOOTER = 26
_CELL = 3  # of the grid on which taken room is marked
_MOST_LABELS_TRIED = 250
_LONGEST_LABEL, _OFFSET, _LONGEST_BAR = 150, 6, 80
_CLEARANCE = (13, 4)
_SMALLEST_POINTS = 6.0
_CENTRED = Qt.AlignmentFlag.AlignCenter


def small_font(font: QFont) -> QFont:
    small = QFont(font)
    small.setPointSizeF(0.88 * font.pointSizeF())
    return small


class _Room:
    """Which parts of the picture are taken."""

    def __init__(self, area: QRectF) -> None:
        self._area = area
        self._taken = np.zeros(
            (int(area.right()) // _CELL + 2, int(area.bottom()) // _CELL + 2), bool
        )

    def _cells(self, box: QRectF) -> tuple[slice, slice]:
        left, top, right, bottom = (max(0, int(edge) // _CELL) for edge in box.getCoords())  # type: ignore[attr-defined]
        return slice(left, right + 1), slice(top, bottom + 1)

    def is_free(self, box: QRectF) -> bool:
        return self._area.contains(box) and not self._taken[self._cells(box)].any()

    def take(self, box: QRectF) -> None:
        self._taken[self._cells(box)] = True


def paint_labels(
    painter: QPainter, screen: Screen, scene: Scene, lit: Collection[Key], font: QFont
) -> None:
    room = _Room(screen.area)
    points = screen.pixels(np.array([marker.at for marker in scene.markers]).reshape(-1, 2))
    small, tried = small_font(font), 0
    places = screen.pixels(np.array([label.at for label in scene.labels]).reshape(-1, 2)).tolist()
    across, up = np.abs(screen.scale).tolist()
    for label, place in sorted(
        zip(scene.labels, places, strict=True), key=lambda pair: pair[0].key not in lit
    ):
        size = (label.box[0] * across, label.box[1] * up) if label.box else None
        if not screen.area.contains(*place) or (size and min(size) < _SMALLEST_POINTS):
            continue
        painter.setOpacity(
            3 * FADED if lit and label.key not in lit and label.key is not None else 1
        )
        painter.setFont(small)
        if size:
            _paint_inside(painter, QPointF(*place), label, *size)
        elif (tried := tried + 1) <= _MOST_LABELS_TRIED:
            _paint_beside(painter, QPointF(*place), label, room, points)
    painter.setOpacity(1)


def _paint_beside(
    painter: QPainter, at: QPointF, label: Label, room: _Room, markers: Floats
) -> None:
    """A label keeps clear of other markers, or it would seem to be theirs."""
    others = markers[np.abs(markers - (at.x(), at.y())).sum(axis=1) > 1]
    metrics = QFontMetricsF(painter.font())
    words = metrics.elidedText(
        " ".join(label.text.split()), Qt.TextElideMode.ElideRight, _LONGEST_LABEL
    )
    width, height = metrics.horizontalAdvance(words) + 4, metrics.height() - 2
    for left, top in (
        (_OFFSET, -height / 2),
        (-_OFFSET - width, -height / 2),
        (-width / 2, -_OFFSET - height),
        (-width / 2, _OFFSET),
    ):
        box = QRectF(at.x() + left, at.y() + top, width, height)
        gaps = np.abs(others - (box.center().x(), box.center().y())) - (width / 2, height / 2)
        if room.is_free(box) and not (gaps < _CLEARANCE).all(axis=1).any():
            room.take(box)
            backing = QColor(theme.current().land)
            backing.setAlphaF(0.72)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(backing)
            painter.drawRoundedRect(box, 3, 3)
            painter.setPen(QColor(theme.current().text))
            painter.drawText(box, _CENTRED | Qt.TextFlag.TextDontClip, words)
            return


def _paint_inside(
    painter: QPainter, at: QPointF, label: Label, width: float, height: float
) -> None:
    """The text shrinks a little to fit, and waits for a closer zoom if that is not enough."""
    font, metrics = painter.font(), QFontMetricsF(painter.font())
    needed = max(1.0, metrics.horizontalAdvance(label.text)) + 4
    upright = height > width and needed > width
    length, breadth = (height, width) if upright else (width, height)
    points = font.pointSizeF() * min(1.0, length / needed, breadth / (0.85 * metrics.height()))
    if points < _SMALLEST_POINTS:
        return
    font.setPointSizeF(points)
    painter.save()
    painter.setFont(font)
    painter.translate(at)
    painter.rotate(-90 * upright)
    painter.setPen(QColor(theme.current().text))
    painter.drawText(
        QRectF(-length / 2, -breadth / 2, length, breadth),
        _CENTRED | Qt.TextFlag.TextDontClip | Qt.TextFlag.TextSingleLine,
        label.text,
    )
    painter.restore()


def paint_footer(
    painter: QPainter, strip: QRectF, scene: Scene, units_per_pixel: float, font: QFont
) -> None:
    painter.fillRect(strip, QColor(theme.current().surface))
    painter.setFont(small_font(font))
    inner = strip.adjusted(theme.GAP, 0, -theme.GAP, 0)
    if scene.unit and 0 < units_per_pixel < math.inf:
        inner.setRight(_paint_scale_bar(painter, inner, units_per_pixel, scene.unit) - theme.GAP)
    _paint_legend(painter, inner, scene.legend)


def _paint_scale_bar(painter: QPainter, strip: QRectF, units_per_pixel: float, unit: str) -> float:
    """Returns its left edge."""
    most = _LONGEST_BAR * units_per_pixel
    power = math.floor(math.log10(most))
    length = max(step * 10.0**power for step in (1, 2, 5) if step * 10.0**power <= most * 1.0001)
    right, middle = strip.right(), strip.center().y()
    left = right - length / units_per_pixel
    painter.setPen(pen(theme.current().muted, 1.2))
    painter.drawPolyline(
        [QPointF(x, middle + y) for x, y in ((left, -2), (left, 3), (right, 3), (right, -2))]
    )
    words = f"{text.number(length, max(0, -power))} {unit}"
    width = QFontMetricsF(painter.font()).horizontalAdvance(words) + 8
    painter.drawText(QRectF(left - width, strip.top(), width, strip.height()), _CENTRED, words)
    return left - width


def _paint_legend(painter: QPainter, strip: QRectF, legend: Sequence[LegendEntry]) -> None:
    left = strip.left()
    for symbol, colour, words in legend:
        width = QFontMetricsF(painter.font()).horizontalAdvance(words) + 2
        if left + 15 + width > strip.right():
            return
        paint_marker(
            painter, QPointF(left + 5, strip.center().y()), Marker(None, (0, 0), colour, 11, symbol)
        )
        painter.setPen(QColor(theme.current().muted))
        painter.drawText(QRectF(left + 14, strip.top(), width, strip.height()), _CENTRED, words)
        left += width + 24
