"""The operations that prepare a table's rows, in their order, and the buttons that add one."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QGridLayout, QPushButton, QWidget

from crossdock_gui.exchange.layout.source import Source
from crossdock_gui.exchange.mapping.adjusting import without_operation
from crossdock_gui.exchange.mapping.operations import Operation
from crossdock_gui.exchange.mapping.step import Step
from crossdock_gui.exchange.read.sheet import Sheet
from crossdock_gui.ui import text, theme
from crossdock_gui.ui.importer.operation_dialog import OperationDialog
from crossdock_gui.ui.importer.operation_forms import FORMS, Context
from crossdock_gui.ui.widgets.parts import (
    button,
    clear,
    column,
    label,
    panel,
    row,
    scrolling,
    tool,
)
from crossdock_gui.ui.widgets.rows_form import short_label

_BUTTONS_IN_A_ROW = 4


class OperationsList(QWidget):
    changed = Signal(object)  # the step

    def __init__(self, sheets: Sequence[Sheet]) -> None:
        super().__init__()
        self._sheets, self._rows = sheets, column(gap=0)
        self._sources: Sequence[Source] = ()
        self._tables: Sequence[Step] = ()
        self.dialog: OperationDialog | None = None
        self.buttons: dict[str, QPushButton] = {}
        grid = QGridLayout()
        grid.setSpacing(4)
        for n, (kind, form) in enumerate(FORMS.items()):
            self.buttons[form.title] = button(f"{form.title}…", partial(self._edit, kind, None))
            self.buttons[form.title].setToolTip(text.tooltip(form.about))
            grid.addWidget(self.buttons[form.title], *divmod(n, _BUTTONS_IN_A_ROW))
        self._none = label(
            "The rows are taken as they are. What you add here is done in order, and is kept in a "
            "saved mapping.",
            "muted",
            wrap=True,
        )
        content = panel(
            column(grid, self._none, self._rows, None, margin=(theme.MARGIN, theme.GAP))
        )
        self.setLayout(column(scrolling(content)))

    def show_step(self, step: Step, sources: Sequence[Source], tables: Sequence[Step]) -> None:
        """`sources` are the rows before each operation and after the last, as far as known."""
        self._step, self._sources, self._tables = step, sources, tables
        clear(self._rows)
        for n, operation in enumerate(step.operations):
            words = short_label(f"{n + 1}. {operation}")
            edit = tool("pencil-outline", "Change this", partial(self._edit, type(operation), n))
            edit.setEnabled(n < len(sources))
            remove = tool("close", "Remove this, and what needs it", partial(self._remove, n))
            self._rows.addWidget(panel(row((words, 1), edit, remove, gap=2)))
        self._none.setVisible(not step.operations)
        for each in self.buttons.values():
            each.setEnabled(len(sources) > len(step.operations))

    def _edit(self, kind: type[Operation], position: int | None) -> None:
        n = len(self._step.operations) if position is None else position
        others = [step for step in self._tables if not step.keys]
        context = Context(self._sources[n], self._sheets, others, self._step.dates)
        old = None if position is None else self._step.operations[n]
        dialog = self.dialog = OperationDialog(self, FORMS[kind](context, old))

        def close(accepted: int) -> None:
            self.dialog = None
            dialog.deleteLater()
            if accepted:
                self._put(n, dialog.form.operation())

        dialog.finished.connect(close)
        dialog.open()

    def _put(self, n: int, operation: Operation) -> None:
        old = self._step.operations
        self.changed.emit(replace(self._step, operations=(*old[:n], operation, *old[n + 1 :])))

    def _remove(self, n: int) -> None:
        self.changed.emit(without_operation(self._step, n))
