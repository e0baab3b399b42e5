"""The main window: the pages, the way between them, and the status bar."""

from functools import cached_property, partial
from pathlib import Path
from typing import cast

from PySide6.QtCore import QByteArray, QSettings, QSize, QTimer
from PySide6.QtGui import (
    QAction,
    QActionGroup,
    QCloseEvent,
    QDragEnterEvent,
    QDropEvent,
    QKeySequence,
)
from PySide6.QtWidgets import QMainWindow, QMenu, QWidget

from crossdock_gui import APP_NAME, __version__
from crossdock_gui.planners.registry import PLANNERS
from crossdock_gui.study.findings import Finding, listed
from crossdock_gui.ui import dialogs, theme
from crossdock_gui.ui.actions import Actions, commit_typing
from crossdock_gui.ui.files import Files
from crossdock_gui.ui.manual.topics import TOPIC_OF_PAGE
from crossdock_gui.ui.manual.viewer import Manual
from crossdock_gui.ui.pages.book import ICONS, PageBook
from crossdock_gui.ui.pages.compare.page import SCENARIOS, SWEEPS, ComparePage
from crossdock_gui.ui.pages.data import DataPage
from crossdock_gui.ui.pages.floor.page import FloorPage
from crossdock_gui.ui.pages.network.view import NetworkView
from crossdock_gui.ui.pages.planner import PlannerPage
from crossdock_gui.ui.pages.start import StartPage
from crossdock_gui.ui.scenarios import Scenarios
from crossdock_gui.ui.session import Session
from crossdock_gui.ui.text import no_mnemonic
from crossdock_gui.ui.widgets.parts import label

_CREDITS = (
    "Map outlines: Natural Earth and the US Census Bureau.\n"
    "Towns and US ZIP codes: GeoNames (CC BY 4.0).\n"
    "Icons: Material Design Icons. Built with Qt for Python (LGPL 3).\n"
    "An installed copy has every third-party licence in its folder, under licences."
)


class MainWindow(QMainWindow):
    @theme.unstyled()
    def __init__(self) -> None:
        super().__init__()
        self.session = session = Session(self)
        self.files = Files(self, session)
        self.scenarios = Scenarios(self, session)
        self.data_page = DataPage(session)
        self.pages = PageBook(
            session,
            self.files,
            {
                "Start": StartPage(self.files, partial(self.show_help, "tutorial")),
                "Data": self.data_page,
            },
        )
        self._lay_out()
        self.commands = Actions(self)
        self._add_changing_menus()
        self._connect()
        self.setAcceptDrops(True)
        self.setMinimumSize(960, 600)
        self.resize(self.screen().availableSize().boundedTo(QSize(1440, 900)))
        if isinstance(geometry := QSettings().value("geometry"), QByteArray):
            self.restoreGeometry(geometry)
        QTimer.singleShot(300, session.kernels, session.kernels.start)

    def _lay_out(self) -> None:
        self.setCentralWidget(self.pages)
        self._activity = label(role="muted")
        self.statusBar().addPermanentWidget(self._activity)
        self.statusBar().addPermanentWidget(self.files.tasks)

    def _add_changing_menus(self) -> None:
        menus, stack = self.commands.menus, self.session.document.undo_stack
        undo, redo = stack.createUndoAction(self, "&Undo"), stack.createRedoAction(self, "&Redo")
        for action, key, icon in (
            (undo, QKeySequence.StandardKey.Undo, "undo"),
            (redo, QKeySequence.StandardKey.Redo, "redo"),
        ):
            action.setShortcuts(key)
            theme.set_icon(action, icon)
        menus["&Edit"].insertActions(menus["&Edit"].actions()[0], [undo, redo])

        self._recent = QMenu("Open &recent", self)
        menus["&File"].insertMenu(self.commands.by_call["files.open_example"], self._recent)

        top = menus["&View"].actions()[0]
        for number, title in enumerate(ICONS, start=1):
            action = QAction(title, self, shortcut=QKeySequence(f"Ctrl+{number}"))
            action.triggered.connect(partial(self.pages.turn_to, title))
            menus["&View"].insertAction(top, action)
        themes, group = menus["&View"].addMenu("&Theme"), QActionGroup(self)
        for choice in theme.CHOICES:
            action = QAction(choice, group, checkable=True, checked=choice == theme.preference())
            action.triggered.connect(partial(theme.choose, choice))
            themes.addAction(action)

    def _connect(self) -> None:
        session = self.session
        session.said.connect(self._say)
        session.document.replaced.connect(self.statusBar().clearMessage)
        self.data_page.map_wanted.connect(self.check_places)
        session.cell_wanted.connect(self._show_cell)
        self.files.opened.connect(self._show_opened_study)
        for signals, refresh in (
            (
                (
                    session.document.replaced,
                    session.document.saved,
                    session.document.undo_stack.cleanChanged,
                ),
                self._refresh_title,
            ),
            (
                (session.kernels.changed, session.solver.changed, session.batches.changed),
                self._refresh_activity,
            ),
            ((self.files.recent_changed,), self._refresh_recent),
        ):
            for signal in signals:
                signal.connect(refresh)
            refresh()

    def show_page(self, page: QWidget) -> None:
        self.pages.turn_to(self.pages.title_of(page))

    @property
    def network_page(self) -> PlannerPage:
        return cast(PlannerPage, self.pages.page("Network"))

    @property
    def network_view(self) -> NetworkView:
        return cast(NetworkView, self.network_page.view)

    @property
    def loads_page(self) -> PlannerPage:
        return cast(PlannerPage, self.pages.page("Loads"))

    @property
    def floor_page(self) -> FloorPage:
        return cast(FloorPage, self.pages.page("Floor"))

    @property
    def doors_page(self) -> PlannerPage:
        return cast(PlannerPage, self.pages.page("Doors"))

    @property
    def storage_page(self) -> PlannerPage:
        return cast(PlannerPage, self.pages.page("Storage"))

    @property
    def schedule_page(self) -> PlannerPage:
        return cast(PlannerPage, self.pages.page("Schedule"))

    @property
    def compare_page(self) -> ComparePage:
        return cast(ComparePage, self.pages.page("Compare"))

    def stop(self) -> None:
        """The solve if there is one, and else the queue."""
        if self.session.solver.solve:
            self.session.solver.stop()
        else:
            self.session.batches.cancel_all()

    def by_hand(self, command: str) -> None:
        if isinstance(page := self.pages.current, PlannerPage):
            getattr(page.by_hand, command)()
        else:
            dialogs.tell(self, "Open the planning page whose plan you mean.")

    def _compare(self, tab: str) -> ComparePage:
        """On the planner whose page is open."""
        if isinstance(page := self.pages.current, PlannerPage):
            self.compare_page.choose(page.planner)
        self.show_page(self.compare_page)
        self.compare_page.turn_to(tab)
        return self.compare_page

    def new_sweep(self) -> None:
        self._compare(SWEEPS).sweeps.start()

    def solve_scenarios(self) -> None:
        self._compare(SCENARIOS).scenarios.solve_all()

    def solve(self) -> None:
        page = self.pages.current
        if not isinstance(page, PlannerPage):
            self.show_page(page := self._first_planning_page() or self.doors_page)
        page.solve()

    def hand_on(self) -> None:
        if isinstance(page := self.pages.current, PlannerPage):
            page.hand_on()
        else:
            dialogs.tell(self, "Open the planning page whose plan is to be handed on.")

    def tighten(self) -> None:
        self.show_page(page := self.doors_page)
        if page.result and page.result.feasible:
            page.tighten()
        else:
            dialogs.tell(self, "There is no door plan that keeps every rule. Solve first.")

    def compare_with_planning_apart(self) -> None:
        self.doors_page.show_design(self.doors_page.view.designs[0])

    def stress_schedule(self) -> None:
        self.schedule_page.show_design(self.schedule_page.view.designs[0])

    def export_program(self, suffix: str) -> None:
        page = self.pages.current
        if not (isinstance(page, PlannerPage) and page.bar.method.program):
            having = [m.label for p in PLANNERS.values() for m in p.methods if m.program]
            dialogs.tell(
                self,
                f"Open a planning page, and choose the method {listed(dict.fromkeys(having))}.",
            )
        elif (options := page.chosen_options()) is not None:
            self.files.exports.program(page.planner, page.bar.method, options, suffix)

    def network_command(self, name: str, *arguments: str) -> None:
        self.show_page(self.network_page)
        getattr(self.network_view.tools, name)(*arguments)

    def start_from_shape(self) -> None:
        self.show_page(self.floor_page)
        self.floor_page.start_from_shape()

    def check_places(self) -> None:
        from crossdock_gui.ui.places_dialog import PlacesDialog

        dialog = PlacesDialog(self, self.session.document)
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    @cached_property
    def manual(self) -> Manual:
        return Manual(self)

    def show_help(self, topic: str = "") -> None:
        self.manual.present(topic or TOPIC_OF_PAGE[self.pages.title_of(self.pages.current)])

    def show_about(self) -> None:
        dialogs.tell(self, f"{APP_NAME} {__version__}\n\n{_CREDITS}")

    def _say(self, message: str) -> None:
        self.statusBar().showMessage(message, 0 if message.endswith("…") else 10_000)

    def _show_cell(self, finding: Finding) -> None:
        self.show_page(self.data_page)
        self.data_page.show_cell(finding)

    def _first_planning_page(self) -> PlannerPage | None:
        titles = (p.title for p in PLANNERS.values() if p.applies_to(self.session.document.study))
        return next((cast(PlannerPage, self.pages.page(title)) for title in titles), None)

    def _show_opened_study(self) -> None:
        self.show_page(self._first_planning_page() or self.data_page)

    def _refresh_title(self) -> None:
        document = self.session.document
        self.setWindowTitle(f"{document.title.replace('[*]', '[*][*]')}[*] – {APP_NAME}")
        self.setWindowModified(document.modified)

    def _refresh_activity(self) -> None:
        solve, queue, text = self.session.solver.solve, self.session.batches.queue, ""
        if self.session.kernels.compiling:
            text = "Preparing the solvers for this computer. This happens only once."
        elif solve:
            text = f"Solving {solve.planner.name}…"
        elif queue:
            text = queue[0].status + f", and {len(queue) - 1} waiting" * (len(queue) > 1) + "…"
        self._activity.setText(text)
        self.commands.by_call["solve"].setEnabled(solve is None)
        self.commands.by_call["stop"].setEnabled(bool(solve or queue))

    def _refresh_recent(self) -> None:
        self._recent.clear()
        for path in self.files.recent():
            self._recent.addAction(no_mnemonic(str(path)), partial(self.files.open_path, path))
        self._recent.setEnabled(not self._recent.isEmpty())

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        self.files.open_path(
            Path(next(u for u in event.mimeData().urls() if u.isLocalFile()).toLocalFile())
        )

    def closeEvent(self, event: QCloseEvent) -> None:
        commit_typing()
        if not self.files.may_discard():
            event.ignore()
            return
        QSettings().setValue("geometry", self.saveGeometry())
        # It reports a change as it is destroyed.
        self.session.document.undo_stack.blockSignals(True)
        self.hide()
        self.session.close()
        self.files.recovery.close()
