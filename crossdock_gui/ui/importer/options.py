"""What a part of a file is imported as, and how."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QLineEdit, QWidget

from crossdock_gui.exchange.convert.adding import QUANTITIES
from crossdock_gui.exchange.mapping.step import APPEND, REPLACE, UPDATE, Step
from crossdock_gui.exchange.mapping.targets import DAY, DESTINATIONS, place_references
from crossdock_gui.exchange.parse.values import DAY_FIRST, MONTH_FIRST
from crossdock_gui.exchange.read.encodings import ENCODINGS
from crossdock_gui.exchange.read.sheet import Sheet, parse_area
from crossdock_gui.study.cells import to_cell
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.schema import Column, Kind
from crossdock_gui.study.tables import VOLUMES
from crossdock_gui.ui import text
from crossdock_gui.ui.widgets.parts import label, set_role
from crossdock_gui.ui.widgets.rows_form import RowsForm, choice

_NUMBER = Column("", Kind.NUMBER)
_SHAPES = {"0": "A list", "1": "A matrix"} | {
    str(n): f"A matrix, {n} columns of names" for n in range(2, 7)
}
_MODES = {
    REPLACE: "Replace them",
    APPEND: "Keep, and add the new",
    UPDATE: "Update, and add the new",
}
_DECIMALS = {"": "From the file", ".": "1,234.5", ",": "1.234,5"}
_DATES = {"": "From the file", DAY_FIRST: "31/12/2026", MONTH_FIRST: "12/31/2026"}


class StepOptions(RowsForm):
    changed = Signal(object)  # the step
    reshaped = Signal(object, str, object)  # area, table, and the matrix's keys or None

    def __init__(self) -> None:
        super().__init__((2, 3))
        self.controls: dict[str, QWidget] = {}

    def show_step(self, step: Step, sheet: Sheet) -> None:
        self._step, self.controls, area = step, {}, parse_area(step.cells)
        self.empty()
        self._choice(
            "Import as",
            {name: name for name in DESTINATIONS},
            step.table,
            lambda table: self.reshaped.emit(area, table, step.keys),
        )
        self._line(
            "Range",
            step.cells,
            self._set_range,
            "Its first row is the header. You can also drag over the sheet below.",
        )
        shapes = {key: name for key, name in _SHAPES.items() if int(key) < len(area.columns)}
        self._choice(
            "Laid out as",
            shapes,
            str(step.keys),
            lambda keys: self.reshaped.emit(area, "", int(keys)),
        )
        self._choice("Existing rows", _MODES, step.mode, partial(self._set, "mode"))
        if place_references(step.spec):
            self._tick("New places", "Create them", "create_places")
        # Rows with one name are asked about.
        if any(map(step.spec.declares, QUANTITIES)) and (step.add_up or not step.title_for("Name")):
            self._tick("Repeated rows", "Add them up", "add_up")
        if step.spec.declares("Pallets"):
            self._tick("Part pallets", "Round them up", "whole_pallets")
        if step.cycles != 1 or (step.add_up and step.spec is VOLUMES):
            self._number(
                "Cycles in the file",
                "cycles",
                "The pallets are divided by this, such as 13 for a year of four-week cycles.",
            )
        self._choice("Numbers", _DECIMALS, step.decimal, partial(self._set, "decimal"))
        has_dates = any(column.kind in (Kind.DATE, Kind.MOMENT) for column in step.spec.columns)
        if has_dates or step.operations or step.title_for(DAY):
            self._choice("Dates", _DATES, step.dates, partial(self._set, "dates"))
        if sheet.encoding:
            self._choice("Encoding", ENCODINGS, sheet.encoding, partial(self._set, "encoding"))

    def _add(self, name: str, control: QWidget) -> None:
        control.setAccessibleName(name)
        self.controls[name] = control
        self.add_row(label(name), control)

    def _choice(
        self, name: str, labels: dict[str, str], current: str, on_choice: Callable[[str], object]
    ) -> None:
        self._add(name, choice(name, labels, current, lambda key: key == current or on_choice(key)))

    def _tick(self, name: str, words: str, field: str) -> None:
        box = QCheckBox(words)
        box.setChecked(getattr(self._step, field))
        box.toggled.connect(partial(self._set, field))
        self._add(name, box)

    def _line(self, name: str, shown: str, on_edit: Callable[[str], None], tip: str) -> None:
        editor = QLineEdit(shown)
        editor.setToolTip(text.tooltip(tip))

        def finish() -> None:
            if editor.isModified():
                editor.setModified(False)
                try:
                    on_edit(editor.text())
                except InputError as error:
                    set_role(editor, "bad")
                    editor.setToolTip(text.tooltip(str(error)))

        editor.editingFinished.connect(finish)
        self._add(name, editor)

    def _number(self, name: str, field: str, tip: str) -> None:
        def read(typed: str) -> None:
            number = to_cell(_NUMBER, typed, text.decimal_mark())
            if not (isinstance(number, float) and 0 < number < 1e9):
                raise InputError("Type a number above 0.")
            self._set(field, number)

        self._line(name, text.typed(_NUMBER, float(getattr(self._step, field)) or None), read, tip)

    def _set_range(self, typed: str) -> None:
        self.reshaped.emit(parse_area(typed), "", None)

    def _set(self, field: str, value: object) -> None:
        self.changed.emit(replace(self._step, **{field: value}))  # type: ignore[arg-type]
