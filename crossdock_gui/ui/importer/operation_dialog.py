"""The dialog round the form of one operation."""

from PySide6.QtWidgets import QDialog, QWidget

from crossdock_gui.study.findings import InputError
from crossdock_gui.ui.importer.operation_forms import OperationForm
from crossdock_gui.ui.widgets.parts import button, column, label, row


class OperationDialog(QDialog):
    def __init__(self, parent: QWidget, form: OperationForm) -> None:
        super().__init__(parent)
        self.form, self._fault = form, label(role="fault", wrap=True)
        self.setWindowTitle(form.title)
        self.accept_button = button("OK", self._accept, primary=True)
        self.accept_button.setDefault(True)
        heading = column(label(form.title, "title"), label(form.about, "muted", wrap=True), gap=2)
        buttons = row((self._fault, 1), button("Cancel", self.reject), self.accept_button)
        self.setLayout(column(heading, (form, 1), buttons, gap=12, margin=16))
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance("n" * 66))

    def _accept(self) -> None:
        try:
            self.form.operation()
        except InputError as error:
            self._fault.setText(str(error))
        else:
            self.accept()
