"""The lower part of a planner's page: inputs, plan, charts, progress and problems."""

from collections.abc import Sequence

from PySide6.QtCore import QModelIndex, Signal
from PySide6.QtWidgets import QTabWidget, QWidget

from crossdock_gui.planners.result import Result
from crossdock_gui.study.findings import Finding
from crossdock_gui.study.table import Table
from crossdock_gui.ui import theme
from crossdock_gui.ui.canvas.charts import Chart, Series
from crossdock_gui.ui.pages.cost_chart import show_against_baseline
from crossdock_gui.ui.pages.plan_view import PlanView
from crossdock_gui.ui.session import Session
from crossdock_gui.ui.solver import Solve
from crossdock_gui.ui.tables.fill_bars import FillBars
from crossdock_gui.ui.tables.inputs_pane import InputsPane
from crossdock_gui.ui.tables.model import TableModel
from crossdock_gui.ui.tables.pane import TablePane
from crossdock_gui.ui.tables.view import TableView
from crossdock_gui.ui.widgets.details import Details
from crossdock_gui.ui.widgets.parts import chooser, panel, row, set_choices
from crossdock_gui.ui.widgets.problems import ProblemsList


class PlanTabs(QTabWidget):
    row_chosen = Signal(object, int)  # a table and its row

    def __init__(self, session: Session, view: PlanView) -> None:
        super().__init__()
        planner = view.planner
        self._session, self._cost = session, planner.cost
        self._reports: dict[str, Table] = {}
        self._details: Details | None = None
        self._choosing = False
        self.inputs, self.report_chooser = (
            InputsPane(session, (*planner.tables, *planner.pin_tables, *planner.today_tables)),
            chooser("Plan table"),
        )
        report_model = TableModel(Table.of(planner.reports[0], {}), session.document.study, self)
        self.plan = TablePane(TableView(report_model), self.report_chooser)
        self.plan.view.setItemDelegate(FillBars(self))
        self.costs = Chart(
            f"{planner.cost.name} against the baseline",
            "Solve to see the plan against the baseline.",
        )
        self.progress = Chart("Progress", "While the solver runs, its best cost shows here.")
        self.problems = ProblemsList(session)
        self.costs.setParent(self)
        self.costs.setVisible(not view.chart_deck)
        self._charts = view.chart_deck or panel(
            row((self.costs, 2), *((chart, 3) for chart in view.charts), margin=4)
        )
        pages: dict[str, QWidget] = {
            "Inputs": self.inputs,
            "Plan": self.plan,
            "Charts": self._charts,
            "Progress": self.progress,
            "Problems": self.problems,
        }
        for title, page in pages.items():
            self.addTab(page, title)
        self.report_chooser.activated.connect(self._open_report)
        self.problems.chosen.connect(self.show_cell)
        session.document.replaced.connect(self._reset)
        self.inputs.rows_chosen.connect(self._choose_input_rows)
        self.plan.view.selectionModel().currentRowChanged.connect(self._choose_plan_row)
        self.plan.view.clicked.connect(self._choose_plan_row)

    def show_findings(self, findings: Sequence[Finding]) -> None:
        self.problems.show_findings(findings)
        self.setTabText(self.indexOf(self.problems), self.problems.title)

    def show_result(self, result: Result | None) -> None:
        """The first plan comes to the front, unless the user is at work in the inputs."""
        first = not self._reports
        self._reports = (
            {table.name: table for table in result.reports if len(table)} if result else {}
        )
        set_choices(self.report_chooser, list(self._reports))
        self._open_report()
        if not self._reports and self.currentWidget() is self.plan:
            self.setCurrentWidget(self.inputs)
        self.setTabVisible(self.indexOf(self.plan), bool(self._reports))
        at_work = self.isAncestorOf(self.window().focusWidget())
        if result and first and self.currentWidget() is self.inputs and not at_work:
            self.setCurrentWidget(self.plan)
        self.costs.when_seen(lambda: show_against_baseline(self.costs, result))

    def show_details(self, details: Details | None) -> None:
        self._details = details
        if self._choosing:
            return
        rows, shown = details.rows if details else {}, self.report_chooser.currentText()
        if rows and not rows.get(shown):
            self.report_chooser.setCurrentText(
                next((name for name in rows if name in self._reports), shown)
            )
        self._open_report()
        self.inputs.mark_rows(rows.get(self.inputs.chooser.currentText(), ()))

    def show_progress(self, solve: Solve | None) -> None:
        if not (solve and solve.running and solve.curve):
            self.progress.show_curves((), "", "")
            return
        # The plan that a search starts from is so much dearer that it would flatten the rest.
        times, costs = zip(*solve.curve[len(solve.curve) > 2 :], strict=True)
        ends = [*times[1:], max(times[-1], solve.elapsed())]
        at = [time for span in zip(times, ends, strict=True) for time in span]
        steps = [cost for cost in costs for _ in range(2)]
        best = Series("Best plan so far", theme.current().accent, steps, at)
        self.progress.show_curves([best], solve.study.header(self._cost), "Time (s)")

    def _open_report(self) -> None:
        model = self.plan.view.sheet
        table = self._reports.get(self.report_chooser.currentText()) or Table.of(
            model.table.spec, {}
        )
        # Rows that go take the cursor with them, which is no choice of the user's.
        self._choosing = True
        if table is not model.table:
            before = list(map(model.table.has_values, model.table.columns))
            model.show_table(table, self._session.document.study)
            if before != list(map(table.has_values, table.columns)):
                self.plan.view.fit_columns()
        self._choosing = False
        self.plan.view.select_table_rows(
            self._details.rows.get(table.name, ()) if self._details else ()
        )

    def _reset(self) -> None:
        self._reports = {}
        self.show_progress(None)
        self.setCurrentWidget(self.inputs)

    def _choose_input_rows(self, table: Table, rows: list[int]) -> None:
        if rows:
            self._choose_row(table, rows[0])

    def _choose_plan_row(self, index: QModelIndex) -> None:
        model = self.plan.view.sheet
        if 0 <= index.row() < len(model.rows):
            self._choose_row(model.table, model.rows[index.row()])

    def _choose_row(self, table: Table, row: int) -> None:
        if not self._choosing:
            self._choosing = True
            self.row_chosen.emit(table, row)
            self._choosing = False

    def show_cell(self, finding: Finding) -> None:
        if not self.inputs.has_table(finding.sheet):
            self._session.cell_wanted.emit(finding)
            return
        self.setCurrentWidget(self.inputs)
        self.inputs.show_cell(finding)
