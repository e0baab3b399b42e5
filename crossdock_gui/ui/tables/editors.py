"""The editor that opens in a cell."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QComboBox,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from crossdock_gui.ui.tables.edit_model import EditModel
from crossdock_gui.ui.tables.model import EDIT, Index

ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)


class _Names(QComboBox):
    """It takes whatever is typed, and completes it as Excel does: in place, once one name fits.

    A list of suggestions would take the keyboard, and lose letters and Enter to fast typing.
    """

    def __init__(self, parent: QWidget, names: Sequence[str]) -> None:
        super().__init__(parent, editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        self._names, self._typed = names, ""
        self.addItems(names)
        self.setCompleter(None)  # type: ignore[arg-type]
        if line := self.lineEdit():
            line.textEdited.connect(self._complete)

    def _complete(self, typed: str) -> None:
        line = self.lineEdit()
        deleting, self._typed = self._typed.startswith(typed), typed
        if deleting or not line or line.cursorPosition() < len(typed):
            return
        fitting = [name for name in self._names if name.lower().startswith(typed.lower())]
        if len(fitting) == 1:
            line.setText(fitting[0])
            line.setSelection(len(typed), len(fitting[0]))
            line.setModified(True)


class Editors(QStyledItemDelegate):
    """References and choices get a drop-down."""

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        model = index.model()
        assert isinstance(model, EditModel)
        column = model.columns[index.column()]
        if not (column.choices or column.refers_to):
            return QLineEdit(parent, maxLength=2**30)
        editor = _Names(parent, [*column.choices, *model.study.names(column.refers_to)])
        editor.activated.connect(lambda: self._commit_choice(editor))
        return editor

    def _commit_choice(self, editor: QComboBox) -> None:
        if editor.hasFocus():  # it is activated once more as it is closed
            self.commitData.emit(editor)

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        """Qt takes Enter later, by when the next cell's letters may have gone into this one."""
        if (
            isinstance(event, QKeyEvent)
            and event.type() == QEvent.Type.KeyPress
            and event.key() in ENTER
        ):
            self.commitData.emit(editor)
            self.closeEditor.emit(editor, QStyledItemDelegate.EndEditHint.SubmitModelCache)
            return True
        return super().eventFilter(editor, event)

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        line = editor.lineEdit() if isinstance(editor, QComboBox) else editor
        if isinstance(line, QLineEdit) and not line.isModified():
            line.setText(index.data(EDIT))
            line.selectAll()
