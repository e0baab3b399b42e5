"""A scene to scale, with tooltips and a selection."""

from collections.abc import Callable, Collection

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, QRect, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QHelpEvent, QKeyEvent, QMouseEvent, QPainter
from PySide6.QtWidgets import QApplication, QGraphicsView, QToolTip

from crossdock_gui.ui import theme
from crossdock_gui.ui.canvas.handling import Drag, paint_drag, paint_pins
from crossdock_gui.ui.canvas.lettering import FOOTER, paint_footer, paint_labels
from crossdock_gui.ui.canvas.painting import Screen, paint_shapes, shape_at
from crossdock_gui.ui.canvas.picture import Picture
from crossdock_gui.ui.canvas.scene import Key, Scene
from solvers.arrays import Floats


class Canvas(Picture):
    picked = Signal(object)  # a key, or None for the background
    padding = 14  # pixels left free by Fit

    def __init__(self, title: str) -> None:
        super().__init__(title, pg.ViewBox(lockAspect=True, enableMenu=False))
        self.setCentralItem(self.box)
        self.setCacheMode(QGraphicsView.CacheModeFlag.CacheNone)
        self.setViewportUpdateMode(QGraphicsView.ViewportUpdateMode.FullViewportUpdate)
        self.shown = Scene()
        self.lit: Collection[Key] = ()
        self.describe: Callable[[Key], str] = lambda _: ""
        self.pins: Floats = np.zeros((0, 2))
        self.drag: Drag | None = None
        self._fitted = True  # until the user pans or zooms
        self._pressed_at = QPointF()
        self._linked: Canvas | None = None
        self.box.disableAutoRange()
        self.box.sigRangeChanged.connect(self.redraw)
        self.box.sigRangeChangedManually.connect(self.keep_view)
        self.box.sigResized.connect(self.refit)
        self.follow_theme()

    def show_scene(self, scene: Scene) -> None:
        self.shown = scene
        self.refit()
        self.redraw()

    def light(self, keys: Collection[Key]) -> None:
        self.lit = keys
        self.redraw()

    def show_pins(self, points: Floats) -> None:
        self.pins = points
        self.redraw()

    def show_drag(self, drag: Drag | None) -> None:
        self.drag = drag
        self.redraw()

    def redraw(self) -> None:
        self.viewport().update()

    def keep_view(self) -> None:
        """Stop fitting each new scene."""
        self._fitted = False

    def refit_later(self) -> None:
        self._fitted = True

    def link(self, other: "Canvas") -> None:
        """Have another canvas pan, zoom and fit with this one."""
        self._linked = other
        self.box.sigRangeChangedManually.connect(self._lead)

    def _lead(self) -> None:
        if self._linked:
            self._linked.keep_view()
            self._linked.box.setRange(self.box.viewRect(), padding=0)

    def refit(self) -> None:
        if self._fitted:
            self.fit()

    def fit(self) -> None:
        self._fitted = True
        if self._linked and not self._linked._fitted:
            self._linked.fit()
        if (points := self.shown.extent) is None or not len(points):
            return
        low, high = points.min(axis=0), points.max(axis=0)
        size = np.maximum([self.box.width(), self.box.height()], 1.0)
        usable = np.maximum(size - 2 * self.padding - (0, FOOTER), 1.0)
        per_pixel = ((high - low) / usable).max() or 1 / usable.min()
        corner = (low + high) / 2 - per_pixel * np.add(size, (0, FOOTER)) / 2
        self.box.setRange(QRectF(*corner, *(per_pixel * size)), padding=0)

    def screen_mapping(self) -> Screen:
        (left, right), (bottom, top) = self.box.viewRange()
        width, height = max(1.0, self.box.width()), max(1.0, self.box.height())
        scale = np.array([width / (right - left), -height / (top - bottom)])
        return Screen(scale, -scale * (left, top), QRectF(0, 0, width, height - FOOTER))

    def units_per_pixel(self, screen: Screen) -> float:
        return float(1 / screen.scale[0])

    def paint_backdrop(self, painter: QPainter, screen: Screen) -> None:
        """For what lies under the scene."""

    def paint_overlay(self, painter: QPainter, screen: Screen) -> None:
        """For what lies over it."""

    def drawForeground(self, painter: QPainter, _exposed: QRectF | QRect) -> None:
        screen, scene = self.screen_mapping(), self.shown
        painter.save()
        if scene.note:
            painter.setPen(QColor(theme.current().muted))
            painter.setFont(self.font())
            painter.drawText(
                screen.area.adjusted(24, 0, -24, 0),
                Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap,
                scene.note,
            )
        else:
            self.paint_backdrop(painter, screen)
            paint_shapes(painter, screen, scene, self.lit)
            paint_labels(painter, screen, scene, self.lit, self.font())
            paint_pins(painter, screen, self.pins)
            self.paint_overlay(painter, screen)
            if self.drag:
                paint_drag(painter, screen, self.drag, self.font())
            footer = QRectF(0, screen.area.bottom(), self.viewport().width(), FOOTER + 1)
            paint_footer(painter, footer, scene, self.units_per_pixel(screen), self.font())
        painter.restore()

    def key_at(self, pixel: QPointF) -> Key:
        screen = self.screen_mapping()
        return shape_at(screen, self.shown, pixel) if screen.area.contains(pixel) else None

    def viewportEvent(self, event: QEvent) -> bool:
        if event.type() != QEvent.Type.ToolTip or not isinstance(event, QHelpEvent):
            return bool(super().viewportEvent(event))
        key = self.key_at(QPointF(event.pos()))
        near = QRect(event.x() - 4, event.y() - 4, 9, 9)
        QToolTip.showText(
            event.globalPos(), "" if key is None else self.describe(key), self.viewport(), near
        )
        return True

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed_at = event.position()
        super().mousePressEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        moved = (event.position() - self._pressed_at).manhattanLength()
        if event.button() == Qt.MouseButton.LeftButton and moved < QApplication.startDragDistance():
            self.click(event.position())

    def click(self, pixel: QPointF) -> None:
        self.picked.emit(self.key_at(pixel))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.picked.emit(None)
        else:
            super().keyPressEvent(event)
