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
from crossdock_gui.study.findings import Finding
from crossdock_gui.ui import dialogs, theme
from crossdock_gui.ui.actions import Actions, commit_typing
from crossdock_gui.ui.files import Files
from crossdock_gui.ui.manual.topics import HELP_ON_PAGE
from crossdock_gui.ui.manual.viewer import Manual
from crossdock_gui.ui.next_steps import show_next_steps
from crossdock_gui.ui.pages.book import ICONS, PageBook
from crossdock_gui.ui.pages.compare.page import ComparePage
from crossdock_gui.ui.pages.data import DataPage
from crossdock_gui.ui.pages.floor.page import FloorPage
from crossdock_gui.ui.pages.planner import PlannerPage
from crossdock_gui.ui.pages.start import StartPage
from crossdock_gui.ui.planning import Planning
from crossdock_gui.ui.scenarios import Scenarios
from crossdock_gui.ui.session import Session
from crossdock_gui.ui.text import no_mnemonic
from crossdock_gui.ui.widgets.parts import label

_CREDITS = (
    "Map outlines: Natural Earth and the US Census Bureau.\n"
    "Towns and postcodes: GeoNames (CC BY 4.0).\n"
    "Names of countries and regions: Unicode CLDR.\n"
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
        self.planning = Planning(session, self.pages, self.files.exports)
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
            action.triggered.connect(self.statusBar().clearMessage)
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
        self.files.imports.imported.connect(partial(show_next_steps, self))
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
        self.pages.show_page(page)

    @property
    def network_page(self) -> PlannerPage:
        return self.pages.planning("Network")

    @property
    def loads_page(self) -> PlannerPage:
        return self.pages.planning("Loads")

    @property
    def floor_page(self) -> FloorPage:
        return cast(FloorPage, self.pages.page("Floor"))

    @property
    def doors_page(self) -> PlannerPage:
        return self.pages.planning("Doors")

    @property
    def storage_page(self) -> PlannerPage:
        return self.pages.planning("Storage")

    @property
    def schedule_page(self) -> PlannerPage:
        return self.pages.planning("Schedule")

    @property
    def compare_page(self) -> ComparePage:
        return cast(ComparePage, self.pages.page("Compare"))

    def check_places(self) -> None:
        from crossdock_gui.ui.places_dialog import PlacesDialog

        dialog = PlacesDialog(self, self.session.document)
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def show_next_steps(self) -> None:
        show_next_steps(self, always=True)

    @cached_property
    def manual(self) -> Manual:
        return Manual(self)

    def show_help(self, topic: str = "") -> None:
        self.manual.present(topic or HELP_ON_PAGE[self.pages.title_of(self.pages.current)])

    def show_about(self) -> None:
        dialogs.tell(self, f"{APP_NAME} {__version__}\n\n{_CREDITS}")

    def _say(self, message: str) -> None:
        self.statusBar().showMessage(message, 0 if message.endswith("…") else 10_000)

    def _show_cell(self, finding: Finding) -> None:
        self.show_page(self.data_page)
        self.data_page.show_cell(finding)

    def _show_opened_study(self) -> None:
        self.show_page(self.pages.first_with_data() or self.data_page)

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
        self.commands.by_call["planning.solve"].setEnabled(solve is None)
        self.commands.by_call["planning.stop"].setEnabled(bool(solve or queue))

    def _refresh_recent(self) -> None:
        self._recent.clear()
        for path in self.files.recent():
            self._recent.addAction(no_mnemonic(str(path)), partial(self.files.open_path, path))
        self._recent.setEnabled(not self._recent.isEmpty())

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        urls = (url for url in event.mimeData().urls() if url.isLocalFile())
        self.files.imports.read([Path(url.toLocalFile()) for url in urls], None)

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
