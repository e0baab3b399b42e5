"""The floor plan at a standard scale, on a sheet of its own or in the report."""

import math
from datetime import date
from pathlib import Path

import numpy as np
from PySide6.QtCore import QBuffer, QLineF, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QFont, QPageSize, QPainter
from PySide6.QtSvg import QSvgGenerator

from crossdock_gui.planners.floor.reading import PER_METRE
from crossdock_gui.study.blueprint import Blueprint
from crossdock_gui.study.disk import replacing
from crossdock_gui.ui import text, theme
from crossdock_gui.ui.canvas.lettering import paint_footer
from crossdock_gui.ui.canvas.painting import Screen, pen, polygon
from crossdock_gui.ui.canvas.scene import LegendEntry, Scene, Symbol
from crossdock_gui.ui.report.pages import DPI, one_line, pdf_painter
from solvers.arrays import Floats

_PER_MM = DPI / 25.4
_A3 = 420, 297
_STEPS = (1, 1.25, 2, 2.5, 4, 5, 7.5, 10)
_AROUND, _FOOTER = 26, 26  # for the dimensions, and for the legend


def scale_for(blueprint: Blueprint, width: float, height: float) -> int:
    """The largest usual scale at which it fits so many pixels, as the N of 1:N."""
    size = np.ptp(blueprint.extent, axis=0) / PER_METRE[blueprint.unit] * 1000 * _PER_MM
    least = max(10.0, *(size / (width - 2 * _AROUND, height - 2 * _AROUND - _FOOTER)))
    power = 10 ** math.floor(math.log10(least))
    return next(
        round(step * power) for step in _STEPS if step * power >= least and not step * power % 1
    )


def _per_unit(blueprint: Blueprint, scale: int) -> float:
    return 1000 * _PER_MM / PER_METRE[blueprint.unit] / scale


def height_at(blueprint: Blueprint, scale: int) -> float:
    return (
        float(np.ptp(blueprint.extent[:, 1])) * _per_unit(blueprint, scale) + 2 * _AROUND + _FOOTER
    )


def paint_blueprint(painter: QPainter, area: QRectF, blueprint: Blueprint, scale: int) -> None:
    colours, drawn = theme.current(), area.adjusted(0, 0, 0, -_FOOTER)
    factors = _per_unit(blueprint, scale) * np.array([1.0, -1.0])
    screen = Screen(
        factors,
        (drawn.center().x(), drawn.center().y()) - factors * blueprint.extent.mean(axis=0),
        drawn,
    )
    fills = {
        "Walls": colours.surface,
        "Storage rows": colours.floor,
        "Pallet places": colours.border,
        "Obstacles": colours.coast,
        "Inbound doors": colours.warning_tint,
        "Outbound doors": colours.accent_tint,
    }
    legend = []
    painter.save()
    painter.setFont(QFont(painter.font().family(), 9))
    for name, shapes, _ in blueprint.layers:
        painter.setPen(pen(colours.neutral, 0.4))
        painter.setBrush(QColor(fill := fills.get(name, colours.changed_tint)))
        for shape in shapes:
            painter.drawPolygon(polygon(screen.pixels(shape)))
        legend += [LegendEntry(Symbol.SQUARE, fill, name)] * (name not in ("Walls", "Storage rows"))
    painter.setPen(pen(colours.wall, 1.6))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawPolygon(polygon(screen.pixels(blueprint.layers[0].shapes[0])))
    _paint_names(painter, screen, blueprint)
    _paint_dimensions(painter, screen, blueprint)
    strip = QRectF(area.left(), drawn.bottom(), area.width(), _FOOTER)
    paint_footer(
        painter, strip, Scene(legend=legend, unit=blueprint.unit), 1 / factors[0], painter.font()
    )
    painter.restore()


def _write(painter: QPainter, at: Floats, words: str, height: float, *, upright: bool) -> None:
    """Scaled from a large font, as a small one comes only in whole pixels."""
    font = painter.font()
    font.setPixelSize(100)
    painter.save()
    painter.setFont(font)
    painter.translate(QPointF(*at))
    painter.rotate(-90 * upright)
    painter.scale(height / 75, height / 75)
    painter.drawText(
        QRectF(), Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip, one_line(words)
    )
    painter.restore()


def _paint_names(painter: QPainter, screen: Screen, blueprint: Blueprint) -> None:
    painter.setPen(QColor(theme.current().text))
    for words, at, height, upright in blueprint.names:
        _write(painter, screen.pixels(at), words, height * screen.scale[0], upright=upright)


def _paint_dimensions(painter: QPainter, screen: Screen, blueprint: Blueprint) -> None:
    """The building's length below the drawing, and its width to the left."""
    walls, corner = blueprint.layers[0].shapes[0], screen.pixels(blueprint.extent[0])
    painter.setPen(pen(theme.current().muted, 0.7))
    for axis, outwards in enumerate((np.array([0, 1]), np.array([-1, 0]))):
        ends = screen.pixels(np.array([walls.min(axis=0), walls.max(axis=0)]))
        ends[:, 1 - axis] = (corner + 10 * outwards)[1 - axis]
        painter.drawLine(QLineF(*ends.ravel()))
        for end in ends:
            painter.drawLine(QLineF(*(end - 3 * outwards), *(end + 3 * outwards)))
        words = f"{text.number(np.ptp(walls[:, axis]))} {blueprint.unit}"
        _write(painter, ends.mean(axis=0) + 8 * outwards, words, 8, upright=bool(axis))


def _paint_sheet(painter: QPainter, blueprint: Blueprint, title: str) -> None:
    """A3, with a frame and a line that gives the scale."""
    sheet = QRectF(0, 0, *(_PER_MM * side for side in _A3))
    frame = sheet.adjusted(*(_PER_MM * side for side in (10, 10, -10, -10)))
    area = frame.adjusted(8, 44, -8, -6)
    scale, font = scale_for(blueprint, area.width(), area.height()), painter.font()
    painter.fillRect(sheet, QColor(theme.current().surface))
    paint_blueprint(painter, area, blueprint, scale)
    painter.setPen(pen(theme.current().text, 0.8))
    painter.drawRect(frame)
    font.setPointSizeF(12)
    painter.setFont(font)
    heading, facts = (
        frame.adjusted(16, 12, -16, 0),
        f"Scale 1:{scale} on A3, {date.today().isoformat()}",
    )
    name = painter.fontMetrics().elidedText(one_line(title), Qt.TextElideMode.ElideRight, 900)
    painter.drawText(heading, Qt.AlignmentFlag.AlignLeft, f"{name}: floor plan")
    painter.drawText(heading, Qt.AlignmentFlag.AlignRight, facts)


def write_sheet(blueprint: Blueprint, title: str, path: Path) -> None:
    """As SVG if the name ends so, and else as PDF."""
    if path.suffix.lower() != ".svg":
        with pdf_painter(path, title, QPageSize.PageSizeId.A3, landscape=True) as (_, painter):
            _paint_sheet(painter, blueprint, title)
        return
    buffer, drawing = QBuffer(), QSvgGenerator()
    size = QSize(*(round(_PER_MM * side) for side in _A3))
    drawing.setOutputDevice(buffer)
    drawing.setTitle(one_line(title))
    drawing.setDescription("Floor plan")
    drawing.setResolution(DPI)
    drawing.setSize(size)
    drawing.setViewBox(QRectF(0, 0, size.width(), size.height()))
    with QPainter(drawing) as painter:
        _paint_sheet(painter, blueprint, title)
    with replacing(path) as file:
        file.write(buffer.data().data())
