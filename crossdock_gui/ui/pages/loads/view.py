"""The map of trucks beside one truck's trailer and price."""

from PySide6.QtCore import Qt

from crossdock_gui.planners.consolidation.case import LoadsCase
from crossdock_gui.planners.consolidation.planner import LOADS_PLANNER
from crossdock_gui.planners.result import Prepared, Result
from crossdock_gui.study.table import Table
from crossdock_gui.ui import text
from crossdock_gui.ui.canvas.map import MapCanvas
from crossdock_gui.ui.canvas.picture import framed
from crossdock_gui.ui.canvas.scene import Key, Scene
from crossdock_gui.ui.pages.loads.charts import LoadCharts
from crossdock_gui.ui.pages.loads.hands import LoadsHands
from crossdock_gui.ui.pages.loads.map_scene import map_scene
from crossdock_gui.ui.pages.loads.selection import Linker
from crossdock_gui.ui.pages.loads.shown import Item, Shown
from crossdock_gui.ui.pages.loads.truck_panel import TruckPanel
from crossdock_gui.ui.pages.plan_view import PlanView
from crossdock_gui.ui.widgets.parts import row, split


class LoadsView(PlanView):
    planner = LOADS_PLANNER

    def __init__(self) -> None:
        super().__init__()
        self.map, self.truck, self.plots = MapCanvas("Trucks"), TruckPanel(), LoadCharts()
        self.chart_deck = self.plots.deck
        self.setLayout(
            row(split(Qt.Orientation.Horizontal, (framed(self.map), 55), (self.truck, 45)))
        )
        self.shown: Shown | None = None
        self._linker: Linker | None = None
        self._truck_number = 0
        self.selection: Item | None = None
        for canvas in (self.map, self.truck.trailer):
            canvas.describe = self._describe
            canvas.picked.connect(self.select)
        self.hands = LoadsHands(self)

    def show_plan(self, prepared: Prepared | None, result: Result | None) -> None:
        self.shown = self._linker = None
        if prepared:
            assert isinstance(prepared.case, LoadsCase)
            self.shown = Shown(prepared.case.inputs, result.sketch if result else None)
            self._linker = Linker(self.shown, result.reports if result else [])
            self.map.geographic = self.shown.inputs.positions.geographic
        self.map.retitle("Trucks" if result else "Orders")
        self.plots.show(result)
        self.select(self.selection)

    def select(self, item: Item | None) -> None:
        shown, linker = self.shown, self._linker
        self.selection = item = item if item and linker and linker.exists(item) else None
        self.selected.emit(linker.details(item) if linker and item else None)
        self.truck.setVisible(bool(shown and shown.trucks))
        if shown is None:
            self.map.show_scene(Scene(note="The map shows once the data's errors are mended."))
            return
        self.map.show_scene(map_scene(shown, item))
        self.map.light(shown.related(item) if item else ())
        if shown.loaded and shown.trucks:
            own = shown.trucks_of(item) if item else []
            if own and self._truck_number not in own:
                self._truck_number = own[0]
            self.truck.show_truck(shown.loaded, min(self._truck_number, len(shown.trucks) - 1))
            self.truck.trailer.light({item} if own and item and item.kind == "order" else ())

    def select_row(self, table: Table, row: int) -> None:
        self.select(self._linker.item_of(table, row) if self._linker else None)

    def reset(self) -> None:
        self._truck_number = 0
        self.show_plan(None, None)
        for picture in (self.map, self.truck.trailer, self.plots.deck.chart):
            picture.fit()

    def _describe(self, key: Key) -> str:
        details = self._linker.details(key) if self._linker and isinstance(key, Item) else None
        return text.fact_tooltip(details.title, details.facts) if details else ""
