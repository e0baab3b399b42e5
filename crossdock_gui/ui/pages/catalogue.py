"""Making the page for a title."""

from PySide6.QtWidgets import QWidget

from crossdock_gui.ui.files import Files
from crossdock_gui.ui.pages.doors.view import DoorsView
from crossdock_gui.ui.pages.floor.page import FloorPage
from crossdock_gui.ui.pages.loads.view import LoadsView
from crossdock_gui.ui.pages.network.view import NetworkView
from crossdock_gui.ui.pages.planner import PlannerPage
from crossdock_gui.ui.pages.schedule.view import ScheduleView
from crossdock_gui.ui.pages.storage.view import StorageView
from crossdock_gui.ui.session import Session

_VIEWS = {view.planner.title: view for view in (LoadsView, DoorsView, StorageView, ScheduleView)}


def build_page(title: str, session: Session, files: Files) -> QWidget:
    if title == "Floor":
        return FloorPage(session, files)
    return PlannerPage(
        session, files, NetworkView(session) if title == "Network" else _VIEWS[title]()
    )
