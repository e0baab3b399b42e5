"""What makes the picture a drawing: grid, rulers and dimensions."""

import math
from collections.abc import Collection

import numpy as np
from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from crossdock_gui.planners.floor.reading import Floor
from crossdock_gui.ui import text, theme
from crossdock_gui.ui.canvas.painting import Screen, pen
from solvers.arrays import Floats

RULER = 18
DIMENSION_OFFSET = 13
_LEAST_GRID_PIXELS, _LEAST_TICK_PIXELS = 9, 64


def _round_step(least: float) -> float:
    power = 10.0 ** math.floor(math.log10(least))
    return next(step * power for step in (1, 2, 5, 10) if step * power >= least)


def _ticks(screen: Screen, axis: int, step: float) -> list[tuple[float, float]]:
    """Each multiple of a step that is in view, with its pixel."""
    low, high = (
        screen.position(screen.area.bottomLeft())[axis],
        screen.position(screen.area.topRight())[axis],
    )
    values = np.arange(math.ceil(low / step), math.floor(high / step) + 1) * step
    return list(
        zip(
            values.tolist(),
            (values * screen.scale[axis] + screen.offset[axis]).tolist(),
            strict=True,
        )
    )


def paint_grid(painter: QPainter, screen: Screen, grid: float) -> None:
    step, area = (
        grid * _round_step(max(1.0, _LEAST_GRID_PIXELS / screen.scale[0] / grid)),
        screen.area,
    )
    lines = [QLineF(x, 0, x, area.bottom()) for _, x in _ticks(screen, 0, step)]
    lines += [QLineF(0, y, area.right(), y) for _, y in _ticks(screen, 1, step)]
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    painter.setPen(pen(theme.current().floor))
    painter.drawLines(lines)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)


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
        painter.setPen(pen(colours.coast))
        places = [length - p if axis else p for _, p in _ticks(screen, axis, step / 5)]
        painter.drawLines(
            [QLineF(0, RULER, length, RULER), *(QLineF(p, RULER - 3, p, RULER) for p in places)]
        )
        painter.setPen(pen(colours.muted))
        for value, pixel in _ticks(screen, axis, step):
            place = length - pixel if axis else pixel
            painter.drawLine(QLineF(place, RULER - 5, place, RULER))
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
