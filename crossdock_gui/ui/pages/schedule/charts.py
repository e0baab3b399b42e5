"""The chart of a schedule."""

import math

import numpy as np

from crossdock_gui.ui import theme
from crossdock_gui.ui.canvas.charts import Chart, Series
from crossdock_gui.ui.pages.schedule.shown import Shown


def show_stock(chart: Chart, shown: Shown | None) -> None:
    if not shown or not len(shown.evaluation.stock.times):
        chart.show_curves((), "", "")
        return
    (times, pallets), (first, last) = shown.evaluation.stock, shown.span
    at, levels = [first, *np.repeat(times, 2), last], [0.0, 0.0, *np.repeat(pallets, 2)]
    curve = Series("Unloaded and not yet loaded", theme.current().accent, levels, at)
    chart.show_curves([curve], "Pallets", "", clock=True)
    if math.isfinite(capacity := shown.inputs.problem.floor_capacity):
        chart.add_guide("Floor capacity", ((first, capacity), (last, capacity)))
