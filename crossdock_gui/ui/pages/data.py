"""Every table and setting of the study, with its problems."""

from collections import defaultdict

from PySide6.QtCore import QSignalBlocker, QSize, Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QStackedWidget, QTabWidget, QWidget

from crossdock_gui.planners.review import Review
from crossdock_gui.study.editing import without_unread_settings
from crossdock_gui.study.findings import Finding, Severity
from crossdock_gui.study.names import header_key
from crossdock_gui.study.scenarios.changes import BASE, CHANGEABLE
from crossdock_gui.study.scenarios.viewing import whole
from crossdock_gui.study.settings import GROUPS, find_setting
from crossdock_gui.study.tables import (
    CONSIGNMENTS,
    PLACE_TABLES,
    SCENARIOS,
    SETTINGS,
    TABLES,
    table_spec,
)
from crossdock_gui.ui import text, theme
from crossdock_gui.ui.scenarios import ScenarioChooser
from crossdock_gui.ui.session import Session
from crossdock_gui.ui.tables.edit_model import EditModel
from crossdock_gui.ui.tables.edit_view import EditView
from crossdock_gui.ui.tables.pane import TablePane
from crossdock_gui.ui.widgets.parts import button, card, column, label, panel, row, scrolling, split
from crossdock_gui.ui.widgets.problems import ProblemsList
from crossdock_gui.ui.widgets.settings_form import SettingsForm

_NAME = Qt.ItemDataRole.UserRole


class DataPage(QWidget):
    map_wanted = Signal()

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._document = session, session.document
        self._open = CONSIGNMENTS.name
        self._title, self._help = label(role="title"), label(role="muted", wrap=True)
        self._list = QListWidget()
        self._list.setIconSize(QSize(16, 16))
        self._list.setAccessibleName("Tables")
        self._list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._list.setFixedWidth(
            self.fontMetrics().horizontalAdvance("Today's schedule plan  (100)") + 48
        )
        self._model = EditModel(session, self._open, self)
        self.pane = TablePane(EditView(self._model))
        self._stack = QStackedWidget()
        self._stack.addWidget(self.pane)
        self._stack.addWidget(self._settings())
        self.problems, self._tabs = ProblemsList(session), QTabWidget()
        self._tabs.addTab(self.problems, "")
        self._problems_card, self._all_well = card(self._tabs), label("No problems found", "muted")
        work = split(Qt.Orientation.Vertical, (card(self._stack), 76), (self._problems_card, 24))
        self.map_button = button("Check places…", self.map_wanted.emit, "map-marker-outline")
        heading = row(
            self._title,
            (self._help, 1),
            self._all_well,
            self.map_button,
            ScenarioChooser(session),
            gap=theme.MARGIN,
        )
        self.setLayout(
            row(
                panel(column(self._list, margin=4), "card"),
                (column(heading, (work, 1)), 1),
                margin=theme.MARGIN,
                gap=theme.MARGIN,
            )
        )
        self._list.currentItemChanged.connect(self._choose)
        self.problems.chosen.connect(self.show_cell)
        session.reviewer.reviewed.connect(self._show_review)
        session.document.replaced.connect(self._reopen)
        theme.notifier.changed.connect(self._refresh_list)
        self._show_review(session.reviewer.latest)
        self.open_table(self._open)

    def _settings(self) -> QWidget:
        self._forms = [
            SettingsForm(self._session, group, with_help=True) for group in GROUPS.values()
        ]
        groups = [
            (column(label(name, "heading"), form), 1)
            for name, form in zip(GROUPS, self._forms, strict=True)
        ]
        self._tidy = button("Delete unread and repeated settings", self._drop_unread_settings)
        return scrolling(
            panel(
                column(
                    *(row(*groups[n : n + 2], gap=40) for n in range(0, len(groups), 2)),
                    row(self._tidy, None),
                    None,
                    margin=(20, 14),
                    gap=24,
                )
            )
        )

    def _drop_unread_settings(self) -> None:
        self._document.edit("delete settings", without_unread_settings(self._document.study))

    def open_table(self, name: str) -> None:
        self._open, spec = name, table_spec(name)
        if spec is SCENARIOS and self._document.study.view:
            self._document.switch(BASE)
            self._session.said.emit("You are now in the base, which holds this table.")
        self._title.setText(name)
        self._help.setText(spec.help)
        self.map_button.setVisible(name in PLACE_TABLES)
        self._stack.setCurrentIndex(spec is SETTINGS)
        if spec is not SETTINGS:
            self._model.open_table(name)
            self.pane.view.fit_columns()
        for item in map(self._list.item, range(self._list.count())):
            if item.data(_NAME) == name:
                with QSignalBlocker(self._list):
                    self._list.setCurrentItem(item)

    def show_cell(self, finding: Finding) -> None:
        if finding.sheet in TABLES or finding.sheet in self._document.study.tables:
            self.open_table(finding.sheet)
        if self._open != SETTINGS.name:
            self.pane.show_cell(finding)
        elif setting := find_setting(finding.column):
            next(
                form.editors[setting] for form in self._forms if setting in form.editors
            ).setFocus()

    def _choose(self, item: QListWidgetItem | None) -> None:
        if item and item.data(_NAME):
            self.open_table(item.data(_NAME))

    def _reopen(self) -> None:
        filled = (name for name in self._document.study.tables if name != SETTINGS.name)
        self.open_table(
            next(filled, CONSIGNMENTS.name)
            if CONSIGNMENTS.name not in self._document.study.tables
            else CONSIGNMENTS.name
        )

    def _show_review(self, review: Review) -> None:
        if review.study.view and self._open == SCENARIOS.name:
            self.open_table(SETTINGS.name)
        self.problems.show_findings(review.findings)
        self._tabs.setTabText(0, self.problems.title)
        self._problems_card.setVisible(bool(review.findings))
        self._all_well.setVisible(bool(review.study.tables) and not review.findings)
        tidy = without_unread_settings(review.study)
        self._tidy.setVisible(len(tidy[SETTINGS]) < len(review.study[SETTINGS].filled))
        self._refresh_list()

    def _refresh_list(self) -> None:
        review = self._session.reviewer.latest
        worst = {finding.sheet: finding.severity for finding in reversed(review.findings)}
        groups, study, base = defaultdict(list), review.study, whole(review.study)
        for name in dict.fromkeys([*TABLES, *review.study.tables]):
            groups[table_spec(name).group].append(name)
        scrolled = self._list.verticalScrollBar().value()
        with QSignalBlocker(self._list):
            self._list.clear()
            for group, names in groups.items():
                if group:
                    heading = QListWidgetItem(group, self._list)
                    heading.setFlags(Qt.ItemFlag.NoItemFlags)
                    heading.setForeground(QColor(theme.current().muted))
                for name in names:
                    rows = len((base if name == SCENARIOS.name else study)[name].filled)
                    changed = header_key(name) in CHANGEABLE and study[name] != base[name]
                    self._add_table(name, rows, worst.get(name), changed)
        self._list.verticalScrollBar().setValue(scrolled)

    def _add_table(self, name: str, rows: int, worst: Severity | None, changed: bool) -> None:
        is_settings = name == SETTINGS.name
        icon = (
            theme.icon("cog-outline")
            if is_settings
            else theme.icon("table", "muted" if rows else "coast")
        )
        if worst is not None:
            icon = theme.icon("alert-circle", "warning" if worst is Severity.WARNING else "error")
        counted = name if is_settings or not rows else f"{name}  ({text.number(rows, 0)})"
        item = QListWidgetItem(icon, counted, self._list)
        item.setData(_NAME, name)
        if changed and worst is None:
            item.setIcon(theme.icon("pencil-outline", "accent"))
            item.setToolTip("This scenario changes it.")
        if name == self._open:
            self._list.setCurrentItem(item)
