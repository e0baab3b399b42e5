"""The floor beside the map, with one selection for both."""

from PySide6.QtCore import Qt

from crossdock_gui.planners.designs.together import TOGETHER_DESIGN
from crossdock_gui.planners.doors.case import DoorsCase
from crossdock_gui.planners.doors.planner import DOORS_PLANNER
from crossdock_gui.planners.result import Prepared, Result
from crossdock_gui.study import settings
from crossdock_gui.study.table import Table
from crossdock_gui.ui import text
from crossdock_gui.ui.canvas.canvas import Canvas
from crossdock_gui.ui.canvas.charts import Chart
from crossdock_gui.ui.canvas.map import MapCanvas
from crossdock_gui.ui.canvas.picture import framed
from crossdock_gui.ui.canvas.scene import Key, Scene
from crossdock_gui.ui.pages.doors.charts import show_loads
from crossdock_gui.ui.pages.doors.floor_scene import floor_scene
from crossdock_gui.ui.pages.doors.hands import DoorsHands
from crossdock_gui.ui.pages.doors.map_scene import map_scene
from crossdock_gui.ui.pages.doors.selection import Linker
from crossdock_gui.ui.pages.doors.shown import Item, Shown
from crossdock_gui.ui.pages.plan_view import PlanView
from crossdock_gui.ui.widgets.parts import row, split


class DoorsView(PlanView):
    planner, designs = DOORS_PLANNER, (TOGETHER_DESIGN,)

    def __init__(self) -> None:
        super().__init__()
        self.floor, self.map = Canvas("Floor"), MapCanvas("Deliveries")
        self._loads = Chart("Door loads", "Solve to see each door's load.")
        self.charts = (self._loads,)
        self._map_frame = framed(self.map)
        self.setLayout(
            row(split(Qt.Orientation.Horizontal, (framed(self.floor), 1), (self._map_frame, 1)))
        )
        self.shown: Shown | None = None
        self._linker: Linker | None = None
        self.selection: Item | None = None
        for canvas in (self.floor, self.map):
            canvas.describe = self._describe
            canvas.picked.connect(self.select)
        self.hands = DoorsHands(self)

    def show_plan(self, prepared: Prepared | None, result: Result | None) -> None:
        if prepared is None:
            self.shown = self._linker = None
            self.floor.show_scene(Scene(note="The floor shows once the data's errors are mended."))
            self.map.show_scene(Scene(note="The map shows once the data's errors are mended."))
        else:
            assert isinstance(prepared.case, DoorsCase)
            inputs, study = prepared.case.inputs, prepared.study
            self.shown = shown = Shown(inputs, result.plan if result else None)
            self._linker = Linker(shown, study, result.reports if result else [])
            self.floor.show_scene(floor_scene(shown, (result and result.sketch) or []))
            self.map.geographic = inputs.places.geographic
            self.map.show_scene(map_scene(shown, study.text(settings.DISTANCE_UNIT)))
            self._map_frame.setVisible(bool(inputs.problem.delivery or inputs.places.known.any()))
        self._loads.when_seen(lambda: show_loads(self._loads, self.shown))
        self.select(self.selection)

    def select(self, item: Item | None) -> None:
        details = self._linker.details(item) if self._linker and item else None
        self.selection = item if details else None
        lit = self.shown.related(item) if self.shown and item and details else set()
        for canvas in (self.floor, self.map):
            canvas.light(lit)
        self.selected.emit(details)

    def select_row(self, table: Table, row: int) -> None:
        self.select(self._linker.item_of(table, row) if self._linker else None)

    def reset(self) -> None:
        self.show_plan(None, None)
        for picture in (self.floor, self.map, self._loads):
            picture.fit()

    def _describe(self, key: Key) -> str:
        details = self._linker.details(key) if self._linker and isinstance(key, Item) else None
        return text.fact_tooltip(details.title, details.facts) if details else ""
