"""Work in background threads, with its answer delivered in the window's thread."""

import threading
from collections.abc import Callable
from functools import partial
from typing import TypeVar

from PySide6.QtCore import QObject, Qt, Signal

T = TypeVar("T")


class Jobs(QObject):
    failed = Signal(object)  # an error that the job's owner did not ask for
    _ended = Signal(object, object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._threads: set[threading.Thread] = set()
        self._closed = False
        self._ended.connect(self._deliver, Qt.ConnectionType.QueuedConnection)

    @property
    def idle(self) -> bool:
        return not self._threads

    def start(
        self,
        work: Callable[[], T],
        on_done: Callable[[T], object],
        on_error: Callable[[Exception], object] | None = None,
    ) -> None:
        def run() -> None:
            answer: Callable[[], object]
            try:
                answer = partial(on_done, work())
            except Exception as error:
                answer = partial(on_error or self.failed.emit, error)
            self._ended.emit(threading.current_thread(), answer)

        if not self._closed:
            thread = threading.Thread(target=run, name="job")
            self._threads.add(thread)
            thread.start()

    def close(self) -> None:
        """Wait for the running jobs, so that no file is left half written. Answers are dropped."""
        self._closed = True
        while self._threads:
            self._threads.pop().join()

    def _deliver(self, thread: threading.Thread, answer: Callable[[], object]) -> None:
        self._threads.discard(thread)
        if not self._closed:
            answer()
