"""The drawing tools: what pressing, dragging and releasing do."""

from typing import NamedTuple

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter

from crossdock_gui.planners.designs.design import DOOR_SPACING, PLACE_WIDTH, ROW_WIDTH, Options
from crossdock_gui.planners.floor import edits
from crossdock_gui.planners.floor.parts import Part
from crossdock_gui.planners.floor.reading import Floor, floor_unit
from crossdock_gui.study.schema import Column, Kind
from crossdock_gui.study.study import Study
from crossdock_gui.study.tables import DOORS
from crossdock_gui.ui import text, theme
from crossdock_gui.ui.canvas.painting import Screen, pen, polygon
from crossdock_gui.ui.pages.floor.drafting import paint_dimension
from crossdock_gui.ui.pages.floor.drawing import Drawing
from solvers.arrays import Floats
from solvers.floor.layout import boxes_of, corners_of
from solvers.floor.rows import fill_area

MODE = DOORS.column("Mode")
DIRECTION = Column(
    "Rows run",
    Kind.CHOICE,
    "Along the area's shorter side, or along an axis.",
    required=True,
    choices=("across", "along X", "along Y"),
)
REACH_PIXELS = 8


class Pointer(NamedTuple):
    at: Floats
    grid: float  # 0 while nothing snaps
    per_pixel: float
    part: Part | None = None
    adding: bool = False  # Shift or Ctrl is down

    def snap(self, point: Floats) -> Floats:
        step = self.grid or 0.01
        return np.round(point / step) * step

    @property
    def snapped(self) -> Floats:
        return self.snap(self.at)

    def is_near(self, point: Floats) -> bool:
        return bool(np.abs(self.at - point).max() <= REACH_PIXELS * self.per_pixel)


class Tool:
    name, label, icon, hint = "", "", "", ""
    fields: tuple[Column, ...] = ()
    needs_floor = True

    def __init__(self, drawing: Drawing) -> None:
        self.drawing = drawing
        self.options: Options = {}

    def press(self, pointer: Pointer) -> None: ...

    def drag(self, pointer: Pointer) -> None: ...

    def release(self, pointer: Pointer) -> None: ...

    def hover(self, pointer: Pointer) -> None: ...

    def double_click(self, pointer: Pointer) -> None:
        self.press(pointer)

    def key(self, key: int) -> bool:
        """True if the tool has a use for the key."""
        return False

    def cancel(self) -> bool:
        """Drop what was begun. True if there was something."""
        return False

    def cursor(self, pointer: Pointer) -> Qt.CursorShape:
        return Qt.CursorShape.CrossCursor

    def paint(self, painter: QPainter, screen: Screen) -> None: ...

    def paint_length(self, painter: QPainter, screen: Screen, start: Floats, end: Floats) -> None:
        words = f"{text.number(np.hypot(*(end - start)))} {floor_unit(self.drawing.study)}"
        paint_dimension(
            painter,
            screen.pixels(start),
            screen.pixels(end),
            words,
            theme.current().accent,
            always=True,
        )


def level_with(start: Floats, point: Floats) -> Floats:
    """The nearest point that is straight across or straight up from `start`."""
    return start + (point - start) * np.eye(2)[np.abs(point - start).argmax()]


class _DragTool(Tool):
    """Adds something between two points, and shows it while the button is down."""

    _first: Floats | None = None
    _last: Floats

    def make(self, study: Study, floor: Floor, first: Floats, last: Floats) -> edits.Added:
        raise NotImplementedError

    def point(self, pointer: Pointer) -> Floats:
        """On the grid, or level with a wall that is near."""
        point, floor = pointer.snapped, self.drawing.settled_floor
        for axis, walls in enumerate(floor.layout.outline.T if floor else ()):
            nearest = walls[np.abs(walls - pointer.at[axis]).argmin()]
            if abs(nearest - pointer.at[axis]) < min(
                REACH_PIXELS * pointer.per_pixel, abs(point[axis] - pointer.at[axis])
            ):
                point[axis] = nearest
        return point

    def press(self, pointer: Pointer) -> None:
        self._first = self.point(pointer)
        self.drag(pointer)

    def drag(self, pointer: Pointer) -> None:
        if (first := self._first) is not None:
            self._last = last = self.point(pointer)
            self.drawing.preview(lambda study, floor: self.make(study, floor, first, last))

    def release(self, pointer: Pointer) -> None:
        if (first := self._first) is not None:
            self._first, last = None, self.point(pointer)
            self.drawing.commit(
                f"draw with the {self.label.lower()} tool",
                lambda study, floor: self.make(study, floor, first, last),
            )

    def cancel(self) -> bool:
        begun, self._first = self._first is not None, None
        return begun

    def paint(self, painter: QPainter, screen: Screen) -> None:
        if self._first is not None:
            self.paint_drag(painter, screen, self._first, self._last)

    def paint_drag(self, painter: QPainter, screen: Screen, first: Floats, last: Floats) -> None:
        self.paint_length(painter, screen, first, level_with(first, last))


def paint_box(tool: Tool, painter: QPainter, screen: Screen, first: Floats, last: Floats) -> None:
    corners = corners_of(np.concatenate([first, last]))
    painter.setPen(pen(theme.current().accent))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawPolygon(polygon(screen.pixels(corners)))
    tool.paint_length(painter, screen, corners[0], corners[1])
    tool.paint_length(painter, screen, corners[1], corners[2])


class DoorTool(_DragTool):
    name, label, icon = "doors", "Doors", "garage-variant"
    hint = "Click a wall for one door, or drag along it for an evenly spaced run."
    fields = (MODE, DOOR_SPACING)

    def make(self, study: Study, floor: Floor, first: Floats, last: Floats) -> edits.Added:
        return edits.add_doors(
            study,
            floor,
            first,
            last,
            float(self.options[DOOR_SPACING.name]),
            str(self.options[MODE.name]),
        )


class RowTool(_DragTool):
    name, label, icon = "row", "Row", "view-column-outline"
    hint = "Drag along the middle of the aisle."
    fields: tuple[Column, ...] = (ROW_WIDTH, PLACE_WIDTH)

    def aisles(self, first: Floats, last: Floats) -> Floats:
        return np.concatenate([first, level_with(first, last)])[None]

    def make(self, study: Study, floor: Floor, first: Floats, last: Floats) -> edits.Added:
        width, place = (float(self.options[column.name]) for column in (ROW_WIDTH, PLACE_WIDTH))
        return edits.add_storage_rows(study, floor, self.aisles(first, last), width, place)


class FillTool(RowTool):
    name, label, icon = "fill", "Fill with rows", "view-week-outline"
    hint = "Drag over an area to fill it with storage rows."
    fields = (ROW_WIDTH, PLACE_WIDTH, DIRECTION)
    paint_drag = paint_box

    def aisles(self, first: Floats, last: Floats) -> Floats:
        axis = {"along X": 0, "along Y": 1}.get(
            str(self.options[DIRECTION.name]), int(np.abs(last - first).argmin())
        )
        return fill_area(
            boxes_of(np.concatenate([first, last])[None])[0],
            axis,
            float(self.options[ROW_WIDTH.name]),
        )


class ObstacleTool(_DragTool):
    name, label, icon = "obstacle", "Obstacle", "square-off-outline"
    hint = "Drag over what forklifts must drive round, such as an office or a pillar."
    paint_drag = paint_box

    def make(self, study: Study, floor: Floor, first: Floats, last: Floats) -> edits.Added:
        return edits.add_obstacle(study, floor, boxes_of(np.concatenate([first, last])[None])[0])


class MeasureTool(Tool):
    name, label, icon = "measure", "Measure", "ruler"
    hint = (
        "Drag from one point to another. It shows the straight line, and its parts along X and Y."
    )
    needs_floor = False
    ends: tuple[Floats, Floats] | None = None

    def press(self, pointer: Pointer) -> None:
        self.ends = pointer.snapped, pointer.snapped

    def drag(self, pointer: Pointer) -> None:
        if self.ends:
            self.ends = self.ends[0], pointer.snapped

    def cancel(self) -> bool:
        begun, self.ends = self.ends is not None, None
        return begun

    def paint(self, painter: QPainter, screen: Screen) -> None:
        if self.ends:
            first, last = self.ends
            if (np.abs(screen.scale * (last - first)) > 60).all():
                elbow = np.array([last[0], first[1]])
                self.paint_length(painter, screen, first, elbow)
                self.paint_length(painter, screen, elbow, last)
            self.paint_length(painter, screen, first, last)


class OutlineTool(Tool):
    name, label, icon = "outline", "Outline", "vector-polygon"
    hint = (
        "Drag for a rectangle, or click corner after corner and end on the first, or with Enter. "
        "Backspace takes a corner back."
    )
    needs_floor = False

    def __init__(self, drawing: Drawing) -> None:
        super().__init__(drawing)
        self._corners: list[Floats] = []
        self._next = np.zeros(2)
        self._rectangle = False

    def press(self, pointer: Pointer) -> None:
        self.hover(pointer)
        if len(self._corners) > 2 and pointer.is_near(self._corners[0]):
            self._close()
        elif not self._corners or (self._next != self._corners[-1]).any():
            self._corners.append(self._next)

    def hover(self, pointer: Pointer) -> None:
        self._next = (
            level_with(self._corners[-1], pointer.snapped) if self._corners else pointer.snapped
        )

    def drag(self, pointer: Pointer) -> None:
        if len(self._corners) == 1:
            self._rectangle, self._next = not pointer.is_near(self._corners[0]), pointer.snapped

    def release(self, pointer: Pointer) -> None:
        if self._rectangle:
            self._corners = list(corners_of(np.concatenate([self._corners[0], pointer.snapped])))
            self._close()

    def double_click(self, pointer: Pointer) -> None:
        self.press(pointer)
        self._close()

    def key(self, key: int) -> bool:
        begun = bool(self._corners)
        if key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._close()
        elif key == Qt.Key.Key_Backspace:
            del self._corners[-1:]
        else:
            return False
        return begun

    def _close(self) -> None:
        if len(self._corners) > 2:
            study = edits.draw_outline(self.drawing.session.document.study, np.array(self._corners))
            self.cancel()
            self.drawing.replace_study("draw outline", study)

    def cancel(self) -> bool:
        begun, self._corners, self._rectangle = bool(self._corners), [], False
        return begun

    def paint(self, painter: QPainter, screen: Screen) -> None:
        if self._rectangle:
            paint_box(self, painter, screen, self._corners[0], self._next)
        elif self._corners:
            painter.setPen(pen(theme.current().accent, 2))
            painter.drawPolyline(polygon(screen.pixels(np.array(self._corners))))
            painter.drawEllipse(polygon(screen.pixels(self._corners[0][None])).first(), 4, 4)
            self.paint_length(painter, screen, self._corners[-1], self._next)
