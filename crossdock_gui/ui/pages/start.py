"""The first page: open the example, import a workbook, start afresh, or reopen a file."""

from collections.abc import Callable
from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QPushButton, QToolButton, QWidget

from crossdock_gui import APP_NAME
from crossdock_gui.ui import text, theme
from crossdock_gui.ui.files import Files
from crossdock_gui.ui.widgets.parts import button, column, label, panel, row

_WIDTH = 820


def _way_in(icon: str, title: str, about: str, on_click: Callable[[], None]) -> QPushButton:
    picture = QToolButton()
    picture.setIconSize(QSize(30, 30))
    picture.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    picture.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
    theme.set_icon(picture, icon, "accent")
    way = button("", on_click)
    way.setProperty("role", "card")
    way.setAccessibleName(title)
    way.setLayout(
        column(
            row(picture, None),
            label(title, "title"),
            label(about, "muted", wrap=True),
            None,
            gap=4,
            margin=16,
        )
    )
    way.setFixedHeight(90 + 5 * way.fontMetrics().height())
    return way


class StartPage(QWidget):
    def __init__(self, files: Files, show_tutorial: Callable[[], None]) -> None:
        super().__init__()
        self._files = files
        ways = row(
            _way_in(
                "lightbulb-on-outline",
                "Open the example",
                "A Dutch grocer, from its suppliers abroad to its dock doors. Press Solve and "
                "watch.",
                files.open_example,
            ),
            _way_in(
                "microsoft-excel",
                "Import a workbook",
                "Bring your own data, however it is laid out. You can also drop the file here.",
                files.imports.workbook,
            ),
            _way_in(
                "file-outline",
                "New study",
                "Begin with empty tables, and type or paste your data.",
                files.new,
            ),
            gap=theme.MARGIN,
        )
        self._recent = QListWidget()
        self._recent.setTextElideMode(Qt.TextElideMode.ElideMiddle)
        self._recent.setAccessibleName("Recent files")
        self._recent.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._recent.itemClicked.connect(self._open)
        self._recent.itemActivated.connect(self._open)
        self._none_yet = label(
            "The studies and workbooks that you open will be listed here.", "muted"
        )
        others = (
            button("Save an empty template…", files.exports.template),
            button("Open…", files.open, "folder-open-outline"),
        )
        recent = column(
            row(label("Recent files", "heading"), None, *others),
            self._none_yet,
            self._recent,
            margin=16,
        )
        heading = column(
            label(APP_NAME, "hero"),
            label(
                "Choose the sites, fill the trucks, design the floor, and plan every door.",
                "muted",
            ),
            gap=2,
        )
        tutorial = button("Ten-minute tutorial", show_tutorial, "school-outline")
        top = row(heading, None, column(None, tutorial))
        content = panel(column(None, top, ways, panel(recent, "card"), None, gap=20))
        content.setMaximumWidth(_WIDTH)
        self.setLayout(row(None, (content, 100), None, margin=theme.MARGIN))
        files.recent_changed.connect(self._refresh)
        theme.notifier.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        self._recent.clear()
        for path in (paths := self._files.recent()):
            item = QListWidgetItem(
                theme.icon("file-document-outline"), f"{path.name}   –   {path.parent}"
            )
            item.setData(Qt.ItemDataRole.UserRole, str(path))
            item.setToolTip(text.tooltip(str(path)))
            self._recent.addItem(item)
        self._recent.setMaximumHeight(len(paths) * (self.fontMetrics().height() + 16) + 4)
        self._recent.setVisible(bool(paths))
        self._none_yet.setVisible(not paths)

    def _open(self, item: QListWidgetItem) -> None:
        self._files.open_path(Path(item.data(Qt.ItemDataRole.UserRole)))
