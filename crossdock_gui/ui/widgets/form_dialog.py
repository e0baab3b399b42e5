"""Asking for a few declared values."""

from collections.abc import Callable, Mapping, Sequence

from PySide6.QtWidgets import QDialog, QLineEdit, QWidget

from crossdock_gui.study.findings import InputError
from crossdock_gui.study.schema import Cell, Column
from crossdock_gui.study.study import Study
from crossdock_gui.ui.widgets.options_form import OptionsForm
from crossdock_gui.ui.widgets.parts import button, column, label, row

Check = Callable[[Mapping[str, float | str]], object]  # raises `InputError`


class FormDialog(QDialog):
    def __init__(
        self, parent: QWidget, title: str, about: str, form: OptionsForm, check: Check | None = None
    ) -> None:
        super().__init__(parent)
        self.form, self._check = form, check
        self.setWindowTitle(title)
        self.accept_button = button("OK", self._accept, primary=True)
        self.accept_button.setDefault(True)
        buttons = row(None, button("Cancel", self.reject), self.accept_button)
        heading = column(label(title, "title"), label(about, "muted", wrap=True), gap=2)
        self.setLayout(column(heading, form, buttons, gap=16, margin=16))

    def _accept(self) -> None:
        try:
            if (values := self.form.values()) is not None:
                if self._check:
                    self._check(values)
                self.accept()
        except InputError as error:
            self.form.complain(str(error))


def ask(
    parent: QWidget,
    title: str,
    about: str,
    study: Study,
    columns: Sequence[Column],
    values: Mapping[str, Cell],
    check: Check | None = None,
) -> dict[str, float | str] | None:
    """None for Cancel."""
    form = OptionsForm(columns)
    form.show_values(study, values)
    dialog = FormDialog(parent, title, about, form, check)
    if first := next((e for e in form.editors.values() if isinstance(e, QLineEdit)), None):
        first.selectAll()
        first.setFocus()
    answer = form.values() if dialog.exec() else None
    dialog.deleteLater()
    return answer
