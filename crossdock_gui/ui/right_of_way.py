"""Having solver threads wait while the window works.

Threads that run Python share one interpreter lock. Taking turns with a busy solver makes a repaint
several times slower, and costs the solver nearly as much as waiting does.
"""

import time

from PySide6.QtCore import QObject, Qt, QTimer

_BEAT_MS = 8
# A beat that is this late shows the window at work. Any later, it may be waiting for the solver.
_LATE_SECONDS, _GIVEN_UP_SECONDS = 0.016, 0.3


class RightOfWay(QObject):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._last_beat = 0.0
        self.beats = QTimer(self, interval=_BEAT_MS, timerType=Qt.TimerType.PreciseTimer)
        self.beats.timeout.connect(self._beat)

    def give_way(self) -> None:
        while _LATE_SECONDS < time.monotonic() - self._last_beat < _GIVEN_UP_SECONDS:
            time.sleep(_BEAT_MS / 1000)

    def _beat(self) -> None:
        self._last_beat = time.monotonic()
