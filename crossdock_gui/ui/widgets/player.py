"""A slider over a stretch of time, which can also run by itself."""

from PySide6.QtCore import QElapsedTimer, Qt, QTimer, Signal
from PySide6.QtGui import QHideEvent
from PySide6.QtWidgets import QSlider, QWidget

from crossdock_gui.ui import theme
from crossdock_gui.ui.widgets.parts import chooser, row, tool

_SPEEDS = (1, 3, 10, 30)  # minutes a second
_FRAME_MS = 40


class Player(QWidget):
    moved = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.button = tool("play", "Play or pause", self.toggle)
        self.slider = QSlider(Qt.Orientation.Horizontal)
        self.slider.setSingleStep(60)
        self.slider.setPageStep(900)
        self.slider.setAccessibleName("Time")
        self._speed = chooser("Speed", [f"{speed} min/s" for speed in _SPEEDS])
        self._speed.setCurrentIndex(1)
        self._still: int | None = None
        self._timer, self._since = QTimer(self, interval=_FRAME_MS), QElapsedTimer()
        self.setLayout(row(self.button, (self.slider, 1), self._speed, margin=(6, 3)))
        self._timer.timeout.connect(self._advance)
        self.slider.valueChanged.connect(self.moved)
        self.slider.sliderPressed.connect(self.pause)

    @property
    def now(self) -> int:
        """In seconds."""
        return self.slider.value()

    @property
    def playing(self) -> bool:
        return self._timer.isActive()

    def show_still(self, moment: int) -> None:
        """A moment to look at until the user plays, which is then from the beginning."""
        self.slider.setValue(moment)
        self._still = self.now

    def toggle(self) -> None:
        if self.playing:
            self.pause()
            return
        if self.now in (self._still, self.slider.maximum()):
            self.slider.setValue(self.slider.minimum())
        self._still = None
        self._since.start()
        self._timer.start()
        theme.set_icon(self.button, "pause")

    def pause(self) -> None:
        self._timer.stop()
        theme.set_icon(self.button, "play")

    def _advance(self) -> None:
        seconds = 60 * _SPEEDS[self._speed.currentIndex()] * self._since.restart() / 1000
        self.slider.setValue(self.now + round(seconds))
        if self.now == self.slider.maximum():
            self.pause()

    def hideEvent(self, event: QHideEvent) -> None:
        self.pause()
