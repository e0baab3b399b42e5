"""A compact form for declared values that belong to no table: options and exact dimensions."""

from collections.abc import Mapping, Sequence
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QGridLayout, QLineEdit, QWidget

from crossdock_gui.planners.options import read_options
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.schema import Cell, Column, Kind
from crossdock_gui.study.study import Study
from crossdock_gui.ui import text
from crossdock_gui.ui.widgets.parts import Choice, label


class OptionsForm(QWidget):
    edited = Signal(object)  # the column

    def __init__(self, columns: Sequence[Column]) -> None:
        super().__init__()
        self.columns = columns
        self.editors = {column.name: self._editor(column) for column in columns}
        self._labels = {column: label() for column in columns}
        self._shown: dict[str, str] = {}
        self.fault = label(role="fault", wrap=True)
        self.fault.hide()
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(4)
        grid.setColumnStretch(0, 1)
        for n, column in enumerate(columns):
            grid.addWidget(self._labels[column], n, 0)
            grid.addWidget(self.editors[column.name], n, 1)
        grid.addWidget(self.fault, len(columns), 0, 1, 2)

    def _editor(self, column: Column) -> QLineEdit | QComboBox:
        editor: QLineEdit | QComboBox
        if column.choices:
            editor = Choice()
            editor.addItems(column.choices)
            editor.activated.connect(partial(self._finish, column))
        else:
            editor = QLineEdit()
            if column.kind.is_numeric:
                editor.setAlignment(Qt.AlignmentFlag.AlignRight)
            editor.editingFinished.connect(partial(self._finish, column))
        longest = (
            "n" * 26 if column.kind is Kind.TEXT else "door by door",
            *(choice[:40] for each in self.columns for choice in each.choices),
        )
        editor.setFixedWidth(max(map(self.fontMetrics().horizontalAdvance, longest)) + 36)
        editor.setToolTip(text.tooltip(column.help))
        editor.setAccessibleName(column.name)
        return editor

    def _finish(self, column: Column, _index: int = 0) -> None:
        if self.typed(column.name) != self._shown.get(column.name):
            self._shown[column.name] = self.typed(column.name)
            self.edited.emit(column)

    def typed(self, name: str) -> str:
        editor = self.editors[name]
        return editor.text() if isinstance(editor, QLineEdit) else editor.currentText()

    def show_values(self, study: Study, values: Mapping[str, Cell]) -> None:
        """A column that `values` lacks has several."""
        for column in self.columns:
            self._labels[column].setText(study.header(column))
            editor, shown = self.editors[column.name], text.typed(column, values.get(column.name))
            editor.setPlaceholderText("" if column.name in values else "various")
            self._shown[column.name] = shown
            if isinstance(editor, QLineEdit):
                editor.setText(shown)
            else:
                editor.setCurrentIndex(editor.findText(shown))
        self.complain("")

    def complain(self, message: str) -> None:
        self.fault.setText(message)
        self.fault.setVisible(bool(message))

    def values(self) -> dict[str, float | str] | None:
        """None, with the reason shown, if one is wrong."""
        try:
            values = read_options(
                self.columns, {n: self.typed(n) for n in self.editors}, "", text.decimal_mark()
            )
        except InputError as error:
            self.complain(str(error))
            return None
        self.complain("")
        return values
