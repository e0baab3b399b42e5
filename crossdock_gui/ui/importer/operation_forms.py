"""A form for each operation that prepares a file's rows."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from typing import Any, ClassVar, NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QFormLayout,
    QHeaderView,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QTableWidget,
    QTableWidgetItem,
    QWidget,
)

from crossdock_gui.exchange.convert.operations import labels_of, likeliest_keys
from crossdock_gui.exchange.layout.source import Source, source_of
from crossdock_gui.exchange.mapping import operations as kinds
from crossdock_gui.exchange.mapping.operations import Operation
from crossdock_gui.exchange.mapping.profiles import profiles_of
from crossdock_gui.exchange.mapping.relocating import sheet_for
from crossdock_gui.exchange.mapping.step import Step
from crossdock_gui.exchange.read.sheet import Sheet, parse_area
from crossdock_gui.study.cells import counted, number_text, to_cell
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.schema import Column, Kind
from crossdock_gui.ui import text
from crossdock_gui.ui.widgets.parts import Choice, card, label, set_role

_MOST_LISTED = 1_000
_VALUE = Qt.ItemDataRole.UserRole


class Context(NamedTuple):
    source: Source  # the rows that the operation gets
    sheets: Sequence[Sheet]
    lookup_tables: Sequence[Step]  # the other lists in the files
    dates: str


class OperationForm(QWidget):
    title: ClassVar[str]
    about: ClassVar[str]

    def __init__(self, context: Context, old: Any) -> None:
        """`old` is the operation to change, or None for a new one."""
        super().__init__()
        self.context, self.titles = context, list(context.source.columns)
        self.fields: dict[str, Any] = {}  # by their labels
        self.rows = QFormLayout(self)
        self.rows.setContentsMargins(0, 0, 0, 0)
        self.rows.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self.build(old)

    def build(self, old: Any) -> None:
        raise NotImplementedError

    def operation(self) -> Operation:
        """Raises `InputError` if the form isn't complete."""
        raise NotImplementedError

    def add(self, name: str, control: QWidget) -> Any:
        control.setAccessibleName(name)
        self.fields[name] = control
        is_list = isinstance(control, QListWidget | QTableWidget)
        self.rows.addRow(label(name), card(control) if is_list else control)
        return control

    def add_choice(self, name: str, choices: Sequence[str], current: str) -> QComboBox:
        box = Choice()
        box.setMaxVisibleItems(24)
        box.addItems(list(choices))
        box.setCurrentText(current)
        return self.add(name, box)

    def chosen(self, name: str = "Column") -> str:
        return self.fields[name].currentText()

    def value_counts(self) -> dict[str, int]:
        """Of the chosen column, in order. A very long list is cut short."""
        source = self.context.source
        labels = labels_of(source.columns[self.chosen()], self.context.dates)
        counts = Counter(labels[row] for row in source.filled())
        return dict(
            sorted(
                counts.most_common(_MOST_LISTED),
                key=lambda each: each[0].zfill(12 * each[0].isdigit()),
            )
        )


def _fill(widget: QListWidget, labels: Mapping[str, str], ticked: Collection[str]) -> None:
    widget.clear()
    set_role(widget, "compact")
    for value, words in labels.items():
        item = QListWidgetItem(words, widget)
        item.setData(_VALUE, value)
        item.setCheckState(Qt.CheckState.Checked if value in ticked else Qt.CheckState.Unchecked)


def _ticked(widget: QListWidget) -> tuple[str, ...]:
    items = map(widget.item, range(widget.count()))
    return tuple(item.data(_VALUE) for item in items if item.checkState() == Qt.CheckState.Checked)


class FilterForm(OperationForm):
    title = "Filter rows"
    about = "Keep only some rows, such as one day's or one depot's."

    def build(self, old: kinds.Filter | None) -> None:
        self._old = old
        self.add_choice(
            "Column", self.titles, old.column if old else ""
        ).currentIndexChanged.connect(self._list)
        self.add_choice(
            "Keep if it", kinds.TESTS, old.test if old else ""
        ).currentIndexChanged.connect(self._show)
        self.add("Values", QListWidget())
        typed = (
            (*old.values, "") if old and old.test in (kinds.CONTAINS, kinds.BETWEEN) else ("", "")
        )
        self.add("Text", QLineEdit(typed[0]))
        for name, end in zip(("From", "Up to"), typed, strict=False):
            self.add(name, QLineEdit(end, placeholderText="A number, or a date like 2026-03-31"))
        self._list()
        self._show()

    def _list(self) -> None:
        ticked = self._old.values if self._old and self._old.column == self.chosen() else ()
        counts = dict.fromkeys(ticked, 0) | self.value_counts()
        labels = {
            value: f"{value or 'Blank'}   ({counted(n, 'row')})" for value, n in counts.items()
        }
        _fill(self.fields["Values"], labels, ticked)

    def _show(self) -> None:
        test = self.chosen("Keep if it")
        shown = (
            test in (kinds.IS, kinds.IS_NOT),
            test == kinds.CONTAINS,
            *[test == kinds.BETWEEN] * 2,
        )
        for n, visible in enumerate(shown, 2):
            self.rows.setRowVisible(n, visible)

    def operation(self) -> Operation:
        test = self.chosen("Keep if it")
        names = {kinds.CONTAINS: ("Text",), kinds.BETWEEN: ("From", "Up to")}.get(test)
        values = (
            tuple(self.fields[n].text().strip() for n in names)
            if names
            else _ticked(self.fields["Values"])
        )
        if not (any(values) if names else values):
            raise InputError("Type what to compare with." if names else "Tick at least one value.")
        return kinds.Filter(
            self.chosen(),
            test,
            tuple(map(_with_point, values)) if test == kinds.BETWEEN else values,
        )


def _with_point(typed: str) -> str:
    """A mapping's numbers have a decimal point, whatever the user's own mark is."""
    number = to_cell(Column("", Kind.NUMBER), typed, text.decimal_mark())
    return number_text(number) if isinstance(number, float) else typed


class JoinForm(OperationForm):
    title = "Look up"
    about = (
        "Add the columns of another table, such as a product's cases per pallet. For a table in "
        "another file, first press Add files."
    )

    def build(self, old: kinds.Join | None) -> None:
        tables = self.context.lookup_tables
        names = [f"{step.sheet}, {step.cells}" for step in tables]
        self.add_choice("In the table", names, f"{old.sheet}, {old.cells}" if old else "")
        self.add_choice("Column", self.titles, "")
        self.add_choice("Equals its", (), "")
        self.add("Several matches", QCheckBox("Repeat the row for each")).setChecked(
            bool(old and old.every_match)
        )
        self.fields["In the table"].currentIndexChanged.connect(self._propose)
        self._propose()
        if old:
            self.fields["Column"].setCurrentText(old.column)
            self.fields["Equals its"].setCurrentText(old.key)

    def _table(self) -> Step:
        if not self.context.lookup_tables:
            raise InputError(
                "There is no other table to look anything up in. Cancel, and press Add files."
            )
        return self.context.lookup_tables[self.fields["In the table"].currentIndex()]

    def _propose(self) -> None:
        if self.context.lookup_tables:
            step, keys = self._table(), self.fields["Equals its"]
            table = source_of(sheet_for(self.context.sheets, step), parse_area(step.cells), 0)
            own, key = likeliest_keys(self.context.source, table)
            keys.clear()
            keys.addItems(list(table.columns))
            keys.setCurrentText(key)
            self.fields["Column"].setCurrentText(own)

    def operation(self) -> Operation:
        step, every = self._table(), self.fields["Several matches"].isChecked()
        return kinds.Join(
            self.chosen(), step.sheet, step.cells, self.chosen("Equals its"), step.file, every
        )


class DropDuplicatesForm(OperationForm):
    title = "Drop duplicates"
    about = "Keep the first of the rows that agree in the ticked columns."

    def build(self, old: kinds.DropDuplicates | None) -> None:
        ticked = (old and old.columns) or self.titles
        _fill(self.add("Columns", QListWidget()), {title: title for title in self.titles}, ticked)

    def operation(self) -> Operation:
        if not (ticked := _ticked(self.fields["Columns"])):
            raise InputError("Tick at least one column.")
        return kinds.DropDuplicates(ticked if len(ticked) < len(self.titles) else ())


class TranslateForm(OperationForm):
    title = "Replace values"
    about = "Type the new value beside each that should change, such as a name for a code."

    def build(self, old: kinds.Translate | None) -> None:
        self._old = old
        self.add_choice(
            "Column", self.titles, old.column if old else ""
        ).currentIndexChanged.connect(self._list)
        table = self.add("Values", QTableWidget(0, 2))
        table.setHorizontalHeaderLabels(["In the file", "Becomes"])
        table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        table.verticalHeader().hide()
        table.setEditTriggers(QTableWidget.EditTrigger.AllEditTriggers)
        self._list()

    def _list(self) -> None:
        table = self.fields["Values"]
        known = self._old.values if self._old and self._old.column == self.chosen() else {}
        self._values = list(dict.fromkeys([*known, *self.value_counts()]))
        table.setRowCount(len(self._values))
        for n, value in enumerate(self._values):
            table.setItem(n, 0, old := QTableWidgetItem(value or "Blank"))
            old.setFlags(Qt.ItemFlag.ItemIsEnabled)
            table.setItem(n, 1, QTableWidgetItem(known.get(value, "")))

    def operation(self) -> Operation:
        table = self.fields["Values"]
        table.setCurrentItem(None)  # which ends the typing in a cell
        typed = ((value, table.item(n, 1).text().strip()) for n, value in enumerate(self._values))
        if not (values := {old: new for old, new in typed if new}):
            raise InputError("Type at least one new value.")
        return kinds.Translate(self.chosen(), values)


class SplitForm(OperationForm):
    title = "Split a column"
    about = "Make a column of each part, such as the number and the name in “12/Ashby”."

    def build(self, old: kinds.Split | None) -> None:
        self.add_choice("Column", self.titles, old.column if old else "")
        self.add(
            "Split at",
            QLineEdit(old.separator if old else "", placeholderText="Such as - or , or a space"),
        )
        counts = [str(count) for count in range(2, kinds.MOST_PARTS + 1)]
        self.add_choice("Parts", counts, str(old.parts) if old else "")

    def operation(self) -> Operation:
        if not (separator := self.fields["Split at"].text()):
            raise InputError("Type the sign that stands between the parts.")
        return kinds.Split(self.chosen(), separator, int(self.chosen("Parts")))


class CombineForm(OperationForm):
    title = "Combine columns"
    about = "Make one column of two, such as a date and a time, or a brand and a town."

    def build(self, old: kinds.Combine | None) -> None:
        self.add_choice("Column", self.titles, old.column if old else "")
        self.add(
            "Between them",
            QLineEdit(old.separator.strip() if old else "", placeholderText="A space"),
        )
        self.add_choice("And column", self.titles, old.other if old else self.titles[-1])

    def operation(self) -> Operation:
        separator = self.fields["Between them"].text() or " "
        return kinds.Combine(self.chosen(), self.chosen("And column"), separator)


class CalculateForm(OperationForm):
    title = "Calculate"
    about = (
        "Make a column from two, such as cases ÷ cases per pallet, or quantity × unit weight. It "
        "is imported in their place."
    )

    def build(self, old: kinds.Calculate | None) -> None:
        source = self.context.source
        profiles = profiles_of(source.with_rows(range(min(len(source), _MOST_LISTED))))
        numeric = [each for each in profiles if each.holds_numbers]
        titles = [each.title for each in numeric]
        amounts = [each.title for each in numeric if not each.says("id") and not each.says("line")]
        first, *others = amounts or titles or [""]
        self.add_choice("Column", titles, old.column if old else first)
        self.add_choice("Operation", kinds.OPERATORS, old.operator if old else "")
        other = self.add_choice("Column or number", titles, "")
        other.setEditable(True)
        other.setEditText(old.other if old else "".join(others[-1:]))

    def operation(self) -> Operation:
        other = self.chosen("Column or number")
        if not self.chosen():
            raise InputError("This table has no column of numbers.")
        if other not in self.titles:
            other = _with_point(other)
            if not isinstance(to_cell(Column("", Kind.NUMBER), other), float):
                raise InputError("Choose a column, or type a number.")
        return kinds.Calculate(self.chosen(), self.chosen("Operation"), other)


class FillDownForm(OperationForm):
    title = "Fill down"
    about = "Give each blank cell the value above it, as a pivot table means it."

    def build(self, old: kinds.FillDown | None) -> None:
        self.add_choice("Column", self.titles, old.column if old else "")

    def operation(self) -> Operation:
        return kinds.FillDown(self.chosen())


FORMS: dict[type[Operation], type[OperationForm]] = {
    kinds.Filter: FilterForm,
    kinds.Join: JoinForm,
    kinds.Calculate: CalculateForm,
    kinds.DropDuplicates: DropDuplicatesForm,
    kinds.Translate: TranslateForm,
    kinds.Split: SplitForm,
    kinds.Combine: CombineForm,
    kinds.FillDown: FillDownForm,
}
