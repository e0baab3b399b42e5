"""The charts of a load plan."""

import numpy as np

from crossdock_gui.planners.consolidation.reports import KINDS, WAYS, Loaded
from crossdock_gui.planners.planner import MONEY
from crossdock_gui.planners.result import Result
from crossdock_gui.study import reports
from crossdock_gui.study.table import Table
from crossdock_gui.ui import text, theme
from crossdock_gui.ui.canvas.charts import Chart, Series
from crossdock_gui.ui.pages.loads.shown import kind_colour
from crossdock_gui.ui.widgets.chart_deck import ChartDeck

_MOST_LANES = 6


class LoadCharts:
    def __init__(self) -> None:
        self._drawers = {
            "Ways to ship": self._ways,
            "Cost against LTL": self._costs,
            "Cross-dock volumes": self._docks,
            "Truck fill": self._fill,
            "Lanes to negotiate": self._lanes,
        }
        self.deck = ChartDeck(list(self._drawers), self.draw)
        self._result: Result | None = None
        self._reports: dict[str, Table] = {}

    def show(self, result: Result | None) -> None:
        self._result, self._reports = (
            result,
            {table.name: table for table in result.reports} if result else {},
        )
        self.deck.refresh()

    def draw(self, title: str, chart: Chart) -> None:
        if self._result and self._result.sketch:
            self._drawers[title](chart, self._result.sketch)
        else:
            chart.show_note("Solve to see this chart.")

    def _ways(self, chart: Chart, _loaded: Loaded) -> None:
        table, series = self._reports[reports.WAYS.name], []
        for n, name in enumerate(("Orders", "Weight", "Cost")):
            values = table.numbers(name, 0)
            series.append(
                Series(
                    name,
                    theme.current().series[(4, 0, 6)[n]],
                    (100 * values / (values.sum() or 1)).tolist(),
                )
            )
        chart.show_bars(WAYS, series, "Share (%)")

    def _costs(self, chart: Chart, loaded: Loaded) -> None:
        table, colours = self._reports[reports.WAYS.name], theme.current()
        series = [
            Series(name, colour, [*(values := table.numbers(column, 0).tolist()), sum(values)])
            for name, column, colour in (
                ("By LTL", "LTL price", colours.neutral),
                ("In the plan", "Cost", colours.accent),
            )
        ]
        chart.show_bars(
            [*WAYS, "All"],
            series,
            loaded.inputs.study.header(MONEY),
            "Orders by their way in the plan",
        )

    def _docks(self, chart: Chart, loaded: Loaded) -> None:
        if not len(table := self._reports[reports.CROSS_DOCK_VOLUMES.name]):
            chart.show_note("In this plan no order passes a cross-dock.")
            return
        weights = table.numbers("Weight").tolist()
        series = Series("Freight that changes trucks", theme.current().series[3], weights)
        chart.show_bars(
            table.texts("Cross-dock"),
            [series],
            loaded.inputs.study.header(table.spec.column("Weight")),
        )
        if len(table) <= 12:
            chart.add_figures(
                [
                    (weight, f"{text.number(n)} orders")
                    for weight, n in zip(weights, table.numbers("Orders"), strict=True)
                ]
            )

    def _fill(self, chart: Chart, loaded: Loaded) -> None:
        if not loaded.names:
            chart.show_note("In this plan every order goes by LTL.")
            return
        series, fill = [], 100 * loaded.fill
        for kind in np.unique(loaded.evaluation.kinds).tolist():
            own = np.flatnonzero(loaded.evaluation.kinds == kind)
            tips = [
                f"{loaded.names[n]}\n{text.number(fill[n, 0], 0)}% by "
                f"weight\n{text.number(fill[n, 1], 0)}% by volume"
                for n in own
            ]
            series.append(
                Series(
                    KINDS[kind],
                    kind_colour(kind),
                    fill[own, 1].tolist(),
                    fill[own, 0].tolist(),
                    tips=tips,
                )
            )
        chart.show_points(series, "By volume (%)", "By weight (%)")
        chart.add_guide("Full", ((0, 100), (100, 100)), ((100, 0), (100, 100)))

    def _lanes(self, chart: Chart, loaded: Loaded) -> None:
        if not len(table := self._reports[reports.LANES_TO_NEGOTIATE.name]):
            chart.show_note(
                "No lane without a rate would make this plan cheaper at the typical price."
            )
            return
        names = [
            f"{start[:18]} →\n{end[:18]}"
            for start, end in zip(table.texts("From"), table.texts("To"), strict=True)
        ]
        savings = table.numbers("Saving")[:_MOST_LANES].tolist()
        series = Series("If this lane had the typical rate", theme.current().good, savings)
        chart.show_bars(
            names[:_MOST_LANES], [series], loaded.inputs.study.header(table.spec.column("Saving"))
        )
        chart.add_figures([(saving, text.number(saving, 0)) for saving in savings])
