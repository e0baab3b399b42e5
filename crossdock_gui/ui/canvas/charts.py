"""Charts with titled axes: bars, curves and points."""

import html
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetrics, QHelpEvent, QPainter, QShowEvent
from PySide6.QtWidgets import QToolTip

from crossdock_gui.ui import text, theme
from crossdock_gui.ui.canvas.clock_ticks import clock_ticks, moment_text, tick_text
from crossdock_gui.ui.canvas.lettering import paint_footer, small_font
from crossdock_gui.ui.canvas.picture import Picture
from crossdock_gui.ui.canvas.scene import LegendEntry, Point, Scene, Symbol

_LEGEND_HEIGHT, _REACH, _GRID_ALPHA = 18, 12, 90


class Series(NamedTuple):
    name: str
    colour: str
    values: Sequence[float]
    at: Sequence[float] = ()  # for curves
    bar_colours: Sequence[str] = ()  # where each bar has its own
    marked: int | None = None  # a point of a curve
    bases: Sequence[float] = ()  # where bars don't stand on 0
    sizes: Sequence[float] = ()  # of points, in pixels
    tips: Sequence[str] = ()  # each point's tooltip
    dotted: bool = False  # a curve shows each of its points


class _Axis(pg.AxisItem):  # type: ignore[misc]
    """Numbers in the user's locale, or names, of which as many show as fit."""

    names: Sequence[str] = ()
    clock = False  # its numbers are seconds from a midnight
    whole = False  # it counts things

    def set_names(self, names: Sequence[str]) -> None:
        """Their room is set here, as pyqtgraph leaves out a name for which it has none."""
        self.names, self.picture = [name[: 24 * (1 + name.count("\n"))] for name in names], None
        sizes = [QFontMetrics(self.style["tickFont"]).size(0, name) for name in self.names]
        if self.orientation == "left":
            self.setWidth(12 + max(size.width() for size in sizes) if sizes else None)
        else:
            tall = any("\n" in name for name in self.names)
            self.setHeight(8 + max(size.height() for size in sizes) if tall else None)

    def tickValues(self, low: float, high: float, size: float) -> list[tuple[float, list[float]]]:
        if self.clock:
            return [(1, clock_ticks(low, high, size))]
        if not self.names:
            levels = list(super().tickValues(low, high, size))[:2]
            return [
                (step, [at for at in own if not (self.whole and at % 1)]) for step, own in levels
            ]
        low, high = sorted((low, high))  # an axis may run downwards
        metrics = QFontMetrics(self.style["tickFont"])
        widest = metrics.height() - 3
        if self.orientation == "bottom":
            widest = 6 + max(metrics.size(0, name).width() for name in self.names)
        step = max(1, int(np.ceil(widest * (high - low) / max(size, 1))))
        return [(step, [n for n in range(0, len(self.names), step) if low <= n <= high])]

    def tickStrings(self, values: list[float], _scale: float, spacing: float) -> list[str]:
        if self.clock:
            return list(map(tick_text, values))
        if self.names:
            return [self.names[int(value)] for value in values]
        spacing = 1 if self.whole else spacing
        decimals = next((d for d in range(6) if np.isclose(round(spacing, d), spacing)), 6)
        return [text.number(value, decimals) for value in values]


class Chart(Picture):
    def __init__(self, title: str, note: str) -> None:
        """`note` stands in for the chart while there is nothing to show."""
        self._axes = {side: _Axis(side) for side in ("left", "bottom")}
        super().__init__(title, pg.ViewBox(enableMenu=False))
        # Not a PlotItem, which makes a hundred widgets for a menu that is never shown.
        self._plot = pg.GraphicsLayout()
        self._plot.setSpacing(0)
        self._plot.setContentsMargins(2, _LEGEND_HEIGHT + 2, theme.MARGIN, 2)
        self._plot.addItem(self._axes["left"], 0, 0)
        self._plot.addItem(self.box, 0, 1)
        self._plot.addItem(self._axes["bottom"], 1, 1)
        self.setCentralItem(self._plot)
        self._axes["left"].setGrid(_GRID_ALPHA)
        self._note = note
        self._due: Callable[[], None] | None = None
        self.series: Sequence[Series] = ()
        self._titles = ("", "")
        self._legend: list[LegendEntry] = []
        for axis in self._axes.values():
            axis.linkToView(self.box)
            axis.enableAutoSIPrefix(False)
            axis.setStyle(
                tickFont=small_font(self.font()), tickLength=0, tickTextOffset=4, maxTextLevel=1
            )
            axis.setZValue(-1000)
        self._begin((), (), "", "")

    def when_seen(self, draw: Callable[[], None]) -> None:
        """Draw now, or else when the chart next comes into view."""
        self._due = None if self.isVisible() else draw
        if self._due is None:
            draw()

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        if self._due:
            self.when_seen(self._due)

    def follow_theme(self) -> None:
        super().follow_theme()
        colours = theme.current()
        for axis, title in zip(self._axes.values(), self._titles, strict=True):
            axis.setPen(colours.coast)
            axis.setTextPen(colours.muted)
            axis.setLabel(html.escape(title), color=colours.muted)
            axis.showLabel(bool(title))
            axis.resizeEvent()  # which centres the title

    def _begin(
        self,
        series: Sequence[Series],
        names: Sequence[str],
        up: str,
        across: str,
        symbol: Symbol = Symbol.SQUARE,
        rows: Sequence[str] = (),
    ) -> None:
        self.series, self._titles = series, (up, across)
        self._legend = [LegendEntry(symbol, each.colour, each.name) for each in series if each.name]
        for axis, ticks in zip(self._axes.values(), (rows, names), strict=True):
            axis.set_names(ticks)
            axis.clock = axis.whole = False
        self.box.invertY(bool(rows))
        self.box.clear()
        self._plot.setVisible(bool(series))
        self.follow_theme()
        self.viewport().update()

    def show_bars(
        self,
        names: Sequence[str],
        series: Sequence[Series],
        up: str,
        across: str = "",
        *,
        overlaid: bool = False,
    ) -> None:
        """Series stand side by side, or with `overlaid` one in front of another."""
        self._begin(series, names, up, across)
        room = 0.7 * min(1, len(names) / 4)  # one or two bars would be slabs
        width = room if overlaid else room / max(1, len(series))
        if room < 0.7:  # unseen, it keeps the view from closing in on them
            self.box.addItem(pg.PlotCurveItem([-0.5, len(names) - 0.5], [0, 0], pen=None))
        for n, each in enumerate(series):
            at = np.arange(len(names)) + (0 if overlaid else (n + 0.5) * width - room / 2)
            colours = each.bar_colours or [each.colour] * len(names)
            # Some PDF viewers draw a bar of no height as a line.
            brushes = [c if value else None for c, value in zip(colours, each.values, strict=True)]
            self.box.addItem(
                pg.BarGraphItem(
                    x=at,
                    y0=each.bases or 0,
                    height=each.values,
                    width=0.94 * width,
                    brushes=brushes,
                    pen=pg.mkPen(None),
                )
            )

    def show_curves(
        self,
        series: Sequence[Series],
        up: str,
        across: str,
        *,
        clock: bool = False,
        whole: bool = False,
    ) -> None:
        self._begin(series, (), up, across, Symbol.LINE)
        self._axes["bottom"].clock, self._axes["bottom"].whole = clock, whole
        for each in series:
            self.box.addItem(
                pg.PlotCurveItem(
                    np.array(each.at),
                    np.array(each.values),
                    pen=pg.mkPen(each.colour, width=2),
                    antialias=True,
                )
            )

            if each.dotted:
                self.box.addItem(
                    pg.ScatterPlotItem(each.at, each.values, size=7, brush=each.colour, pen=None)
                )
            if (n := each.marked) is not None:
                self.box.addItem(
                    pg.ScatterPlotItem(
                        [each.at[n]], [each.values[n]], size=10, brush=each.colour, pen=None
                    )
                )

    def show_points(
        self, series: Sequence[Series], up: str, across: str, rows: Sequence[str] = ()
    ) -> None:
        """With `rows`, the values count those names from the top."""
        self._begin(series, (), up, across, Symbol.DOT, rows)
        for each in series:
            size = np.array(each.sizes) if len(each.sizes) else 6
            points = pg.ScatterPlotItem(
                each.at, each.values, size=size, brush=each.colour, pen=None
            )
            self.box.addItem(points)
        if rows:
            self.reach((series[0].at[0], -0.5), (series[0].at[0], len(rows) - 0.5))

    def add_guide(self, name: str, *lines: tuple[Point, Point]) -> None:
        """Dashed lines to judge the data by."""
        colour = theme.current().text
        self._legend.append(LegendEntry(Symbol.LINE, colour, name))
        for line in lines:
            dashes = pg.mkPen(colour, style=Qt.PenStyle.DashLine)
            self.box.addItem(pg.PlotCurveItem(*np.transpose(line), pen=dashes, antialias=True))

    def add_figures(self, figures: Sequence[tuple[float, str]]) -> None:
        """A height and a text for each name, to stand above its bar."""
        for n, (height, words) in enumerate(figures):
            item = pg.TextItem(words, theme.current().text, anchor=(0.5, 0.9))
            item.setFont(small_font(self.font()))
            item.setPos(n, height)
            self.box.addItem(item, ignoreBounds=True)
        self.reach((0, 1.13 * max(height for height, _ in figures)))

    def reach(self, *points: Point) -> None:
        """Have Fit bring these into view too."""
        self.box.addItem(pg.ScatterPlotItem(*np.transpose(points), size=1, pen=None, brush=None))

    def show_note(self, note: str) -> None:
        self._note = note
        self._begin((), (), "", "")

    def drawForeground(self, painter: QPainter, _exposed: QRectF | QRect) -> None:
        area = QRectF(self.viewport().rect())
        painter.save()
        if self.series:
            paint_footer(
                painter,
                QRectF(0, 0, area.width(), _LEGEND_HEIGHT),
                Scene(legend=self._legend),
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
        at = self.box.mapSceneToView(self.mapToScene(event.pos()))
        pointed = any(each.tips for each in self.series)
        tip = self._nearest_tip(at) if pointed else self.describe(at.x())
        QToolTip.showText(event.globalPos(), tip, self.viewport())
        return True

    def _nearest_tip(self, at: QPointF) -> str:
        points = np.hstack([(each.at, each.values) for each in self.series]).T
        gaps = np.hypot(*((points - (at.x(), at.y())) / self.box.viewPixelSize()).T)
        tips = [tip for each in self.series for tip in each.tips]
        return text.tooltip(tips[int(gaps.argmin())]) if gaps.min() <= _REACH else ""

    def describe(self, at: float) -> str:
        if names := self._axes["bottom"].names:
            n = min(max(0, round(at)), len(names) - 1)
            return text.fact_tooltip(
                names[n],
                [
                    (s.name, text.number(s.values[n]))
                    for s in self.series
                    if s.values[n] or len(self.series) < 3
                ],
            )
        if self._axes["bottom"].clock:  # each value holds until the next
            held = [(s.name, text.number(np.interp(at, s.at, s.values))) for s in self.series]
            return text.fact_tooltip(moment_text(at), held)
        facts = [
            (s.name, text.number(s.values[int(np.abs(np.array(s.at) - at).argmin())]))
            for s in self.series
        ]
        return text.fact_tooltip(self._titles[0], facts) if facts else ""
