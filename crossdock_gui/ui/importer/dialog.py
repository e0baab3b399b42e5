"""The import dialog: the tables found in some files, how each is mapped, and what that gives."""

from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path

from PySide6.QtCore import QSignalBlocker, Qt, QTimer
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QDialog,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QTabWidget,
    QWidget,
)

from crossdock_gui.exchange.importing import Foreign
from crossdock_gui.exchange.layout.source import Source, source_of
from crossdock_gui.exchange.mapping.adjusting import for_area, with_columns_of
from crossdock_gui.exchange.mapping.guessing import Guess, guess_file
from crossdock_gui.exchange.mapping.mapping_file import open_mapping
from crossdock_gui.exchange.mapping.relocating import relocated_mapping, sheet_for
from crossdock_gui.exchange.mapping.step import Step
from crossdock_gui.exchange.mapping.targets import KEEP, SKIP
from crossdock_gui.exchange.read.rereading import read_files
from crossdock_gui.exchange.read.sheet import Area, parse_area
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.progress import Cancelled
from crossdock_gui.study.study import Study
from crossdock_gui.ui import dialogs, text, theme
from crossdock_gui.ui.importer.columns_form import ColumnsForm
from crossdock_gui.ui.importer.mapping_files import keep_mapping
from crossdock_gui.ui.importer.operations_list import OperationsList
from crossdock_gui.ui.importer.options import StepOptions
from crossdock_gui.ui.importer.outlook import Outlook, outlook_of
from crossdock_gui.ui.importer.preview import Preview
from crossdock_gui.ui.importer.questions_panel import QuestionsPanel
from crossdock_gui.ui.session import Session
from crossdock_gui.ui.widgets.parts import button, card, column, label, row, set_role, split

_TICKED, _UNTICKED = Qt.CheckState.Checked, Qt.CheckState.Unchecked
_SAMPLE = 30
_LATER = Qt.ConnectionType.QueuedConnection  # a form is rebuilt by the change that it reports


class ImportDialog(QDialog):
    def __init__(
        self, parent: QWidget, session: Session, paths: Sequence[Path], files: Foreign, study: Study
    ) -> None:
        """`study` is the one that the files would go into."""
        super().__init__(parent)
        self._session, self._study = session, study
        self.paths, self.sheets = list(paths), list(files.sheets)  # both grow with added files
        self._turn, self.up_to_date = 0, False
        self.values: Mapping[str, str] = {}  # of a saved mapping
        self._prepared: dict[int, Source] = {}  # each part's rows after its operations
        self.parts, self.summary, self.questions = QListWidget(), label(wrap=True), QuestionsPanel()
        self.columns, self.options, self.preview = ColumnsForm(study), StepOptions(), Preview(study)
        self.operations, self.tabs = OperationsList(self.sheets), QTabWidget()
        self.add_button = button("Add files…", self.add_files)
        self.import_button = button("Import", self.accept, primary=True)
        self._timer = QTimer(self, singleShot=True, interval=60)
        self._lay_out(parent)
        self._timer.timeout.connect(self._look_ahead)
        self.parts.currentRowChanged.connect(self._show_part)
        self.parts.itemChanged.connect(self._look_again)
        for form in (self.columns, self.options, self.operations):
            form.changed.connect(self._change, _LATER)
        self.questions.answered.connect(self._answer, _LATER)
        self.options.reshaped.connect(self._reshape, _LATER)
        self.preview.sheet.range_chosen.connect(lambda area: self._reshape(area, "", None))
        only = len(files.guesses) == 1
        self._list([guess._replace(sure=guess.sure or only) for guess in files.guesses])

    def _lay_out(self, parent: QWidget) -> None:
        self.parts.setAccessibleName("Tables in the file")
        self.parts.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        found = card(
            row(label("Tick what to import", "heading"), margin=(10, 8)),
            (self.parts, 1),
            row(self.add_button, margin=(10, 8)),
        )
        found.setFixedWidth(
            self.fontMetrics().horizontalAdvance("A2:AA99999 → Door distances") + 40
        )
        self.tabs.addTab(self.columns, "Columns")
        self.tabs.addTab(self.operations, "")
        forms = card(row((self.options, 2), (self.tabs, 4), gap=0))
        work = split(Qt.Orientation.Vertical, (forms, 55), (card(self.preview), 45))
        buttons = row(
            button("Use a saved mapping…", self.use_mapping),
            button("Save this mapping…", self.keep_mapping),
            (self.summary, 1),
            button("Cancel", self.reject),
            self.import_button,
        )
        body = row(found, (work, 1))
        self.setLayout(column(self.questions, (body, 1), buttons, margin=theme.MARGIN))
        for each in self.findChildren(QPushButton):
            each.setAutoDefault(False)  # Enter ends the typing of a range, and imports nothing
        self.resize(parent.size() * 0.94)

    @property
    def _ticked(self) -> list[int]:
        return [n for n in range(len(self._steps)) if self.parts.item(n).checkState() == _TICKED]

    @property
    def steps(self) -> list[Step]:
        return [self._steps[n] for n in self._ticked]

    def _list(self, guesses: Sequence[Guess]) -> None:
        self.setWindowTitle(f"Import {', '.join(path.name for path in self.paths)}")
        guesses = sorted(guesses, key=lambda guess: not guess.sure)
        self._steps, self._prepared = [guess.step for guess in guesses], {}
        with QSignalBlocker(self.parts):
            self.parts.clear()
            for n, guess in enumerate(guesses):
                QListWidgetItem(self.parts).setCheckState(_TICKED if guess.sure else _UNTICKED)
                self._name(n, guess.remark)
        self.parts.setCurrentRow(0)

    def _name(self, n: int, remark: str = "") -> None:
        step, item = self._steps[n], self.parts.item(n)
        sheet = " ".join(step.sheet.split()) + " (hidden)" * sheet_for(self.sheets, step).hidden
        table = (
            "Drive times"
            if step.title_for("Minutes") and not step.title_for("Distance")
            else step.table
        )
        is_unknown = step.lacking() or len({*step.columns.values()} - {KEEP, SKIP}) < 2
        item.setText(f"{sheet}\n{step.cells} → {'?' if is_unknown else table}")
        lines = step.file, item.text(), f"Not ticked, as {remark}." * bool(remark)
        item.setToolTip(text.tooltip("\n".join(filter(None, lines))))

    def _show_part(self) -> None:
        self._show_forms()
        self._show_operations([])
        self._look_again()

    def _show_forms(self) -> None:
        step = self._steps[n := self.parts.currentRow()]
        sheet, area = sheet_for(self.sheets, step), parse_area(step.cells)
        focused = widget.accessibleName() if (widget := self.focusWidget()) else ""
        sample = self._prepared.get(n) if step.operations else None
        self.options.show_step(step, sheet)
        self.columns.show_step(step, sample or source_of(sheet, area, step.keys, _SAMPLE))
        self.preview.sheet.show_area(sheet, area)
        if again := (self.options.controls | self.columns.controls).get(focused):
            again.setFocus()

    def _show_operations(self, sources: Sequence[Source]) -> None:
        step = self._steps[self.parts.currentRow()]
        others = [
            each
            for each in self._steps
            if (each.file, each.sheet, each.cells) != (step.file, step.sheet, step.cells)
        ]
        self.operations.show_step(step, sources, others)
        count = f" ({len(step.operations)})" * bool(step.operations)
        self.tabs.setTabText(self.tabs.indexOf(self.operations), f"Filter and prepare{count}")

    def _change(self, step: Step) -> None:
        """To work on a part is to want it."""
        self._steps[n := self.parts.currentRow()] = step
        self._name(n)
        self.parts.item(n).setCheckState(_TICKED)
        self._show_part()

    def _answer(self, n: int, question: str, answer: str) -> None:
        self._steps[n] = self._steps[n].with_answer(question, answer)
        with QSignalBlocker(self.parts):
            self.parts.setCurrentRow(n)  # so that the preview shows what the answer does
        self._show_part()

    def _reshape(self, area: Area, table: str, keys: int | None) -> None:
        old = self._steps[self.parts.currentRow()]
        self._change(for_area(old, sheet_for(self.sheets, old), area, self._study, table, keys))

    def _look_again(self) -> None:
        self._turn, self.up_to_date = self._turn + 1, False
        self.import_button.setEnabled(False)
        self._timer.start()

    def _look_ahead(self) -> None:
        turn, steps = self._turn, dict(enumerate(self._steps))

        def still_wanted(_done: float) -> None:
            if turn != self._turn:
                raise Cancelled

        def fail(error: Exception) -> None:
            if not isinstance(error, Cancelled):
                self._session.report(error)

        parts = steps, self._ticked, self.parts.currentRow()
        work = partial(outlook_of, self._study, self.sheets, *parts, still_wanted)
        self._session.jobs.start(work, partial(self._show_outlook, turn), fail)

    def _show_outlook(self, turn: int, outlook: Outlook) -> None:
        if turn != self._turn or self._follow_columns(outlook.sources):
            return
        self.up_to_date = True
        self._show_operations(outlook.sources)
        self.questions.show_questions(outlook.questions)
        self.preview.show_result(outlook.study, outlook.tables, outlook.findings)
        self.summary.setText(outlook.summary)
        set_role(self.summary, "muted" if outlook.possible or not self.steps else "fault")
        self.import_button.setEnabled(outlook.possible)

    def _follow_columns(self, sources: Sequence[Source]) -> bool:
        """Operations add and remove columns. True if that has changed the step."""
        step = self._steps[n := self.parts.currentRow()]
        if len(sources) <= len(step.operations):
            return False
        before, self._prepared[n] = self._prepared.get(n), sources[-1]
        if (adjusted := with_columns_of(step, sources[-1], self._study)) != step:
            self._steps[n] = adjusted
            self._name(n)
            self._show_part()
        elif step.operations and (
            before is None or before.columns.keys() != sources[-1].columns.keys()
        ):
            self._show_forms()
        return adjusted != step

    def add_files(self) -> None:
        """Their tables join the list, and what was chosen for the others stays."""
        picked = dialogs.pick_files(self, "Add files", dialogs.TABLE_KINDS)
        if not (paths := [path for path in picked if path not in self.paths]):
            return

        def read() -> Foreign:
            sheets = read_files(paths)
            return Foreign(sheets, guess_file(sheets, self._study))

        def arrive(files: Foreign) -> None:
            if self.isVisible():
                self.paths += paths
                self.sheets += files.sheets
                listed = (Guess(step, n in self._ticked) for n, step in enumerate(self._steps))
                self._list([*listed, *files.guesses])

        self._session.jobs.start(read, arrive, self._session.report)

    def use_mapping(self) -> None:
        if path := dialogs.pick_file(self, "Use a saved mapping", "Mappings (*.json)"):
            try:
                saved = open_mapping(path)
                steps = relocated_mapping(self.sheets, saved.steps)
            except InputError as error:
                dialogs.tell(self, str(error))
                return
            self.values, taken = saved.values, {(s.file, s.sheet, s.cells) for s in steps}
            others = [s for s in self._steps if (s.file, s.sheet, s.cells) not in taken]
            self._list([*(Guess(step, True) for step in steps), *(Guess(s, False) for s in others)])

    def keep_mapping(self) -> None:
        keep_mapping(self, self.paths[0], self.steps, self.values)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() not in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            super().keyPressEvent(event)

    def done(self, result: int) -> None:
        self._turn += 1
        self._timer.stop()
        super().done(result)
