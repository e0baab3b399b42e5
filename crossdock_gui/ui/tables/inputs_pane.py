"""Some of the study's tables behind a chooser, under the picture that they describe."""

from collections.abc import Iterable, Sequence

from PySide6.QtCore import Signal

from crossdock_gui.study.findings import Finding
from crossdock_gui.study.schema import TableSpec
from crossdock_gui.ui.session import Session
from crossdock_gui.ui.tables.edit_model import EditModel
from crossdock_gui.ui.tables.edit_view import EditView
from crossdock_gui.ui.tables.pane import TablePane
from crossdock_gui.ui.widgets.parts import chooser


class InputsPane(TablePane):
    rows_chosen = Signal(object, object)  # a table, and the rows that the user selected in it

    def __init__(self, session: Session, tables: Sequence[TableSpec]) -> None:
        self.chooser = chooser("Table", [spec.name for spec in tables])
        self._editable = EditModel(session, tables[0].name, self.chooser)
        super().__init__(EditView(self._editable), self.chooser)
        self.chooser.currentTextChanged.connect(self._editable.open_table)
        self.view.selectionModel().selectionChanged.connect(self._choose)
        session.document.replaced.connect(self._reset)

    def has_table(self, name: str) -> bool:
        return self.chooser.findText(name) >= 0

    def show_cell(self, finding: Finding) -> None:
        self.chooser.setCurrentText(finding.sheet)
        super().show_cell(finding)

    def mark_rows(self, rows: Iterable[int]) -> None:
        """Follow a selection made elsewhere, unless the user is at work here."""
        if not self._in_use():
            self.view.select_table_rows(rows)

    def _in_use(self) -> bool:
        return self.view.hasFocus() or self.view.state() == EditView.State.EditingState

    def _choose(self) -> None:
        model = self._editable
        if self._in_use():
            self.rows_chosen.emit(
                model.table,
                [model.rows[n] for n in self.view.selected_block()[0] if n < len(model.rows)],
            )

    def _reset(self) -> None:
        self.chooser.setCurrentIndex(0)
        self._editable.set_filter(None)
        self._editable.open_table(self.chooser.currentText())
        self.view.fit_columns()
