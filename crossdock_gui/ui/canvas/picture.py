"""What every canvas and chart can do: pan, zoom, fit, copy and save."""

from pathlib import Path

import pyqtgraph as pg
from PySide6.QtCore import QBuffer, QRectF, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QImage, QKeyEvent, QPainter
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QApplication, QFrame, QLayout, QWidget

from crossdock_gui.study.disk import replacing
from crossdock_gui.study.findings import InputError
from crossdock_gui.ui import actions, dialogs, theme
from crossdock_gui.ui.widgets.parts import card, label, row, tool

_ZOOM_STEP, _PAN_STEP, _PICTURE_SCALE = 0.7, 0.1, 2
ARROWS = {
    Qt.Key.Key_Left: (-1, 0),
    Qt.Key.Key_Right: (1, 0),
    Qt.Key.Key_Up: (0, 1),
    Qt.Key.Key_Down: (0, -1),
}


class Picture(pg.GraphicsView):  # type: ignore[misc]
    retitled = Signal(str)

    def __init__(self, title: str, box: pg.ViewBox) -> None:
        super().__init__()
        self.title, self.box = title, box
        self.setAccessibleName(title)
        self.setAntialiasing(True)
        self.setMinimumSize(160, 90)
        theme.notifier.changed.connect(self.follow_theme)

    def retitle(self, title: str) -> None:
        self.title = title
        self.setAccessibleName(title)
        self.retitled.emit(title)

    def follow_theme(self) -> None:
        self.setBackground(theme.current().surface)

    def fit(self) -> None:
        self.box.enableAutoRange()

    def zoom_in(self) -> None:
        self.zoom(_ZOOM_STEP)

    def zoom_out(self) -> None:
        self.zoom(1 / _ZOOM_STEP)

    def zoom(self, factor: float) -> None:
        self.box.scaleBy((factor, factor))
        self.box.sigRangeChangedManually.emit([True, True])

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if pan := ARROWS.get(Qt.Key(event.key())):
            view = self.box.viewRect()
            self.box.translateBy(
                (_PAN_STEP * pan[0] * view.width(), _PAN_STEP * pan[1] * view.height())
            )
            self.box.sigRangeChangedManually.emit([True, True])
        elif event.text() in ("+", "=", "-"):
            self.zoom(1 / _ZOOM_STEP if event.text() == "-" else _ZOOM_STEP)
        else:
            event.ignore()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        actions.popup(self, event.globalPos())

    def paint_into(self, painter: QPainter, target: QRectF) -> None:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        dots = [item for item in self.items() if isinstance(item, pg.ScatterPlotItem)]
        for item in dots:  # which are otherwise stamped from small images
            item.setExportMode(True, {"antialias": True, "resolutionScale": 1.0})
        self.render(painter, target, self.viewport().rect())
        for item in dots:
            item.setExportMode(False)

    def _paint_on(self, device: QImage | QSvgGenerator, scale: int) -> None:
        size = self.viewport().size() * scale
        with QPainter(device) as painter:
            self.paint_into(painter, QRectF(0, 0, size.width(), size.height()))

    def image(self) -> QImage:
        image = QImage(self.viewport().size() * _PICTURE_SCALE, QImage.Format.Format_RGB32)
        self._paint_on(image, _PICTURE_SCALE)
        return image

    def png(self) -> bytes:
        buffer = QBuffer()
        buffer.open(QBuffer.OpenModeFlag.WriteOnly)
        self.image().save(buffer, "PNG")  # type: ignore[call-overload]
        return bytes(buffer.data().data())

    def copy_picture(self) -> None:
        QApplication.clipboard().setImage(self.image())

    def save_png(self) -> None:
        self._save(".png", "PNG picture")

    def save_svg(self) -> None:
        self._save(".svg", "SVG drawing")

    def _save(self, suffix: str, kind: str) -> None:
        try:
            if path := dialogs.pick_target(self, "Save picture", self.title + suffix, kind):
                self.write(path)
        except InputError as error:
            dialogs.tell(self, str(error))

    def _svg(self) -> bytes:
        buffer, drawing = QBuffer(), QSvgGenerator()
        drawing.setOutputDevice(buffer)
        drawing.setTitle(self.title)
        drawing.setResolution(self.logicalDpiX())
        drawing.setSize(self.viewport().size())
        drawing.setViewBox(self.viewport().rect())
        self._paint_on(drawing, 1)
        return bytes(buffer.data().data())

    def write(self, path: Path) -> None:
        with replacing(path) as file:
            file.write(self._svg() if path.suffix.lower() == ".svg" else self.png())


def picture_tools(picture: Picture) -> QLayout:
    def more() -> None:
        actions.popup(picture, menu_button.mapToGlobal(menu_button.rect().bottomLeft()))

    menu_button = tool("dots-horizontal", "Zoom, copy or save", more)
    return row(tool("fit-to-screen-outline", "Fit", picture.fit), menu_button, gap=0)


def framed(picture: Picture, *below: QWidget) -> QFrame:
    title = label(picture.title, "heading")
    picture.retitled.connect(title.setText)
    return card(
        row(title, None, picture_tools(picture), margin=(8, 1)),
        (picture, 1),
        *below,
    )
