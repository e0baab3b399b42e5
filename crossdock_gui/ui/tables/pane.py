"""A table with the tools above it: find, filter and the count of rows."""

from PySide6.QtWidgets import QLineEdit, QWidget

from crossdock_gui.study.cells import counted
from crossdock_gui.study.editing import rows_containing
from crossdock_gui.study.findings import Finding
from crossdock_gui.ui import text
from crossdock_gui.ui.tables.edit_view import EditView
from crossdock_gui.ui.tables.view import TableView
from crossdock_gui.ui.widgets.parts import column, label, row, set_role, tool


class TablePane(QWidget):
    def __init__(self, view: TableView, *leading: QWidget) -> None:
        super().__init__()
        self.view, self._model = view, view.sheet
        self.search = QLineEdit(placeholderText="Find", clearButtonEnabled=True)
        self.search.setAccessibleName("Find")
        self.search.setFixedWidth(160)
        self.filter_button = tool(
            "filter-outline", "Show only the rows that hold what you find", self._refilter
        )
        self.filter_button.setCheckable(True)
        self._count, self._filter_text = label(role="muted"), ""
        tools = []
        if isinstance(view, EditView):
            tools = [
                tool("table-row-plus-before", "Insert rows", view.insert_rows),
                tool("table-row-remove", "Delete rows", view.delete_rows),
                tool("arrow-collapse-down", "Fill down", view.fill_down),
            ]
        tools += [
            tool("sort-ascending", "Sort ascending", view.sort_ascending),
            tool("sort-descending", "Sort descending", view.sort_descending),
        ]
        bar = row(
            *leading,
            self._count,
            None,
            row(*tools, gap=0),
            self.search,
            self.filter_button,
            margin=(8, 5),
        )
        self.setLayout(column(bar, (view, 1), gap=0))
        self.search.returnPressed.connect(self._find_next)
        self.search.textChanged.connect(self._search_changed)
        view.find_wanted.connect(self._start_find)
        view.filtered.connect(self._note_filter)
        for signal in (self._model.modelReset, self._model.dataChanged, self._model.rowsRemoved):
            signal.connect(self._refresh)
        self._refresh()

    def show_cell(self, finding: Finding) -> None:
        model = self._model
        model.set_filter(None)
        names = [column.name for column in model.columns]
        at_row = (
            0 if finding.row is None else min(finding.row - model.table.first_row, len(model.rows))
        )
        self.view.go_to(at_row, names.index(finding.column) if finding.column in names else 0)
        self.view.setFocus()

    def _start_find(self) -> None:
        self.search.setFocus()
        self.search.selectAll()

    def _find_next(self) -> None:
        found = not self.search.text() or self.view.find_next(self.search.text())
        set_role(self.search, "" if found else "bad")

    def _search_changed(self) -> None:
        set_role(self.search, "")
        if self.filter_button.isChecked():
            self._refilter()

    def _refilter(self) -> None:
        words, columns, mark = self.search.text(), self._model.columns, text.decimal_mark()
        self._filter_text = ""
        if self.filter_button.isChecked():
            self._model.set_filter(
                lambda t: (n for c in columns for n in rows_containing(t, c, words, mark))
            )
            self.search.setFocus()
        else:
            self._model.set_filter(None)

    def _note_filter(self, description: str) -> None:
        self._filter_text = f" where {description[:40]}"
        self._refresh()

    def _refresh(self) -> None:
        model = self._model
        rows = counted(len(model.table), "row")
        self._count.setText(
            f"{len(model.rows):,} of {rows}{self._filter_text}" if model.filter else rows
        )
        self.filter_button.setChecked(model.filter is not None)
