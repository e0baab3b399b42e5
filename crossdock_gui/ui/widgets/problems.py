"""The list of problems. A click goes to the cell, and a button makes a correction."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QStackedWidget, QTableView, QWidget

from crossdock_gui.study.findings import Finding, Severity
from crossdock_gui.study.plausibility import Correction, Doubt, corrected, doubts
from crossdock_gui.ui import theme
from crossdock_gui.ui.session import Session
from crossdock_gui.ui.text import no_mnemonic
from crossdock_gui.ui.widgets.parts import button, column, label, panel

Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()
_HEADERS = ("Kind", "Where", "What is wrong, and what to do", "Correction")
_MESSAGES, _BUTTONS = 2, 3  # their columns
_ROWS_FITTED = 200
_ROW_PADDING = 6


class _Model(QAbstractTableModel):
    findings: Sequence[Finding] = ()

    @property
    def has_only_notes(self) -> bool:
        return all(finding.severity is Severity.NOTE for finding in self.findings)

    def rowCount(self, parent: Index = _ROOT) -> int:
        return len(self.findings)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return len(_HEADERS)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = 0) -> Any:
        wanted = orientation == Qt.Orientation.Horizontal and role == Qt.ItemDataRole.DisplayRole
        if wanted and section == _MESSAGES and self.has_only_notes:
            return "What has no effect on this plan"
        return _HEADERS[section] if wanted else None

    def data(self, index: Index, role: int = 0) -> Any:
        finding = self.findings[index.row()]
        if role == Qt.ItemDataRole.DisplayRole:
            return (finding.severity.label, finding.place, finding.message, "")[index.column()]
        if role == Qt.ItemDataRole.DecorationRole and index.column() == 0:
            if finding.severity is Severity.NOTE:
                return theme.icon("information-outline", "muted")
            if finding.severity is Severity.WARNING:
                return theme.icon("alert-outline", "warning")
            return theme.icon("alert-circle-outline", "error")
        return None


class ProblemsList(QStackedWidget):
    chosen = Signal(object)

    def __init__(self, session: Session | None = None) -> None:
        """With a session, the findings are about its study, and their corrections are offered."""
        super().__init__()
        self._session = session
        self._button_rows: dict[int, QWidget] = {}
        self._model = _Model(self)
        self.view = view = QTableView(showGrid=False)
        view.setTabKeyNavigation(False)
        view.setAccessibleName("Problems")
        view.setModel(self._model)
        view.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        view.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        view.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        view.verticalHeader().hide()
        view.verticalHeader().setMinimumSectionSize(self.fontMetrics().height() + 12)
        view.verticalHeader().setDefaultSectionSize(2 * self.fontMetrics().height() + 8)
        view.horizontalHeader().setStretchLastSection(True)
        view.horizontalHeader().setDefaultAlignment(
            Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
        )
        view.clicked.connect(self._choose)
        view.activated.connect(self._choose)
        nothing = label("No problems found.", "muted")
        nothing.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.addWidget(nothing)
        self.addWidget(view)

    @property
    def findings(self) -> Sequence[Finding]:
        return self._model.findings

    @property
    def title(self) -> str:
        """Notes don't count as problems."""
        if problems := sum(each.severity is not Severity.NOTE for each in self.findings):
            return f"Problems ({problems:,})"
        return f"Notes ({len(self.findings):,})" if self.findings else "Problems"

    def show_findings(self, findings: Sequence[Finding]) -> None:
        if [(f, f.doubt) for f in findings] != [(f, f.doubt) for f in self.findings]:
            self._model.beginResetModel()
            self._model.findings = findings
            self._model.endResetModel()
            self.setCurrentIndex(bool(findings))
            self._add_buttons()
            self._fit()

    def _add_buttons(self) -> None:
        self._button_rows = {}
        for n, finding in enumerate(self.findings):
            if self._session and (doubt := finding.doubt) and doubt.corrections:
                buttons = (
                    button(no_mnemonic(each.label), partial(_correct, self._session, doubt, each))
                    for each in doubt.corrections
                )
                self._button_rows[n] = panel(column(None, *buttons, None, gap=3, margin=3))
                self.view.setIndexWidget(self._model.index(n, _BUTTONS), self._button_rows[n])
        self.view.setColumnHidden(_BUTTONS, not self._button_rows)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _fit(self) -> None:
        first, measure = self.findings[:_ROWS_FITTED], self.fontMetrics().horizontalAdvance
        kind = measure(Severity.BROKEN_RULE.label) + 48
        where = min(self.width() // 4, max([60, *(measure(f.place) + 20 for f in first)]))
        buttons = max((each.sizeHint().width() for each in self._button_rows.values()), default=0)
        message = self.width() - kind - where - buttons - 14
        for n, width in enumerate((kind, where, message, buttons)):
            self.view.setColumnWidth(n, width)
        for n in {*range(len(first)), *self._button_rows}:
            self.view.setRowHeight(n, self.view.sizeHintForRow(n) + _ROW_PADDING)

    def _choose(self, index: QModelIndex) -> None:
        self.chosen.emit(self.findings[index.row()])


def _correct(session: Session, doubt: Doubt, correction: Correction) -> None:
    study = session.document.study
    if doubt in doubts(study):  # the list lags behind an edit, and a second click must do nothing
        step = correction.label[:1].lower() + correction.label[1:]
        session.document.edit(step, corrected(study, doubt, correction))
        session.said.emit(f"Corrected {doubt.column} in {doubt.table}. Undo takes that back.")
