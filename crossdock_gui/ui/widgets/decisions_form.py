"""The decisions about the selected part of a plan, each with its editor and its pin."""

from collections.abc import Mapping, Sequence
from functools import partial

from PySide6.QtCore import QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QComboBox, QGridLayout, QLineEdit, QToolButton, QWidget

from crossdock_gui.planners.handwork import Decision, Subject
from crossdock_gui.study.cells import to_cell
from crossdock_gui.study.schema import Cell
from crossdock_gui.ui import text, theme
from crossdock_gui.ui.widgets.parts import Choice, clear, label, set_choices, tool

Decided = Mapping[Subject, tuple[str, Sequence[Decision]]]  # with each subject's title
Place = tuple[int, str]  # which subject in turn, and a decision's name


class DecisionsForm(QWidget):
    changed = Signal(object, object)  # a subject, and new values
    pinned = Signal(object, object, bool)  # a subject, its decisions' names, and whether

    def __init__(self) -> None:
        super().__init__()
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 4, 0, theme.GAP)
        self._grid.setSpacing(4)
        self._grid.setColumnStretch(1, 1)
        self._decided: Decided = {}
        self._shape: object = None
        self.editors: dict[Place, QLineEdit | QComboBox] = {}
        self.pins: dict[Place, QToolButton] = {}
        self.hide()

    def show_decisions(self, decided: Decided) -> None:
        """Editors stay while they are the same ones, and with them the keyboard's focus."""
        self._decided = decided
        shape = [(title, [each.column.name for each in own]) for title, own in decided.values()]
        if shape != self._shape:
            self._shape = shape
            self._lay_out()
        self.reset()
        self.setVisible(bool(decided))

    def _lay_out(self) -> None:
        for editor in self.editors.values():
            editor.blockSignals(True)  # it would report an edit as it loses the focus
        clear(self._grid)
        self.editors, self.pins, line = {}, {}, 0
        for n, (title, own) in enumerate(self._decided.values()):
            if title:
                self._grid.addWidget(label(title, "heading", wrap=True), line, 0, 1, 3)
            for decision in own:
                self._add((n, decision.column.name), decision, line := line + 1)
            line += 1

    def _add(self, place: Place, decision: Decision, line: int) -> None:
        column = decision.column
        editor = self.editors[place] = Choice() if column.choices else QLineEdit()
        done = editor.activated if isinstance(editor, QComboBox) else editor.editingFinished
        done.connect(lambda *_: self._finish(place))
        editor.setEnabled(decision.editable)
        editor.setAccessibleName(column.name)
        editor.setToolTip(text.tooltip(column.help))
        self._grid.addWidget(label(column.name, "muted"), line, 0)
        self._grid.addWidget(editor, line, 1)
        if decision.pinned is not None:
            tip = f"Pin the {column.name.lower()}, so that a solve keeps it"
            self.pins[place] = tool("pin-outline", tip, partial(self._toggle, place))
            self.pins[place].setCheckable(True)
            self._grid.addWidget(self.pins[place], line, 2, Qt.AlignmentFlag.AlignVCenter)

    def _at(self, place: Place) -> tuple[Subject, Decision]:
        subject, (_, own) = list(self._decided.items())[place[0]]
        return subject, next(each for each in own if each.column.name == place[1])

    def reset(self) -> None:
        """To what the plan says."""
        for place, editor in self.editors.items():
            column, value, pinned, _ = self._at(place)[1]
            with QSignalBlocker(editor):
                if isinstance(editor, QLineEdit):
                    editor.setText(text.typed(column, value))
                else:
                    set_choices(editor, list(dict.fromkeys([*column.choices, str(value or "")])))
                    editor.setCurrentText(str(value or ""))
            if pin := self.pins.get(place):
                pin.setChecked(bool(pinned))
                theme.set_icon(pin, *(("pin", "accent") if pinned else ("pin-outline", "muted")))

    def _finish(self, place: Place) -> None:
        editor, (subject, (column, value, *_)) = self.editors[place], self._at(place)
        if isinstance(editor, QComboBox):
            cell: Cell = editor.currentText()
        elif editor.isModified():
            editor.setModified(False)
            cell = to_cell(column, editor.text(), text.decimal_mark())
        else:
            return
        if cell != value:
            self.changed.emit(subject, {column.name: cell})

    def _toggle(self, place: Place) -> None:
        subject, decision = self._at(place)
        self.pinned.emit(subject, [decision.column.name], not decision.pinned)

    def first_pins(self) -> tuple[Subject | None, dict[str, bool]]:
        """The first subject that has any, and whether each is set."""
        for subject, (_, own) in self._decided.items():
            if pins := {each.column.name: each.pinned for each in own if each.pinned is not None}:
                return subject, pins
        return None, {}
