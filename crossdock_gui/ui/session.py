"""What the pages share: the open study, and the background work on it."""

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from crossdock_gui.logs import log_unexpected
from crossdock_gui.study.findings import InputError
from crossdock_gui.ui import dialogs
from crossdock_gui.ui.batches import Batches
from crossdock_gui.ui.document import Document
from crossdock_gui.ui.jobs import Jobs
from crossdock_gui.ui.kernels import Kernels
from crossdock_gui.ui.reviewer import Reviewer
from crossdock_gui.ui.solver import Solver


class Session(QObject):
    said = Signal(str)  # for the status bar
    closing = Signal()  # background work should end
    cell_wanted = Signal(object)  # a finding, whose cell the user wants to see

    def __init__(self, window: QWidget) -> None:
        super().__init__(window)
        self._window = window
        self._reporting = False
        self.document = Document(self)
        self.jobs = Jobs(self)
        self.reviewer = Reviewer(self.document, self.jobs)
        self.kernels = Kernels(self.jobs)
        self.solver = Solver(self.document, self.jobs, self.kernels)
        self.batches = Batches(self.document, self.jobs, self.kernels, self.solver)
        self.jobs.failed.connect(self.report)

    def report(self, error: BaseException) -> None:
        if isinstance(error, InputError):
            dialogs.tell(self._window, str(error))
            return
        message = (
            f"{log_unexpected(error)}\n\nYour study is still open. Save it under a new name to be "
            "safe."
        )
        if not self._reporting:  # an error in a repaint would otherwise stack up boxes
            self._reporting = True
            dialogs.tell(self._window, message)
            self._reporting = False

    def close(self) -> None:
        self.closing.emit()
        self.batches.abandon()
        self.solver.abandon()
        self.kernels.close()
        self.jobs.close()
