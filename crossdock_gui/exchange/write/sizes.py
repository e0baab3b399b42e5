"""How wide a sheet's columns are, in characters, and how tall its rows, in points."""

import textwrap

from crossdock_gui.study.cells import cell_text
from crossdock_gui.study.schema import Cell, Column

LINE_HEIGHT = 15
_TALLEST_ROW = 400  # Excel's limit is 409
_SHORT_HEADER = 8


def shown_length(column: Column, value: Cell) -> int:
    if isinstance(value, float) and column.kind.is_clock:
        return len(cell_text(column, value))
    return len(f"{value:,.2f}") + 1 if isinstance(value, float) else len(cell_text(column, value))


def two_line_width(header: str) -> int:
    """The length of the longer line, where it is best broken. A short header stays whole."""
    spaces = [n for n, letter in enumerate(header) if letter == " " and len(header) > _SHORT_HEADER]
    return min((max(n, len(header) - n - 1) for n in spaces), default=len(header))


def wrapped_height(text: str, width: float, font_size: float = 11) -> float:
    """Excel doesn't fit a row's height to merged cells, nor LibreOffice always to wrapped ones."""
    scale = font_size / 11
    lines = sum(len(textwrap.wrap(part, int(width / scale))) or 1 for part in text.split("\n"))
    return min(_TALLEST_ROW, LINE_HEIGHT * scale * lines)
