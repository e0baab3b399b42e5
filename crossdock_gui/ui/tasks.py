"""Reading and writing files in the background, with progress and Cancel in the status bar."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeVar

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QProgressBar, QToolButton, QWidget

from crossdock_gui.study.progress import Cancelled, Progress
from crossdock_gui.ui.session import Session
from crossdock_gui.ui.widgets.parts import row

T = TypeVar("T")
_STEPS = 1000


@dataclass(eq=False)
class _Task:
    done: float = 0.0
    cancelled: bool = False

    def progress(self, done: float) -> None:
        if self.cancelled:
            raise Cancelled
        self.done = done


class Tasks(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._running = session, list[_Task]()
        self.bar, self.cancel_button = (
            QProgressBar(textVisible=False, maximum=_STEPS),
            QToolButton(),
        )
        self.bar.setFixedWidth(160)
        self.cancel_button.setText("Cancel")
        self.cancel_button.setProperty("role", "link")
        self.cancel_button.clicked.connect(self.cancel)
        self.setMaximumHeight(self.fontMetrics().height() + 4)
        self.cancel_button.setStyleSheet("padding: 0 6px")
        self.setLayout(row(self.bar, self.cancel_button))
        self._timer = QTimer(self, interval=150)  # so that quick work shows no bar
        self._timer.timeout.connect(self._refresh)
        self.hide()

    def start(
        self,
        doing: str,
        work: Callable[[Progress], T],
        on_done: Callable[[T], object],
        *,
        writes: bool = False,
    ) -> None:
        """Work that `writes` has made its file if it ends, so a late Cancel is ignored."""
        task, session = _Task(), self._session

        def end(answer: Callable[[], object] | None) -> None:
            self._running.remove(task)
            self._refresh()
            session.said.emit("" if answer else "Cancelled. Nothing was changed.")
            if answer:
                answer()

        def finish(result: T) -> None:
            end(None if task.cancelled and not writes else lambda: on_done(result))

        def fail(error: Exception) -> None:
            end(None if isinstance(error, Cancelled) else lambda: session.report(error))

        self._running.append(task)
        self._timer.start()
        session.said.emit(doing)
        session.jobs.start(lambda: work(task.progress), finish, fail)

    def cancel(self) -> None:
        for task in self._running:
            task.cancelled = True

    def _refresh(self) -> None:
        self.setVisible(bool(self._running))
        self.bar.setValue(int(_STEPS * min((task.done for task in self._running), default=0)))
        if not self._running:
            self._timer.stop()
