"""A table on screen, to edit as in a spreadsheet."""

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QInputDialog,
    QWidget,
)

from crossdock_gui.exchange.mapping.headers import match_columns
from crossdock_gui.study.cells import decimal_mark, to_cell
from crossdock_gui.study.editing import rename_column
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.schema import Cell
from crossdock_gui.ui import dialogs, text
from crossdock_gui.ui.tables.clipboard import pasted_block
from crossdock_gui.ui.tables.edit_model import EditModel
from crossdock_gui.ui.tables.editors import ENTER, Editors
from crossdock_gui.ui.tables.view import TableView


class EditView(TableView):
    sheet: EditModel

    def __init__(self, model: EditModel) -> None:
        super().__init__(model)
        self.setItemDelegate(Editors(self))
        self._tabbed: tuple[int, tuple[int, int]] | None = None  # from which column, and to where

    def moveCursor(
        self, action: TableView.CursorAction, modifiers: Qt.KeyboardModifier
    ) -> QModelIndex:
        """Enter returns to the column in which a run of Tabs began, as in Excel."""
        here, there = self.currentIndex(), super().moveCursor(action, modifiers)
        tabbing = action == TableView.CursorAction.MoveNext and here.row() == there.row()
        self._tabbed = (self._home_column(), (there.row(), there.column())) if tabbing else None
        return there

    def _home_column(self) -> int:
        here = self.currentIndex()
        in_run = self._tabbed and self._tabbed[1] == (here.row(), here.column())
        return self._tabbed[0] if self._tabbed and in_run else max(0, here.column())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        editing = self.state() == TableView.State.EditingState
        if event.key() in ENTER and not editing:
            self._step_down()
        elif event.key() == Qt.Key.Key_Backspace and not editing:
            self.delete_selection()
        else:
            super().keyPressEvent(event)

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        super().closeEditor(editor, hint)
        if hint == QAbstractItemDelegate.EndEditHint.SubmitModelCache:  # Enter
            self._step_down()

    def _step_down(self) -> None:
        index = self.currentIndex()
        column, self._tabbed = self._home_column(), None
        self.go_to(min(index.row() + 1, self.sheet.rowCount() - 1), column)

    def _selected_cells(self) -> list[tuple[int, int]]:
        return [
            (row, column)
            for block in self.selectionModel().selection()  # type: ignore[attr-defined]
            for row in range(block.top(), block.bottom() + 1)
            for column in range(block.left(), block.right() + 1)
        ]

    def delete_selection(self) -> None:
        self.sheet.set_cells("delete", dict.fromkeys(self._selected_cells()))

    def cut(self) -> None:
        self.copy()
        self.delete_selection()

    def fill_down(self) -> None:
        """From the selection's top row, or from the row above a selection of one row."""
        model, (rows, _) = self.sheet, self.selected_block()
        if rows and (source := rows[0] - (len(rows) == 1)) >= 0:
            last = len(model.rows) if len(rows) == 1 else len(model.rows) - 1
            model.set_cells(
                "fill down",
                {(r, c): model.cell(source, c) for r, c in self._selected_cells() if r <= last},
            )

    def insert_rows(self) -> None:
        rows = self.selected_block()[0] or [len(self.sheet.rows)]
        self.sheet.insert_rows(rows[0], len(rows))

    def delete_rows(self) -> None:
        self.sheet.delete_rows(self.selected_block()[0])

    def rename_column(self) -> None:
        model = self.sheet
        old = model.columns[max(0, self.currentIndex().column())].name
        new, accepted = QInputDialog.getText(
            self, "Rename column", "The name for this column's values:", text=old
        )
        try:
            if accepted and new.strip() not in ("", old):
                model.set_table("rename column", rename_column(model.table, old, new.strip()))
        except InputError as error:
            dialogs.tell(self, str(error))

    def add_unknown_names(self) -> None:
        self.sheet.add_unknown_names()

    def paste(self) -> None:
        """A block goes in from the selection's corner, or by its headers if it has ours."""
        model, block, (rows, columns) = self.sheet, pasted_block(), self.selected_block()
        if not block:
            return
        top, left = (rows[0], columns[0]) if rows else (len(model.rows), 0)
        width = len(block[0])
        targets = list(range(left, left + width))
        matched = match_columns(model.table.spec, block[0])
        if len(block) > 1 and len(matched) == width:
            targets, block = [model.columns.index(matched[n]) for n in range(width)], block[1:]
        elif left + width > len(model.columns):
            dialogs.tell(
                self,
                f"The clipboard has {width} columns, and only {len(model.columns) - left} fit "
                "from here. Paste further left, or copy fewer columns.",
            )
            return
        cells: dict[tuple[int, int], Cell] = {}
        if len(block) == width == 1 and len(rows) * len(columns) > 1:
            for row, column in self._selected_cells():
                if row < len(model.rows):
                    cells[row, column] = to_cell(
                        model.columns[column], block[0][0], text.decimal_mark()
                    )
        else:
            for target, values in zip(targets, zip(*block, strict=True), strict=True):
                into, mark = model.columns[target], decimal_mark(values) or text.decimal_mark()
                cells |= {(top + n, target): to_cell(into, v, mark) for n, v in enumerate(values)}
        was_empty = not model.table.filled
        model.set_cells("paste", cells)
        if was_empty:
            self.fit_columns()
