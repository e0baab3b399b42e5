"""A table on screen, to edit as in a spreadsheet."""

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QInputDialog,
    QWidget,
)

from crossdock_gui.study.cells import counted
from crossdock_gui.study.editing import rename_column
from crossdock_gui.study.findings import InputError, listed
from crossdock_gui.study.schema import Cell
from crossdock_gui.ui import dialogs
from crossdock_gui.ui.tables.clipboard import pasted_block
from crossdock_gui.ui.tables.edit_model import EditModel
from crossdock_gui.ui.tables.editors import ENTER, Editors
from crossdock_gui.ui.tables.pasting import Headers, cells_under, headers_of, read_texts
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
        """A block goes in from the selection's corner, or by its headers if it has some."""
        model, block = self.sheet, pasted_block()
        if not block:
            return
        was_empty = not model.table.filled
        try:
            if headers := headers_of(block, model.table, model.study):
                self._paste_by_headers(headers, block[1:])
            else:
                self._paste_in_place(block)
        except InputError as error:
            dialogs.tell(self, str(error))
        if was_empty:
            self.fit_columns()

    def _paste_by_headers(self, headers: Headers, block: list[list[str]]) -> None:
        model, rows = self.sheet, self.selected_block()[0]
        cells: dict[tuple[int, str], Cell] = {}
        for n, (column, unit) in headers.items():
            read = cells_under((column, unit), [row[n] for row in block], model.table, model.study)
            for row, cell in enumerate(read, rows[0] if rows else len(model.rows)):
                cells[row, column.name] = cell
        if cells:
            model.set_named_cells("paste", cells)
        named = [
            f"{column.name} (from {unit})" if unit else column.name
            for column, unit in headers.values()
        ]
        model.session.said.emit(
            f"Pasted {counted(len(block), 'row')} under {listed(named, 'and')}."
        )

    def _paste_in_place(self, block: list[list[str]]) -> None:
        model, (rows, columns), width = self.sheet, self.selected_block(), len(block[0])
        top, left = (rows[0], columns[0]) if rows else (len(model.rows), 0)
        if left + width > len(model.columns):
            raise InputError(
                f"The clipboard has {width} columns, and only {len(model.columns) - left} fit "
                "from here. Paste further left, or copy fewer columns."
            )
        cells: dict[tuple[int, int], Cell] = {}
        if len(block) == width == 1 and len(rows) * len(columns) > 1:
            fill = {n: read_texts(model.columns[n], block[0], model.study)[0] for n in columns}
            cells = {(r, c): fill[c] for r, c in self._selected_cells() if r < len(model.rows)}
        else:
            for target, texts in enumerate(zip(*block, strict=True), left):
                read = read_texts(model.columns[target], texts, model.study)
                cells |= {(row, target): cell for row, cell in enumerate(read, top)}
        model.set_cells("paste", cells)
