"""Drawing a scene's shapes, and finding the one under the pointer."""

from collections.abc import Collection, Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from pyqtgraph.functions import arrayToQPath, create_qpolygonf, ndarray_from_qpolygonf
from pyqtgraph.Qt.internals import PrimitiveArray
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPen, QPolygonF

from crossdock_gui.ui import theme
from crossdock_gui.ui.canvas.scene import Boxes, Key, Line, Marker, Point, Scene, Spots, Symbol
from solvers.arrays import Bools, Floats

FADED = 0.16
_REACH = 4.0
_SHORTEST_LEG_WITH_ARROW = 34.0
_ARMS = {
    Symbol.PLUS: np.array([(-0.5, 0), (0.5, 0), (0, -0.5), (0, 0.5)]),
    Symbol.CROSS: np.array([(-0.4, -0.4), (0.4, 0.4), (-0.4, 0.4), (0.4, -0.4)]),
}
_DIAMOND = np.array([(-1, 0), (0, 1), (1, 0), (0, -1)])


class Screen(NamedTuple):
    """From a scene's positions to pixels."""

    scale: Floats
    offset: Floats
    area: QRectF

    def pixels(self, points: Floats | Point) -> Floats:
        return np.asarray(points) * self.scale + self.offset

    def position(self, pixel: QPointF) -> Floats:
        return (np.array([pixel.x(), pixel.y()]) - self.offset) / self.scale


def polygon(pixels: Floats) -> QPolygonF:
    shape: QPolygonF = create_qpolygonf(len(pixels))
    ndarray_from_qpolygonf(shape)[:] = pixels
    return shape


def pen(colour: str, width: float = 1.0) -> QPen:
    return QPen(_shared_pen(colour, width))


@lru_cache(maxsize=1024)
def _shared_pen(colour: str, width: float) -> QPen:
    return QPen(
        QColor(colour),
        width,
        Qt.PenStyle.SolidLine,
        Qt.PenCapStyle.FlatCap,
        Qt.PenJoinStyle.RoundJoin,
    )


def paint_shapes(painter: QPainter, screen: Screen, scene: Scene, lit: Collection[Key]) -> None:
    """While anything is lit, the rest fades."""

    def faded(key: Key) -> bool:
        return bool(lit) and key is not None and key not in lit

    for patch in scene.patches:
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(QColor(patch.fill))
        painter.drawPolygon(polygon(screen.pixels(patch.corners)))
    for boxes in scene.boxes:
        _paint_boxes(
            painter, screen, boxes, np.array([faded(key) for key in boxes.keys if lit], bool)
        )
    painter.setOpacity(1)
    for patch in scene.patches:
        _paint_line(
            painter,
            screen.pixels(np.vstack([patch.corners, patch.corners[:1]])),
            Line(None, patch.corners, patch.edge, patch.edge_width),
        )
    for strokes in scene.strokes:
        paint_bars(painter, screen.pixels(strokes.ends), strokes.colour, strokes.width)
    for threads in scene.threads:
        painter.setOpacity(threads.opacity * (2 * FADED if lit else 1))
        _paint_pairs(painter, screen.pixels(threads.ends), threads.colour, 1)
    for line in sorted(scene.lines, key=lambda line: line.key in lit):
        painter.setOpacity(FADED if faded(line.key) else 1.0 if line.key in lit else line.opacity)
        _paint_line(painter, screen.pixels(line.points), line)
    for spots in scene.spots:
        dim = np.array([faded(key) for key in spots.keys], bool) if lit else np.array(False)
        pixels = screen.pixels(spots.points)
        for chosen, opacity in ((dim, 2 * FADED), (~dim, 1.0)):
            painter.setOpacity(opacity)
            _paint_spots(painter, pixels[chosen].reshape(-1, 2), spots)
    for marker in scene.markers:
        painter.setOpacity(2 * FADED if faded(marker.key) else 1)
        paint_marker(painter, QPointF(*screen.pixels(marker.at)), marker)
    painter.setOpacity(1)


def _paint_rectangles(painter: QPainter, low: Floats, high: Floats) -> None:
    """From an array that Qt reads in place, as a QRectF for each costs more than drawing it."""
    if len(low):
        rectangles = PrimitiveArray(QRectF, 4)
        rectangles.resize(len(low))
        numbers = rectangles.ndarray()
        numbers[:, :2], numbers[:, 2:] = low, high - low
        painter.drawRects(*rectangles.drawargs())


def _paint_boxes(painter: QPainter, screen: Screen, boxes: Boxes, faded: Bools) -> None:
    """`faded` is empty if none is."""
    if not (len(boxes.boxes) and (boxes.fill or boxes.edge)):
        return
    low, high = screen.pixels(boxes.boxes[:, ::3]), screen.pixels(boxes.boxes[:, 2:0:-1])
    seen = ((high >= 0) & (low <= (screen.area.right(), screen.area.bottom()))).all(axis=1)
    layers = [(seen & faded, 2 * FADED), (seen & ~faded, 1.0)] if len(faded) else [(seen, 1.0)]
    painter.setPen(pen(boxes.edge, boxes.edge_width) if boxes.edge else Qt.PenStyle.NoPen)
    painter.setBrush(QBrush(QColor(boxes.fill)) if boxes.fill else Qt.BrushStyle.NoBrush)
    if not boxes.fill:  # outlines on whole pixels are crisper, and quicker
        low, high = low.round(), high.round()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    for chosen, opacity in layers:
        painter.setOpacity(boxes.opacity * opacity)
        _paint_rectangles(painter, low[chosen], high[chosen])
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)


def paint_bars(painter: QPainter, ends: Floats, colour: str, width: float) -> None:
    """Level and upright lines as rectangles on whole pixels, which is many times faster."""
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(colour))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    _paint_rectangles(painter, ends.min(axis=1) - width / 2, ends.max(axis=1) + width / 2)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)


def _paint_pairs(painter: QPainter, ends: Floats, colour: str, width: float) -> None:
    if ends.size:
        painter.setPen(pen(colour, width))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawPath(arrayToQPath(*ends.reshape(-1, 2).T, connect="pairs", finiteCheck=False))


def _paint_spots(painter: QPainter, pixels: Floats, spots: Spots) -> None:
    if spots.symbol in _ARMS:
        arms = pixels.round()[:, None] + 0.5 + spots.size * _ARMS[spots.symbol]
        _paint_pairs(painter, arms, spots.colour, 1 if spots.size < 8 else 1.8)
    elif len(pixels):
        stroke = pen(spots.colour, spots.size)
        stroke.setCapStyle(Qt.PenCapStyle.RoundCap)
        painter.setPen(stroke)
        painter.drawPoints(polygon(pixels))


def _paint_line(painter: QPainter, pixels: Floats, line: Line) -> None:
    stroke = pen(line.colour, line.width)
    if line.dashed:
        stroke.setDashPattern([2, 1.5])
    painter.setPen(stroke)
    # Smoothing a thick line is slow, and one that only runs along the axes needs none.
    slanted = (np.abs(pixels[1:] - pixels[:-1]).min(axis=1) > 1e-6).any()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, bool(slanted))
    painter.drawPolyline(polygon(pixels))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    if line.arrow:
        legs = (
            leg
            for leg in pairwise(pixels)
            if np.hypot(*(leg[1] - leg[0])) > _SHORTEST_LEG_WITH_ARROW
        )
        if leg := next(legs, None):
            along = (leg[1] - leg[0]) / np.hypot(*(leg[1] - leg[0])) * (3 + line.width)
            middle, across = 0.4 * leg[0] + 0.6 * leg[1], along[::-1] * (0.75, -0.75)
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(line.colour))
            painter.drawPolygon(
                polygon(middle + np.array([along, across - along, -across - along]))
            )


def paint_marker(painter: QPainter, centre: QPointF, marker: Marker) -> None:
    radius = marker.size / 2
    painter.setPen(pen(theme.current().surface, 1))
    painter.setBrush(QColor(marker.colour))
    if marker.symbol is Symbol.DOT:
        painter.drawEllipse(centre, radius, radius)
        return
    at = np.array([[centre.x(), centre.y()]])
    if marker.symbol in _ARMS:
        _paint_spots(painter, at, Spots((), at, marker.colour, marker.size - 2, marker.symbol))
        return
    if marker.symbol is Symbol.DIAMOND:
        painter.drawPolygon(polygon(at + 1.1 * radius * _DIAMOND))
        return
    if marker.symbol is Symbol.FRAME:
        painter.setPen(pen(marker.colour))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        radius -= 1
    height = 2.5 if marker.symbol is Symbol.LINE else radius
    painter.drawRoundedRect(
        QRectF(centre.x() - radius, centre.y() - height, 2 * radius, 2 * height), 2, 2
    )


def gaps_to_lines(screen: Screen, lines: Sequence[Floats], pixel: QPointF) -> Floats:
    """In pixels. Each line has two points or more."""
    at, counts = np.array([pixel.x(), pixel.y()]), np.array([len(line) - 1 for line in lines])
    starts = screen.pixels(np.concatenate([line[:-1] for line in lines]))
    legs = screen.pixels(np.concatenate([line[1:] for line in lines])) - starts
    along = np.clip(
        ((at - starts) * legs).sum(axis=1) / np.maximum((legs**2).sum(axis=1), 1e-9), 0, 1
    )
    gaps = np.hypot(*(starts + along[:, None] * legs - at).T)
    return np.minimum.reduceat(gaps, counts.cumsum() - counts)


def shape_at(screen: Screen, scene: Scene, pixel: QPointF) -> Key:
    """Markers and spots go before lines, and lines before boxes."""
    at = np.array([pixel.x(), pixel.y()])
    markers = [marker for marker in scene.markers if marker.key is not None]
    keys = [*(m.key for m in markers), *(key for spots in scene.spots for key in spots.keys)]
    if keys:
        points = [np.reshape([m.at for m in markers], (-1, 2)), *(s.points for s in scene.spots)]
        sizes = [[m.size for m in markers], *([s.size] * len(s.keys) for s in scene.spots)]
        gaps = np.hypot(*(screen.pixels(np.vstack(points)) - at).T) - np.concatenate(sizes) / 2
        if gaps.min() <= _REACH:
            return keys[int(gaps.argmin())]
    if lines := [line for line in scene.lines if line.key is not None and len(line.points) > 1]:
        gaps = gaps_to_lines(screen, [line.points for line in lines], pixel)
        near = gaps <= _REACH + np.array([line.width / 2 for line in lines])
        if near.any():
            return lines[int(np.where(near, gaps, np.inf).argmin())].key
    position, slack = screen.position(pixel), 1 / abs(screen.scale[0])
    for reach in (0.0, 2 * slack):  # the smallest would be hard to hit exactly
        for boxes in reversed(scene.boxes):
            hit = (
                (boxes.boxes[:, :2] - reach <= position) & (position <= boxes.boxes[:, 2:] + reach)
            ).all(axis=1)
            if boxes.keys and hit.any():
                return boxes.keys[int(hit.argmax())]
    return None
