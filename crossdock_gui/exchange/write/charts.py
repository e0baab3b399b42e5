"""A chart of a worksheet's columns against its first: bars for names, and points for numbers."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from openpyxl.chart import BarChart, Reference, ScatterChart
from openpyxl.chart.marker import Marker
from openpyxl.chart.series_factory import SeriesFactory
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.drawing.line import LineProperties

from crossdock_gui.study.schema import Column

CHART_WIDTH = 110  # in characters
_CENTIMETRES = 20, 10
_COLOURS = ("2563EB", "D97706", "0F9D76", "7C3AED")
_GRID_COLOUR = "E2E8F0"
_LINE_WIDTH = 22_225  # 1.75 points, in the file's own unit


class Plot(NamedTuple):
    columns: tuple[int, ...]  # counted from 0
    up: str = ""  # the upright axis's title, if not the header of the first of them


def add_chart(
    worksheet: Any, plot: Plot, across: Column, headers: Sequence[str], rows: int
) -> None:
    chart: Any = ScatterChart(scatterStyle="lineMarker") if across.kind.is_numeric else BarChart()
    first_column = Reference(worksheet, 1, 2, 1, rows + 1)
    for n, column in enumerate(plot.columns):
        values = Reference(worksheet, column + 1, 1, column + 1, rows + 1)
        colour = _COLOURS[n % len(_COLOURS)]
        if across.kind.is_numeric:
            chart.series.append(_points(first_column, values, colour))
        else:
            chart.add_data(values, titles_from_data=True)
            chart.series[-1].graphicalProperties = GraphicalProperties(solidFill=colour)
            chart.set_categories(first_column)
    chart.title, chart.varyColors = worksheet.title, False
    chart.title.overlay = False  # or Excel draws it over the plot
    if len(plot.columns) == 1:
        chart.legend = None
    up = plot.up or headers[plot.columns[0]]
    for axis, title in ((chart.x_axis, headers[0]), (chart.y_axis, up)):
        axis.title, axis.delete, axis.tickLblPos = title, False, "low"
        axis.title.overlay = False
        if axis.majorGridlines:
            axis.majorGridlines.spPr = GraphicalProperties(
                ln=LineProperties(solidFill=_GRID_COLOUR)
            )
    chart.x_axis.axPos = "b"
    chart.width, chart.height = _CENTIMETRES
    worksheet.add_chart(chart, f"A{rows + 3}")  # beside a sweep's columns it would be out of sight


def _points(across: Reference, up: Reference, colour: str) -> Any:
    """Joined by straight lines, as a curve would show values that were never worked out."""
    series = SeriesFactory(up, across, title_from_data=True)
    series.smooth = False
    series.graphicalProperties = GraphicalProperties(
        ln=LineProperties(w=_LINE_WIDTH, solidFill=colour)
    )
    filled = GraphicalProperties(solidFill=colour, ln=LineProperties(solidFill=colour))
    series.marker = Marker("circle", 7, filled)
    return series
