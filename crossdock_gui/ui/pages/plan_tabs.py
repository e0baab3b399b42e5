"""The lower part of a planner's page: inputs, plan, charts, progress and problems."""

from collections.abc import Sequence

from PySide6.QtCore import QModelIndex, Signal
from PySide6.QtWidgets import QComboBox, QTabWidget, QWidget

from crossdock_gui.planners.planner import Planner
from crossdock_gui.planners.result import Result
from crossdock_gui.planners.summary import COST
from crossdock_gui.study.findings import Finding
from crossdock_gui.study.table import Table
from crossdock_gui.ui import theme
from crossdock_gui.ui.canvas.charts import Chart, Series
from crossdock_gui.ui.session import Session
from crossdock_gui.ui.solver import Solve
from crossdock_gui.ui.tables.edit_model import EditModel
from crossdock_gui.ui.tables.edit_view import EditView
from crossdock_gui.ui.tables.model import TableModel
from crossdock_gui.ui.tables.pane import TablePane
from crossdock_gui.ui.tables.view import TableView
from crossdock_gui.ui.widgets.details import Details
from crossdock_gui.ui.widgets.parts import panel, row
from crossdock_gui.ui.widgets.problems import ProblemsList


def _chooser(name: str) -> QComboBox:
    chooser = QComboBox(
        sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents, maxVisibleItems=20
    )
    chooser.setAccessibleName(name)
    return chooser


class PlanTabs(QTabWidget):
    row_chosen = Signal(object, int)  # a table and its row

    def __init__(self, session: Session, planner: Planner, charts: Sequence[Chart]) -> None:
        super().__init__()
        self._session = session
        self._reports: dict[str, Table] = {}
        self._details: Details | None = None
        self._choosing = False
        self.input_chooser, self.report_chooser = _chooser("Input table"), _chooser("Plan table")
        self.input_chooser.addItems([spec.name for spec in planner.tables])
        self._input_model = EditModel(session, planner.tables[0].name, self)
        self.inputs = TablePane(EditView(self._input_model), self.input_chooser)
        report_model = TableModel(Table.of(planner.reports[0], {}), session.document.study, self)
        self.plan = TablePane(TableView(report_model), self.report_chooser)
        self.costs = Chart("Cost against the baseline", "Solve to see what the plan costs.")
        self.progress = Chart("Progress", "While the solver runs, its best cost shows here.")
        self.problems = ProblemsList()
        self._charts = panel(row((self.costs, 2), *((chart, 3) for chart in charts), margin=4))
        pages: dict[str, QWidget] = {
            "Inputs": self.inputs,
            "Plan": self.plan,
            "Charts": self._charts,
            "Progress": self.progress,
            "Problems": self.problems,
        }
        for title, page in pages.items():
            self.addTab(page, title)
        self.input_chooser.currentTextChanged.connect(self._open_input)
        self.report_chooser.activated.connect(self._open_report)
        self.problems.chosen.connect(self._show_cell)
        session.document.replaced.connect(self._reset)
        self.inputs.view.selectionModel().currentRowChanged.connect(self._choose_input_row)
        self.plan.view.selectionModel().currentRowChanged.connect(self._choose_plan_row)
        self.plan.view.clicked.connect(self._choose_plan_row)

    def show_findings(self, findings: Sequence[Finding]) -> None:
        self.problems.show_findings(findings)
        self.setTabText(self.indexOf(self.problems), self.problems.title)

    def show_result(self, result: Result | None) -> None:
        had_plan = bool(self._reports)
        self._reports = (
            {table.name: table for table in result.reports if len(table)} if result else {}
        )
        chooser = self.report_chooser
        if list(self._reports) != list(map(chooser.itemText, range(chooser.count()))):
            chooser.clear()
            chooser.addItems(list(self._reports))
        self._open_report()
        if self._reports and not had_plan:
            self.plan.view.fit_columns()
        if not self._reports and self.currentWidget() is self.plan:
            self.setCurrentWidget(self.inputs)
        self.setTabVisible(self.indexOf(self.plan), bool(self._reports))
        self._show_costs(result)

    def show_details(self, details: Details | None) -> None:
        self._details = details
        if self._choosing:
            return
        rows, chooser = details.rows if details else {}, self.report_chooser
        if rows and not rows.get(chooser.currentText()):
            chooser.setCurrentText(
                next((name for name in rows if name in self._reports), chooser.currentText())
            )
        self._open_report()
        if (
            not self.inputs.view.hasFocus()
            and self.inputs.view.state() != EditView.State.EditingState
        ):
            self.inputs.view.select_table_rows(rows.get(self._input_model.table.name, ()))

    def show_progress(self, solve: Solve | None) -> None:
        if not (solve and solve.running and solve.curve):
            self.progress.show_curves((), "", "")
            return
        times, costs = zip(*solve.curve[:], strict=True)
        ends = [*times[1:], max(times[-1], solve.elapsed())]
        at = [time for span in zip(times, ends, strict=True) for time in span]
        steps = [cost for cost in costs for _ in range(2)]
        best = Series("Best plan so far", theme.current().accent, steps, at)
        self.progress.show_curves([best], solve.study.header(COST), "Time (s)")

    def _show_costs(self, result: Result | None) -> None:
        if not (result and result.assessment):
            self.costs.show_bars((), (), "")
            return
        colours, parts = theme.current(), result.assessment.breakdown
        series = [Series("Plan", colours.accent, [part.value for part in parts])]
        if baseline := result.prepared.baseline:
            series.insert(
                0, Series("Baseline", colours.neutral, [part.value for part in baseline.breakdown])
            )
        names = [part.item.name.removesuffix(" cost") for part in parts]
        self.costs.show_bars(names, series, result.prepared.study.header(COST))

    def _open_input(self, name: str) -> None:
        self._input_model.open_table(name)

    def _open_report(self) -> None:
        model = self.plan.view.sheet
        table = self._reports.get(self.report_chooser.currentText()) or Table.of(
            model.table.spec, {}
        )
        self._choosing = (
            True  # rows that go take the cursor with them, which is no choice of the user's
        )
        if table is not model.table:
            model.show_table(table, self._session.document.study)
        self._choosing = False
        self.plan.view.select_table_rows(
            self._details.rows.get(table.name, ()) if self._details else ()
        )

    def _reset(self) -> None:
        self.show_progress(None)
        self.setCurrentWidget(self.inputs)
        self.input_chooser.setCurrentIndex(0)
        self._input_model.set_filter(None)
        self._input_model.open_table(self.input_chooser.currentText())
        self.inputs.view.fit_columns()

    def _choose_input_row(self, index: QModelIndex) -> None:
        if self.inputs.view.hasFocus():
            self._choose_row(self._input_model, index)

    def _choose_plan_row(self, index: QModelIndex) -> None:
        self._choose_row(self.plan.view.sheet, index)

    def _choose_row(self, model: TableModel, index: QModelIndex) -> None:
        if not self._choosing and 0 <= index.row() < len(model.rows):
            self._choosing = True
            self.row_chosen.emit(model.table, model.rows[index.row()])
            self._choosing = False

    def _show_cell(self, finding: Finding) -> None:
        if self.input_chooser.findText(finding.sheet) < 0:
            self._session.cell_wanted.emit(finding)
            return
        self.setCurrentWidget(self.inputs)
        self.input_chooser.setCurrentText(finding.sheet)
        self.inputs.show_cell(finding)
