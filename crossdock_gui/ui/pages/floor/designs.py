"""The floor's design studies, one at a time."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QStackedWidget, QWidget

from crossdock_gui.planners.designs.registry import FLOOR_DESIGNS
from crossdock_gui.ui.pages.design_panel import DesignPanel
from crossdock_gui.ui.session import Session
from crossdock_gui.ui.widgets.parts import column, row, toggles


class Designs(QWidget):
    applied = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.panels = {design.name: DesignPanel(session, design) for design in FLOOR_DESIGNS}
        self._stack = QStackedWidget()
        for each in self.panels.values():
            self._stack.addWidget(each)
            each.applied.connect(self.applied)
        self.buttons = toggles({design.name: design.title for design in FLOOR_DESIGNS}, self._open)
        self.setLayout(column(row(*self.buttons.values(), None, gap=2), (self._stack, 1)))

    def _open(self, name: str) -> None:
        self._stack.setCurrentWidget(self.panels[name])

    def offer_defaults(self) -> None:
        for each in self.panels.values():
            each.offer_defaults()
