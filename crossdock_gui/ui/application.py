"""Settings of the whole process, made once before any window."""

import gc
import sys
from pathlib import Path

from PySide6.QtCore import QEvent, QSettings, QTimer, Signal
from PySide6.QtGui import QFileOpenEvent, QIcon
from PySide6.QtWidgets import QApplication

from crossdock_gui import APP_NAME, __version__
from crossdock_gui.folders import RESOURCES
from crossdock_gui.ui import theme

_YOUNG_OBJECTS, _COLLECTIONS_PER_GENERATION = 2_000, 10


class Application(QApplication):
    file_opened = Signal(Path)  # macOS tells of a double-clicked file so, and not by an argument

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QFileOpenEvent):
            self.file_opened.emit(Path(event.file()))
        return super().event(event)


def configure(app: QApplication) -> None:
    app.setApplicationName(APP_NAME)
    app.setOrganizationName("crossdock")
    app.setDesktopFileName("crossdock")
    app.setApplicationVersion(__version__)
    app.setWindowIcon(QIcon(str(RESOURCES / "icon.svg")))
    app.setStyle("Fusion")
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    theme.follow_preference()
    app.styleHints().colorSchemeChanged.connect(theme.follow_preference)
    # A repaint calls into Python thousands of times, and each call may wait this long for a
    # background job to hand over the interpreter. The default is 5 ms.
    sys.setswitchinterval(0.00005)
    _collect_garbage_in_this_thread(app)


def _collect_garbage_in_this_thread(app: QApplication) -> None:
    """Python collects in whichever thread allocates, and a Qt object freed there crashes."""

    def collect() -> None:
        young, middle, old = gc.get_count()
        if young > _YOUNG_OBJECTS:
            due = middle > _COLLECTIONS_PER_GENERATION
            gc.collect(due + (due and old > _COLLECTIONS_PER_GENERATION))

    gc.disable()
    gc.freeze()
    timer = QTimer(app, interval=250)
    timer.timeout.connect(collect)
    timer.start()
