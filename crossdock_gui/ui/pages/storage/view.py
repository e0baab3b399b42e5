"""The plan's pallet places beside the baseline's, block by block."""

from functools import partial

import numpy as np
from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QSlider

from crossdock_gui.planners.result import Prepared, Result
from crossdock_gui.planners.storage.case import StorageCase
from crossdock_gui.planners.storage.planner import STORAGE_PLANNER
from crossdock_gui.planners.storage.reports import put_away_order, row_pallets
from crossdock_gui.planners.storage.seating import Seating
from crossdock_gui.study import reports
from crossdock_gui.study.table import Table
from crossdock_gui.ui import text, theme
from crossdock_gui.ui.canvas.canvas import Canvas
from crossdock_gui.ui.canvas.charts import Chart, Series
from crossdock_gui.ui.canvas.picture import framed
from crossdock_gui.ui.canvas.scene import Key, Scene
from crossdock_gui.ui.pages.plan_view import PlanView
from crossdock_gui.ui.pages.storage.hands import StorageHands
from crossdock_gui.ui.pages.storage.scene import COLOURINGS, Grid, Spot
from crossdock_gui.ui.pages.storage.selection import Snapshot
from crossdock_gui.ui.widgets.parts import chooser, column, label, panel, row, split
from solvers.storage.plan import joined

_BASELINE = "Baseline: nearest free place"
_STACKED_FROM = 3.5  # times as long as wide


class StorageView(PlanView):
    planner = STORAGE_PLANNER

    def __init__(self) -> None:
        super().__init__()
        self.canvases = Canvas("Plan"), Canvas(_BASELINE)
        self._fill = Chart("Rows in this block", "Solve to see how full each row is.")
        self.charts = (self._fill,)
        self._frames = [framed(canvas) for canvas in self.canvases]
        self._splitter = split(
            Qt.Orientation.Horizontal, *((frame, 1) for frame in self._frames[::-1])
        )
        self.colouring, self.slider = (
            chooser("Colour by", COLOURINGS),
            QSlider(Qt.Orientation.Horizontal),
        )
        self.slider.setAccessibleName("Block")
        self.slider.setPageStep(1)
        self.slider.setMaximumWidth(280)
        self._block_name, self._waiting = label(role="heading"), label(role="muted")
        self._controls = panel(
            row(
                self._block_name,
                (self.slider, 100),
                self._waiting,
                None,
                label("Colour by", "muted"),
                self.colouring,
            )
        )
        self.setLayout(column(self._controls, (self._splitter, 1), gap=6))
        self._grid: Grid | None = None
        self._seatings: tuple[Seating, ...] = ()
        self.snapshots: list[Snapshot] = []
        self.selection: tuple[int, Spot] | None = None  # with its canvas
        self.colouring.activated.connect(self._draw)
        self.slider.valueChanged.connect(self._show_block)
        for side, canvas in enumerate(self.canvases):
            canvas.describe = partial(self._describe, side)
            canvas.picked.connect(partial(self.select, side))
            canvas.link(self.canvases[1 - side])
        self._followed: int | None = None
        self.hands = StorageHands(self)

    def follow_part(self, part: int) -> None:
        """Select a part of the plan where the next plan has it."""
        self._followed = part

    def show_plan(self, prepared: Prepared | None, result: Result | None) -> None:
        case = prepared.case if prepared else None
        grid = Grid(case.inputs) if isinstance(case, StorageCase) else None
        if not (
            grid
            and self._grid
            and grid.inputs.floor.layout.geometry == self._grid.inputs.floor.layout.geometry
            and len(grid.keys) == len(self._grid.keys)
        ):
            self.selection = None
        self._grid, self._seatings = (
            grid,
            result.sketch if result and result.plan is not None else (),
        )
        followed, self._followed = self._followed, None
        if self._seatings and len(
            seats := self._seatings[0].location[self._seatings[0].part == followed]
        ):
            self.selection = 0, Spot("location", int(seats[0]))
        self.canvases[1].retitle("Today" if case and case.today else _BASELINE)
        self._frames[1].setVisible(bool(self._seatings))
        self._controls.setVisible(bool(self._seatings))
        if grid:
            length, width = np.ptp(grid.trailers.extent, axis=0)
            self._splitter.setOrientation(
                Qt.Orientation.Vertical
                if length > _STACKED_FROM * width
                else Qt.Orientation.Horizontal
            )
            with QSignalBlocker(self.slider):
                self.slider.setMaximum(len(grid.inputs.problem.blocks) - 1)
        self._show_block()

    def _show_block(self) -> None:
        self.snapshots, grid = [], self._grid
        if grid and self._seatings:
            blocks = grid.inputs.problem.blocks
            block = blocks[self.slider.value()]
            self.snapshots = [
                Snapshot(grid, s.plan, s.during(grid.inputs, block), bool(n))
                for n, s in enumerate(self._seatings)
            ]
            for part in (self._block_name, self.slider):
                part.setVisible(len(blocks) > 1)
            self._block_name.setText(f"Block {block}")
            self._waiting.setText(
                f"{text.number((self.snapshots[0].parts >= 0).sum())} of "
                f"{text.number(len(grid.keys))} places taken"
            )
        self._fill.when_seen(self._show_fill)
        self._draw()

    def _show_fill(self) -> None:
        if not (self._grid and self._seatings):
            self._fill.show_bars((), (), "")
            return
        inputs, colours = self._grid.inputs, theme.current()
        block = inputs.problem.blocks[self.slider.value()]
        ours, nearest = (row_pallets(inputs, s.plan, block).tolist() for s in self._seatings)
        series = Series("Baseline", colours.neutral, nearest), Series("Plan", colours.accent, ours)
        self._fill.show_bars(inputs.floor.rows.names, series, "Pallets")

    def _draw(self) -> None:
        grid, (chosen_side, spot) = self._grid, self.selection or (0, None)
        if not self.snapshots:
            bare = (
                grid.scene(None, np.full(len(grid.keys), -1), COLOURINGS[0])
                if grid
                else Scene(note="The floor shows once the data's errors are mended.")
            )
            self.canvases[0].show_scene(bare)
            self.canvases[0].light(())
            self.selected.emit(None)
            return
        for side, (canvas, snapshot) in enumerate(zip(self.canvases, self.snapshots, strict=True)):
            shown = spot if spot and (side == chosen_side or spot.kind != "location") else None
            paths = snapshot.path(shown) if shown else []
            canvas.show_scene(
                snapshot.grid.scene(
                    snapshot.plan, snapshot.parts, self.colouring.currentText(), paths
                )
            )
            canvas.light(snapshot.related(shown) if shown else ())
        self.selected.emit(self.snapshots[chosen_side].details(spot) if spot else None)

    def select(self, side: int, spot: Spot | None) -> None:
        self.selection = (side, spot) if spot else None
        self._draw()

    def select_row(self, table: Table, row: int) -> None:
        if not (self._grid and self._seatings):
            return
        inputs, seating = self._grid.inputs, self._seatings[0]
        floor, parts = inputs.floor, np.zeros(0, int)
        if table.spec is reports.PUT_AWAY:
            parts = put_away_order(inputs, seating.plan)[row : row + 1]
        elif table.name == inputs.flows.table.name and row in inputs.flows.rows:
            alike = inputs.problem.first_alike
            parts = np.flatnonzero(alike[seating.plan.flow] == alike[inputs.flows.rows.index(row)])
        spot = Spot("row", row) if table.spec is reports.ROW_FILL else None
        for kind, items in (("row", floor.rows), ("door", floor.doors)):
            if table.name == items.table.name and row in items.rows:
                spot = Spot(kind, items.rows.index(row))  # type: ignore[arg-type]
        if len(seated := np.flatnonzero(np.isin(seating.part, parts))):
            spot = Spot("location", int(seating.location[seated[0]]))
            block = inputs.problem.block[seating.plan.flow[seating.part[seated[0]]]]
            self.selection = None
            self.slider.setValue(inputs.problem.blocks.index(block))
        self.select(0, spot)

    def reset(self) -> None:
        self.slider.setValue(0)
        self.show_plan(None, None)
        for picture in (*self.canvases, self._fill):
            picture.fit()

    def _describe(self, side: int, key: Key) -> str:
        if not (isinstance(key, Spot) and self._grid):
            return ""
        nothing = Snapshot(self._grid, joined([]), np.full(len(self._grid.keys), -1), False)
        details = (self.snapshots[side] if self.snapshots else nothing).details(key)
        return text.fact_tooltip(details.title, details.facts)
