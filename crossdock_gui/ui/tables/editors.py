"""The editor that opens in a cell."""

from typing import cast

from PySide6.QtCore import QEvent, QObject, Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QComboBox,
    QCompleter,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from crossdock_gui.ui.tables.edit_model import EditModel
from crossdock_gui.ui.tables.model import EDIT, Index

ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)


class _EnterInSuggestions(QObject):
    """Left to itself, Enter only closes the list, and the next row is typed into this cell."""

    pressed = Signal()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not (
            isinstance(event, QKeyEvent)
            and event.type() == QEvent.Type.KeyPress
            and event.key() in ENTER
        ):
            return False
        cast(QWidget, watched).hide()  # the editor already shows the one that was lit, if any was
        self.pressed.emit()
        return True


class Editors(QStyledItemDelegate):
    """References and choices get a drop-down, which still takes whatever is typed."""

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        model = index.model()
        assert isinstance(model, EditModel)
        column = model.columns[index.column()]
        if not (column.choices or column.refers_to):
            return QLineEdit(parent, maxLength=2**30)
        editor = QComboBox(parent, editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        editor.addItems([*column.choices, *model.study.names(column.refers_to)])
        if completer := editor.completer():
            completer.setCompletionMode(QCompleter.CompletionMode.PopupCompletion)
            completer.setFilterMode(Qt.MatchFlag.MatchContains)
            if suggestions := completer.popup():
                suggestions.installEventFilter(enter := _EnterInSuggestions(editor))
                enter.pressed.connect(lambda: self._finish(editor))
        editor.activated.connect(lambda: self._commit_choice(editor))
        return editor

    def _finish(self, editor: QComboBox) -> None:
        self.commitData.emit(editor)
        self.closeEditor.emit(editor, QStyledItemDelegate.EndEditHint.SubmitModelCache)

    def _commit_choice(self, editor: QComboBox) -> None:
        if editor.isVisible():  # it is activated once more as it is closed
            self.commitData.emit(editor)

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        line = editor.lineEdit() if isinstance(editor, QComboBox) else editor
        if isinstance(line, QLineEdit) and not line.isModified():
            line.setText(index.data(EDIT))
            line.selectAll()
