"""Where each of a file's columns goes, in which unit; values for all rows; and the roles."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QLineEdit, QWidget

from crossdock_gui.exchange.convert.scaling import AS_THEY_ARE
from crossdock_gui.exchange.layout.source import Source
from crossdock_gui.exchange.mapping.patterns import title_meanings
from crossdock_gui.exchange.mapping.step import Step
from crossdock_gui.exchange.mapping.targets import KEEP, SKIP, unit_of, widened
from crossdock_gui.exchange.parse.factors import unit_choices
from crossdock_gui.exchange.parse.units import split_unit, unit_name
from crossdock_gui.exchange.read.sheet import has_content, text_of
from crossdock_gui.study.schema import Column
from crossdock_gui.study.study import Study
from crossdock_gui.study.tables import PLACE_TABLES
from crossdock_gui.ui import text
from crossdock_gui.ui.widgets.parts import label
from crossdock_gui.ui.widgets.rows_form import RowsForm, choice, short_label

_MOST_COLUMNS = 80


class ColumnsForm(RowsForm):
    changed = Signal(object)  # the step

    def __init__(self, study: Study) -> None:
        super().__init__((7, 5, 6, 5))
        self._study = study
        self.controls: dict[str, QWidget] = {}  # by their accessible names

    def show_step(self, step: Step, sample: Source) -> None:
        """What needs a decision comes first."""
        self._step, self.controls = step, {}
        self.empty()
        mapped = set(step.columns.values())
        if fixed := [
            c
            for c in step.spec.columns
            if c in step.lacking() or (c.name in step.fixed and c.name not in mapped)
        ]:
            self.add_heading("Not in the file", "", "One value for all rows")
            for column in fixed:
                self.add_row(
                    label(column.name, "" if step.fixed.get(column.name) else "fault"),
                    None,
                    self._fixed_editor(column),
                )
        if step.roles:
            self.add_heading("Role", "", "Goes to the table")
            tables = {SKIP: "Leave out"} | {name: name for name in PLACE_TABLES}
            for role, table in step.roles.items():
                control = choice(
                    f"Table for {role}", tables, table, partial(self._set, "roles", role)
                )
                self.add_row(short_label(role), None, control)
        self.add_heading("In the file", "For example", "Goes to", "Unit")
        for title, values in list(sample.columns.items())[:_MOST_COLUMNS]:
            self._add_column(title, text_of(next(filter(has_content, values), "")))

    def add_row(self, *parts: QWidget | None) -> None:
        super().add_row(*parts)
        self.controls |= {
            part.accessibleName(): part for part in parts if part and part.accessibleName()
        }

    def _add_column(self, title: str, example: str) -> None:
        step, spec = self._step, widened(self._step.table)
        targets = {KEEP: "Keep as an extra", SKIP: "Leave out"} | {
            c.name: c.name for c in spec.columns
        }
        target, unit = step.columns.get(title, KEEP), None
        goes_to = choice(f"Column for {title}", targets, target, partial(self._map, title))
        if spec.declares(target):
            column = spec.column(target)
            goes_to.setToolTip(text.tooltip(column.help))
            own, *others = unit_choices(column, self._study)
            answered = step.answers.get(unit_of(target), "").replace(AS_THEY_ARE, "")
            given = step.units.get(title) or answered
            if others or given:
                units = {"": own or "as it is"} | {
                    name: unit_name(name) for name in (*others, given) if name not in ("", own)
                }
                unit = choice(f"Unit of {title}", units, given, partial(self._set_unit, title))
        self.add_row(short_label(title), short_label(example, "muted"), goes_to, unit)

    def _fixed_editor(self, column: Column) -> QWidget:
        name, given = f"Value of {column.name}", self._step.fixed.get(column.name, "")
        if column.choices:
            labels = {"": "Choose…"} | {each: each for each in column.choices}
            return choice(name, labels, given, partial(self._set, "fixed", column.name))
        editor = QLineEdit(given, placeholderText="Type it, or map a column")
        editor.setAccessibleName(name)
        editor.editingFinished.connect(lambda: self._set("fixed", column.name, editor.text()))
        return editor

    def _set(self, field: str, key: str, value: str) -> None:
        if (old := getattr(self._step, field)).get(key, "") != value:
            self._step = replace(self._step, **{field: {**old, key: value}})  # type: ignore[arg-type]
            self.changed.emit(self._step)

    def _set_unit(self, title: str, unit: str) -> None:
        """The choice takes the place of any answer to a question about the unit."""
        step = self._step.with_answer(unit_of(self._step.columns[title]), "")
        self.changed.emit(replace(step, units={**step.units, title: unit}))

    def _map(self, title: str, target: str) -> None:
        """One of our columns takes one of the file's, so any other that had it lets go."""
        step = self._step
        columns = {t: KEEP if name == target != SKIP else name for t, name in step.columns.items()}
        kind = widened(step.table).column(target).kind
        said = [meaning.unit for meaning in title_meanings(title)] or [split_unit(title)[1]]
        is_amount = kind.is_numeric and not kind.is_clock
        units = {**step.units, title: said[0] * (is_amount and said[0] != "pallets")}
        self.changed.emit(replace(step, columns=columns | {title: target}, units=units))
