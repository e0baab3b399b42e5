"""What an import would bring: its rows and bad cells, the sheet, the map and the problems."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtGui import QColor
from PySide6.QtWidgets import QTabWidget

from crossdock_gui.study.cells import counted
from crossdock_gui.study.findings import Finding
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import PLACE_TABLES, SUPPLIERS
from crossdock_gui.ui import text, theme
from crossdock_gui.ui.canvas.places import PlacesMap
from crossdock_gui.ui.importer.sheet_view import SheetView
from crossdock_gui.ui.tables.model import BACKGROUND, DISPLAY, TOOLTIP, Index, TableModel
from crossdock_gui.ui.tables.view import TableView
from crossdock_gui.ui.widgets.parts import chooser, label, panel, row, set_choices
from crossdock_gui.ui.widgets.problems import ProblemsList


class _MarkedModel(TableModel):
    findings: dict[tuple[str, int | None, str], Finding]

    def data(self, index: Index, role: int = DISPLAY) -> Any:
        if role in (BACKGROUND, TOOLTIP):
            table, name = self.table, self.columns[index.column()].name
            at = table.first_row + self.rows[index.row()]
            if finding := self.findings.get((table.name, at, name)) or self.findings.get(
                (table.name, None, name)
            ):
                tint = theme.current().severity(finding.severity)[1]
                return QColor(tint) if role == BACKGROUND else text.tooltip(finding.message)
        return super().data(index, role)


class Preview(QTabWidget):
    def __init__(self, study: Study) -> None:
        super().__init__()
        self._study, self.tables = study, dict[str, Table]()
        self._model = _MarkedModel(study[SUPPLIERS].with_rows([]), study, self)
        self._model.findings = {}
        self.rows, self.sheet = TableView(self._model), SheetView()
        self.map, self.problems = PlacesMap(), ProblemsList()
        self.chooser, self.totals = chooser("Imported table"), label(role="muted")
        self.rows.setTabKeyNavigation(False)
        for title, page in (
            ("Result", self.rows),
            ("Sheet", self.sheet),
            ("Map", self.map),
            ("", self.problems),
        ):
            self.addTab(page, title)
        self.setCornerWidget(panel(row(self.totals, self.chooser, margin=(4, 1))))
        self.chooser.activated.connect(self._open)
        self.problems.chosen.connect(self._go_to)

    def show_result(
        self, study: Study, tables: Sequence[Table], findings: Sequence[Finding]
    ) -> None:
        had_tables, self.tables = bool(self.tables), {table.name: table for table in tables}
        self._model.findings = {(f.sheet, f.row, f.column): f for f in reversed(findings)}
        self.problems.show_findings(findings)
        self.setTabText(self.indexOf(self.problems), self.problems.title)
        has_places = any(name in PLACE_TABLES for name in self.tables)
        self.setTabVisible(self.indexOf(self.map), has_places)
        if has_places:
            self.map.refit_later()
            self.map.show_places(study)
        set_choices(self.chooser, list(self.tables))
        self.chooser.setVisible(len(self.tables) > 1)
        self._open()
        if not tables:  # there is an error, or a question that decides the rows
            self.setCurrentWidget(self.problems if findings else self.sheet)
        elif not had_tables:
            self.setCurrentWidget(self.rows)

    def _open(self) -> None:
        table = self.tables.get(self.chooser.currentText()) or self._model.table.with_rows([])
        self._model.show_table(table, self._study)
        self.rows.fit_columns()
        for n, column in enumerate(self._model.columns):
            self.rows.setColumnHidden(n, not (column.required or table.has_values(column.name)))
        sums = [
            text.with_unit(text.number(table.numbers(name, 0).sum()), self._study.unit(unit))
            for name, unit in (("Weight", "{weight}"), ("Pallets", "pallets"))
            if table.spec.declares(name) and table.has_values(name)
        ]
        self.totals.setText(
            ", ".join([counted(len(table.filled), "row"), *sums]) * bool(self.tables)
        )

    def _go_to(self, finding: Finding) -> None:
        if (table := self.tables.get(finding.sheet)) and finding.column in table.columns:
            self.chooser.setCurrentText(table.name)
            self._open()
            self.setCurrentWidget(self.rows)
            self.rows.go_to(
                (finding.row or table.first_row) - table.first_row,
                list(table.columns).index(finding.column),
            )
