"""The tool that selects, moves and resizes."""

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter

from crossdock_gui.planners.floor import edits, parts, wall_edits
from crossdock_gui.planners.floor.parts import Part
from crossdock_gui.planners.floor.reading import Floor
from crossdock_gui.ui import theme
from crossdock_gui.ui.canvas.painting import Screen, pen, polygon
from crossdock_gui.ui.pages.floor.drawing import Edit
from crossdock_gui.ui.pages.floor.tools import Pointer, Tool
from solvers.arrays import Floats
from solvers.floor.layout import boxes_of, corners_of

_LEAST_DRAG_PIXELS = 3


class SelectTool(Tool):
    name, label, icon = "select", "Select", "cursor-default-outline"
    hint = (
        "Click or drag a box to select; Shift adds. Drag or use the arrow keys to move. "
        "Double-click a wall to add a corner. Drag with the middle button or Space to pan."
    )
    _pressed: Pointer | None = None
    _handle: int | None = None
    _now: Pointer | None = None  # None until the pointer has really moved

    def _handles(self, floor: Floor | None) -> Floats:
        """The ends of a single row, or the corners of a single obstacle."""
        if floor and len(self.drawing.selection) == 1:
            [(kind, n)] = self.drawing.selection
            if kind == "row":
                return floor.layout.aisles[n].reshape(2, 2)
            if kind == "obstacle":
                return corners_of(floor.layout.obstacles[n])
        return np.zeros((0, 2))

    def _handle_at(self, pointer: Pointer) -> int | None:
        handles = self._handles(self.drawing.settled_floor)
        if len(handles) and np.ptp(handles, axis=0).max() < 24 * pointer.per_pixel:
            return None  # they would cover the whole of it, and it could not be moved
        return next((n for n, at in enumerate(handles) if pointer.is_near(at)), None)

    def press(self, pointer: Pointer) -> None:
        self._pressed, self._now, self._handle = pointer, None, self._handle_at(pointer)
        selection, part = self.drawing.selection, pointer.part
        if self._handle is not None:
            return
        if pointer.adding:
            self.drawing.select(selection ^ {part} if part else selection)
        elif part not in selection:
            self.drawing.select([part] if part else [])

    def _edit(self, pressed: Pointer, now: Pointer) -> Edit | None:
        chosen, handle, grabbed = set(self.drawing.selection), self._handle, pressed.part
        if handle is not None and chosen:
            return lambda study, floor: edits.resize(study, floor, min(chosen), handle, now.snapped)
        if grabbed is None or grabbed not in chosen:
            return None

        def step(floor: Floor) -> Floats:
            start, moved = parts.anchor(floor, grabbed), now.at - pressed.at
            # What lies off the grid stays in line when it is dragged only the other way.
            return np.where(
                np.abs(moved) < _LEAST_DRAG_PIXELS * now.per_pixel,
                0.0,
                now.snap(start + moved) - start,
            )

        return lambda study, floor: edits.move(study, floor, chosen, step(floor))

    def drag(self, pointer: Pointer) -> None:
        if (pressed := self._pressed) is None:
            return
        if (
            self._now
            or np.abs(pointer.at - pressed.at).max() >= _LEAST_DRAG_PIXELS * pointer.per_pixel
        ):
            self._now = pointer
            if edit := self._edit(pressed, pointer):
                self.drawing.preview(edit)

    def release(self, pointer: Pointer) -> None:
        pressed, dragged, floor = self._pressed, self._now is not None, self.drawing.settled_floor
        self._pressed = self._now = None
        if pressed is None or floor is None:
            return
        if not dragged:
            if pressed.part and not pressed.adding and self._handle is None:
                self.drawing.select([pressed.part])
        elif edit := self._edit(pressed, pointer):
            self.drawing.commit("move" if self._handle is None else "resize", edit)
        elif pressed.part is None:
            box = boxes_of(np.concatenate([pressed.at, pointer.at])[None])[0]
            self.drawing.select(self.drawing.selection | parts.within(floor, box))

    def double_click(self, pointer: Pointer) -> None:
        if pointer.part and pointer.part.kind == "wall":
            self.drawing.commit(
                "add corner",
                lambda study, floor: wall_edits.split_wall(study, floor, pointer.snapped),
            )
        else:
            self.press(pointer)

    def cancel(self) -> bool:
        begun, self._pressed, self._now = self._pressed is not None, None, None
        return begun

    def cursor(self, pointer: Pointer) -> Qt.CursorShape:
        shapes, floor = Qt.CursorShape, self.drawing.floor
        if self._handle_at(pointer) is not None:
            return shapes.CrossCursor
        if floor and isinstance(part := pointer.part, Part) and part.kind == "wall":
            return (
                shapes.SizeVerCursor if floor.layout.walls[part.number, 0] else shapes.SizeHorCursor
            )
        return shapes.SizeAllCursor if pointer.part else shapes.ArrowCursor

    def paint(self, painter: QPainter, screen: Screen) -> None:
        colours = theme.current()
        painter.setPen(pen(colours.accent, 1.5))
        painter.setBrush(QColor(colours.surface))
        for at in screen.pixels(self._handles(self.drawing.floor)):
            painter.drawEllipse(QPointF(*at), 4, 4)
        if self._pressed and self._now and self._pressed.part is None and self._handle is None:
            tint = QColor(colours.accent)
            tint.setAlphaF(0.1)
            painter.setBrush(tint)
            painter.drawPolygon(
                polygon(screen.pixels(corners_of(np.concatenate([self._pressed.at, self._now.at]))))
            )
