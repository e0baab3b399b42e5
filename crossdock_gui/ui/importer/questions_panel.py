"""The questions that the ticked tables raise, each with the control that answers it."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QComboBox, QLineEdit, QScrollArea, QWidget

from crossdock_gui.exchange.convert.questions import Question
from crossdock_gui.study.cells import number_text, to_cell
from crossdock_gui.study.schema import Column, Kind
from crossdock_gui.ui import text, theme
from crossdock_gui.ui.widgets.parts import button, clear, column, label, panel, row
from crossdock_gui.ui.widgets.rows_form import choice

_MOST_BUTTONS, _LARGEST_SHARE = 2, 0.36  # the share is of the dialog's height
_NUMBER = Column("", Kind.NUMBER)


class Asked(NamedTuple):
    part: int  # in the dialog's list
    sheet: str
    question: Question


class QuestionsPanel(QScrollArea):
    answered = Signal(int, str, str)  # the part, the question's name, and the answer

    def __init__(self) -> None:
        super().__init__(widgetResizable=True)
        self.hide()
        self._rows, self._shown = column(gap=4), list[Asked]()
        self.controls: dict[str, QWidget] = {}  # by the question's name, or by a button's text
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._content = panel(self._rows)
        self.setWidget(self._content)

    def show_questions(self, asked: Sequence[Asked]) -> None:
        if list(asked) == self._shown:
            return
        typing = next((n for n, c in self.controls.items() if c.hasFocus()), "")
        editor = self.controls.get(typing)
        unfinished = editor.text() if isinstance(editor, QLineEdit) and editor.isModified() else ""
        self._shown, self.controls = list(asked), {}
        clear(self._rows)
        several = len({each.sheet for each in asked}) > 1
        for each in asked:
            self._rows.addWidget(self._row(each, f"{each.sheet}: " * several))
        if again := self.controls.get(typing):
            again.setFocus()
            if unfinished and isinstance(again, QLineEdit):
                again.setText(unfinished)
                again.setModified(True)
        self.setVisible(bool(asked))
        self._fit_height()

    def _row(self, asked: Asked, prefix: str) -> QWidget:
        question = asked.question
        answer = partial(self._answer, asked)
        if question.typed:
            controls = [self._editor(question, answer)]
        elif question.is_open and not question.default and len(question.options) <= _MOST_BUTTONS:
            controls = [
                button(words, partial(answer, key)) for key, words in question.options.items()
            ]
            for control, words in zip(controls, question.options.values(), strict=True):
                control.setAutoDefault(False)  # type: ignore[attr-defined]
                self.controls[words] = control
        else:
            current = question.answer or question.default
            labels = ({} if current else {"": "Choose…"}) | dict(question.options)
            controls = [choice(question.name, labels, current, answer)]
        if len(controls) == 1:
            controls[0].setFixedWidth(self.fontMetrics().horizontalAdvance("n" * 34))
            self.controls[question.name] = controls[0]
        message = label(prefix + question.message, wrap=True)
        is_waiting = question.is_open and (question.required or not question.default)
        layout = row((message, 1), *controls, margin=(theme.MARGIN, 4))
        frame = panel(layout, "warning" if is_waiting else "note")
        frame.setVisible(True)
        return frame

    def _editor(self, question: Question, answer: Callable[[str], None]) -> QWidget:
        current = question.answer or question.default
        editor = QLineEdit(question.options.get(current, current))
        control: QWidget = editor
        if question.typed is Kind.NUMBER:
            editor.setText(text.typed(_NUMBER, to_cell(_NUMBER, current)))
        if question.options:
            control = box = QComboBox(insertPolicy=QComboBox.InsertPolicy.NoInsert)
            box.setLineEdit(editor)
            box.addItems(list(question.options.values()))
            box.setEditText(question.options.get(current, current))
            box.activated.connect(lambda n: answer(list(question.options)[n]))
        editor.setPlaceholderText(
            "Type a number" if question.typed is Kind.NUMBER else "Choose or type"
        )
        control.setAccessibleName(question.name)

        def finish() -> None:
            if editor.isModified():
                editor.setModified(False)
                cell = to_cell(_NUMBER, editor.text(), text.decimal_mark())
                is_number = question.typed is Kind.NUMBER and isinstance(cell, float)
                answer(number_text(cell) if is_number else editor.text())  # type: ignore[arg-type]

        editor.editingFinished.connect(finish)
        return control

    def _answer(self, asked: Asked, answer: str) -> None:
        self.answered.emit(asked.part, asked.question.name, answer)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_height()

    def _fit_height(self) -> None:
        needed = self._rows.totalHeightForWidth(max(self.viewport().width(), 600))
        self.setFixedHeight(max(0, min(needed, int(_LARGEST_SHARE * self.window().height()))))
