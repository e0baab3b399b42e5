"""The offline map: country and state outlines in Mercator's projection, or a plain plane."""

from collections.abc import Iterator
from functools import cache

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPolygonF

from crossdock_gui.folders import RESOURCES
from crossdock_gui.study.places import EARTH_RADIUS, Positions
from crossdock_gui.ui import theme
from crossdock_gui.ui.canvas.canvas import Canvas
from crossdock_gui.ui.canvas.painting import Screen, pen, polygon
from solvers.arrays import Bools, Floats

_FARTHEST_LATITUDE = 85.0
_PIXELS_PER_POINT = 1.5
_USUAL_SPACING = 0.03  # of the outlines' points, in degrees


def projected(places: Positions) -> Floats:
    """Mercator keeps shapes and bearings true. A unit is one degree of longitude."""
    if not places.geographic:
        return places.points
    latitude = np.radians(np.clip(places.points[:, 1], -_FARTHEST_LATITUDE, _FARTHEST_LATITUDE))
    return np.column_stack([places.points[:, 0], np.degrees(np.arcsinh(np.tan(latitude)))])


def unprojected(points: Floats, geographic: bool) -> Floats:
    if not geographic:
        return points
    latitude = np.degrees(np.arctan(np.sinh(np.radians(points[:, 1].clip(-400, 400)))))
    return np.column_stack([points[:, 0].clip(-180, 180), latitude])


class _Outlines:
    def __init__(self, layer: str) -> None:
        with np.load(RESOURCES / "outlines.npz") as data:
            degrees = np.cumsum(data[f"{layer}_steps"], axis=1).T / data["steps_per_degree"]
            self._ends = np.cumsum(data[f"{layer}_sizes"])
        self._starts = np.append(0, self._ends[:-1])
        self._points = projected(Positions(degrees, geographic=True))
        self._low, self._high = (
            f.reduceat(self._points, self._starts) for f in (np.minimum, np.maximum)
        )

    def hold(self, points: Floats) -> Bools:
        """Which of some projected points lie inside an outline."""
        inside = np.zeros(len(points), bool)
        near = ((self._high >= points.min(axis=0)) & (self._low <= points.max(axis=0))).all(axis=1)
        for n in np.flatnonzero(near):
            ring = polygon(self._points[self._starts[n] : self._ends[n]])
            for k in np.flatnonzero(
                ((points >= self._low[n]) & (points <= self._high[n])).all(axis=1)
            ):
                inside[k] |= ring.containsPoint(QPointF(*points[k]), Qt.FillRule.OddEvenFill)
        return inside

    def visible(self, screen: Screen) -> Iterator[QPolygonF]:
        """The lines in view, with no more points than the screen can tell apart."""
        frame = screen.area.adjusted(-4, -4, 4, 4)
        low, high = screen.position(frame.bottomLeft()), screen.position(frame.topRight())
        in_view = ((self._high >= low) & (self._low <= high)).all(axis=1)
        large = (self._high - self._low).max(axis=1) * screen.scale[0] > 3
        stride = max(1, int(_PIXELS_PER_POINT / (screen.scale[0] * _USUAL_SPACING)))
        for n in np.flatnonzero(in_view & large):
            line = self._points[self._starts[n] : self._ends[n]]
            line = np.concatenate([line[: -1 : min(stride, 1 + len(line) // 12)], line[-1:]])
            # Pressing what is out of view against the frame keeps the filled area right.
            pixels = screen.pixels(np.clip(line, low, high))
            outside = (line <= low) @ (1, 2) + (line >= high) @ (4, 8)
            keep = np.ones(len(line), bool)
            keep[1:-1] = (
                (outside[1:-1] == 0)
                | (outside[1:-1] != outside[:-2])
                | (outside[1:-1] != outside[2:])
            )
            yield polygon(pixels[keep])


@cache
def outlines(layer: str) -> _Outlines:
    return _Outlines(layer)


class MapCanvas(Canvas):
    geographic = False

    def __init__(self, title: str) -> None:
        super().__init__(title)
        self._drawn_for: object = None
        self._countries: list[QPolygonF] = []
        self._states: list[QPolygonF] = []

    def units_per_pixel(self, screen: Screen) -> float:
        per_pixel = super().units_per_pixel(screen)
        if not self.geographic:
            return per_pixel
        north = np.clip(np.radians(screen.position(screen.area.center())[1]), -4, 4)
        return float(np.radians(per_pixel) * EARTH_RADIUS[self.shown.unit] / np.cosh(north))

    def paint_backdrop(self, painter: QPainter, screen: Screen) -> None:
        colours = theme.current()
        painter.fillRect(screen.area, QColor(colours.water if self.geographic else colours.land))
        if not self.geographic:
            return
        if (view := (*screen.scale, *screen.offset, screen.area)) != self._drawn_for:
            self._drawn_for = view
            self._countries, self._states = (
                list(outlines(layer).visible(screen)) for layer in ("countries", "states")
            )
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(colours.land))
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)  # the coast hides the steps
        for country in self._countries:
            painter.drawPolygon(country)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for colour, lines in ((colours.border, self._states), (colours.coast, self._countries)):
            painter.setPen(pen(colour))
            for line in lines:
                painter.drawPolyline(line)
