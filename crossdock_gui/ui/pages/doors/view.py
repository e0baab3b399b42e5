"""The floor beside the map, with one selection for both. Without doors, the map alone."""

from functools import partial

from PySide6.QtCore import Qt

from crossdock_gui.planners.chain import floor_for_routes
from crossdock_gui.planners.designs.together import TOGETHER_DESIGN
from crossdock_gui.planners.doors.building import plans_doors
from crossdock_gui.planners.doors.case import DoorsCase
from crossdock_gui.planners.doors.planner import DOORS_PLANNER
from crossdock_gui.planners.result import Prepared, Result
from crossdock_gui.study import settings
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import DISTANCES
from crossdock_gui.ui import text
from crossdock_gui.ui.canvas.canvas import Canvas
from crossdock_gui.ui.canvas.charts import Chart
from crossdock_gui.ui.canvas.map import MapCanvas
from crossdock_gui.ui.canvas.picture import framed
from crossdock_gui.ui.canvas.scene import Key, Scene
from crossdock_gui.ui.pages.doors.charts import show_loads, show_route_loads
from crossdock_gui.ui.pages.doors.floor_scene import floor_scene
from crossdock_gui.ui.pages.doors.hands import DoorsHands
from crossdock_gui.ui.pages.doors.map_scene import map_scene
from crossdock_gui.ui.pages.doors.selection import Linker
from crossdock_gui.ui.pages.doors.shown import Item, Shown
from crossdock_gui.ui.pages.plan_view import PlanView
from crossdock_gui.ui.session import Session
from crossdock_gui.ui.widgets import form_dialog
from crossdock_gui.ui.widgets.parts import Aside, column, link, panel, row, split


class DoorsView(PlanView):
    planner, designs = DOORS_PLANNER, (TOGETHER_DESIGN,)

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self.floor, self.map = Canvas("Floor"), MapCanvas("Deliveries")
        self._loads = Chart("Door loads", "Solve to see each door's load.")
        self._route_loads = Chart("Route loads", "Solve to see each route's load.")
        self.charts = (self._loads, self._route_loads)
        self._floor_frame, self._map_frame = framed(self.floor), framed(self.map)
        self.floor_button = link("", self._add_building)
        self._about = Aside("")
        self._offer = panel(row(self._about, self.floor_button, None))
        self._offer.hide()
        pictures = split(Qt.Orientation.Horizontal, (self._floor_frame, 1), (self._map_frame, 1))
        self.setLayout(column(self._offer, (pictures, 1), gap=2))
        self._prepared: Prepared | None = None
        self.shown: Shown | None = None
        self._linker: Linker | None = None
        self.selection: Item | None = None
        for canvas in (self.floor, self.map):
            canvas.describe = self._describe
            canvas.picked.connect(self.select)
        self.hands = DoorsHands(self)

    def show_plan(self, prepared: Prepared | None, result: Result | None) -> None:
        self._prepared = prepared
        self._arrange(prepared.study if prepared else self._session.document.study)
        if prepared is None:
            self.shown = self._linker = None
            self.floor.show_scene(Scene(note="The floor shows once the data's errors are mended."))
            self.map.show_scene(Scene(note="The map shows once the data's errors are mended."))
        else:
            assert isinstance(prepared.case, DoorsCase)
            inputs, study = prepared.case.inputs, prepared.study
            self.shown = shown = Shown(inputs, result.plan if result else None)
            self._linker = Linker(shown, study, result.reports if result else [])
            flows = (result and result.sketch) or []
            self.floor.show_scene(floor_scene(shown, flows) if inputs.floor else Scene())
            self.map.geographic = inputs.places.geographic
            self.map.show_scene(map_scene(shown, study.text(settings.DISTANCE_UNIT)))
            self._map_frame.setVisible(bool(inputs.problem.delivery or inputs.places.known.any()))
        with_doors = self.shown if self.shown and self.shown.inputs.floor else None
        self._loads.when_seen(lambda: show_loads(self._loads, with_doors))
        self._route_loads.when_seen(lambda: show_route_loads(self._route_loads, self.shown))
        self.select(self.selection)

    def offers_next_steps(self, study: Study) -> bool:
        return plans_doors(study)

    def _arrange(self, study: Study) -> None:
        """Show what is about doors, or else the offer to add them."""
        with_doors = plans_doors(study)
        self._floor_frame.setVisible(with_doors)
        self._map_frame.setVisible(True)
        self._loads.setVisible(with_doors)
        self._route_loads.setVisible(not with_doors)
        self._offer.setVisible(self._prepared is not None and not with_doors)
        self._about.setText(f"Only the routes are planned, {_distances_used(study)}.")
        self.floor_button.setText(f"{floor_for_routes.title(study)}…")

    def _add_building(self) -> None:
        prepared, document = self._prepared, self._session.document
        if prepared is None or prepared.study is not document.study:
            self._session.said.emit("The data is still being checked. Try again in a moment.")
            return
        study, build = prepared.study, partial(floor_for_routes.with_building, prepared)
        title, asked = floor_for_routes.title(study), floor_for_routes.questions(study)
        defaults = {question.name: value for question, value in asked.items()}
        about = floor_for_routes.explanation(study)
        answers = form_dialog.ask(self, title, about, study, list(asked), defaults, build)
        if answers is not None and document.study is study:
            made = build(answers)
            document.edit(title.lower(), made.study)
            self._session.said.emit(made.words)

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
        for picture in (self.floor, self.map, *self.charts):
            picture.fit()

    def _describe(self, key: Key) -> str:
        details = self._linker.details(key) if self._linker and isinstance(key, Item) else None
        return text.fact_tooltip(details.title, details.facts) if details else ""


def _distances_used(study: Study) -> str:
    distances = study[DISTANCES]
    given = {"Distance": "distances", "Minutes": "drive times"}
    words = [plural for name, plural in given.items() if distances.has_values(name)]
    return f"with your {' and '.join(words)}" if words else "on estimated distances"
