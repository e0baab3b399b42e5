"""One figure of a sweep against what was varied."""

from crossdock_gui.study.schema import Kind
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.ui import theme
from crossdock_gui.ui.canvas.charts import Chart, Series


def show_sweep(chart: Chart, study: Study, table: Table, figure: str) -> None:
    """The cost has the baseline beside it, where that leaves its own changes visible."""
    colours, (varied, cost, baseline, *_) = theme.current(), table.spec.columns

    def curve(name: str, title: str, colour: str) -> Series:
        factors = [
            100 if table.spec.column(each).kind is Kind.SHARE else 1 for each in (varied.name, name)
        ]
        pairs = (
            (a, b)
            for a, b in table.rows(varied.name, name)
            if isinstance(a, float) and isinstance(b, float)
        )
        points = sorted((factors[0] * a, factors[1] * b) for a, b in pairs)
        return Series(title, colour, [b for _, b in points], [a for a, _ in points], dotted=True)

    series = [curve(figure, "Plan", colours.accent)]
    if not series[0].at:
        chart.show_note("No value has a plan that keeps every rule yet.")
        return
    if figure == cost.name and (before := curve(baseline.name, baseline.name, colours.neutral)).at:
        own = max(series[0].values) - min(series[0].values)
        series += [before] * (max(before.values) - min(series[0].values) <= 6 * own)
    up, across = (
        f"{column.name} (%)" if column.kind is Kind.SHARE else study.header(column)
        for column in (table.spec.column(figure), varied)
    )
    chart.show_curves(series, up, across, whole=varied.kind is Kind.WHOLE)
