"""The application's icon, in the forms that each system wants."""

from pathlib import Path

from PIL import Image
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgRenderer

from crossdock_gui.folders import RESOURCES

SOURCE = RESOURCES / "icon.svg"
_LARGEST = 1024


def write_icons(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    image = QImage(_LARGEST, _LARGEST, QImage.Format.Format_RGBA8888)
    image.fill(Qt.GlobalColor.transparent)
    with QPainter(image) as painter:
        QSvgRenderer(str(SOURCE)).render(painter)
    drawn = Image.frombytes("RGBA", (_LARGEST, _LARGEST), bytes(image.constBits()))
    for ending in ("ico", "icns"):
        drawn.save(folder / f"icon.{ending}")
