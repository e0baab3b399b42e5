"""The charts of a network plan."""

import numpy as np

from crossdock_gui.planners.network.reports import Priced
from crossdock_gui.planners.planner import MONEY
from crossdock_gui.ui import text, theme
from crossdock_gui.ui.canvas.charts import Chart, Series
from crossdock_gui.ui.pages.network.shown import Shown
from crossdock_gui.ui.widgets.chart_deck import ChartDeck
from crossdock_gui.ui.widgets.parts import chooser, set_choices
from solvers.network.problem import DIRECT

_WORKLOAD = "Daily workload"
_MOST_CALENDAR_ROWS = 12
_DETOUR_STEP, _LONGEST_DETOUR = 0.05, 2.0


class NetworkCharts:
    def __init__(self) -> None:
        self._drawers = {
            "Cost waterfall": self._waterfall,
            "Delivery calendar": self._calendar,
            _WORKLOAD: self._workload,
            "Truck fill": self._fill,
            "Detour factors": self._detours,
            "Supplier costs": self._suppliers,
        }
        self.site = chooser("Site")
        self.site.setMaximumWidth(160)
        self.deck = ChartDeck(list(self._drawers), self.draw, self.site)
        self.site.activated.connect(self.deck.refresh)
        self._shown: Shown | None = None

    def show(self, shown: Shown | None) -> None:
        self._shown, chosen = shown, self.site.currentText()
        set_choices(
            self.site, [shown.inputs.sites.names[n] for n in shown.open_sites] if shown else []
        )
        self.site.setCurrentText(chosen)
        self.deck.refresh()

    def show_site(self, name: str) -> None:
        if name != self.site.currentText() and self.site.findText(name) >= 0:
            self.site.setCurrentText(name)
            self.deck.refresh()

    def draw(self, title: str, chart: Chart) -> None:
        shown = self._shown
        self.site.setVisible(title == _WORKLOAD and self.site.count() > 0)
        if not (shown and shown.priced):
            chart.show_note("Solve to see this chart.")
        elif self._drawers[title] != self._waterfall and (shown.site_of == DIRECT).all():
            chart.show_note("In this plan every supplier delivers direct.")
        else:
            self._drawers[title](chart, shown, shown.priced)

    def _waterfall(self, chart: Chart, shown: Shown, priced: Priced) -> None:
        if not priced.has_fair_baseline:
            chart.show_note("The baseline would use a closed road, so there is no saving to show.")
            return
        colours, before, after = theme.current(), priced.baseline.cost, priced.evaluation.cost
        changes = np.array([0, *(new - old for _, old, new in priced.changes), 0])
        totals = np.array([before, *np.zeros(len(priced.changes)), after])
        reached = before + changes.cumsum()
        series = [
            Series("Total", colours.neutral, totals.tolist()),
            Series(
                "Falls",
                colours.good,
                changes.clip(max=0).tolist(),
                bases=(reached - changes).tolist(),
            ),
            Series(
                "Rises",
                colours.series[1],
                changes.clip(min=0).tolist(),
                bases=(reached - changes).tolist(),
            ),
        ]
        names = ["Baseline", *(name for name, _, _ in priced.changes), "Plan"]
        chart.show_bars(names, series, shown.inputs.study.header(MONEY), overlaid=True)
        words = [f"{'−' if change < 0 else '+'}{text.number(abs(change), 0)}" for change in changes]
        words[0], words[-1] = text.number(before, 0), text.number(after, 0)
        chart.add_figures(
            list(zip(np.maximum(reached, reached - changes).tolist(), words, strict=True))
        )

    def _calendar(self, chart: Chart, shown: Shown, priced: Priced) -> None:
        sites = [each for each in priced.sites if len(each[2])][:_MOST_CALENDAR_ROWS]
        names = [shown.inputs.sites.names[site] for _, site, _ in sites]
        daily, trucks = priced.evaluation.loads.sum(axis=1), priced.evaluation.trucks.sum(axis=1)
        largest = float(np.clip(0.62 * chart.height() / len(sites), 8, 24))
        series = []
        for row, (n, site, _) in enumerate(sites):
            days = np.flatnonzero(daily[n])
            tips = [
                f"{names[row]}, day {day + 1}\n{text.number(daily[n, day], 0)} pallets\n"
                f"Trucks out: {text.number(trucks[n, day])}"
                for day in days
            ]
            sizes = (largest * np.sqrt(daily[n, days] / daily.max())).clip(min=3).tolist()
            name = "" if row else f"Area shows pallets, up to {text.number(daily.max(), 0)}"
            series.append(
                Series(
                    name,
                    shown.colour(site),
                    [row] * len(days),
                    (days + 1).tolist(),
                    sizes=sizes,
                    tips=tips,
                )
            )
        chart.show_points(series, "", "Day", names)
        chart.reach((0.5, 0), (shown.inputs.problem.days + 0.5, 0))

    def _workload(self, chart: Chart, shown: Shown, priced: Priced) -> None:
        n, site, _ = priced.sites[max(0, self.site.currentIndex())]
        daily, tolerance = priced.evaluation.loads[n].sum(axis=0), shown.inputs.problem.tolerance
        series = Series(shown.inputs.sites.names[site], shown.colour(site), daily.tolist())
        chart.show_bars([str(day + 1) for day in range(len(daily))], [series], "Pallets", "Day")
        shares = [1.0] if tolerance is None else [max(0, 1 - tolerance), 1 + tolerance]
        chart.add_guide(
            "Mean" if tolerance is None else f"Within {text.number(100 * tolerance)}% of the mean",
            *(
                ((-0.5, share * daily.mean()), (len(daily) - 0.5, share * daily.mean()))
                for share in shares
            ),
        )

    def _fill(self, chart: Chart, shown: Shown, priced: Priced) -> None:
        inputs, evaluation = shown.inputs, priced.evaluation
        trucks = evaluation.trucks.sum(axis=2)
        fill = (
            100 * evaluation.loads.sum(axis=2) / inputs.problem.truck_capacity / trucks.clip(min=1)
        )
        lanes = [(n, site, w) for n, site, _ in priced.sites for w in np.flatnonzero(trucks[n])]
        series = [
            Series(
                inputs.sites.names[site],
                shown.colour(site),
                [fill[n, w] if own == site else 0 for n, own, w in lanes],
            )
            for site in dict.fromkeys(site for _, site, _ in lanes)
        ]
        names = [inputs.warehouses.names[w] for _, _, w in lanes]
        chart.show_bars(names, series, "Truck fill (%)", "Lane to", overlaid=True)

    def _detours(self, chart: Chart, shown: Shown, priced: Priced) -> None:
        detour = priced.detour[(shown.site_of != DIRECT) & np.isfinite(priced.detour)]
        steps = ((detour.clip(1, _LONGEST_DETOUR) - 1) / _DETOUR_STEP + 1e-9).astype(int)
        counts = np.bincount(steps, minlength=8)
        names = [text.number(1 + n * _DETOUR_STEP, 2) for n in range(len(counts))]
        names[-1] += "+" * bool((detour >= _LONGEST_DETOUR).any())
        series = Series("Suppliers via a site", theme.current().accent, counts.tolist())
        chart.show_bars(
            names,
            [series],
            "Suppliers",
            "Distance via the site, as a multiple of the direct distance",
        )

    def _suppliers(self, chart: Chart, shown: Shown, priced: Priced) -> None:
        inputs, direct, planned = shown.inputs, priced.direct_cost, priced.supplier_cost
        if priced.direct_is_closed[shown.site_of != DIRECT].all():
            chart.show_note("The suppliers that use a cross-dock have no open road of their own.")
            return
        series = []
        for site in shown.open_sites:
            own = np.flatnonzero((shown.site_of == site) & ~priced.direct_is_closed)
            tips = [
                f"{inputs.suppliers.names[n]}\nDirect: {text.number(direct[n], 0)}\n"
                f"In the plan: {text.number(planned[n], 0)}"
                for n in own
            ]
            name = inputs.sites.names[site]
            series.append(
                Series(
                    name, shown.colour(site), planned[own].tolist(), direct[own].tolist(), tips=tips
                )
            )
        unit = inputs.study.unit(MONEY.unit)
        chart.show_points(
            series,
            *(f"{what} ({unit})" if unit else what for what in ("In the plan", "Cost direct")),
        )
        most = float(np.nan_to_num(direct[shown.site_of != DIRECT]).max())
        chart.add_guide("No saving", ((0, 0), (most, most)))
