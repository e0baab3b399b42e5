"""Starting a floor from a standard shape and a few numbers."""

from dataclasses import replace

from PySide6.QtWidgets import QDialog, QWidget

from crossdock_gui.planners.designs.design import (
    DOCK_WIDTH,
    DOOR_SPACING,
    PLACE_WIDTH,
    ROW_WIDTH,
    TRAILER_LENGTH,
    length,
    usual,
)
from crossdock_gui.planners.designs.shape import DOOR_COUNT, shape_defaults, yard_of
from crossdock_gui.planners.floor.reading import read_floor
from crossdock_gui.planners.floor.writing import rebuild
from crossdock_gui.study import tables
from crossdock_gui.study.cells import counted
from crossdock_gui.study.findings import listed
from crossdock_gui.study.schema import Column, Kind
from crossdock_gui.study.study import Study
from crossdock_gui.ui import text, theme
from crossdock_gui.ui.canvas.canvas import Canvas
from crossdock_gui.ui.pages.floor.scene import drawing_scene
from crossdock_gui.ui.widgets.options_form import OptionsForm
from crossdock_gui.ui.widgets.parts import button, card, column, label, row, toggles
from solvers.floor.shapes import SHAPES, standard_floor, with_rows

_STORAGE = Column(
    "Storage rows", Kind.CHOICE, "Whether to fill the floor with them.", choices=("yes", "no")
)
_LANE = replace(length("Lane by the doors", "Kept free between the rows and each wall."), least=0)


class ShapeDialog(QDialog):
    def __init__(self, parent: QWidget, study: Study) -> None:
        super().__init__(parent)
        self.setWindowTitle("Start from a shape")
        self._before = self.study = study
        self.shapes = toggles({shape: shape for shape in SHAPES}, self._choose)
        self._shape = SHAPES[0]
        self.form = OptionsForm(
            (
                DOOR_COUNT,
                DOOR_SPACING,
                DOCK_WIDTH,
                TRAILER_LENGTH,
                _STORAGE,
                ROW_WIDTH,
                PLACE_WIDTH,
                _LANE,
            )
        )
        lengths = {
            ROW_WIDTH.name: usual(study, 6),
            PLACE_WIDTH.name: usual(study, 1),
            _LANE.name: usual(study, 5),
        }
        self.form.show_values(study, {**shape_defaults(study), **lengths, _STORAGE.name: "yes"})
        self.form.edited.connect(self._build)
        self._preview, self._size, self._effect = (
            Canvas("Preview"),
            label(role="heading", wrap=True),
            label(role="muted", wrap=True),
        )
        self.accept_button = button("Use this floor", self._accept, primary=True)
        cancel = button("Cancel", self.reject)
        for each in (cancel, self.accept_button):
            each.setAutoDefault(False)  # Enter in a field updates the preview
        fields = column(
            row(*self.shapes.values(), gap=2),
            self.form,
            self._size,
            self._effect,
            None,
            gap=theme.MARGIN,
        )
        self.setLayout(
            column(
                (row(fields, (card(self._preview), 1), gap=16), 1),
                row(None, cancel, self.accept_button),
                margin=16,
            )
        )
        self.resize(900, 540)
        self._build()

    def _choose(self, shape: str) -> None:
        self._shape = shape
        self._build()

    def _build(self) -> bool:
        if (values := self.form.values()) is None:
            return False
        shaped = standard_floor(
            self._shape,
            int(values[DOOR_COUNT.name]),
            float(values[DOCK_WIDTH.name]),
            yard_of(self._before, values),
        )
        layout = shaped.layout
        if values[_STORAGE.name] == "yes":
            layout = with_rows(
                shaped, *(float(values[c.name]) for c in (ROW_WIDTH, PLACE_WIDTH, _LANE))
            )
        self.study = rebuild(self._before, layout, shaped.inbound)
        if floor := read_floor(self.study):
            self._preview.show_scene(drawing_scene(floor, (), (), "nothing", None))
            self._preview.fit()
            self._size.setText(
                f"{text.number(abs(layout.signed_area), 0)} {floor.unit}², "
                f"{counted(layout.row_capacity.sum(), 'pallet place')}"
            )
        self._effect.setText(self._what_it_replaces(len(layout.doors)))
        return True

    def _what_it_replaces(self, doors: int) -> str:
        old = self._before
        replaced = [
            s.name.lower()
            for s in (
                tables.FLOOR_OUTLINE,
                tables.STORAGE_ROWS,
                tables.OBSTACLES,
                tables.DOOR_DISTANCES,
                tables.STORAGE_PLAN,
            )
            if old[s].filled
        ]
        had = len(old[tables.DOORS].filled)
        sentences = [
            f"It replaces the {listed(replaced, 'and')}." if replaced else "",
            "Your doors keep their names." if had else "",
        ]
        if had > doors:
            sentences.append(f"{had - doors} of them have no room, and are deleted.")
        return " ".join(filter(None, sentences))

    def _accept(self) -> None:
        if self._build():
            self.accept()
