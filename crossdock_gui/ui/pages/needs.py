"""What a planner's page shows while the study lacks its data: a checklist, and ways to fill it."""

from collections import Counter
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QGridLayout, QToolButton, QWidget

from crossdock_gui.planners.chain.link import Link
from crossdock_gui.planners.chain.registry import LINKS
from crossdock_gui.planners.planner import Planner
from crossdock_gui.study import tables
from crossdock_gui.study.cells import counted
from crossdock_gui.study.findings import Severity, listed
from crossdock_gui.study.schema import Column, TableSpec
from crossdock_gui.ui import text, theme
from crossdock_gui.ui.files import Files
from crossdock_gui.ui.session import Session
from crossdock_gui.ui.widgets.parts import Aside, button, column, label, link, panel, row, set_role

Need = TableSpec | Column  # a table, or a setting
_RARELY_BLANK = ("Cost per trip", "Cost per distance", "Due")
_DRAWN = (tables.DOORS, tables.STORAGE_ROWS)


def in_typing_order(planner: Planner) -> list[Need]:
    """Places first, as the freight's table refers to them."""
    specs = (*planner.needs, *(need for need in planner.usual_needs if isinstance(need, TableSpec)))
    settings = (need for need in planner.usual_needs if isinstance(need, Column))
    return [*sorted(specs, key=lambda spec: spec.name not in tables.PLACE_TABLES), *settings]


def _what_to_type(planner: Planner, need: Need) -> str:
    if isinstance(need, Column):
        return f"A setting. {need.help}"
    wanted = (each.name for each in need.columns if each.required or each.name in _RARELY_BLANK)
    words = listed([*wanted, listed(need.one_of)] if need.one_of else wanted, "and")
    if need in planner.placed:
        return f"{words}; and City and Country, or a position"
    return words


class Checklist(QWidget):
    chosen = Signal(object)  # a need
    floor_wanted = Signal()

    def __init__(self, session: Session, planner: Planner) -> None:
        super().__init__()
        self._session, self._planner, grid = session, planner, QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setHorizontalSpacing(16)
        grid.setVerticalSpacing(0)
        grid.setColumnStretch(1, 1)
        self.links: dict[Need, QToolButton] = {}
        self._states = {need: label() for need in in_typing_order(planner)}
        for n, (need, state) in enumerate(self._states.items()):
            self.links[need] = link(need.name, partial(self.chosen.emit, need))
            self.links[need].setToolTip(text.tooltip(need.help))
            self.links[need].setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
            words = Aside(_what_to_type(planner, need))
            drawn = (
                [link("Draw a floor instead…", self.floor_wanted.emit)] if need in _DRAWN else []
            )
            grid.addWidget(self.links[need], n, 0)
            grid.addLayout(row(words, *drawn, None), n, 1)
            grid.addWidget(state, n, 2, Qt.AlignmentFlag.AlignRight)
        session.reviewer.reviewed.connect(self._refresh)
        self._refresh()

    def lacking(self) -> list[Need]:
        study = self._session.reviewer.latest.study
        return [
            need
            for need in self._states
            if (study.value(need) is None if isinstance(need, Column) else not study[need].filled)
        ]

    def _refresh(self) -> None:
        review, lacking = self._session.reviewer.latest, self.lacking()
        findings = review.standings[self._planner.name].findings
        errors = Counter(f.sheet for f in findings if f.severity is Severity.ERROR)
        for need, state in self._states.items():
            role, mark = "", ("check-circle", "good")
            if need in lacking:
                state.setText("Empty")
                role, mark = "muted", ("circle-outline", "neutral")
            elif errors[need.name]:
                state.setText(counted(errors[need.name], "error"))
                role, mark = "fault", ("alert-circle", "error")
            elif isinstance(need, Column):
                state.setText(text.shown(need, review.study.value(need)))
            else:
                state.setText(counted(len(review.study[need].filled), "row"))
            set_role(state, role)
            theme.set_icon(self.links[need], *mark)


class NeedsPanel(QWidget):
    plan_wanted = Signal(object)  # a link that makes this planner's data from another's plan

    def __init__(self, session: Session, files: Files, planner: Planner) -> None:
        super().__init__()
        self._session, self.checklist = session, Checklist(session, planner)
        self.plan_buttons = {
            each.source.name: button(
                f"Use the plan from {each.source.title}…",
                partial(self.plan_wanted.emit, each),
                "arrow-right",
                primary=True,
            )
            for each in LINKS.values()
            if _feeds(each, planner)
        }
        self.type_button = button("Type them in", self._type_in, "table")
        ways = row(
            button("Import a workbook", files.imports.workbook, "tray-arrow-down"),
            self.type_button,
            button("Open the example", files.open_example, "lightbulb-on-outline"),
            None,
        )
        heading = column(
            label(planner.purpose, "title"),
            label("To plan this, the study needs these tables and columns.", "muted"),
            gap=2,
        )
        self._from_plans = panel(row(*self.plan_buttons.values(), None))
        parts = heading, self.checklist, column(self._from_plans, ways)
        content = panel(column(*parts, gap=20, margin=28), "card")
        self.setLayout(column(None, row(None, content, None), None, margin=theme.MARGIN))
        session.reviewer.reviewed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        standings = self._session.reviewer.latest.standings
        held = {name: standings[name].result for name in self.plan_buttons}
        ready = [name for name, result in held.items() if result and result.feasible]
        for name, each in self.plan_buttons.items():
            each.setVisible(name in ready)
        self._from_plans.setVisible(bool(ready))

    def _type_in(self) -> None:
        self.checklist.chosen.emit(self.checklist.lacking()[0])


def _feeds(step: Link, planner: Planner) -> bool:
    return planner is step.target or planner is step.also_feeds
