"""The list of pages beside the one in view. Building them all takes a second, so each waits."""

from functools import partial
from typing import cast

from PySide6.QtCore import QSize, QTimer
from PySide6.QtWidgets import QListWidget, QStackedWidget, QWidget

from crossdock_gui.planners.chain.link import Link
from crossdock_gui.planners.registry import PLANNERS
from crossdock_gui.ui import theme
from crossdock_gui.ui.files import Files
from crossdock_gui.ui.pages.compare.page import ComparePage
from crossdock_gui.ui.pages.doors.view import DoorsView
from crossdock_gui.ui.pages.floor.page import FloorPage
from crossdock_gui.ui.pages.loads.view import LoadsView
from crossdock_gui.ui.pages.network.view import NetworkView
from crossdock_gui.ui.pages.planner import PlannerPage
from crossdock_gui.ui.pages.schedule.view import ScheduleView
from crossdock_gui.ui.pages.storage.view import StorageView
from crossdock_gui.ui.session import Session
from crossdock_gui.ui.widgets.parts import row

ICONS = {
    "Start": "home-outline",
    "Data": "table",
    "Network": "map-marker-radius-outline",
    "Loads": "truck-outline",
    "Floor": "floor-plan",
    "Doors": "garage-variant",
    "Storage": "view-grid-outline",
    "Schedule": "chart-gantt",
    "Compare": "compare-horizontal",
}
_BUILD_EVERY_MS = 250
_VIEWS = {view.planner.title: view for view in (LoadsView, StorageView, ScheduleView)}
_EDITING_VIEWS = {view.planner.title: view for view in (NetworkView, DoorsView)}


class PageBook(QWidget):
    def __init__(self, session: Session, files: Files, first_pages: dict[str, QWidget]) -> None:
        super().__init__()
        self._session, self._files, self._built = session, files, first_pages
        self._list, self._stack = QListWidget(), QStackedWidget()
        self._list.setProperty("role", "navigation")
        self._list.setAccessibleName("Pages")
        self._list.setIconSize(QSize(20, 20))
        self._list.setFixedWidth(60 + self.fontMetrics().horizontalAdvance("Compare "))
        self._list.addItems(list(ICONS))
        for page in first_pages.values():
            self._stack.addWidget(page)
        self._list.currentTextChanged.connect(self._show)
        self._list.setCurrentRow(0)
        self.setLayout(row(self._list, self._stack, gap=0))
        theme.notifier.changed.connect(self._refresh_icons)
        self._refresh_icons()

    @property
    def current(self) -> QWidget:
        return self.page(self._list.currentItem().text())

    def title_of(self, page: QWidget) -> str:
        return next(title for title, built in self._built.items() if built is page)

    def turn_to(self, title: str) -> None:
        self._list.setCurrentRow(list(ICONS).index(title))

    def show_page(self, page: QWidget) -> None:
        self.turn_to(self.title_of(page))

    def planning(self, title: str) -> PlannerPage:
        return cast(PlannerPage, self.page(title))

    def first_with_data(self) -> PlannerPage | None:
        study = self._session.document.study
        return next(
            (self.planning(p.title) for p in PLANNERS.values() if p.applies_to(study)), None
        )

    def page(self, title: str) -> QWidget:
        if title not in self._built:
            self._built[title] = self._build(title)
            self._stack.addWidget(self._built[title])
        return self._built[title]

    def build_ahead(self) -> None:
        """One page at a time between solves, so that none has to be built during one."""
        if title := next((title for title in ICONS if title not in self._built), None):
            if not (self._session.solver.solve or self._session.batches.running):
                self.page(title)
            QTimer.singleShot(_BUILD_EVERY_MS, self, self.build_ahead)

    def _build(self, title: str) -> QWidget:
        if title == "Floor":
            return FloorPage(self._session, self._files)
        if title == "Compare":
            return ComparePage(self._session, self._files)
        view = _VIEWS[title]() if title in _VIEWS else _EDITING_VIEWS[title](self._session)
        page = PlannerPage(self._session, self._files, view)
        page.handed_on.connect(self.turn_to)
        page.floor_wanted.connect(self.start_from_shape)
        page.needs.plan_wanted.connect(partial(self._hand_on, title))
        return page

    def _hand_on(self, title: str, step: Link) -> None:
        self.planning(step.source.title).hand_on(then=title)

    def start_from_shape(self) -> None:
        self.turn_to("Floor")
        cast(FloorPage, self.current).start_from_shape()

    def _show(self, title: str) -> None:
        self._stack.setCurrentWidget(self.page(title))

    def _refresh_icons(self) -> None:
        for number, icon in enumerate(ICONS.values()):
            self._list.item(number).setIcon(theme.icon(icon))
