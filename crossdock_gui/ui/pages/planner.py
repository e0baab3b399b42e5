"""The page of any planner: solve bar, key figures, its pictures, its tables and its settings."""

from collections.abc import Callable, Iterator
from functools import partial

from PySide6.QtCore import Qt, QTimer, Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QStackedWidget, QTabWidget, QToolButton

from crossdock_gui.planners.chain.link import Link
from crossdock_gui.planners.chain.registry import LINKS
from crossdock_gui.planners.designs.design import Design
from crossdock_gui.planners.planner import Method
from crossdock_gui.planners.result import Result
from crossdock_gui.planners.review import Review
from crossdock_gui.planners.summary import GAP, verdict
from crossdock_gui.planners.unread import unread_notes
from crossdock_gui.study.findings import Finding, InputError, Severity
from crossdock_gui.study.scenarios.viewing import name_of
from crossdock_gui.study.schema import Column
from crossdock_gui.ui import dialogs, text, theme
from crossdock_gui.ui.files import Files
from crossdock_gui.ui.pages.by_hand import ByHand
from crossdock_gui.ui.pages.design_panel import DesignDialog
from crossdock_gui.ui.pages.needs import Checklist, Need, NeedsPanel
from crossdock_gui.ui.pages.plan_tabs import PlanTabs
from crossdock_gui.ui.pages.plan_view import PlanView
from crossdock_gui.ui.scenarios import ScenarioChooser
from crossdock_gui.ui.session import Session
from crossdock_gui.ui.solver import Solve
from crossdock_gui.ui.widgets import form_dialog
from crossdock_gui.ui.widgets.banner import Banner
from crossdock_gui.ui.widgets.details import Details, DetailsPanel
from crossdock_gui.ui.widgets.key_figures import KeyFigures
from crossdock_gui.ui.widgets.method_options import MethodOptions
from crossdock_gui.ui.widgets.parts import (
    card,
    column,
    link,
    panel,
    row,
    scrolling,
    side_card,
    split,
)
from crossdock_gui.ui.widgets.settings_form import SettingsForm
from crossdock_gui.ui.widgets.solve_bar import SolveBar
from solvers.control import Status

_STEP_MS = 80  # so that one step has been drawn before the next begins


def _corner_button(action: Method | Design | Link | None, call: Callable[[], None]) -> QToolButton:
    widget = link("", call)
    if action is None:
        widget.hide()
    else:
        widget.setText(action.label if isinstance(action, Method) else f"{action.title}…")
        widget.setToolTip(text.tooltip(action.help))
    return widget


class PlannerPage(QStackedWidget):
    handed_on = Signal(str)  # to the page of this title
    floor_wanted = Signal()

    def __init__(self, session: Session, files: Files, view: PlanView) -> None:
        super().__init__()
        self._session, self.view, self.planner = session, view, view.planner
        self.result: Result | None = None
        self._live: Result | None = None
        self._last_solve: Solve | None = None
        self._stale, self._typing = True, False
        self._steps: Iterator[bool] = iter(())
        self._next_step = QTimer(self, singleShot=True, interval=_STEP_MS)
        self._next_step.timeout.connect(self._take_step)
        exports: dict[str, Callable[[], None]] = {
            "This plan, as a short workbook…": partial(files.exports.short_workbook, self.planner),
            "The whole study, with all plans…": files.exports.workbook,
        }
        self.bar = SolveBar(self.planner, session.solver, exports, ScenarioChooser(session))
        self.banner, self.figures = Banner(), KeyFigures()
        self.tabs = PlanTabs(session, view)
        self.by_hand = ByHand(session, view)
        self.details, self.settings = (
            DetailsPanel(self.by_hand.form),
            SettingsForm(session, self.planner.settings),
        )
        self._side = QTabWidget()
        self.options = MethodOptions(self.planner.methods)
        settings = column(self.options, self.settings, None, gap=0, margin=theme.MARGIN)
        self._side.addTab(scrolling(panel(settings)), "Settings")
        self._side.addTab(scrolling(self.details), "Selection")

        self._dialogs: dict[str, DesignDialog] = {}
        self.tighten_button = _corner_button(self.planner.tighten, self.tighten)
        self.link_button = _corner_button(LINKS.get(self.planner.name), self.hand_on)
        self.design_buttons = [
            _corner_button(d, partial(self.show_design, d)) for d in view.designs
        ]
        self.tabs.setCornerWidget(
            panel(row(*self.design_buttons, self.tighten_button, self.link_button, margin=(4, 2)))
        )

        self.needs, self.checklist = (
            NeedsPanel(session, files, self.planner),
            Checklist(session, self.planner),
        )
        self._above = QStackedWidget()
        self._above.addWidget(view)
        self._above.addWidget(
            card(scrolling(panel(column(self.checklist, None, margin=theme.MARGIN))))
        )
        work = split(Qt.Orientation.Vertical, (self._above, 61), (card(self.tabs), 39))
        body = row((column(self.banner, self.figures, (work, 1)), 1), side_card(self._side))
        self.addWidget(self.needs)
        self.addWidget(panel(column(self.bar, (body, 1), margin=(theme.MARGIN, theme.GAP))))
        self._connect()

    def _connect(self) -> None:
        session = self._session
        self.bar.solve_wanted.connect(self.solve)
        self.bar.method_chosen.connect(self._show_options)
        self.banner.problems_wanted.connect(self._show_problems)
        self.view.selected.connect(self._show_details)
        self.tabs.row_chosen.connect(self.view.select_row)
        for checklist in (self.needs.checklist, self.checklist):
            checklist.chosen.connect(self._type_in)
            checklist.floor_wanted.connect(self.floor_wanted)
        session.document.replaced.connect(self._reset)
        session.reviewer.reviewed.connect(self._show_review)
        session.solver.improved.connect(self._show_live)
        session.solver.changed.connect(self._show_progress)
        session.solver.finished.connect(self._finish)
        theme.notifier.changed.connect(self._refresh)

    def _type_in(self, need: Need) -> None:
        self._typing = True
        self._refresh()
        if isinstance(need, Column):
            self._side.setCurrentIndex(0)
            self.settings.editors[need].setFocus()
        else:
            findings = self._session.reviewer.latest.standings[self.planner.name].findings
            errors = (
                f
                for f in findings
                if f.sheet == need.name and f.row and f.severity is Severity.ERROR
            )
            first = next(
                each.name for each in need.columns if each.required or each.name in need.one_of
            )
            self.tabs.show_cell(next(errors, Finding("", need.name, None, first)))

    def solve(self) -> None:
        reviewer = self._session.reviewer
        standing = reviewer.latest.standings[self.planner.name]
        if reviewer.up_to_date and (not standing.prepared or standing.prepared.impossibilities):
            self._show_problems()
            return
        if (options := self.chosen_options()) is not None:
            self._start(self.bar.method, options)

    def tighten(self) -> None:
        if self.planner.tighten and self.result and self.result.feasible:
            self._start(self.planner.tighten, {})

    def _start(self, method: Method, options: dict[str, float | str]) -> None:
        self._session.said.emit("")
        self._session.solver.start(self.planner, method, self.bar.seconds.value(), options)
        self._show_state()

    def hand_on(self, then: str = "") -> None:
        """`then` is the page to turn to, if not that of the next planner."""
        step, held = LINKS.get(self.planner.name), self._plan_to_hand_on()
        if not (step and held):
            dialogs.tell(
                self,
                "This page has no plan to hand on. Solve first."
                if step
                else "Storage is the last step.",
            )
            return
        try:
            questions, study = step.questions(held), held.prepared.study
            defaults = {column.name: value for column, value in questions.items()}
            answers = form_dialog.ask(self, step.title, step.help, study, list(questions), defaults)
            if answers is not None and self._session.document.study is study:
                handover = step.hand_on(held, answers)
                self._session.document.edit(step.title.lower(), handover.study)
                self.handed_on.emit(then or step.target.title)
                self._session.said.emit(handover.words)
        except InputError as error:
            self._session.report(error)

    def _plan_to_hand_on(self) -> Result | None:
        reviewer = self._session.reviewer
        held = reviewer.latest.standings[self.planner.name].result
        return (
            held if held and held.feasible and reviewer.up_to_date and not self._solving() else None
        )

    def show_design(self, design: Design) -> None:
        if design.name not in self._dialogs:
            self._dialogs[design.name] = DesignDialog(self, self._session, design)
        self._dialogs[design.name].present()

    def chosen_options(self) -> dict[str, float | str] | None:
        """None, with the reason shown, if one is wrong."""
        if (options := self.options.values(self.bar.method)) is None:
            self._side.setCurrentIndex(0)
        return options

    def _show_options(self) -> None:
        self.options.show_method(self.bar.method)
        if self.bar.method.options:
            self._side.setCurrentIndex(0)

    def _solving(self) -> Solve | None:
        solve = self._session.solver.solve
        return solve if solve and solve.planner is self.planner else None

    def _reset(self) -> None:
        self._live = self._last_solve = self.result = None
        self._steps, self._typing = iter(()), False
        self.by_hand.follow(None)
        self.view.reset()
        self._side.setCurrentIndex(0)

    def _show_review(self, _review: Review) -> None:
        if not (self._solving() and self._live and self._is_in_view(self._live)):
            self._live = None
        self._refresh()

    def _is_in_view(self, result: Result) -> bool:
        return name_of(result.prepared.study) == name_of(self._session.document.study)

    def _show_live(self, result: Result) -> None:
        if result.prepared.planner is self.planner and self._is_in_view(result):
            self._live, self._steps = result, self._refreshing()
            self._take_step()

    def _finish(self, solve: Solve, result: Result | None) -> None:
        if solve.planner is not self.planner:
            return
        self._live = (
            result if result and result.plan is not None and self._is_in_view(result) else None
        )
        self._refresh()
        if result:
            said = verdict(result)
            if solve.method is self.planner.tighten and result.gap:
                said = f"No plan is more than {text.shown(GAP, result.gap)} cheaper"
                if not solve.stop.is_set() and solve.elapsed() < solve.seconds:
                    said += ", and more time would not tighten that"
            took = f"{self.planner.title}: finished after {text.number(solve.elapsed(), 1)} s"
            hint = " Drag a part of the plan to change it by hand." * result.feasible
            self._session.said.emit(f"{took}. {said}.{hint}")
        if not (result and result.feasible):
            self._show_problems()

    def showEvent(self, event: QShowEvent) -> None:
        if self._stale:
            self._refresh()

    def _refresh(self) -> None:
        self._steps = self._refreshing()
        for _ in self._steps:
            pass

    def _take_step(self) -> None:
        if next(self._steps, False):
            self._next_step.start()

    def _refreshing(self) -> Iterator[bool]:
        """In steps, between which the window can draw and answer."""
        self._stale = not self.isVisible()
        if self._stale:
            return
        review = self._session.reviewer.latest
        standing = review.standings[self.planner.name]
        self.result = result = self._live or standing.result
        # The checklist stays above the tables until what is typed can be solved.
        self._typing &= not standing.prepared or bool(standing.prepared.impossibilities)
        incomplete = not all(review.study[spec].filled for spec in self.planner.needs)
        self._above.setCurrentIndex(self._typing or incomplete)
        self.setCurrentIndex(self._typing or self.planner.applies_to(review.study))
        self._show_state()
        self.settings.hide_blank(self.planner.unused_settings(review.study))
        self.figures.show_result(result)
        yield True
        self.by_hand.follow(result if result is standing.result else None)
        self.view.show_plan(result.prepared if result else standing.prepared, result)
        yield True
        notes = unread_notes(standing.prepared) if standing.prepared else []
        self.tabs.show_findings((*standing.findings, *notes))
        self.tabs.show_result(result)
        self._show_progress()

    def _show_state(self) -> None:
        review, result = self._session.reviewer.latest, self.result
        if self._solving():
            self.banner.show_solving(self._live, self._session.solver.waiting)
        elif not self.planner.applies_to(review.study):
            self.banner.say("note", "Choose a line of the list, and type or paste its rows below.")
        else:
            standing = review.standings[self.planner.name]
            self.banner.show_state(standing, result, self.planner.has_plan(review.study))
        offered = self.view.offers_next_steps(review.study)
        for each in self.design_buttons:
            each.setVisible(offered)
        self.link_button.setVisible(offered and self.planner.name in LINKS)
        self.link_button.setEnabled(self._plan_to_hand_on() is not None)
        self.tighten_button.setEnabled(
            bool(result and result.status is Status.FEASIBLE and not self._solving())
        )

    def _show_progress(self) -> None:
        self._last_solve = self._solving() or self._last_solve
        self.tabs.progress.when_seen(lambda: self.tabs.show_progress(self._last_solve))

    def _show_problems(self) -> None:
        self.tabs.setCurrentWidget(self.tabs.problems)

    def _show_details(self, details: Details | None) -> None:
        title = self.details.details.title if self.details.details else None
        if title != (details.title if details else None):
            self._side.setCurrentIndex(details is not None)
        self.details.show_details(details)
        self.tabs.show_details(details)
