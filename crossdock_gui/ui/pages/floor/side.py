"""The panel beside the drawing: the tool's hint and options, the selection, grid and overlay."""

from functools import partial

from PySide6.QtWidgets import QWidget

from crossdock_gui.planners.designs.design import DOOR_SPACING, PLACE_WIDTH, ROW_WIDTH, usual
from crossdock_gui.planners.floor.reading import floor_unit
from crossdock_gui.planners.floor.writing import converted
from crossdock_gui.study import settings
from crossdock_gui.study.schema import Column, Kind
from crossdock_gui.ui import theme
from crossdock_gui.ui.pages.floor import tools
from crossdock_gui.ui.pages.floor.drawing import Drawing
from crossdock_gui.ui.pages.floor.editor import FloorEditor
from crossdock_gui.ui.pages.floor.properties import Properties
from crossdock_gui.ui.pages.floor.scene import OVERLAYS
from crossdock_gui.ui.widgets.options_form import OptionsForm
from crossdock_gui.ui.widgets.parts import column, label

_SHOW = Column(
    "Show",
    Kind.CHOICE,
    "Each flow along its way, or the pallets that pass each spot.",
    choices=OVERLAYS,
)
_SNAP = Column(
    "Snap to grid", Kind.CHOICE, "Hold Alt to drag freely for once.", choices=("on", "off")
)
_GRID = Column(
    "Grid",
    Kind.NUMBER,
    "Also the step of an arrow key; Shift takes ten.",
    unit="{floor}",
    least=0.01,
    most=100,
)
_UNIT = Column(
    "Unit",
    Kind.CHOICE,
    "Converts the building, and the handling cost with it.",
    choices=settings.FLOOR_UNIT.choices,
)
_FIRST_GRID = {"m": 0.5, "ft": 1.0}


class SidePanel(QWidget):
    def __init__(self, drawing: Drawing, editor: FloorEditor) -> None:
        super().__init__()
        self._drawing, self._editor, self._unit = drawing, editor, ""
        self._tool_name, self._hint = label(role="heading"), label(role="muted", wrap=True)
        self.tool_forms = {name: OptionsForm(tool.fields) for name, tool in editor.tools.items()}
        self.properties, self.view_form = (
            Properties(drawing),
            OptionsForm((_SHOW, _SNAP, _GRID, _UNIT)),
        )
        tool = column(self._tool_name, self._hint, *self.tool_forms.values(), gap=4)
        view = column(label("View", "heading"), self.view_form, gap=4)
        self.setLayout(
            column(tool, self.properties, None, view, gap=theme.MARGIN, margin=theme.MARGIN)
        )
        for name, form in self.tool_forms.items():
            form.edited.connect(partial(self._take_options, name))
        self.view_form.edited.connect(self._take_view)
        editor.tool_changed.connect(self._show_tool)
        drawing.selection_changed.connect(self._show_tool)
        drawing.changed.connect(self._follow_unit)
        self._follow_unit()
        self._show_tool()

    def _show_tool(self) -> None:
        tool = self._editor.tool
        self._tool_name.setText(tool.label)
        self._hint.setText(tool.hint)
        for part in (self._tool_name, self._hint):
            part.setVisible(tool.name != "select" or not self._drawing.selection)
        for name, form in self.tool_forms.items():
            form.setVisible(name == tool.name and bool(tool.fields))

    def _follow_unit(self) -> None:
        study, editor = self._drawing.study, self._editor
        if (unit := floor_unit(study)) == self._unit:
            return
        self._unit, editor.grid = unit, _FIRST_GRID[unit]
        lengths = {
            DOOR_SPACING.name: usual(study, 4),
            ROW_WIDTH.name: usual(study, 6),
            PLACE_WIDTH.name: usual(study, 1),
        }
        for name, form in self.tool_forms.items():
            form.show_values(
                study, {**lengths, tools.MODE.name: "inbound", tools.DIRECTION.name: "across"}
            )
            self._take_options(name)
        self.view_form.show_values(
            study,
            {
                _SHOW.name: editor.overlay,
                _SNAP.name: "on" if editor.snapping else "off",
                _GRID.name: editor.grid,
                _UNIT.name: unit,
            },
        )
        editor.fit()

    def _take_options(self, name: str, _column: Column | None = None) -> None:
        if (values := self.tool_forms[name].values()) is not None:
            self._editor.tools[name].options = values

    def _take_view(self, edited: Column) -> None:
        editor, unit = self._editor, self.view_form.typed(_UNIT.name)
        if edited is _UNIT:
            self._drawing.replace_study(f"convert to {unit}", converted(self._drawing.study, unit))
        elif values := self.view_form.values():
            editor.overlay, editor.grid = str(values[_SHOW.name]), float(values[_GRID.name])
            editor.snapping = values[_SNAP.name] == "on"
            editor.refresh()
