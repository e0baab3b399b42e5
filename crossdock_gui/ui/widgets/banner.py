"""One line above a plan that says how things stand, when that isn't simply well."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QFrame

from crossdock_gui.planners.result import Result
from crossdock_gui.planners.review import Standing
from crossdock_gui.planners.summary import verdict
from crossdock_gui.study.cells import counted
from crossdock_gui.study.findings import Severity
from crossdock_gui.ui.widgets.parts import button, label, row, set_role


def _state(standing: Standing, result: Result | None, has_plan: bool) -> tuple[str, str]:
    """A role and a message."""
    if standing.prepared is None:
        errors = sum(finding.severity is Severity.ERROR for finding in standing.findings)
        return "error", f"The data has {counted(errors, 'error')} to mend before it can be solved."
    if standing.prepared.impossibilities:
        return (
            "error",
            f"No plan can keep every rule. {standing.prepared.impossibilities[0].message}",
        )
    if result is None and has_plan:
        return "warning", "Out of date: the plan no longer fits the data. Solve again."
    if result is None:
        doubts = f", with {counted(len(standing.findings), 'warning')}" * bool(standing.findings)
        return "note", f"The data is ready{doubts}. Press Solve to make a plan."
    if result.out_of_date:
        rules = "" if result.feasible else ", and it now breaks rules"
        view, name = result.prepared.study.view, result.prepared.planner.name
        if view and result.run == view.base.runs.get(name):
            return (
                "warning",
                f"This is the base's plan at this scenario's numbers{rules}. Solve for its own.",
            )
        return (
            "warning",
            f"Out of date: the data has changed since this plan was made{rules}. Solve again.",
        )
    if not result.feasible:
        return "error", f"{verdict(result)}. {result.findings[0].message}"
    return "", ""


class Banner(QFrame):
    problems_wanted = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.message = label(wrap=True)
        self._button = button("Show problems", self.problems_wanted.emit)
        self.setLayout(row((self.message, 1), self._button, margin=(10, 4)))
        self.setMinimumHeight(self._button.sizeHint().height() + 8)

    def show_state(self, standing: Standing, result: Result | None, has_plan: bool) -> None:
        role, message = _state(standing, result, has_plan)
        self.say(role, message, with_problems=bool(standing.findings))

    def show_solving(self, best: Result | None, waiting: bool) -> None:
        if waiting:
            self.say(
                "note", "The solve starts as soon as the solver is prepared for this computer."
            )
        else:
            self.say(
                "note",
                "" if best and best.feasible else "Looking for a plan that keeps every rule…",
            )

    def say(self, role: str, message: str, *, with_problems: bool = False) -> None:
        set_role(self, role)
        self.message.setText(message)
        self._button.setVisible(with_problems)
        self.setVisible(bool(message))
