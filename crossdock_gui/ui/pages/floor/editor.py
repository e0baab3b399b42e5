"""The canvas on which the floor is drawn. It hands the mouse and keys to the tool in use."""

import numpy as np
from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter

from crossdock_gui.planners.floor import edits, parts
from crossdock_gui.planners.floor.checks import too_large
from crossdock_gui.planners.floor.footprints import trailer_size
from crossdock_gui.planners.floor.parts import Part
from crossdock_gui.planners.floor.reading import PER_METRE, floor_unit
from crossdock_gui.study.findings import Finding
from crossdock_gui.ui import text
from crossdock_gui.ui.canvas.canvas import Canvas
from crossdock_gui.ui.canvas.lettering import small_font
from crossdock_gui.ui.canvas.painting import Screen
from crossdock_gui.ui.canvas.picture import ARROWS
from crossdock_gui.ui.canvas.scene import Key, Scene
from crossdock_gui.ui.pages.floor import drafting, tools
from crossdock_gui.ui.pages.floor.drawing import Drawing
from crossdock_gui.ui.pages.floor.meter import MOST_DOORS_TRACED_LIVE, Meter
from crossdock_gui.ui.pages.floor.properties import describe_part
from crossdock_gui.ui.pages.floor.scene import OVERLAYS, drawing_scene, faulty_parts
from crossdock_gui.ui.pages.floor.select_tool import SelectTool

_TOOLS = (
    SelectTool,
    tools.OutlineTool,
    tools.DoorTool,
    tools.RowTool,
    tools.FillTool,
    tools.ObstacleTool,
    tools.MeasureTool,
)
_EMPTY_METRES = np.array([(0.0, 0.0), (100.0, 40.0)])
_LARGE_NUDGE = 10
_ADDING = Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.ControlModifier


class FloorEditor(Canvas):
    tool_changed = Signal()
    padding = drafting.RULER + drafting.DIMENSION_OFFSET + 10

    def __init__(self, drawing: Drawing, meter: Meter) -> None:
        super().__init__("Floor")
        self._drawing, self._meter = drawing, meter
        self.tools = {kind.name: kind(drawing) for kind in _TOOLS}
        self.tool: tools.Tool = self.tools[SelectTool.name]
        self.grid, self.snapping, self.overlay = 0.5, True, OVERLAYS[0]
        self._faults: dict[Part, list[str]] = {}
        self._space_down = False
        self._panning_from: QPointF | None = None
        self._stale = True
        self.describe = self._describe
        self._findings: tuple[Finding, ...] = ()
        meter.measured.connect(self._show_findings)
        for signal in (drawing.changed, drawing.selection_changed, meter.traced):
            signal.connect(self.refresh)

    def _show_findings(self) -> None:
        if self._meter.reading.findings != self._findings:
            self._findings = self._meter.reading.findings
            self.refresh()

    def refresh(self) -> None:
        """The scene is made when it is next needed, as several changes may come before that."""
        self._stale = True
        self.redraw()

    def _update_scene(self) -> None:
        if not self._stale:
            return
        self._stale, floor, meter = False, self._drawing.floor, self._meter
        unit = floor_unit(self._drawing.study)
        if floor is None:
            self.shown = Scene(unit=unit, extent=_EMPTY_METRES * PER_METRE[unit])
        elif not self._drawing.previewing and (errors := too_large(floor)):
            self.shown = Scene(note=errors[0].message)
        else:
            self._faults = faulty_parts(floor, meter.reading.findings)
            traced = meter.traffic_floor
            same = traced and len(traced.doors) == len(floor.doors)
            fresh = (
                same
                and traced
                and (
                    len(floor.doors) <= MOST_DOORS_TRACED_LIVE
                    or traced.layout.geometry == floor.layout.geometry
                )
            )
            self.shown = drawing_scene(
                floor,
                self._drawing.selection,
                self._faults,
                self.overlay,
                meter.traffic if fresh else None,
            )

    def fit(self) -> None:
        self._update_scene()
        super().fit()

    def use_tool(self, name: str) -> None:
        self._cancel()
        self.tool = self.tools[name]
        self.tool_changed.emit()

    def _cancel(self) -> bool:
        begun = self.tool.cancel()
        if self._drawing.previewing:
            self._drawing.follow_study()
        self.redraw()
        return begun

    def delete_selection(self) -> None:
        chosen = set(self._drawing.selection)
        self._drawing.select(())
        self._drawing.commit(
            "delete", lambda study, floor: edits.delete(study, floor, chosen) if chosen else study
        )

    def duplicate(self) -> None:
        self._drawing.commit(
            "duplicate", lambda study, floor: edits.duplicate(study, floor, self._drawing.selection)
        )

    def rotate_selection(self) -> None:
        if chosen := self._drawing.selection:
            self._drawing.commit("rotate", lambda study, floor: edits.rotate(study, floor, chosen))

    def selectAll(self) -> None:
        if floor := self._drawing.floor:
            self._drawing.select(parts.within(floor, np.array([-np.inf, -np.inf, np.inf, np.inf])))

    def key_at(self, pixel: QPointF) -> Key:
        """A door sits on its wall, and goes before it."""
        self._update_scene()
        key, floor = super().key_at(pixel), self._drawing.floor
        if (
            floor
            and len(floor.doors)
            and (key is None or (isinstance(key, Part) and key.kind == "wall"))
        ):
            screen = self.screen_mapping()
            gaps = np.abs(floor.layout.doors - screen.position(pixel)).max(axis=1)
            if gaps.min() < 0.3 * floor.yard.trailer_width:
                return Part("door", int(gaps.argmin()))
        return key

    def _pointer(self, event: QMouseEvent, *, with_part: bool = True) -> tools.Pointer:
        screen, key = self.screen_mapping(), self.key_at(event.position()) if with_part else None
        snapping = self.snapping and not event.modifiers() & Qt.KeyboardModifier.AltModifier
        part = key if isinstance(key, Part) else None
        return tools.Pointer(
            screen.position(event.position()),
            self.grid * snapping,
            1 / screen.scale[0],
            part,
            bool(event.modifiers() & _ADDING),
        )

    def mousePressEvent(self, event: QMouseEvent) -> None:
        left = event.button() == Qt.MouseButton.LeftButton
        if event.button() == Qt.MouseButton.MiddleButton or (left and self._space_down):
            self._panning_from = event.position()
        elif left and self.tool.needs_floor and self._drawing.floor is None:
            self._drawing.session.said.emit(
                "Begin with the building: choose a shape, or draw its outline."
            )
        elif left:
            (
                self.tool.double_click
                if event.type() == QEvent.Type.MouseButtonDblClick
                else self.tool.press
            )(self._pointer(event))
        elif (part := self._pointer(event).part) and part not in self._drawing.selection:
            self._drawing.select([part])  # for the context menu
        self.keep_view()
        self.redraw()

    mouseDoubleClickEvent = mousePressEvent

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._panning_from is not None:
            screen = self.screen_mapping()
            self.box.translateBy(
                tuple(screen.position(self._panning_from) - screen.position(event.position()))
            )
            self._panning_from = event.position()
        elif event.buttons() & Qt.MouseButton.LeftButton:
            self.tool.drag(self._pointer(event, with_part=False))
            self.redraw()
        else:
            pointer = self._pointer(event)
            self.viewport().setCursor(self.tool.cursor(pointer))
            if isinstance(self.tool, tools.OutlineTool):
                self.tool.hover(pointer)
                self.redraw()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._panning_from is None and event.button() == Qt.MouseButton.LeftButton:
            self.tool.release(self._pointer(event, with_part=False))
        self._panning_from = None
        self.redraw()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, chosen = Qt.Key(event.key()), self._drawing.selection
        if key == Qt.Key.Key_Space:
            self._space_down = True
        elif self.tool.key(key):
            self.redraw()
        elif key == Qt.Key.Key_Escape:
            if not self._cancel():
                self._drawing.select(())
                self.use_tool(SelectTool.name)
        elif key == Qt.Key.Key_Backspace:
            self.delete_selection()
        elif key in ARROWS and chosen:
            steps = _LARGE_NUDGE if event.modifiers() & Qt.KeyboardModifier.ShiftModifier else 1
            by = np.array(ARROWS[key]) * steps * self.grid
            self._drawing.commit("nudge", lambda study, floor: edits.move(study, floor, chosen, by))
        else:
            super().keyPressEvent(event)

    def keyReleaseEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Space and not event.isAutoRepeat():
            self._space_down = False

    def drawForeground(self, painter: QPainter, exposed: QRectF) -> None:  # type: ignore[override]
        self._update_scene()
        super().drawForeground(painter, exposed)

    def paint_backdrop(self, painter: QPainter, screen: Screen) -> None:
        drafting.paint_grid(painter, screen, self.grid)

    def paint_overlay(self, painter: QPainter, screen: Screen) -> None:
        painter.setFont(small_font(self.font()))
        if floor := self._drawing.floor:
            chosen = parts.numbers(self._drawing.selection, "wall")
            drafting.paint_wall_lengths(
                painter, screen, floor, trailer_size(floor)[0], chosen if len(chosen) == 1 else ()
            )
        self.tool.paint(painter, screen)
        drafting.paint_rulers(painter, screen, self.shown.unit)

    def _describe(self, key: Key) -> str:
        if not (self._drawing.floor and isinstance(key, Part)):
            return ""
        title, facts = describe_part(self._drawing.study, self._drawing.floor, key)
        return text.fact_tooltip(
            title, [*facts, *(("Problem", message) for message in self._faults.get(key, ()))]
        )
