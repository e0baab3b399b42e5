"""The doors over time beside the replay, with one selection and one clock for both."""

import math

import numpy as np
from PySide6.QtCore import Qt

from crossdock_gui.planners.designs.stress import STRESS_DESIGN
from crossdock_gui.planners.result import Prepared, Result
from crossdock_gui.planners.schedule.case import ScheduleCase
from crossdock_gui.planners.schedule.planner import SCHEDULE_PLANNER
from crossdock_gui.study.cells import counted
from crossdock_gui.study.table import Table
from crossdock_gui.ui import text
from crossdock_gui.ui.canvas.canvas import Canvas
from crossdock_gui.ui.canvas.charts import Chart
from crossdock_gui.ui.canvas.clock_ticks import moment_text
from crossdock_gui.ui.canvas.picture import framed
from crossdock_gui.ui.canvas.scene import Key, Scene
from crossdock_gui.ui.canvas.timeline import Timeline
from crossdock_gui.ui.pages.plan_view import PlanView
from crossdock_gui.ui.pages.schedule.charts import show_stock
from crossdock_gui.ui.pages.schedule.gantt import gantt_scene
from crossdock_gui.ui.pages.schedule.hands import ScheduleHands
from crossdock_gui.ui.pages.schedule.replay_scene import Replay
from crossdock_gui.ui.pages.schedule.selection import Linker
from crossdock_gui.ui.pages.schedule.shown import Item, Shown
from crossdock_gui.ui.widgets.parts import row, split
from crossdock_gui.ui.widgets.player import Player

_REPLAY = "Replay"


class ScheduleView(PlanView):
    planner, designs = SCHEDULE_PLANNER, (STRESS_DESIGN,)

    def __init__(self) -> None:
        super().__init__()
        self.gantt, self.floor, self.player = Timeline("Doors over time"), Canvas(_REPLAY), Player()
        self.stock = Chart("Pallets on the floor", "Solve to see the pallets on the floor.")
        self.charts = (self.stock,)
        panes = (framed(self.gantt), 3), (framed(self.floor, self.player), 2)
        self.setLayout(row(split(Qt.Orientation.Horizontal, *panes)))
        self.shown: Shown | None = None
        self._linker: Linker | None = None
        self._replay: Replay | None = None
        self.selection: Item | None = None
        for canvas in (self.gantt, self.floor):
            canvas.describe = self._describe
            canvas.picked.connect(self.select)
        self.player.moved.connect(self._show_moment)
        self.hands = ScheduleHands(self)

    def show_plan(self, prepared: Prepared | None, result: Result | None) -> None:
        first = self.shown is None
        self.shown = self._linker = self._replay = None
        if prepared is None:
            self.floor.show_scene(Scene(note="The floor shows once the data's errors are mended."))
        else:
            assert isinstance(prepared.case, ScheduleCase)
            inputs = prepared.case.inputs
            if result and result.plan is not None:
                self.shown = Shown(inputs, result.plan)
                self._linker = Linker(self.shown, prepared.study, result.reports)
                self._set_clock(self.shown, first)
            self._replay = Replay(inputs.floor, self.shown, (result and result.sketch) or [])
            doors = [Item("door", n) for n in range(len(inputs.floor.doors))]
            self.gantt.set_rows(inputs.floor.doors.names, doors, inputs.clock.midnight)
        self.player.setVisible(self.shown is not None)
        self.stock.when_seen(lambda: show_stock(self.stock, self.shown))
        self._select(self.selection)
        self._show_moment()

    def _set_clock(self, shown: Shown, first: bool) -> None:
        """The first plan opens at the busiest moment."""
        self.player.slider.setRange(*map(int, shown.span))
        if first:
            start, end = shown.plan.start, shown.evaluation.end
            middles = (start + end) / 2
            docked = np.searchsorted(np.sort(start), middles) - np.searchsorted(
                np.sort(end), middles
            )
            self.player.show_still(int(middles[docked.argmax()]))

    def _show_moment(self) -> None:
        now, shown = self.player.now, self.shown
        if self._replay:
            self.floor.show_scene(self._replay.scene(now))
        self.gantt.mark_time(now if shown else math.nan)
        title = _REPLAY
        if shown:
            waiting = (shown.inputs.problem.arrival <= now) & (now < shown.plan.start)
            trucks = counted(waiting.sum(), "truck")
            title = f"{moment_text(now)}: {trucks} in the yard"
        self.floor.retitled.emit(title)

    def select(self, item: Item | None) -> None:
        """A truck that is not at its door in the replay brings the replay to its turn."""
        self._select(item)
        if (shown := self.shown) and item and self.selection and item.kind == "truck":
            start, end = shown.plan.start[item.number], shown.evaluation.end[item.number]
            if not (self.player.playing or start <= self.player.now < end):
                self.player.slider.setValue(int(start + end) // 2)

    def _select(self, item: Item | None) -> None:
        details = self._linker.details(item) if self._linker and item else None
        self.selection = item = item if details else None
        self.gantt.show_scene(
            gantt_scene(self.shown, item)
            if self.shown
            else Scene(note="Solve to see when each truck docks, and at which door.")
        )
        for canvas in (self.gantt, self.floor):
            canvas.light(self.shown.related(item) if self.shown and item else set())
        self.selected.emit(details)

    def select_row(self, table: Table, row: int) -> None:
        self.select(self._linker.item_of(table, row) if self._linker else None)

    def reset(self) -> None:
        self.show_plan(None, None)
        for picture in (self.gantt, self.floor, self.stock):
            picture.fit()

    def _describe(self, key: Key) -> str:
        details = self._linker.details(key) if self._linker and isinstance(key, Item) else None
        return text.fact_tooltip(details.title, details.facts) if details else ""
