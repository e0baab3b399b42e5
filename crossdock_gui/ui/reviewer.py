"""Checking the study and pricing its plans in the background, after each edit."""

from PySide6.QtCore import QObject, QTimer, Signal

from crossdock_gui.planners.review import Review, review
from crossdock_gui.study.study import Study
from crossdock_gui.ui.document import Document
from crossdock_gui.ui.jobs import Jobs

_PAUSE_MS = 40


class Reviewer(QObject):
    reviewed = Signal(object)

    def __init__(self, document: Document, jobs: Jobs) -> None:
        super().__init__(document)
        self._document, self._jobs = document, jobs
        self._running = False
        self.latest = review(document.study)
        self._timer = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._timer.timeout.connect(self._start)
        document.changed.connect(self._timer.start)

    @property
    def up_to_date(self) -> bool:
        return self.latest.study is self._document.study

    def _start(self) -> None:
        if not self._running:
            self._running, study = True, self._document.study
            self._jobs.start(lambda: _full_review(study), self._finish, self._fail)

    def _finish(self, result: Review) -> None:
        self._running = False
        if result.study is self._document.study:
            self.latest = result
            self.reviewed.emit(result)
        else:
            self._start()

    def _fail(self, error: Exception) -> None:
        self._running = False
        self._jobs.failed.emit(error)


def _full_review(study: Study) -> Review:
    reviewed = review(study)
    for result in reviewed.results:
        _ = result.worked_out().handwork
    _ = reviewed.trips
    return reviewed
