"""Several charts, of which a list chooses one. Only the chart in view is drawn."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QListWidget, QWidget

from crossdock_gui.ui.canvas.charts import Chart
from crossdock_gui.ui.widgets.parts import column, row


class ChartDeck(QWidget):
    def __init__(
        self, titles: Sequence[str], draw: Callable[[str, Chart], None], *controls: QWidget
    ) -> None:
        """`draw` fills the chart for a title. The `controls` go beside it."""
        super().__init__()
        self._draw = draw
        self.chart, self.titles = Chart(titles[0], "Solve to see this chart."), QListWidget()
        self.titles.setProperty("role", "compact")
        self.titles.setAccessibleName("Charts")
        self.titles.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.titles.addItems(titles)
        self.titles.setFixedWidth(max(map(self.fontMetrics().horizontalAdvance, titles)) + 36)
        self.titles.setCurrentRow(0)
        self.titles.currentRowChanged.connect(self._turn)
        self.setLayout(row(self.titles, (self.chart, 1), column(*controls, None), margin=4))
        self.refresh()

    def refresh(self) -> None:
        self.chart.retitle(self.titles.currentItem().text())
        self.chart.when_seen(lambda: self._draw(self.chart.title, self.chart))

    def _turn(self) -> None:
        self.refresh()
        self.chart.fit()
