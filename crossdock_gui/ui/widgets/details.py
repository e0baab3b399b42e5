"""The side panel's account of the selected item."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from crossdock_gui.ui import theme
from crossdock_gui.ui.widgets.decisions_form import DecisionsForm
from crossdock_gui.ui.widgets.parts import clear, column, label

_MOST_LINES = 60


@dataclass(frozen=True)
class Details:
    title: str
    facts: Sequence[tuple[str, str]]
    list_title: tuple[str, str] = ("", "")
    lines: Sequence[tuple[str, str, str]] = ()  # what, how much, and a note under it
    rows: Mapping[str, Sequence[int]] = field(default_factory=dict)  # by table, its own first


class DetailsPanel(QWidget):
    def __init__(self, form: DecisionsForm) -> None:
        """`form` goes between the title and the numbers."""
        super().__init__()
        self.details: Details | None = None
        self._form, self._editable = form, set[str]()
        self._title, self._grid = label(role="title", wrap=True), QGridLayout()
        self.setLayout(column(self._title, form, self._grid, None, gap=2, margin=theme.MARGIN))
        self._grid.setVerticalSpacing(2)
        self._grid.setAlignment(Qt.AlignmentFlag.AlignTop)
        self._grid.setColumnStretch(0, 1)
        self._rebuild()

    def show_details(self, details: Details | None) -> None:
        editable = {name for _, name in self._form.editors}
        if (details, editable) != (self.details, self._editable):
            self.details, self._editable = details, editable
            self._rebuild()

    def _rebuild(self) -> None:
        clear(self._grid)
        self._next_row = 0
        self._title.setVisible(self.details is not None)
        if (details := self.details) is None:
            self._add(
                label(
                    "Click a shape or a row of the plan to see its numbers here, and to pin it. "
                    "Drag a shape to change the plan by hand.",
                    "muted",
                    wrap=True,
                )
            )
            return
        self._title.setText(details.title)
        for name, value in details.facts:
            if name not in self._editable:
                self._add(label(name, "muted", wrap=True), label(value, wrap=len(value) > 14))
        if details.lines:
            headings = [label(part, "heading") for part in details.list_title]
            for heading in headings:
                heading.setContentsMargins(0, theme.MARGIN, 0, 2)
            self._add(*headings)
        for what, amount, note in details.lines[:_MOST_LINES]:
            self._add(label(what, wrap=True), label(amount))
            if note:
                self._add(label(note, "muted", wrap=True))
        if len(details.lines) > _MOST_LINES:
            self._add(
                label(
                    f"and {len(details.lines) - _MOST_LINES:,} more in the plan's tables",
                    "muted",
                    wrap=True,
                )
            )

    def _add(self, left: QLabel, right: QLabel | None = None) -> None:
        self._grid.addWidget(
            left, self._next_row, 0, 1, 1 if right else 2, Qt.AlignmentFlag.AlignTop
        )
        if right:
            right.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignTop)
            self._grid.addWidget(right, self._next_row, 1)
        self._next_row += 1
