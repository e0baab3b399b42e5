"""The chart of a door plan."""

import numpy as np

from crossdock_gui.ui import theme
from crossdock_gui.ui.canvas.charts import Chart, Series
from crossdock_gui.ui.pages.doors.shown import Shown
from solvers.doors.problem import OUTBOUND


def show_loads(chart: Chart, shown: Shown | None) -> None:
    if not (shown and (evaluation := shown.evaluation)):
        chart.show_bars((), (), "")
        return
    colours, inputs = theme.current(), shown.inputs
    loading = evaluation.door_trucks[OUTBOUND]
    own = [shown.colour(door) if trucks else colours.neutral for door, trucks in enumerate(loading)]
    series = [
        Series(
            "Load",
            colours.neutral,
            evaluation.door_pallets.sum(axis=0).tolist(),
            bar_colours=own,
        )
    ]
    if np.isfinite(capacity := inputs.problem.door_capacity).any():
        series.insert(
            0,
            Series(
                "Capacity",
                colours.border,
                np.where(np.isfinite(capacity), capacity, 0).tolist(),
            ),
        )
    chart.show_bars(inputs.doors.names, series, "Pallets", overlaid=True)
