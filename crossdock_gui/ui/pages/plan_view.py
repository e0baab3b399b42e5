"""The part of a planner's page that is the planner's own: its pictures."""

from collections.abc import Sequence

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from crossdock_gui.planners.designs.design import Design
from crossdock_gui.planners.planner import Planner
from crossdock_gui.planners.result import Prepared, Result
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.ui.canvas.charts import Chart
from crossdock_gui.ui.pages.hands import Hands


class PlanView(QWidget):
    selected = Signal(object)  # details, or None
    planner: Planner
    hands: Hands
    charts: Sequence[Chart] = ()  # beside the chart of costs
    chart_deck: QWidget | None = None  # in place of all those
    designs: Sequence[Design] = ()  # that the page offers

    def show_plan(self, prepared: Prepared | None, result: Result | None) -> None:
        """With no result, show the inputs alone. Without `prepared` they have errors."""
        raise NotImplementedError

    def offers_next_steps(self, study: Study) -> bool:
        """Whether the design studies and the hand-over to the next planner suit this study."""
        return True

    def select_row(self, table: Table, row: int) -> None:
        """Select what a row of one of the planner's reports or inputs stands for."""
        raise NotImplementedError

    def reset(self) -> None:
        """Forget the selection and zoom, for another study."""
        raise NotImplementedError
