"""Driving the real window from a script, and timing how long it fails to answer."""

import tempfile
import time
from collections.abc import Callable
from typing import Self

from PySide6.QtCore import QEvent, QEventLoop, QPointF, QSettings, Qt, QTimer
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QApplication, QWidget

from crossdock_gui.ui.application import configure
from crossdock_gui.ui.window import MainWindow
from solvers.arrays import Floats

_BEAT_MS = 2


def open_window() -> MainWindow:
    """At 1366 x 768, and apart from the user's own preferences."""
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, tempfile.mkdtemp())
    configure(QApplication([]))
    window = MainWindow()
    window.setGeometry(0, 0, 1366, 768)
    window.show()
    return window


def wait(seconds: float) -> None:
    loop = QEventLoop()
    QTimer.singleShot(round(1000 * seconds), loop.quit)
    loop.exec()


def wait_until(holds: Callable[[], object]) -> None:
    while not holds():
        wait(0.005)


def settle(window: MainWindow) -> None:
    wait_until(lambda: window.session.reviewer.up_to_date and not window.session.solver.solve)
    wait(0.2)


def send_mouse(widget: QWidget, kind: QEvent.Type, pixel: Floats) -> None:
    """With the left button down."""
    at, left = QPointF(*pixel), Qt.MouseButton.LeftButton
    changed = Qt.MouseButton.NoButton if kind == QEvent.Type.MouseMove else left
    QApplication.sendEvent(
        widget,
        QMouseEvent(
            kind, at, widget.mapToGlobal(at), changed, left, Qt.KeyboardModifier.NoModifier
        ),
    )


class Pulse:
    """Measures the longest time for which the event loop did not turn."""

    def __enter__(self) -> Self:
        self.longest, self._last = 0.0, time.perf_counter()
        self._timer = QTimer(interval=_BEAT_MS, timerType=Qt.TimerType.PreciseTimer)
        self._timer.timeout.connect(self._beat)
        self._timer.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._beat()
        self._timer.stop()

    def _beat(self) -> None:
        now = time.perf_counter()
        self.longest, self._last = max(self.longest, now - self._last), now
