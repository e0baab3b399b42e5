"""The map on which candidate sites are added and dragged."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from PySide6.QtCore import QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QApplication

from crossdock_gui.ui import theme
from crossdock_gui.ui.canvas.map import MapCanvas, unprojected
from crossdock_gui.ui.canvas.scene import Line, Marker, Scene, Symbol
from crossdock_gui.ui.pages.network.shown import Item
from solvers.arrays import Floats


class SiteMap(MapCanvas):
    placed = Signal(object)  # a position, in the study's coordinates
    dropped = Signal(object, object)  # a site, and its new position
    deleted = Signal()
    escaped = Signal()

    def __init__(self, title: str) -> None:
        super().__init__(title)
        self.adding = False
        self.may_move: Callable[[Item], bool] = lambda _: False
        self._grip: tuple[Item, QPointF] | None = None
        self._under: Scene | None = None  # the scene without the dragged site's ghost

    def set_adding(self, adding: bool) -> None:
        self.adding = adding
        self.viewport().setCursor(
            Qt.CursorShape.CrossCursor if adding else Qt.CursorShape.ArrowCursor
        )

    def delete_selection(self) -> None:
        self.deleted.emit()

    def show_scene(self, scene: Scene) -> None:
        self._under = scene if self._under else None
        super().show_scene(scene)

    def _place(self, pixel: QPointF) -> Floats:
        return unprojected(self.screen_mapping().position(pixel)[None], self.geographic)[0]

    def _far(self, start: QPointF, event: QMouseEvent) -> bool:
        return (event.position() - start).manhattanLength() >= QApplication.startDragDistance()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        key = self.key_at(event.position())
        if (
            event.button() == Qt.MouseButton.LeftButton
            and isinstance(key, Item)
            and key.kind == "site"
        ):
            self._grip = key, event.position()
            self.setFocus()
        else:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if not self._grip:
            super().mouseMoveEvent(event)
            return
        site, start = self._grip
        if not self._under and self._far(start, event) and self.may_move(site):
            self._under = self.shown
            self.keep_view()
        if self._under:
            screen, accent = self.screen_mapping(), theme.current().accent
            way = np.array([screen.position(start), screen.position(event.position())])
            self.shown = replace(
                self._under,
                lines=[*self._under.lines, Line(None, way, accent, 1.5, dashed=True)],
                markers=[
                    *self._under.markers,
                    Marker(None, tuple(way[1]), accent, 16, Symbol.DIAMOND),
                ],
            )
            self.redraw()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        grip, under, self._grip, self._under = self._grip, self._under, None, None
        if grip and under:
            self.show_scene(under)
            self.dropped.emit(grip[0], self._place(event.position()))
        elif grip:
            self.picked.emit(grip[0])
        else:
            super().mouseReleaseEvent(event)

    def click(self, pixel: QPointF) -> None:
        if self.adding and not self.shown.note and self.screen_mapping().area.contains(pixel):
            self.keep_view()
            self.placed.emit(self._place(pixel))
        else:
            super().click(pixel)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            under, self._grip, self._under = self._under, None, None
            self.show_scene(under or self.shown)
            self.escaped.emit()
        super().keyPressEvent(event)
