"""The import dialog: the tables found in a file, how each is mapped, and what that gives."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, Qt, QTimer
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QDialog, QListWidget, QListWidgetItem, QPushButton, QWidget

from crossdock_gui.exchange.convert.apply_mapping import relocated, sheet_for, source_of
from crossdock_gui.exchange.mapping.guessing import Guess, guess_area, with_roles
from crossdock_gui.exchange.mapping.step import Step, open_mapping, save_mapping
from crossdock_gui.exchange.read.sheet import Area, Sheet, parse_area
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.progress import Cancelled
from crossdock_gui.study.study import Study
from crossdock_gui.ui import dialogs, text, theme
from crossdock_gui.ui.importer.columns_form import ColumnsForm
from crossdock_gui.ui.importer.options import StepOptions
from crossdock_gui.ui.importer.outlook import Outlook, outlook_of
from crossdock_gui.ui.importer.preview import Preview
from crossdock_gui.ui.session import Session
from crossdock_gui.ui.widgets.parts import button, card, column, label, row, set_role, split

_TICKED, _UNTICKED = Qt.CheckState.Checked, Qt.CheckState.Unchecked


class ImportDialog(QDialog):
    def __init__(
        self,
        parent: QWidget,
        session: Session,
        path: Path,
        sheets: Sequence[Sheet],
        guesses: Sequence[Guess],
        study: Study,
    ) -> None:
        """`study` is the one that the file would go into."""
        super().__init__(parent)
        self.setWindowTitle(f"Import {path.name}")
        self._session, self._path, self._sheets, self._study = session, path, sheets, study
        self._turn, self.up_to_date = 0, False
        self.parts, self.summary = QListWidget(), label(wrap=True)
        self.columns, self.options, self.preview = ColumnsForm(study), StepOptions(), Preview(study)
        self.import_button = button("Import", self.accept, primary=True)
        self._timer = QTimer(self, singleShot=True, interval=60)
        self._lay_out(parent)
        self._timer.timeout.connect(self._look_ahead)
        self.parts.currentRowChanged.connect(self._show_part)
        self.parts.itemChanged.connect(self._look_again)
        for form in (self.columns, self.options):
            form.changed.connect(self._change, Qt.ConnectionType.QueuedConnection)
        self.options.reshaped.connect(self._reshape, Qt.ConnectionType.QueuedConnection)
        self.preview.sheet.range_chosen.connect(lambda area: self._reshape(area, "", None))
        self._list([guess._replace(sure=guess.sure or len(guesses) == 1) for guess in guesses])

    def _lay_out(self, parent: QWidget) -> None:
        self.parts.setAccessibleName("Tables in the file")
        self.parts.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        found = card(row(label("Tick what to import", "heading"), margin=(10, 8)), (self.parts, 1))
        found.setFixedWidth(
            self.fontMetrics().horizontalAdvance("A2:AA99999 → Door distances") + 40
        )
        forms = card(row((self.options, 2), (self.columns, 4), gap=0))
        work = split(Qt.Orientation.Vertical, (forms, 50), (card(self.preview), 50))
        buttons = row(
            button("Use a saved mapping…", self.use_mapping),
            button("Save this mapping…", self.keep_mapping),
            (self.summary, 1),
            button("Cancel", self.reject),
            self.import_button,
        )
        self.setLayout(column((row(found, (work, 1)), 1), buttons, margin=theme.MARGIN))
        for each in self.findChildren(QPushButton):
            each.setAutoDefault(False)  # Enter ends the typing of a range, and imports nothing
        self.resize(parent.size() * 0.94)

    @property
    def steps(self) -> list[Step]:
        return [
            step for n, step in enumerate(self._steps) if self.parts.item(n).checkState() == _TICKED
        ]

    def _list(self, guesses: Sequence[Guess]) -> None:
        guesses = sorted(guesses, key=lambda guess: not guess.sure)
        self._steps = [guess.step for guess in guesses]
        with QSignalBlocker(self.parts):
            self.parts.clear()
            for n, guess in enumerate(guesses):
                QListWidgetItem(self.parts).setCheckState(_TICKED if guess.sure else _UNTICKED)
                self._name(n)
        self.parts.setCurrentRow(0)

    def _name(self, n: int) -> None:
        step, item = self._steps[n], self.parts.item(n)
        sheet = " ".join(step.sheet.split()) + " (hidden)" * sheet_for(self._sheets, step).hidden
        item.setText(f"{sheet}\n{step.cells} → {step.table}")
        item.setToolTip(text.tooltip(item.text()))

    def _show_part(self) -> None:
        step = self._steps[self.parts.currentRow()]
        sheet, area = sheet_for(self._sheets, step), parse_area(step.cells)
        focused = widget.accessibleName() if (widget := self.focusWidget()) else ""
        sample = source_of(sheet, area._replace(bottom=min(area.bottom, area.top + 30)), step.keys)
        self.options.show_step(step)
        self.columns.show_step(step, sample)
        self.preview.sheet.show_area(sheet, area)
        if again := (self.options.controls | self.columns.controls).get(focused):
            again.setFocus()
        self._look_again()

    def _change(self, step: Step) -> None:
        """To work on a part is to want it."""
        n, sheet = self.parts.currentRow(), sheet_for(self._sheets, step)
        self._steps[n] = with_roles(sheet, parse_area(step.cells), step)
        self._name(n)
        self.parts.item(n).setCheckState(_TICKED)
        self._show_part()

    def _reshape(self, area: Area, table: str, keys: int | None) -> None:
        """With the same header, the user's choices stay."""
        old = self._steps[self.parts.currentRow()]
        sheet, was = sheet_for(self._sheets, old), parse_area(old.cells)
        width = max(map(len, sheet.rows))
        area = area._replace(right=max(area.left, min(area.right, width - 1)))
        step = guess_area(sheet, area, self._study, table, keys).step
        if not table and (step.keys, list(step.columns)) == (old.keys, list(old.columns)):
            step = replace(old, cells=step.cells)
        self._change(replace(step, mode=old.mode, follows=old.follows and area == was))

    def _look_again(self) -> None:
        self._turn, self.up_to_date = self._turn + 1, False
        self.import_button.setEnabled(False)
        self._timer.start()

    def _look_ahead(self) -> None:
        turn, ticked, current = self._turn, self.steps, self._steps[self.parts.currentRow()]

        def still_wanted(_done: float) -> None:
            if turn != self._turn:
                raise Cancelled

        def fail(error: Exception) -> None:
            if not isinstance(error, Cancelled):
                self._session.report(error)

        work = partial(outlook_of, self._study, self._sheets, ticked, current, still_wanted)
        self._session.jobs.start(work, partial(self._show_outlook, turn), fail)

    def _show_outlook(self, turn: int, outlook: Outlook) -> None:
        if turn == self._turn:
            self.up_to_date = True
            self.preview.show_result(outlook.study, outlook.tables, outlook.findings)
            self.summary.setText(outlook.summary)
            set_role(self.summary, "muted" if outlook.possible or not self.steps else "fault")
            self.import_button.setEnabled(outlook.possible)

    def use_mapping(self) -> None:
        if path := dialogs.pick_file(self, "Use a saved mapping", "Mappings (*.json)"):
            try:
                steps = [
                    relocated(sheet_for(self._sheets, step), step) for step in open_mapping(path)
                ]
            except InputError as error:
                dialogs.tell(self, str(error))
                return
            taken = {(step.sheet, step.cells) for step in steps}
            others = [
                Guess(step, False) for step in self._steps if (step.sheet, step.cells) not in taken
            ]
            self._list([*(Guess(step, True) for step in steps), *others])

    def keep_mapping(self) -> None:
        try:
            if not self.steps:
                raise InputError("Nothing is ticked, so there is no mapping to save.")
            if path := dialogs.pick_target(
                self, "Save this mapping", f"{self._path.stem} mapping.json", "Mapping"
            ):
                save_mapping(self.steps, path)
        except InputError as error:
            dialogs.tell(self, str(error))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)

    def done(self, result: int) -> None:
        self._turn += 1
        self._timer.stop()
        super().done(result)
