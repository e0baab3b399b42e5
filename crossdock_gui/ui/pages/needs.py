"""What a planner's page shows while the study has no data for it."""

from PySide6.QtWidgets import QGridLayout, QWidget

from crossdock_gui.planners.planner import Planner
from crossdock_gui.study.cells import counted
from crossdock_gui.study.findings import Finding
from crossdock_gui.ui import theme
from crossdock_gui.ui.files import Files
from crossdock_gui.ui.session import Session
from crossdock_gui.ui.widgets.parts import button, column, label, panel, row


class NeedsPanel(QWidget):
    def __init__(self, session: Session, files: Files, planner: Planner) -> None:
        super().__init__()
        self._session = session
        self._counts = {spec: label(role="muted") for spec in planner.needs}
        grid = QGridLayout()
        grid.setHorizontalSpacing(24)
        for n, (spec, count) in enumerate(self._counts.items()):
            for place, part in enumerate((label(spec.name, "heading"), label(spec.help), count)):
                grid.addWidget(part, n, place)
        ways = row(
            button("Import a workbook", files.imports.workbook, "tray-arrow-down", primary=True),
            button("Type them in", self._type_in, "table"),
            button("Open the example", files.open_example, "lightbulb-on-outline"),
            None,
        )
        heading = column(
            label(planner.purpose, "title"),
            label("To plan this, the study needs these tables.", "muted"),
            gap=2,
        )
        content = panel(column(heading, grid, ways, gap=20, margin=28), "card")
        self.setLayout(column(None, row(None, content, None), None, margin=theme.MARGIN))
        session.reviewer.reviewed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        for spec, count in self._counts.items():
            rows = len(self._session.reviewer.latest.study[spec].filled)
            count.setText(counted(rows, "row") if rows else "Empty")

    def _type_in(self) -> None:
        study = self._session.document.study
        needs = list(self._counts)
        # The first table refers to the others, so they come before it.
        empty = next((spec for spec in needs[1:] if not study[spec].filled), needs[0])
        self._session.cell_wanted.emit(Finding("", empty.name))
