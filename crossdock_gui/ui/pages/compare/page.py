"""The compare page: a planner, and four ways to set its plans side by side."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QStackedWidget, QWidget

from crossdock_gui.planners.planner import Planner
from crossdock_gui.planners.registry import PLANNERS
from crossdock_gui.ui import theme
from crossdock_gui.ui.files import Files
from crossdock_gui.ui.pages.compare.pair_tab import PairTab
from crossdock_gui.ui.pages.compare.runs_tab import RunsTab
from crossdock_gui.ui.pages.compare.scenarios_tab import ScenariosTab
from crossdock_gui.ui.pages.compare.sources import Source
from crossdock_gui.ui.pages.compare.sweeps_tab import SweepsTab
from crossdock_gui.ui.pages.compare.tab import Tab
from crossdock_gui.ui.scenarios import ScenarioChooser
from crossdock_gui.ui.session import Session
from crossdock_gui.ui.widgets.parts import button, chooser, column, label, row, toggles

PAIR, SCENARIOS, SWEEPS, RUNS = "Two plans", "Scenarios", "Sweeps", "Past runs"


class ComparePage(QWidget):
    def __init__(self, session: Session, files: Files) -> None:
        super().__init__()
        self._session, self._chosen = session, False
        self.pair, self.scenarios = PairTab(session), ScenariosTab(session)
        self.sweeps, self.runs = SweepsTab(session, files.exports), RunsTab(session)
        self._tabs: dict[str, Tab] = {
            PAIR: self.pair,
            SCENARIOS: self.scenarios,
            SWEEPS: self.sweeps,
            RUNS: self.runs,
        }
        self.planners = chooser("Planner", [planner.title for planner in PLANNERS.values()])
        self.modes, self._stack = (
            toggles({name: name for name in self._tabs}, self.turn_to),
            QStackedWidget(),
        )
        for tab in self._tabs.values():
            self._stack.addWidget(tab)
        report = button("Report…", files.exports.report, "file-document-outline", primary=True)
        report.setToolTip("Write a PDF report on the open scenario")
        top = row(
            label("Compare", "title"),
            self.planners,
            None,
            ScenarioChooser(session),
            report,
            button("Export", files.exports.workbook, "tray-arrow-up"),
        )
        controls = (tab.controls for tab in self._tabs.values())
        self._bar = row(row(*self.modes.values(), gap=2), None, *controls)
        self.setLayout(column(top, self._bar, (self._stack, 1), margin=(theme.MARGIN, theme.GAP)))
        self.planners.activated.connect(lambda n: self.choose(list(PLANNERS.values())[n]))
        self.runs.comparison_wanted.connect(self._compare)
        session.document.replaced.connect(self._reset)
        self.turn_to(PAIR)

    def turn_to(self, name: str) -> None:
        self.modes[name].setChecked(True)
        self._stack.setCurrentWidget(self._tabs[name])
        for each, tab in self._tabs.items():
            tab.controls.setVisible(each == name)

    def choose(self, planner: Planner) -> None:
        self._chosen = True
        self._show_planner(planner)

    def _show_planner(self, planner: Planner) -> None:
        self.planners.setCurrentText(planner.title)
        for tab in self._tabs.values():
            if tab.planner is not planner:
                tab.choose(planner)

    def _reset(self) -> None:
        self._chosen = False

    def showEvent(self, event: QShowEvent) -> None:
        """Until the user chooses, the planner that was last solved, or else the first with data."""
        study = self._session.document.study
        likely = [
            *(PLANNERS[kept.planner] for kept in study.history[-1:]),
            *(planner for planner in PLANNERS.values() if planner.has_plan(study)),
            *(planner for planner in PLANNERS.values() if planner.applies_to(study)),
        ]
        if likely and not self._chosen:
            self._show_planner(likely[0])

    def _compare(self, first: Source, second: Source) -> None:
        self.pair.compare(first, second)
        self.turn_to(PAIR)
