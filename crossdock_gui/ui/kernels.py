"""Getting the solvers ready while the user looks around."""

import gc
import sys

from PySide6.QtCore import QObject, QProcess, Signal

from crossdock_gui.planners import kernel_cache
from crossdock_gui.ui.jobs import Jobs


class Kernels(QObject):
    """Compiling holds the interpreter and can't be stopped, so a child process fills the cache."""

    changed = Signal()

    def __init__(self, jobs: Jobs) -> None:
        super().__init__(jobs)
        self._jobs = jobs
        self._started = self.compiling = self.ready = False
        self._process = QProcess(self)
        self._process.finished.connect(self._load)
        self._process.errorOccurred.connect(self._load_if_not_started)

    def start(self) -> None:
        if self._started:
            return
        self._started = True
        if kernel_cache.all_compiled():
            self._load()
            return
        self.compiling = True
        self.changed.emit()
        # -P keeps the working folder, and any "solvers" folder in it, off the child's path.
        module = [] if getattr(sys, "frozen", False) else ["-P", "-m", "crossdock_gui"]
        self._process.start(sys.executable, [*module, "compile"])

    def close(self) -> None:
        self._started = True
        self._process.blockSignals(True)
        self._process.kill()
        self._process.waitForFinished()

    def _load_if_not_started(self, error: QProcess.ProcessError) -> None:
        if error == QProcess.ProcessError.FailedToStart:
            self._load()

    def _load(self) -> None:
        self._jobs.start(_make_all_ready, self._finish, self._finish)

    def _finish(self, error: Exception | None) -> None:
        self.compiling, self.ready = False, True
        self.changed.emit()
        if error:
            self._jobs.failed.emit(error)


def _make_all_ready() -> None:
    kernel_cache.make_all_ready()
    gc.freeze()  # walking Numba's objects would make a full collection a visible pause
