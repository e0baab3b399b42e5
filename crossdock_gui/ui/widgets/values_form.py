"""A form for the few values that a study lacks, each with its help in view."""

from collections.abc import Mapping, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QGridLayout, QLineEdit, QWidget

from crossdock_gui.planners.options import read_options
from crossdock_gui.study.cells import cell_text
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.schema import Column
from crossdock_gui.study.study import Study
from crossdock_gui.ui import text
from crossdock_gui.ui.widgets.parts import Choice, column, label, set_role


class ValuesForm(QWidget):
    """Unlike a form of options, it starts with defaults and lets optional fields stay blank."""

    def __init__(self, study: Study, columns: Sequence[Column]) -> None:
        super().__init__()
        self._columns = columns
        self.editors = {each.name: self._editor(each) for each in columns}
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setHorizontalSpacing(16)
        grid.setVerticalSpacing(10)
        grid.setColumnStretch(0, 1)
        for n, each in enumerate(columns):
            name = label(study.header(each), "heading" if each.required else "")
            grid.addLayout(column(name, label(each.help, "muted", wrap=True), gap=0), n, 0)
            grid.addWidget(self.editors[each.name], n, 1, Qt.AlignmentFlag.AlignTop)
        grid.setRowStretch(len(columns), 1)

    def _editor(self, each: Column) -> QLineEdit | QComboBox:
        editor: QLineEdit | QComboBox
        default = text.typed(each, each.default)
        if each.choices:
            editor = Choice()
            editor.addItems(each.choices)
            editor.setCurrentIndex(editor.findText(default))
        else:
            editor = QLineEdit(default, placeholderText="Required" if each.required else each.blank)
            editor.textEdited.connect(lambda: set_role(editor, ""))
        editor.setFixedWidth(self.fontMetrics().horizontalAdvance("n" * 24))
        editor.setAccessibleName(each.name)
        return editor

    @property
    def typed(self) -> dict[str, str]:
        return {
            name: editor.text() if isinstance(editor, QLineEdit) else editor.currentText()
            for name, editor in self.editors.items()
        }

    def take_over(self, typed: Mapping[str, str]) -> None:
        """Show what was typed into another form's fields of the same name."""
        for name, editor in self.editors.items():
            if name in typed and isinstance(editor, QLineEdit):
                editor.setText(typed[name])

    def focus_first_blank(self) -> None:
        blank = (each for each in self._columns if each.required and not self.typed[each.name])
        if first := next(blank, None):
            self.editors[first.name].setFocus()

    def values(self) -> dict[str, str]:
        """The filled fields, with a decimal point whatever the locale.

        Raises `InputError` for the first field that is wrong, and marks it.
        """
        values = {}
        for each in self._columns:
            typed = self.typed[each.name]
            if not (typed.strip() or each.required):
                continue
            try:
                read = read_options([each], {each.name: typed}, "", text.decimal_mark())
            except InputError:
                set_role(self.editors[each.name], "bad")
                self.editors[each.name].setFocus()
                raise
            values[each.name] = cell_text(each, read[each.name])
        return values
