"""A scrolling grid with a heading, in which each row is some labels and controls."""

from collections.abc import Callable, Mapping, Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QLabel, QScrollArea, QSizePolicy, QWidget

from crossdock_gui.ui import text, theme
from crossdock_gui.ui.widgets.parts import Aside, Choice, clear, label, panel


class RowsForm(QScrollArea):
    def __init__(self, shares: Sequence[int]) -> None:
        """Each column with its share of the width."""
        super().__init__(widgetResizable=True)
        self._grid, self._rows = QGridLayout(), 0
        self._grid.setContentsMargins(theme.MARGIN, theme.GAP, theme.MARGIN, theme.GAP)
        self._grid.setVerticalSpacing(3)
        self._grid.setAlignment(Qt.AlignmentFlag.AlignTop)
        for n, share in enumerate(shares):
            self._grid.setColumnStretch(n, share)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setWidget(panel(self._grid))

    def empty(self) -> None:
        clear(self._grid)
        self._rows = 0

    def add_heading(self, *titles: str) -> None:
        headings = [label(title, "heading") for title in titles]
        for heading in headings:
            heading.setContentsMargins(0, theme.GAP * bool(self._rows), 0, 0)
        self.add_row(*headings)

    def add_row(self, *parts: QWidget | None) -> None:
        for n, part in enumerate(parts):
            if part:
                part.setSizePolicy(QSizePolicy.Policy.Ignored, part.sizePolicy().verticalPolicy())
                self._grid.addWidget(part, self._rows, n)
        self._rows += 1


def short_label(words: str, role: str = "") -> QLabel:
    """One line that ends in an ellipsis where its column is too narrow."""
    widget = Aside(" ".join(words.split()))
    widget.setProperty("role", role)
    widget.setToolTip(text.tooltip(words))
    return widget


def choice(
    name: str, labels: Mapping[str, str], current: str, on_choice: Callable[[str], object]
) -> Choice:
    """A drop-down of keys, each shown by its label."""
    widget, keys = Choice(), list(labels)
    widget.setAccessibleName(name)
    widget.setMaxVisibleItems(24)
    widget.addItems(list(labels.values()))
    widget.setCurrentIndex(keys.index(current) if current in keys else 0)
    widget.view().setMinimumWidth(widget.view().sizeHintForColumn(0) + 24)
    widget.activated.connect(lambda n: on_choice(keys[n]))
    return widget
