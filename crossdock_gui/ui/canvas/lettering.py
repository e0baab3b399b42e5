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
_CELL = 3  # of the grid on which markers are counted
_MOST_LABELS_TRIED, _MOST_CLOSE_LABELS = 250, 16
_LONGEST_LABEL, _OFFSET, _LONGEST_BAR = 150, 6, 80
_CLEARANCE = (11, 3)
_SMALLEST_POINTS = 6.0
_FEWEST_LETTERS = 7  # of a shortened label, so that "Door 12" never reads as "Door 1"
_LARGE_SPOT = 8  # labels keep clear of these, as of markers
_CENTRED = Qt.AlignmentFlag.AlignCenter
_UNCLIPPED = _CENTRED | Qt.TextFlag.TextDontClip | Qt.TextFlag.TextSingleLine


def small_font(font: QFont) -> QFont:
    small = QFont(font)
    small.setPointSizeF(0.88 * font.pointSizeF())
    return small


class _Room:
    """Where a label may go: clear of other labels, and of markers that it would seem to name."""

    def __init__(self, area: QRectF, markers: Floats) -> None:
        self._area = area
        self._taken: list[QRectF] = []
        self._last = int(area.right()) // _CELL + 1, int(area.bottom()) // _CELL + 1
        cells = (markers // _CELL)[
            ((markers >= 0) & (markers <= (area.right(), area.bottom()))).all(axis=1)
        ].astype(int)
        counts = np.zeros(np.add(self._last, 1), np.int32)
        np.add.at(counts, tuple(cells.T + 1), 1)
        self._markers_before = counts.cumsum(axis=0).cumsum(axis=1)

    def _markers_in(self, left: float, top: float, right: float, bottom: float) -> int:
        before, (across, down) = self._markers_before.item, self._last
        i, j = max(0, int(left) // _CELL), max(0, int(top) // _CELL)
        k, m = min(across, int(right) // _CELL + 1), min(down, int(bottom) // _CELL + 1)
        return before(k, m) - before(i, m) - before(k, j) + before(i, j)

    def find(self, at: QPointF, width: float, height: float) -> QRectF | None:
        """Take a box to the right of a point, else to its left, above or below it."""
        x, y, (beside, above) = at.x(), at.y(), _CLEARANCE
        own = self._markers_in(x, y, x, y)
        for left, top in (
            (x + _OFFSET, y - height / 2),
            (x - _OFFSET - width, y - height / 2),
            (x - width / 2, y - _OFFSET - height),
            (x - width / 2, y + _OFFSET),
        ):
            near = (
                min(x, left - beside),
                min(y, top - above),
                max(x, left + width + beside),
                max(y, top + height + above),
            )
            if self._markers_in(*near) <= own:
                box = QRectF(left, top, width, height)
                if self._area.contains(box) and not any(
                    map(box.adjusted(-2, -1, 2, 1).intersects, self._taken)
                ):
                    self._taken.append(box)
                    return box
        return None


def _close_labels(screen: Screen, scene: Scene, lit: Collection[Key]) -> list[Label]:
    labels = [label for label in scene.close_labels if not lit or label.key in lit]
    pixels = screen.pixels(np.reshape([label.at for label in labels], (-1, 2)))
    corner = screen.area.right(), screen.area.bottom()
    seen = np.flatnonzero(((pixels >= 0) & (pixels <= corner)).all(axis=1))
    return [labels[n] for n in seen] if len(seen) <= _MOST_CLOSE_LABELS else []


def paint_labels(
    painter: QPainter, screen: Screen, scene: Scene, lit: Collection[Key], font: QFont
) -> None:
    marks = [np.reshape([marker.at for marker in scene.markers], (-1, 2))]
    points = screen.pixels(
        np.vstack(marks + [each.points for each in scene.spots if each.size >= _LARGE_SPOT])
    )
    labels = [*scene.labels, *_close_labels(screen, scene, lit)]
    room = _Room(screen.area, points) if any(label.box is None for label in labels) else None
    painter.setFont(small_font(font))
    metrics, tried = QFontMetricsF(painter.font()), 0
    places = screen.pixels(np.array([label.at for label in labels]).reshape(-1, 2)).tolist()
    across, up = np.abs(screen.scale).tolist()
    for label, place in sorted(
        zip(labels, places, strict=True), key=lambda pair: pair[0].key not in lit
    ):
        size = (label.box[0] * across, label.box[1] * up) if label.box else None
        if not screen.area.contains(*place) or (size and min(size) < _SMALLEST_POINTS):
            continue
        painter.setOpacity(
            3 * FADED if lit and label.key not in lit and label.key is not None else 1
        )
        if size:
            _paint_inside(painter, QPointF(*place), label, *size)
        elif room and (tried := tried + 1) <= _MOST_LABELS_TRIED:
            _paint_beside(painter, QPointF(*place), label, room, metrics)
    painter.setOpacity(1)


def _paint_beside(
    painter: QPainter, at: QPointF, label: Label, room: _Room, metrics: QFontMetricsF
) -> None:
    words = " ".join(label.text.split())
    if (width := metrics.horizontalAdvance(words)) > _LONGEST_LABEL:
        words, width = (
            metrics.elidedText(words, Qt.TextElideMode.ElideRight, _LONGEST_LABEL),
            _LONGEST_LABEL,
        )
    if box := room.find(at, width + 4, metrics.height() - 2):
        backing = QColor(theme.current().land)
        backing.setAlphaF(0.72)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(backing)
        painter.drawRoundedRect(box, 3, 3)
        painter.setPen(QColor(theme.current().text))
        painter.drawText(box, _UNCLIPPED, words)


def _paint_inside(
    painter: QPainter, at: QPointF, label: Label, width: float, height: float
) -> None:
    """The text shrinks a little to fit, then loses its end, and else waits for a closer zoom."""
    font, metrics = painter.font(), QFontMetricsF(painter.font())
    needed = max(1.0, metrics.horizontalAdvance(label.text)) + 4
    upright = height > width and needed > width
    length, breadth = (height, width) if upright else (width, height)
    least, words = _SMALLEST_POINTS / font.pointSizeF(), label.text
    share = min(1.0, max(least, length / needed), breadth / (0.92 * metrics.height()))
    if share < least:
        return
    if length / needed < least:
        words = metrics.elidedText(words, Qt.TextElideMode.ElideRight, length / share - 4)
        if len(words) <= _FEWEST_LETTERS:
            return
    font.setPointSizeF(share * font.pointSizeF())
    painter.save()
    painter.setFont(font)
    painter.translate(at)
    painter.rotate(-90 * upright)
    painter.setPen(QColor(theme.current().text))
    painter.drawText(
        QRectF(-length / 2, -breadth / 2, length, breadth),
        _UNCLIPPED,
        words,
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
