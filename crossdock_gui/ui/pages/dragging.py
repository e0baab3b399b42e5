"""Dragging a part of a plan, with the evaluator's verdict beside the pointer."""

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtCore import QEvent, QObject, QPointF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QApplication

from crossdock_gui.planners.handwork import Subject, Values
from crossdock_gui.planners.planner import Assessment
from crossdock_gui.planners.result import Result
from crossdock_gui.study.findings import InputError
from crossdock_gui.ui import text
from crossdock_gui.ui.canvas.handling import Drag
from crossdock_gui.ui.jobs import Jobs
from crossdock_gui.ui.pages.hands import Aim, Grip

Caption = list[tuple[str, str]]


def verdict_on(before: Result, after: Assessment) -> Caption:
    """What an edit does to the cost, and the first rule that it breaks."""
    assert before.assessment
    cost, change = before.prepared.planner.cost, after.cost - before.assessment.cost
    unit, decimals = (
        before.prepared.study.unit(cost.unit),
        0 if after.cost >= text.CENTS_BELOW else 2,
    )
    words = f"{cost.name} {text.with_unit(text.number(after.cost, decimals), unit)}"
    lines = [(f"{words} ({text.signed(change, decimals)})", "good" if change < 0 else "text")]
    broken = [rule for rule in after.broken_rules if rule not in before.assessment.broken_rules]
    return [
        *lines * after.complete,
        *((rule.message.partition(". ")[0] + ".", "error") for rule in broken[:1]),
    ]


def _judge(held: Result, subject: Subject, values: Values) -> Caption:
    try:
        return verdict_on(held, held.prepared.case.assess(held.handwork.moved(subject, values)))
    except InputError as error:
        return [(str(error), "error")]


@dataclass
class _Gesture:
    held: Result
    subject: Subject
    since: QPointF
    pointer: QPointF | None = None  # until it has gone far enough
    aim: Aim | None = None
    judged: tuple[Values, Caption] | None = None


class Dragger(QObject):
    dropped = Signal(object, object)  # a subject, and its new values

    def __init__(self, grip: Grip, jobs: Jobs, held: Callable[[], Result | None]) -> None:
        """`held` gives the plan on show, while that can be edited."""
        super().__init__(grip.source)
        self._grip, self._jobs, self._held = grip, jobs, held
        self._canvas = grip.target or grip.source
        self._gesture: _Gesture | None = None
        self._judging = False
        grip.source.viewport().installEventFilter(self)
        grip.source.installEventFilter(self)

    def eventFilter(self, _watched: QObject, event: QEvent) -> bool:
        kind = event.type()
        if kind == QEvent.Type.KeyPress and isinstance(event, QKeyEvent):
            return event.key() == Qt.Key.Key_Escape and self._end() is not None
        if not isinstance(event, QMouseEvent):
            return False
        if kind == QEvent.Type.MouseButtonPress and event.button() == Qt.MouseButton.LeftButton:
            held = self._held()
            if held and (subject := self._grip.grab(event.position())):
                self._gesture = _Gesture(held, subject, event.position())
                self._grip.source.setFocus()
        elif self._gesture and kind == QEvent.Type.MouseMove:
            self._move(self._gesture, event)
        elif kind == QEvent.Type.MouseButtonRelease and (gesture := self._end()):
            if gesture.pointer is None:
                self._grip.source.click(event.position())
            elif gesture.aim and gesture.held is self._held():
                self.dropped.emit(gesture.subject, gesture.aim.values)
            return True
        return self._gesture is not None

    def _move(self, gesture: _Gesture, event: QMouseEvent) -> None:
        far = (
            event.position() - gesture.since
        ).manhattanLength() >= QApplication.startDragDistance()
        if gesture.held is not self._held():
            self._end()
        elif far or gesture.pointer is not None:
            gesture.pointer = self._canvas.viewport().mapFromGlobal(event.globalPosition())
            inside = self._canvas.screen_mapping().area.contains(gesture.pointer)
            gesture.aim = (
                self._grip.aim(gesture.subject, gesture.since, gesture.pointer) if inside else None
            )
            self._show()

    def _end(self) -> _Gesture | None:
        gesture, self._gesture = self._gesture, None
        self._show()
        return gesture

    def _show(self) -> None:
        if (gesture := self._gesture) is None or gesture.pointer is None:
            self._canvas.show_drag(None)
            return
        aim, title = gesture.aim, gesture.held.handwork.title(gesture.subject)
        caption = [(f"{title}: {aim.words}", "text")] if aim else [(self._grip.hint, "muted")]
        if aim and gesture.judged and gesture.judged[0] == aim.values:
            caption += gesture.judged[1]
        elif aim and not self._judging:
            self._judging = True
            self._jobs.start(
                lambda: (aim.values, _judge(gesture.held, gesture.subject, aim.values)),
                lambda judged: self._note(gesture, judged),
            )
        since = None if self._grip.target else gesture.since
        self._canvas.show_drag(Drag(gesture.pointer, since, aim.target if aim else None, caption))

    def _note(self, gesture: _Gesture, judged: tuple[Values, Caption]) -> None:
        self._judging, gesture.judged = False, judged
        self._show()
