"""The Floor page: the drawing with its tools, figures and tables, and the design studies."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent, QShowEvent
from PySide6.QtWidgets import QPushButton, QStackedWidget, QTabWidget, QWidget

from crossdock_gui.planners.floor.parts import items_of
from crossdock_gui.planners.floor.reading import FLOOR_TABLES
from crossdock_gui.planners.floor.travel import Trips
from crossdock_gui.study import tables
from crossdock_gui.study.findings import Finding, Severity
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.ui import theme
from crossdock_gui.ui.canvas.picture import picture_tools
from crossdock_gui.ui.exports import Exports
from crossdock_gui.ui.files import Files
from crossdock_gui.ui.pages.floor.designs import Designs
from crossdock_gui.ui.pages.floor.drawing import Drawing
from crossdock_gui.ui.pages.floor.editor import FloorEditor
from crossdock_gui.ui.pages.floor.figures import floor_figures
from crossdock_gui.ui.pages.floor.meter import Meter
from crossdock_gui.ui.pages.floor.scene import parts_of
from crossdock_gui.ui.pages.floor.shape_dialog import ShapeDialog
from crossdock_gui.ui.pages.floor.side import SidePanel
from crossdock_gui.ui.scenarios import ScenarioChooser
from crossdock_gui.ui.session import Session
from crossdock_gui.ui.tables.inputs_pane import InputsPane
from crossdock_gui.ui.widgets.banner import Banner
from crossdock_gui.ui.widgets.key_figures import KeyFigures
from crossdock_gui.ui.widgets.parts import (
    Aside,
    button,
    card,
    chooser,
    column,
    label,
    menu_button,
    panel,
    row,
    scrolling,
    set_choices,
    side_card,
    split,
    toggles,
    tool,
)
from crossdock_gui.ui.widgets.problems import ProblemsList

_LETTERS_FOR_TOOL_NAMES = 170


def _export_button(exports: Exports) -> QPushButton:
    drawings = {
        f"The floor plan as {kind}…": partial(exports.floor_plan, f".{kind.lower()}")
        for kind in ("PDF", "SVG", "DXF")
    }
    return menu_button(
        "Export", "tray-arrow-up", {"The study to Excel…": exports.workbook, **drawings}
    )


class FloorPage(QWidget):
    def __init__(self, session: Session, files: Files) -> None:
        super().__init__()
        self._session = session
        self.drawing = Drawing(session, self)
        self.meter = Meter(self.drawing)
        self.editor = FloorEditor(self.drawing, self.meter)
        self.side, self.designs = SidePanel(self.drawing, self.editor), Designs(session)
        self.banner, self.figures = Banner(), KeyFigures()
        self.inputs, self.problems = InputsPane(session, FLOOR_TABLES), ProblemsList()
        self._trips: dict[str, Trips] = {}
        self._settled: tuple[Study | None, float | None] = (None, None)
        self._travel_before: float | None = None
        self._lay_out(files)
        self._connect()

    def _lay_out(self, files: Files) -> None:
        editor = self.editor
        self.tool_buttons = toggles(
            {name: each.label for name, each in editor.tools.items()}, self._use_tool
        )
        for name, each in editor.tools.items():
            theme.set_icon(self.tool_buttons[name], each.icon)
            self.tool_buttons[name].setToolTip(f"<qt><b>{each.label}</b><br>{each.hint}</qt>")
        self._edit_buttons = (
            tool("rotate-right", "Rotate", editor.rotate_selection),
            tool("content-duplicate", "Duplicate", editor.duplicate),
            tool("trash-can-outline", "Delete", editor.delete_selection),
        )
        bar = row(
            *self.tool_buttons.values(),
            None,
            *self._edit_buttons,
            picture_tools(editor),
            gap=2,
            margin=(4, 3),
        )
        self._tabs = QTabWidget()
        self._tabs.addTab(self.inputs, "Inputs")
        self._tabs.addTab(self.problems, "Problems")
        work = split(Qt.Orientation.Vertical, (card(bar, (editor, 1)), 73), (card(self._tabs), 27))
        work.setCollapsible(1, True)
        self._stack = QStackedWidget()
        self._stack.addWidget(
            panel(
                row(
                    (column(self.banner, self.figures, (work, 1)), 1),
                    side_card(scrolling(self.side)),
                )
            )
        )
        self._stack.addWidget(self.designs)
        self.modes = toggles({"draw": "Draw", "designs": "Design studies"}, self._show_mode)
        self.source = chooser("Travel of", [])
        self._source_box = panel(row(Aside("Travel of"), self.source))
        self.shape_button = button("Start from a shape…", self.start_from_shape, "shape-outline")
        top = row(
            label("Floor", "title"),
            row(*self.modes.values(), gap=2),
            None,
            self._source_box,
            ScenarioChooser(self._session),
            self.shape_button,
            _export_button(files.exports),
            gap=theme.MARGIN,
        )
        self.setLayout(column(top, (self._stack, 1), margin=(theme.MARGIN, theme.GAP)))

    def _connect(self) -> None:
        session = self._session
        session.document.replaced.connect(self._reset)
        session.document.changed.connect(self._follow_study)
        session.reviewer.reviewed.connect(self._follow_review)
        session.closing.connect(self.meter.interrupt)
        self.source.activated.connect(self._follow_source)
        self.meter.measured.connect(self._show_reading)
        self.editor.tool_changed.connect(self._show_tool)
        self.drawing.selection_changed.connect(self._show_selection)
        self.inputs.rows_chosen.connect(self._select_rows)
        self.problems.chosen.connect(self._show_problem)
        self.designs.applied.connect(self._show_new_floor)
        theme.notifier.changed.connect(self.editor.refresh)

    def start_from_shape(self) -> None:
        dialog = ShapeDialog(self, self._session.document.study)
        dialog.accepted.connect(lambda: self._use_shape(dialog.study))
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def _use_shape(self, shaped: Study) -> None:
        """A solve may have ended while the dialog was open, so only the building is taken."""
        document = self._session.document
        built = (
            shaped[spec] for spec in (*FLOOR_TABLES, tables.DOOR_DISTANCES, tables.STORAGE_PLAN)
        )
        document.edit("start from a shape", document.study.with_tables(*built))
        self._show_new_floor()

    def _show_new_floor(self) -> None:
        self.modes["draw"].click()
        self.drawing.select(())
        self.editor.fit()

    def _show_mode(self, mode: str) -> None:
        self.designs.offer_defaults()
        self._stack.setCurrentIndex(mode == "designs")
        self._source_box.setVisible(mode == "draw" and self.source.count() > 0)

    def _use_tool(self, name: str) -> None:
        self.editor.use_tool(name)
        self.editor.setFocus()

    def _show_tool(self) -> None:
        self.tool_buttons[self.editor.tool.name].setChecked(True)

    def showEvent(self, event: QShowEvent) -> None:
        self._follow_study()
        self._follow_review()
        self._show_selection()

    def resizeEvent(self, event: QResizeEvent) -> None:
        named = self.width() >= _LETTERS_FOR_TOOL_NAMES * self.fontMetrics().averageCharWidth()
        for each in self.tool_buttons.values():
            each.setToolButtonStyle(
                Qt.ToolButtonStyle.ToolButtonTextBesideIcon
                if named
                else Qt.ToolButtonStyle.ToolButtonIconOnly
            )

    def _reset(self) -> None:
        self._trips, self._settled, self._travel_before = {}, (None, None), None
        self.editor.use_tool("select")
        self.drawing.select(())
        self.editor.refit_later()

    def _follow_study(self) -> None:
        if self.isVisible():
            self.drawing.follow_study()
            self.editor.refit()
            if self.designs.isVisible():
                self.designs.offer_defaults()

    def _follow_review(self) -> None:
        review = self._session.reviewer.latest
        if not (self.isVisible() and self._session.reviewer.up_to_date):
            return
        # While an edit has blocked a way, a plan can't be priced, but its trips still hold.
        kept = {name: trips for name, trips in self._trips.items() if review.study[name].filled}
        self._trips = kept | {trips.name: trips for trips in review.trips}
        names = [
            name
            for name in (tables.DOOR_PLAN.name, tables.STORAGE_PLAN.name, tables.DOOR_FLOWS.name)
            if name in self._trips
        ]
        if set_choices(self.source, names):
            self._settled, self._travel_before = (None, None), None
        self._source_box.setVisible(bool(names) and self.modes["draw"].isChecked())
        self.meter.follow(self._trips.get(self.source.currentText()))
        self._show_problems()

    def _follow_source(self) -> None:
        self._settled, self._travel_before = (None, None), None
        self.meter.follow(self._trips.get(self.source.currentText()))

    def _show_reading(self) -> None:
        reading, floor = self.meter.reading, self.drawing.floor
        if self.drawing.previewing:
            self._travel_before = self._settled[1]
        elif reading.floor is floor:
            study, travel = self._settled
            if study is not self.drawing.study:
                same_unit = study is not None and study.unit("{floor}") == self.drawing.study.unit(
                    "{floor}"
                )
                self._travel_before = travel if same_unit else None
            self._settled = self.drawing.study, reading.travel
        self.figures.show_figures(
            floor_figures(floor, reading, self._travel_before) if floor else []
        )
        if floor is None:
            self.banner.say(
                "note",
                "There is no floor yet. Start from a shape, or draw one with the Outline tool.",
            )
        else:
            given = (
                self.drawing.study[tables.DOOR_DISTANCES].filled
                and self.source.currentText() != tables.STORAGE_PLAN.name
            )
            self.banner.say(
                "note",
                "The table Door distances replaces the floor's own, so moving those doors "
                "changes no cost."
                if given
                else "",
            )
        self._show_problems()

    def _show_problems(self) -> None:
        sheets, drawn = {spec.name for spec in FLOOR_TABLES}, self.meter.reading.findings
        said = {(f.sheet, f.row, f.message) for f in drawn}
        errors = (
            f
            for f in self._session.reviewer.latest.findings
            if f.severity is Severity.ERROR and f.sheet in sheets
        )
        self.problems.show_findings(
            (*(f for f in errors if f.row and (f.sheet, f.row, f.message) not in said), *drawn)
        )
        self._tabs.setTabText(1, self.problems.title)

    def _show_selection(self) -> None:
        floor, selection = self.drawing.floor, self.drawing.selection
        for each in self._edit_buttons:
            each.setEnabled(bool(selection))
        chosen = [(items_of(floor, kind), n) for kind, n in sorted(selection)] if floor else []
        if chosen and all(
            items.table.name != self.inputs.chooser.currentText() for items, _ in chosen
        ):
            self.inputs.chooser.setCurrentText(chosen[0][0].table.name)
        shown = self.inputs.chooser.currentText()
        self.inputs.mark_rows(
            items.rows[n] for items, n in chosen if items.table.name == shown and n < len(items)
        )

    def _select_rows(self, table: Table, rows: list[int]) -> None:
        if floor := self.drawing.floor:
            self.drawing.select(parts_of(floor, table.name, rows))

    def _show_problem(self, finding: Finding) -> None:
        """On the drawing if it is there, and otherwise in its table."""
        floor, table = self.drawing.floor, self.drawing.study[finding.sheet]
        parts = (
            parts_of(floor, finding.sheet, [finding.row - table.first_row])
            if floor and finding.row
            else set()
        )
        if parts and finding.severity is Severity.WARNING:
            self.drawing.select(parts)
        else:
            self._tabs.setCurrentWidget(self.inputs)
            self.inputs.show_cell(finding)
