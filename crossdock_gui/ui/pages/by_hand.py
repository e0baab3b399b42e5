"""A planner's page while its plan is edited by hand: the side panel's form, drags and pins."""

from collections.abc import Callable, Sequence

import numpy as np
from PySide6.QtCore import QObject

from crossdock_gui.planners import today
from crossdock_gui.planners.handwork import Subject, Values
from crossdock_gui.planners.result import Result
from crossdock_gui.planners.review import Review
from crossdock_gui.planners.solving import prepare, price
from crossdock_gui.study.findings import InputError, listed, quoted
from crossdock_gui.study.study import Study
from crossdock_gui.ui import dialogs
from crossdock_gui.ui.pages.dragging import Dragger, verdict_on
from crossdock_gui.ui.pages.plan_view import PlanView
from crossdock_gui.ui.session import Session
from crossdock_gui.ui.widgets.decisions_form import DecisionsForm
from crossdock_gui.ui.widgets.details import Details

_MOST_SUBJECTS = 8


class ByHand(QObject):
    def __init__(self, session: Session, view: PlanView) -> None:
        super().__init__(view)
        self._session, self._document, self._view = session, session.document, view
        self._planner, self.form = view.planner, DecisionsForm()
        self._shown: Result | None = None
        self._before: tuple[Result, Study] | None = None  # an edit, and the study that it made
        self._changed: tuple[Subject, set[str]] | None = None  # which decisions, by the last edit
        self.form.changed.connect(self.change)
        self.form.pinned.connect(self.pin)
        view.selected.connect(self._refresh)
        session.reviewer.reviewed.connect(self._say_what_it_did)
        for grip in view.hands.grips:
            Dragger(grip, session.jobs, self.held).dropped.connect(self._drop)

    def follow(self, result: Result | None) -> None:
        """What the view is about to show, if that is the study's own plan."""
        self._shown = result

    def held(self) -> Result | None:
        shown, solve = self._shown, self._session.solver.solve
        current = shown and shown.prepared.study is self._document.study
        return shown if current and not (solve and solve.planner is self._planner) else None

    def _refresh(self, details: Details | None) -> None:
        work, hands = self._shown.handwork if self._shown else None, self._view.hands
        for canvas, points in hands.pin_points(work.pinned_subjects() if work else []).items():
            canvas.show_pins(np.reshape(points, (-1, 2)))
        subjects = hands.subjects()[:_MOST_SUBJECTS] if work else []
        decided = {s: (work.title(s), work.decisions(s)) for s in subjects} if work else {}
        heading = details.title if details else ""
        self.form.show_decisions(
            {s: (title * (title != heading), own) for s, (title, own) in decided.items()}
        )

    def _edit(self, label: str, make: Callable[[Result], Study]) -> None:
        try:
            if held := self.held():
                self._document.edit(label, make(held))
                return
            self._session.said.emit("The plan can be edited once the solve or the check has ended.")
        except InputError as error:
            self._session.said.emit(str(error))
        self.form.reset()

    def _drop(self, subject: Subject, values: Values) -> None:
        self._view.hands.select(subject)
        self.change(subject, values)

    def change(self, subject: Subject, values: Values) -> None:
        held = self.held()
        self._edit("change the plan by hand", lambda held: held.handwork.change(subject, values))
        self._before = (held, self._document.study) if held else None
        if held:
            was = {each.column.name: each.value for each in held.handwork.decisions(subject)}
            self._changed = subject, {name for name in values if values[name] != was.get(name)}

    def pin(self, subject: Subject, decisions: Sequence[str], pinned: bool) -> None:
        def make(held: Result) -> Study:
            title, study = (
                held.handwork.title(subject),
                held.handwork.pin(subject, decisions[0], pinned),
            )
            for decision in decisions[1:]:
                study = price(prepare(self._planner, study)).handwork.pin(subject, decision, pinned)
            done = "Pinned" if pinned else "Freed"
            self._session.said.emit(f"{done} for {quoted(title)}: {listed(decisions, 'and')}.")
            return study

        self._edit("pin" if pinned else "unpin", make)

    def _say_what_it_did(self, review: Review) -> None:
        before, self._before = self._before, None
        after = review.standings[self._planner.name].result
        if before and before[1] is review.study and after and after.assessment:
            said = " ".join(
                f"{words.rstrip('.')}." for words, _ in verdict_on(before[0], after.assessment)
            )
            hint = " A solve keeps it only if you pin it, in the side panel." * after.feasible
            self._session.said.emit(said + hint)

    def toggle_pin(self) -> None:
        """Of the selection: the decisions that were just changed by hand, or else its first."""
        subject, pins = self.form.first_pins()
        if subject is None:
            dialogs.tell(
                self._view, "Select a part of the plan first, such as a supplier or a truck."
            )
            return
        changed = self._changed[1] if self._changed and self._changed[0][:2] == subject[:2] else ()
        names = [name for name in pins if name in changed] or [next(iter(pins))]
        self.pin(subject, names, not all(map(pins.__getitem__, names)))

    def clear_pins(self) -> None:
        self._document.edit(
            "clear the pins", self._document.study.without(*self._planner.pin_tables)
        )

    def make_today(self) -> None:
        if not ((held := self.held()) and held.feasible and any(map(len, held.plan_tables))):
            dialogs.tell(
                self._view, "This page has no plan that keeps every rule. Solve, or import one."
            )
            return
        self._document.edit(
            "take the plan as today's", today.as_today(self._planner, self._document.study)
        )
        self._session.said.emit("Savings are now counted from this plan.")

    def start_from_today(self) -> None:
        if not today.has_today(self._planner, self._document.study):
            sheet = self._planner.today_tables[0].name
            dialogs.tell(self._view, f"The study has no such plan. Fill in or import {sheet}.")
            return
        self._document.edit(
            "go back to today's plan", today.as_plan(self._planner, self._document.study)
        )

    def forget_today(self) -> None:
        self._document.edit(
            "forget today's plan", self._document.study.without(*self._planner.today_tables)
        )
