"""The charts of a door plan: what each door takes, or without doors each route."""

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


def show_route_loads(chart: Chart, shown: Shown | None) -> None:
    if not (shown and shown.plan and (delivery := shown.inputs.problem.delivery)):
        chart.show_bars((), (), "")
        return
    colours, routes = theme.current(), shown.plan.routes
    capacity = [delivery.vehicles[route.vehicle].capacity for route in routes]
    series = [
        Series("Capacity", colours.border, capacity),
        Series(
            "Load",
            colours.neutral,
            [sum(route.pallets) for route in routes],
            bar_colours=[shown.truck_colour(n) for n in range(len(routes))],
        ),
    ]
    chart.show_bars([name for name, _ in shown.trucks], series, "Pallets", overlaid=True)
