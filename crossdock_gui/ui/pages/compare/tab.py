"""What the compare page's tabs have in common: they work in the background, and only in view."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QStackedWidget, QWidget

from crossdock_gui.planners.planner import Planner
from crossdock_gui.planners.registry import PLANNERS
from crossdock_gui.study.study import Study
from crossdock_gui.ui import theme
from crossdock_gui.ui.session import Session
from crossdock_gui.ui.widgets.parts import column, label, panel, row


class Tab(QStackedWidget):
    controls: QWidget  # for the page's bar

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session, self.planner = session, next(iter(PLANNERS.values()))
        self._stale, self._asked, self.busy = True, 0, False
        session.reviewer.reviewed.connect(self.refresh)
        theme.notifier.changed.connect(self.refresh)

    @property
    def study(self) -> Study:
        return self.session.document.study

    def lay_out(self, content: QWidget, *buttons: QWidget) -> None:
        """The buttons go under the note that stands in for the content while there is none."""
        self.note = label(role="muted", wrap=True)
        self.note.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.addWidget(
            panel(
                column(None, self.note, row(None, *buttons, None), None, gap=14, margin=40), "card"
            )
        )
        self.addWidget(content)

    def say(self, note: str) -> None:
        """With none, the content shows."""
        self.note.setText(note)
        self.setCurrentIndex(not note)

    def choose(self, planner: Planner) -> None:
        self.planner = planner
        self.refresh()

    def refresh(self) -> None:
        self._stale = not self.isVisible()
        if not self._stale:
            self.update_view()

    def update_view(self) -> None:
        raise NotImplementedError

    def showEvent(self, event: QShowEvent) -> None:
        if self._stale:
            self.refresh()

    def work_out(self, work: Callable[[], Any], show: Callable[[Any], None]) -> None:
        """Only the answer to the last question is shown."""
        self.forget()
        self.busy = True
        self.session.jobs.start(work, partial(self._answer, self._asked, show))

    def forget(self) -> None:
        self._asked, self.busy = self._asked + 1, False

    def _answer(self, asked: int, show: Callable[[Any], None], answer: Any) -> None:
        if asked == self._asked:
            self.busy = False
            show(answer)
