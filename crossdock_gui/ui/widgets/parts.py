"""Small building blocks, so that every page has the same spacing and no label reads markup."""

from collections.abc import Callable, Mapping, Sequence
from typing import TypeVar

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import (
    QBoxLayout,
    QButtonGroup,
    QComboBox,
    QFrame,
    QHBoxLayout,
    QLabel,
    QLayout,
    QMenu,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QSplitter,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from crossdock_gui.ui import theme

_LEAST_PANE = QSize(200, 110)

LayoutT = TypeVar("LayoutT", bound=QBoxLayout)
# None is a stretch, and a pair gives an item its stretch factor.
Item = QWidget | QLayout | tuple[QWidget | QLayout, int] | None


def _filled(
    layout: LayoutT, items: tuple[Item, ...], gap: int, margin: int | tuple[int, int]
) -> LayoutT:
    across, down = margin if isinstance(margin, tuple) else (margin, margin)
    layout.setSpacing(gap)
    layout.setContentsMargins(across, down, across, down)
    for item in items:
        part, stretch = item if isinstance(item, tuple) else (item, 0)
        if part is None:
            layout.addStretch(1)
        elif isinstance(part, QWidget):
            layout.addWidget(part, stretch)
        else:
            layout.addLayout(part, stretch)
    return layout


def row(*items: Item, gap: int = theme.GAP, margin: int | tuple[int, int] = 0) -> QHBoxLayout:
    return _filled(QHBoxLayout(), items, gap, margin)


def column(*items: Item, gap: int = theme.GAP, margin: int | tuple[int, int] = 0) -> QVBoxLayout:
    return _filled(QVBoxLayout(), items, gap, margin)


def panel(layout: QLayout, role: str = "") -> QFrame:
    frame = QFrame()
    frame.setProperty("role", role)
    frame.setLayout(layout)
    return frame


def card(*items: Item) -> QFrame:
    return panel(column(*items, gap=0, margin=2), "card")


def scrolling(content: QWidget) -> QScrollArea:
    area = QScrollArea(widgetResizable=True)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(content)
    return area


def split(orientation: Qt.Orientation, *parts: tuple[QWidget, int]) -> QSplitter:
    """Each part with its share of the room."""
    splitter = QSplitter(orientation, childrenCollapsible=False, handleWidth=theme.GAP)
    for n, (part, share) in enumerate(parts):
        part.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        part.setMinimumSize(_LEAST_PANE)
        splitter.addWidget(part)
        splitter.setStretchFactor(n, share)
    splitter.setSizes([1000 * share for _, share in parts])
    return splitter


def label(text: str = "", role: str = "", *, wrap: bool = False) -> QLabel:
    widget = QLabel(text, wordWrap=wrap, textFormat=Qt.TextFormat.PlainText)
    widget.setProperty("role", role)
    return widget


class Aside(QLabel):
    """A muted line that ends in an ellipsis where a bar is too short for it."""

    def __init__(self, text: str = "") -> None:
        super().__init__(text, textFormat=Qt.TextFormat.PlainText)
        self.setMinimumWidth(1)
        self.setProperty("role", "muted")

    def paintEvent(self, event: QPaintEvent) -> None:
        words = self.fontMetrics().elidedText(
            self.text(), Qt.TextElideMode.ElideRight, self.width() + 1
        )
        with QPainter(self) as painter:
            painter.drawText(
                self.rect(), Qt.AlignmentFlag.AlignVCenter | Qt.TextFlag.TextSingleLine, words
            )


def set_role(widget: QWidget, role: str) -> None:
    if widget.property("role") != role:
        widget.setProperty("role", role)
        widget.style().unpolish(widget)
        widget.style().polish(widget)


def button(
    text: str, on_click: Callable[[], object], icon: str = "", *, primary: bool = False
) -> QPushButton:
    widget = QPushButton(text)
    widget.setProperty("role", "primary" if primary else "")
    if icon:
        theme.set_icon(widget, icon, "on_accent" if primary else "muted")
    widget.clicked.connect(lambda: on_click())
    return widget


def menu_button(text: str, icon: str, choices: Mapping[str, Callable[[], object]]) -> QPushButton:
    """A button that offers its choices in a menu below it."""
    widget = button(text, lambda: menu.popup(widget.mapToGlobal(widget.rect().bottomLeft())), icon)
    menu: QMenu = QMenu(widget)
    for words, run in choices.items():
        menu.addAction(words, run)
    return widget


def link(text: str, on_click: Callable[[], object]) -> QToolButton:
    widget = QToolButton()
    widget.setText(text)
    widget.setProperty("role", "link")
    widget.clicked.connect(lambda: on_click())
    return widget


def tool(icon: str, tip: str, on_click: Callable[[], object]) -> QToolButton:
    widget = QToolButton()
    widget.setToolTip(tip)
    widget.setAccessibleName(tip)
    widget.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    theme.set_icon(widget, icon)
    widget.clicked.connect(lambda: on_click())
    return widget


def clear(layout: QLayout) -> None:
    while item := layout.takeAt(0):
        if widget := item.widget():
            widget.hide()
            widget.deleteLater()


class Choice(QComboBox):
    """A drop-down for a form. It is as wide as the form makes it."""

    def __init__(self) -> None:
        super().__init__(
            sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling past a value must not change it


def chooser(name: str, choices: Sequence[str] = ()) -> QComboBox:
    """A drop-down for a bar. It is as wide as its choices."""
    widget = QComboBox(
        sizeAdjustPolicy=QComboBox.SizeAdjustPolicy.AdjustToContents, maxVisibleItems=20
    )
    widget.setAccessibleName(name)
    widget.addItems(choices)
    return widget


def toggles(
    labels: Mapping[str, str], on_choice: Callable[[str], object]
) -> dict[str, QToolButton]:
    """Buttons of which one is down; at first, the first."""
    buttons = {key: QToolButton() for key in labels}
    group = QButtonGroup(next(iter(buttons.values())))
    for key, widget in buttons.items():
        widget.setText(labels[key])
        widget.setProperty("role", "toggle")
        widget.setCheckable(True)
        widget.setChecked(not group.buttons())
        widget.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        widget.clicked.connect(lambda _down=False, key=key: on_choice(key))
        group.addButton(widget)
    return buttons


def side_card(content: QWidget) -> QFrame:
    """The panel beside a page's work, equally wide on every page."""
    frame = card(content)
    frame.setFixedWidth(
        frame.fontMetrics().horizontalAdvance("Handling cost per pallet-distance") + 66
    )
    return frame


def set_choices(widget: QComboBox, choices: list[str]) -> bool:
    """True if they differ from those that it had; it is then on the first."""
    differ = choices != list(map(widget.itemText, range(widget.count())))
    if differ:
        widget.clear()
        widget.addItems(choices)
    return differ
