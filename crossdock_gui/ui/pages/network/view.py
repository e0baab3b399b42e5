"""Today's network beside the plan, with one selection for both."""

from PySide6.QtCore import Qt

from crossdock_gui.planners.network.case import NetworkCase
from crossdock_gui.planners.network.planner import NETWORK_PLANNER
from crossdock_gui.planners.result import Prepared, Result
from crossdock_gui.study.table import Table
from crossdock_gui.ui import text
from crossdock_gui.ui.canvas.map import MapCanvas
from crossdock_gui.ui.canvas.picture import framed
from crossdock_gui.ui.canvas.scene import Key, Scene
from crossdock_gui.ui.pages.network.charts import NetworkCharts
from crossdock_gui.ui.pages.network.hands import NetworkHands
from crossdock_gui.ui.pages.network.scene import network_scene
from crossdock_gui.ui.pages.network.selection import Linker
from crossdock_gui.ui.pages.network.shown import Item, Shown
from crossdock_gui.ui.pages.network.site_map import SiteMap
from crossdock_gui.ui.pages.network.tools import SiteTools
from crossdock_gui.ui.pages.plan_view import PlanView
from crossdock_gui.ui.session import Session
from crossdock_gui.ui.widgets.parts import column, split


class NetworkView(PlanView):
    planner = NETWORK_PLANNER

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.today, self.map = MapCanvas("Baseline: all direct"), SiteMap("Plan")
        self.tools, self.plots = SiteTools(session, self.map), NetworkCharts()
        self.chart_deck = self.plots.deck
        self._today_frame = framed(self.today)
        maps = split(Qt.Orientation.Horizontal, (self._today_frame, 1), (framed(self.map), 1))
        self.setLayout(column(self.tools, (maps, 1), gap=6))
        self._shown: tuple[Shown, Shown] | None = None  # today, and the plan
        self._linker: Linker | None = None
        self._selected: dict[str, str] = {}  # by name, so that it outlasts an edit
        self.selection: Item | None = None
        self.tools.added.connect(self._select_once_shown)
        for canvas, other in ((self.today, self.map), (self.map, self.today)):
            canvas.describe = self._describe
            canvas.picked.connect(self.select)
            canvas.link(other)
        self.hands = NetworkHands(self)

    @property
    def shown(self) -> Shown | None:
        return self._shown[1] if self._shown else None

    def show_plan(self, prepared: Prepared | None, result: Result | None) -> None:
        self._shown = self._linker = None
        priced = result.sketch if result else None
        if prepared:
            assert isinstance(prepared.case, NetworkCase)
            today, inputs = priced and priced.today, prepared.case.inputs
            self._shown = Shown(inputs, today), Shown(inputs, priced)
            self.today.retitle("Today" if today else "Baseline: all direct")
            self._linker = Linker(self._shown[1], result.reports if result else [])
            self.today.geographic = self.map.geographic = self._shown[1].geographic
        self._today_frame.setVisible(priced is not None)
        self.map.retitle("Plan" if priced else "Today, and the candidate sites")
        self.plots.show(self.shown)
        self._show_selection(self._linker.find(self._selected) if self._linker else None)

    def select(self, item: Item | None) -> None:
        self._selected = self._linker.names(item) if self._linker and item else {}
        self._show_selection(item if self._linker else None)
        self.plots.show_site(self._selected.get("Site", ""))

    def _select_once_shown(self, site: str) -> None:
        self._selected = {"Site": site}

    def _show_selection(self, item: Item | None) -> None:
        self.selection = item
        self.tools.follow(self.shown, item)
        self.selected.emit(self._linker.details(item) if self._linker and item else None)
        if self._shown is None:
            self.map.show_scene(Scene(note="The map shows once the data's errors are mended."))
            return
        today, plan = self._shown
        carries = item is not None and len(plan.flows_of(item)[0]) > 0
        lit = plan.related(item) if item else set()
        self.map.show_scene(network_scene(plan, item if carries else None, with_sites=True))
        self.map.light(lit)
        if plan.priced:
            own = item if item and item.kind in ("supplier", "warehouse") else None
            self.today.show_scene(network_scene(today, own, with_sites=False))
            self.today.light(lit)

    def select_row(self, table: Table, row: int) -> None:
        self.select(self._linker.item_of(table, row) if self._linker else None)

    def reset(self) -> None:
        self._selected = {}
        self.show_plan(None, None)
        for picture in (self.map, self.today, self.plots.deck.chart):
            picture.fit()

    def _describe(self, key: Key) -> str:
        details = self._linker.details(key) if self._linker and isinstance(key, Item) else None
        return text.fact_tooltip(details.title, details.facts) if details else ""
