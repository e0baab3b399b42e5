"""Charts with titled axes: bars side by side, and curves."""

import html
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QHelpEvent, QPainter
from PySide6.QtWidgets import QToolTip

from crossdock_gui.ui import text, theme
from crossdock_gui.ui.canvas.lettering import paint_footer, small_font
from crossdock_gui.ui.canvas.picture import Picture
from crossdock_gui.ui.canvas.scene import LegendEntry, Scene, Symbol

_LEGEND_HEIGHT = 18


class Series(NamedTuple):
    name: str
    colour: str
    values: Sequence[float]
    at: Sequence[float] = ()  # for curves
    bar_colours: Sequence[str] = ()  # where each bar has its own
    marked: int | None = None  # a point of a curve


class _Axis(pg.AxisItem):  # type: ignore[misc]
    """Numbers in the user's locale, or names, of which as many show as fit."""

    names: Sequence[str] = ()

    def tickValues(self, low: float, high: float, size: float) -> list[tuple[float, list[float]]]:
        if not self.names:
            return list(super().tickValues(low, high, size))[:2]
        widest = max(map(self.getViewWidget().fontMetrics().horizontalAdvance, self.names))
        step = max(1, int(np.ceil(widest * (high - low) / max(size, 1))))
        return [(step, [n for n in range(0, len(self.names), step) if low <= n <= high])]

    def tickStrings(self, values: list[float], _scale: float, spacing: float) -> list[str]:
        if self.names:
            return [self.names[int(value)] for value in values]
        decimals = next((d for d in range(6) if np.isclose(round(spacing, d), spacing)), 6)
        return [text.number(value, decimals) for value in values]


class Chart(Picture):
    def __init__(self, title: str, note: str) -> None:
        """`note` stands in for the chart while there is nothing to show."""
        self._axes = {side: _Axis(side) for side in ("left", "bottom")}
        self._plot = pg.PlotItem(axisItems=self._axes, enableMenu=False)
        super().__init__(title, self._plot.getViewBox())
        self.setCentralItem(self._plot)
        self._plot.hideButtons()
        self._plot.showGrid(y=True, alpha=0.35)
        self._plot.layout.setContentsMargins(2, _LEGEND_HEIGHT + 2, theme.MARGIN, 2)
        self._note = note
        self.series: Sequence[Series] = ()
        self._titles = ("", "")
        for axis in self._axes.values():
            axis.enableAutoSIPrefix(False)
            axis.setStyle(
                tickFont=small_font(self.font()), tickLength=0, tickTextOffset=4, maxTextLevel=1
            )
            axis.setZValue(-1000)
        self._begin((), (), "", "")

    def follow_theme(self) -> None:
        super().follow_theme()
        colours = theme.current()
        for axis, title in zip(self._axes.values(), self._titles, strict=True):
            axis.setPen(colours.coast)
            axis.setTextPen(colours.muted)
            axis.setLabel(html.escape(title), color=colours.muted)
            axis.showLabel(bool(title))

    def _begin(self, series: Sequence[Series], names: Sequence[str], up: str, across: str) -> None:
        self.series, self._titles = series, (up, across)
        self._axes["bottom"].names = [name[:24] for name in names]
        self._axes["bottom"].picture = None
        self._plot.clear()
        self._plot.setVisible(bool(series))
        self.follow_theme()
        self.viewport().update()

    def show_bars(
        self, names: Sequence[str], series: Sequence[Series], up: str, *, overlaid: bool = False
    ) -> None:
        """Series stand side by side, or with `overlaid` one in front of another."""
        self._begin(series, names, up, "")
        width = 0.7 if overlaid else 0.7 / max(1, len(series))
        for n, each in enumerate(series):
            at = np.arange(len(names)) + (0 if overlaid else (n + 0.5) * width - 0.35)
            brushes = list(each.bar_colours) or [each.colour] * len(names)
            self._plot.addItem(
                pg.BarGraphItem(
                    x=at,
                    height=each.values,
                    width=0.94 * width,
                    brushes=brushes,
                    pen=pg.mkPen(None),
                )
            )

    def show_curves(self, series: Sequence[Series], up: str, across: str) -> None:
        self._begin(series, (), up, across)
        for each in series:
            self._plot.addItem(
                pg.PlotCurveItem(
                    np.array(each.at),
                    np.array(each.values),
                    pen=pg.mkPen(each.colour, width=2),
                    antialias=True,
                )
            )

            if (n := each.marked) is not None:
                self._plot.addItem(
                    pg.ScatterPlotItem(
                        [each.at[n]], [each.values[n]], size=10, brush=each.colour, pen=None
                    )
                )

    def drawForeground(self, painter: QPainter, _exposed: QRectF | QRect) -> None:
        area = QRectF(self.viewport().rect())
        painter.save()
        if self.series:
            symbol = Symbol.SQUARE if self._axes["bottom"].names else Symbol.LINE
            legend = [LegendEntry(symbol, each.colour, each.name) for each in self.series]
            paint_footer(
                painter,
                QRectF(0, 0, area.width(), _LEGEND_HEIGHT),
                Scene(legend=legend),
                0,
                self.font(),
            )
        else:
            painter.setPen(QColor(theme.current().muted))
            painter.drawText(
                area, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, self._note
            )
        painter.restore()

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() != QEvent.Type.ToolTip or not isinstance(event, QHelpEvent):
            return bool(super().viewportEvent(event))
        at = self.box.mapSceneToView(self.mapToScene(event.pos())).x()
        QToolTip.showText(event.globalPos(), self.describe(at), self.viewport())
        return True

    def describe(self, at: float) -> str:
        if names := self._axes["bottom"].names:
            n = min(max(0, round(at)), len(names) - 1)
            return text.fact_tooltip(
                names[n], [(s.name, text.number(s.values[n])) for s in self.series]
            )
        facts = [
            (s.name, text.number(s.values[int(np.abs(np.array(s.at) - at).argmin())]))
            for s in self.series
        ]
        return text.fact_tooltip(self._titles[0], facts) if facts else ""
