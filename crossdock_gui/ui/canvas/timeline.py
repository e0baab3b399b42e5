"""A canvas of named rows over time. In its scene, x is seconds and row n lies from -n down."""

import math
from collections.abc import Collection, Sequence
from datetime import datetime

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetrics, QPainter

from crossdock_gui.ui import theme
from crossdock_gui.ui.canvas.canvas import Canvas
from crossdock_gui.ui.canvas.clock_ticks import clock_ticks, tick_text
from crossdock_gui.ui.canvas.lettering import FOOTER, small_font
from crossdock_gui.ui.canvas.painting import Screen, paint_bars
from crossdock_gui.ui.canvas.scene import Key

_HEADER, _WIDEST_NAME, _SHORTEST_SPAN = 20, 120, 600
_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextDontClip


class Timeline(Canvas):
    def __init__(self, title: str) -> None:
        self._frame, self._now = pg.GraphicsLayout(), math.nan
        self._names: Sequence[str] = ()
        self._keys: Sequence[Key] = ()
        self._midnight: datetime | None = None
        super().__init__(title)
        self.box.setAspectLocked(False)
        self.setCentralItem(self._frame)
        self._frame.addItem(self.box)

    def set_rows(
        self, names: Sequence[str], keys: Sequence[Key], midnight: datetime | None
    ) -> None:
        metrics = QFontMetrics(small_font(self.font()))
        self._names = [
            metrics.elidedText(" ".join(name.split()), Qt.TextElideMode.ElideRight, _WIDEST_NAME)
            for name in names
        ]
        self._keys, self._midnight = keys, midnight
        gutter = 2 * theme.GAP + max(map(metrics.horizontalAdvance, self._names), default=0)
        self._frame.setContentsMargins(gutter, _HEADER, theme.GAP, FOOTER)
        rows = max(1, len(names))
        self.box.setLimits(yMin=-rows, yMax=0, minYRange=min(rows, 6), minXRange=_SHORTEST_SPAN)

    def mark_time(self, seconds: float) -> None:
        self._now = seconds
        self.redraw()

    def fit(self) -> None:
        self.refit_later()
        if (points := self.shown.extent) is not None:
            low, high = points.min(axis=0), points.max(axis=0)
            span = high[0] - low[0]
            self.box.setLimits(xMin=low[0] - span, xMax=high[0] + span)
            margin = 0.015 * span
            self.box.setRange(
                xRange=(low[0] - margin, high[0] + margin), yRange=(low[1], high[1]), padding=0
            )

    def screen_mapping(self) -> Screen:
        (left, right), (bottom, top) = self.box.viewRange()
        area = QRectF(self.box.geometry())
        size = np.maximum([area.width(), area.height()], 1.0)
        scale = size / (right - left, bottom - top)
        return Screen(scale, (area.left(), area.top()) - scale * (left, top), area)

    def key_at(self, pixel: QPointF) -> Key:
        screen = self.screen_mapping()
        if (
            pixel.x() >= screen.area.left()
            or not screen.area.top() < pixel.y() < screen.area.bottom()
        ):
            return super().key_at(pixel)
        row = math.floor(-screen.position(pixel)[1])
        return self._keys[row] if 0 <= row < len(self._keys) else None

    def _ticks(self, screen: Screen) -> list[tuple[float, float]]:
        """Each with its time and its pixel."""
        low, high = self.box.viewRange()[0]
        times = clock_ticks(low, high, screen.area.width())
        return [(time, round(screen.pixels((time, 0))[0])) for time in times]

    def _paint_rules(
        self, painter: QPainter, area: QRectF, at: Collection[float], colour: str
    ) -> None:
        ends = np.array([[(x, area.top()), (x, area.bottom())] for x in at]).reshape(-1, 2, 2)
        paint_bars(painter, ends, colour, 1)

    def paint_backdrop(self, painter: QPainter, screen: Screen) -> None:
        area, height = screen.area, -screen.scale[1]
        for row in range(0, len(self._names), 2):
            band = QRectF(area.left(), screen.pixels((0, -row))[1], area.width(), height)
            painter.fillRect(band, QColor(theme.current().floor))
        self._paint_rules(
            painter, area, [x for _, x in self._ticks(screen)], theme.current().border
        )

    def paint_overlay(self, painter: QPainter, screen: Screen) -> None:
        colours, area, whole = theme.current(), screen.area, QRectF(self.viewport().rect())
        if math.isfinite(self._now):
            self._paint_rules(
                painter, area, [round(screen.pixels((self._now, 0))[0])], colours.accent
            )
        for margin in (
            QRectF(0, 0, whole.width(), area.top()),
            QRectF(0, 0, area.left(), whole.height()),
            QRectF(area.right(), 0, whole.width(), whole.height()),
        ):
            painter.fillRect(margin, QColor(colours.surface))
        painter.setFont(small_font(self.font()))
        painter.setPen(QColor(colours.muted))
        for time, x in self._ticks(screen):
            words = tick_text(time, self._midnight)
            if x + painter.fontMetrics().horizontalAdvance(words) / 2 < whole.width():
                painter.drawText(
                    QRectF(x - 40, 0, 80, _HEADER), Qt.AlignmentFlag.AlignCenter, words
                )
        self._paint_names(painter, screen)

    def _paint_names(self, painter: QPainter, screen: Screen) -> None:
        """As many as fit, the lit ones first."""
        height, taken = painter.fontMetrics().height() - 2, list[int]()
        rows_each = math.ceil(height / -screen.scale[1])
        lit = [row for row, key in enumerate(self._keys) if key in self.lit]
        for row in (*lit, *range(0, len(self._names), rows_each)):
            y = screen.pixels((0, -row - 0.5))[1]
            clear = all(abs(row - other) >= rows_each for other in taken)
            if clear and screen.area.top() < y < screen.area.bottom():
                taken.append(row)
                painter.setPen(
                    QColor(theme.current().text if row in lit else theme.current().muted)
                )
                box = QRectF(0, y - height / 2, screen.area.left() - theme.GAP, height)
                painter.drawText(box, _RIGHT, self._names[row])
