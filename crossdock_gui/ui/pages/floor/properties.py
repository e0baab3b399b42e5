"""The exact values of what is selected, to read and to type."""

from collections import Counter
from collections.abc import Collection
from dataclasses import replace

import numpy as np
from PySide6.QtWidgets import QWidget

from crossdock_gui.planners.floor import edits, wall_edits
from crossdock_gui.planners.floor.parts import Part, exists, items_of
from crossdock_gui.planners.floor.reading import Floor
from crossdock_gui.study.cells import counted, to_cell
from crossdock_gui.study.checks import cell_fault
from crossdock_gui.study.editing import edit_cells
from crossdock_gui.study.findings import listed
from crossdock_gui.study.schema import Cell, Column, Kind
from crossdock_gui.study.study import Study
from crossdock_gui.ui import text
from crossdock_gui.ui.pages.floor.drawing import Drawing
from crossdock_gui.ui.widgets.options_form import OptionsForm
from crossdock_gui.ui.widgets.parts import clear, column, label

_POSITION = tuple(
    Column(axis, Kind.NUMBER, "Its position.", required=True, unit="{floor}") for axis in "XY"
)
_STEPS = tuple(
    Column(
        f"Move along {axis}",
        Kind.NUMBER,
        "Moves all that is selected by this much.",
        required=True,
        unit="{floor}",
    )
    for axis in "XY"
)
_LENGTH = replace(
    _POSITION[0], name="Length", help="Changing it moves the wall at its far end.", above_zero=True
)


def _values(floor: Floor, parts: Collection[Part]) -> dict[Column, set[Cell]]:
    """What can be typed for some parts, and the values that they have."""
    (kind, n), layout = min(parts), floor.layout
    if len(parts) == 1 and kind == "corner":
        return {
            axis: {value} for axis, value in zip(_POSITION, layout.outline[n].tolist(), strict=True)
        }
    if len(parts) == 1 and kind == "wall":
        axis = int(np.abs(layout.outward[n]).argmax())
        return {
            _POSITION[axis]: {float(layout.outline[n, axis])},
            _LENGTH: {round(float(np.hypot(*layout.walls[n])), 6)},
        }
    values: dict[Column, set[Cell]] = {}
    if kind not in ("wall", "corner") and all(part.kind == kind for part in parts):
        items = items_of(floor, kind)
        for each in items.table.spec.columns:
            if len(parts) == 1 or each.name[0] not in "NXY":
                values[each] = {items.table[each.name][items.rows[part.number]] for part in parts}
    return values | ({step: {0.0} for step in _STEPS} if len(parts) > 1 else {})


def _title(floor: Floor, parts: Collection[Part]) -> str:
    if len(parts) > 1:
        return listed(
            (counted(n, kind) for kind, n in sorted(Counter(p.kind for p in parts).items())), "and"
        )
    [(kind, n)] = parts
    return kind.capitalize() if kind in ("wall", "corner") else items_of(floor, kind).names[n]


def describe_part(study: Study, floor: Floor, part: Part) -> tuple[str, list[tuple[str, str]]]:
    facts = [
        (each.name, text.with_unit(text.shown(each, cell), study.unit(each.unit)))
        for each, [cell] in _values(floor, [part]).items()
        if cell is not None and each.name != "Name"
    ]
    return _title(floor, [part]), facts


def _set(study: Study, floor: Floor, parts: Collection[Part], field: Column, cell: Cell) -> Study:
    (kind, n), layout = min(parts), floor.layout
    if isinstance(cell, float) and field in _STEPS:
        return edits.move(study, floor, parts, cell * np.eye(2)[_STEPS.index(field)])
    if isinstance(cell, float) and field in _POSITION:
        axis = _POSITION.index(field)
        return edits.move(study, floor, parts, (cell - layout.outline[n, axis]) * np.eye(2)[axis])
    if isinstance(cell, float) and field is _LENGTH:
        after, wall = (n + 1) % len(layout.outline), layout.walls[n]
        return wall_edits.move_wall_end(study, floor, after, wall * (cell / np.hypot(*wall) - 1))
    items = items_of(floor, kind)
    return edit_cells(
        study, items.table.name, {(items.rows[part.number], field.name): cell for part in parts}
    )


class Properties(QWidget):
    def __init__(self, drawing: Drawing) -> None:
        super().__init__()
        self._drawing = drawing
        self._title, self._holder = label(role="heading", wrap=True), column()
        self.form: OptionsForm | None = None
        self.setLayout(column(self._title, self._holder))
        drawing.changed.connect(self._refresh)
        drawing.selection_changed.connect(self._refresh)
        self.hide()

    def _refresh(self) -> None:
        floor, parts = self._drawing.floor, self._drawing.selection
        self.setVisible(bool(floor and parts))
        if not (floor and parts) or not all(exists(floor, part) for part in parts):
            return
        values = _values(floor, parts)
        if self.form is None or list(self.form.columns) != list(values):
            if self.form:
                # As it loses the focus, it would edit the new selection.
                self.form.blockSignals(True)
            clear(self._holder)
            self.form = OptionsForm(list(values))
            self.form.edited.connect(self._apply)
            self._holder.addWidget(self.form)
        self._title.setText(_title(floor, parts))
        self.form.show_values(
            self._drawing.study, {c.name: next(iter(v)) for c, v in values.items() if len(v) == 1}
        )

    def _apply(self, field: Column) -> None:
        assert self.form
        cell, parts = (
            to_cell(field, self.form.typed(field.name), text.decimal_mark()),
            self._drawing.selection,
        )
        if fault := cell_fault(field, cell):
            self.form.complain(f"{field.name}: {fault}")
        elif parts:
            self._drawing.commit(
                f"set {field.name.lower()}",
                lambda study, floor: _set(study, floor, parts, field, cell),
            )
            self._refresh()
