"""The parts of the cost of some plans, side by side."""

from collections.abc import Sequence

from crossdock_gui.planners.planner import Assessment
from crossdock_gui.planners.result import Result
from crossdock_gui.ui import theme
from crossdock_gui.ui.canvas.charts import Chart, Series


def show_costs(chart: Chart, plans: Sequence[tuple[str, str, Assessment]], up: str) -> None:
    """Each plan with its name and colour. A part that costs nothing in any is left out."""
    parts = dict.fromkeys(item for _, _, plan in plans for item, value in plan.breakdown if value)
    series = [
        Series(name, colour, [dict(plan.breakdown).get(item, 0.0) for item in parts])
        for name, colour, plan in plans
    ]
    chart.show_bars(
        [item.name.removesuffix(" cost") for item in parts], series if parts else (), up
    )


def show_against_baseline(chart: Chart, result: Result | None) -> None:
    if not (result and result.assessment):
        chart.show_bars((), (), "")
        return
    prepared, colours = result.prepared, theme.current()
    plans = [("Plan", colours.accent, result.assessment)]
    if prepared.baseline:
        plans.insert(0, (prepared.baseline_name, colours.neutral, prepared.baseline))
    show_costs(chart, plans, prepared.study.header(prepared.planner.cost))
