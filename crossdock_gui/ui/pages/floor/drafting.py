"""What makes the picture a drawing: grid, rulers and dimensions."""

import math
from collections.abc import Collection

import numpy as np
from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from crossdock_gui.planners.floor.reading import Floor
from crossdock_gui.ui import text, theme
from crossdock_gui.ui.canvas.painting import Screen, paint_bars, pen
from solvers.arrays import Floats

RULER = 18
DIMENSION_OFFSET = 13
_LEAST_GRID_PIXELS, _LEAST_TICK_PIXELS = 9, 64


def _round_step(least: float) -> float:
    power = 10.0 ** math.floor(math.log10(least))
    return next(step * power for step in (1, 2, 5, 10) if step * power >= least)


def _ticks(screen: Screen, axis: int, step: float) -> tuple[Floats, Floats]:
    """The multiples of a step that are in view, and their pixels."""
    low, high = (
        screen.position(screen.area.bottomLeft())[axis],
        screen.position(screen.area.topRight())[axis],
    )
    values = np.arange(math.ceil(low / step), math.floor(high / step) + 1) * step
    return values, values * screen.scale[axis] + screen.offset[axis]


def _upright(places: Floats, top: float, bottom: float) -> Floats:
    return np.stack(np.broadcast_arrays(places[:, None], (top, bottom)), axis=2)


def paint_grid(painter: QPainter, screen: Screen, grid: float) -> None:
    step, area = (
        grid * _round_step(max(1.0, _LEAST_GRID_PIXELS / screen.scale[0] / grid)),
        screen.area,
    )
    for axis, length in enumerate((area.bottom(), area.right())):
        lines = _upright(_ticks(screen, axis, step)[1], 0, length)
        paint_bars(painter, lines[..., ::-1] if axis else lines, theme.current().floor, 1)


def paint_rulers(painter: QPainter, screen: Screen, unit: str) -> None:
    colours, area = theme.current(), screen.area
    step = _round_step(_LEAST_TICK_PIXELS / screen.scale[0])
    decimals = max(0, -math.floor(math.log10(step)))
    for axis, length in enumerate((area.width(), area.height())):
        painter.save()
        if axis:  # the left ruler is the top one, turned to read upwards
            painter.translate(0, length)
            painter.rotate(-90)
        painter.fillRect(QRectF(0, 0, length, RULER), QColor(colours.raised))
        painter.fillRect(QRectF(0, RULER, length, 1), QColor(colours.coast))
        for apart, height, colour in ((step / 5, 3, colours.coast), (step, 5, colours.muted)):
            values, pixels = _ticks(screen, axis, apart)
            places = length - pixels if axis else pixels
            paint_bars(painter, _upright(places, RULER - height, RULER), colour, 1)
        painter.setPen(pen(colours.muted))
        for value, pixel, place in np.column_stack([values, pixels, places]).tolist():
            if RULER + 16 < pixel < length - 16:
                box = QRectF(place - 40, 0, 80, RULER - 4)
                painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text.number(value, decimals))
        painter.restore()
    corner = QRectF(0, 0, RULER, RULER)
    painter.fillRect(corner, QColor(colours.raised))
    painter.setPen(QColor(colours.muted))
    painter.drawText(corner, Qt.AlignmentFlag.AlignCenter, unit)


def paint_dimension(
    painter: QPainter, start: Floats, end: Floats, words: str, colour: str, *, always: bool = False
) -> None:
    """Between two pixels. Unless `always`, it is left out where its text would not fit."""
    metrics, length = QFontMetricsF(painter.font()), float(np.hypot(*(end - start)))
    width = metrics.horizontalAdvance(words) + 6
    if length < (1 if always else width + 8):
        return
    across = (end - start)[::-1] * (4, -4) / length
    painter.setPen(pen(colour))
    painter.drawLines(
        [QLineF(*start, *end), *(QLineF(*(p - across), *(p + across)) for p in (start, end))]
    )
    painter.save()
    painter.translate(*(start + end) / 2)
    painter.rotate(-90 if abs(across[0]) > 3.99 and not always else 0)
    box = QRectF(-width / 2, -metrics.height() / 2, width, metrics.height())
    painter.fillRect(box, QColor(theme.current().surface))
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, words)
    painter.restore()


def paint_wall_lengths(
    painter: QPainter, screen: Screen, floor: Floor, trailer_length: float, wanted: Collection[int]
) -> None:
    """Outside each wall, and beyond its trailers.

    At an inside corner with doors they would cross the other wall's trailers, so those show only
    for the `wanted` walls.
    """
    layout, colours = floor.layout, theme.current()
    has_doors = np.bincount(layout.door_walls.wall, minlength=len(layout.outline)) > 0
    offsets = (
        layout.outward * (trailer_length * has_doors + DIMENSION_OFFSET / screen.scale[0])[:, None]
    )
    busy_corner = layout.inside_corners & (has_doors | np.roll(has_doors, 1))
    for n, (corner, wall) in enumerate(zip(layout.outline + offsets, layout.walls, strict=True)):
        if n in wanted or not (busy_corner[n] or busy_corner[(n + 1) % len(offsets)]):
            words, colour = (
                f"{text.number(np.hypot(*wall))} {floor.unit}",
                colours.accent if n in wanted else colours.muted,
            )
            paint_dimension(
                painter, screen.pixels(corner), screen.pixels(corner + wall), words, colour
            )
