"""Blocks of cells to and from the clipboard, in the forms that spreadsheets use."""

import csv
import html
import io
from collections.abc import Sequence

from PySide6.QtCore import QMimeData
from PySide6.QtWidgets import QApplication

from crossdock_gui.study.cells import cell_text
from crossdock_gui.study.schema import Cell, Column
from crossdock_gui.ui import text

_MOST_CELLS_AS_HTML = 200_000
# Tells Excel that a cell is text, so that "=1+1" and "02494" arrive as they are.
_AS_TEXT = """ style='mso-number-format:"\\@"'"""


def copy_block(columns: Sequence[Column], rows: Sequence[Sequence[Cell]]) -> None:
    mark = text.decimal_mark()
    texts = [
        [cell_text(c, cell, mark) for c, cell in zip(columns, row, strict=True)] for row in rows
    ]
    plain = io.StringIO()
    csv.writer(plain, dialect="excel-tab", lineterminator="\n").writerows(texts)
    content = QMimeData()
    content.setText(plain.getvalue())
    if len(rows) * len(columns) <= _MOST_CELLS_AS_HTML:
        lines = (
            "".join(
                f"<td{_AS_TEXT * isinstance(cell, str)}>{html.escape(shown)}</td>"
                for cell, shown in zip(*pair, strict=True)
            )
            for pair in zip(rows, texts, strict=True)
        )
        content.setHtml(f"<meta charset='utf-8'><table><tr>{'</tr><tr>'.join(lines)}</tr></table>")
    QApplication.clipboard().setMimeData(content)


def pasted_block() -> list[list[str]]:
    """Rows of equal length; none if the clipboard has no text."""
    content = QApplication.clipboard().text()
    try:
        rows = list(csv.reader(io.StringIO(content, newline=""), dialect="excel-tab", strict=True))
    except csv.Error:  # Excel leaves a cell such as "A" grade unquoted
        rows = [line.split("\t") for line in content.splitlines()]
    width = max([1, *map(len, rows)])
    return [row + [""] * (width - len(row)) for row in rows]
