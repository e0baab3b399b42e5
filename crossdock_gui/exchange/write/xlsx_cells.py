"""A study's cell as a workbook's cell: its value, its type and its number format."""

import math
import re
from collections.abc import Iterable
from datetime import datetime
from typing import Any

from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import ERROR_CODES
from openpyxl.styles import Font, PatternFill

from crossdock_gui.study.cells import MINUTES_PER_DAY, cell_text, days_later, later_day_text
from crossdock_gui.study.names import LONGEST_TEXT
from crossdock_gui.study.schema import Cell, Column, Kind, Unreadable

NAVY, REPORT_TAB = "1F3A5F", "2563EB"
HEADER_FONT = Font(bold=True, color="FFFFFF", name="Calibri", size=11)
HEADER_FILL = PatternFill("solid", start_color=NAVY)
UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# Excel reads _x0041_ as an escaped character, so such text needs its underscore escaped.
_LOOKS_ESCAPED = re.compile("_(?=x[0-9A-Fa-f]{4}_)")
_FIRST_DAY = datetime(1900, 3, 1)  # before which Excel and others count days differently


def fits(value: Cell) -> bool:
    if isinstance(value, str):
        return len(value) <= LONGEST_TEXT and not UNWRITABLE.search(value)
    return not isinstance(value, datetime) or value >= _FIRST_DAY


def number_format(column: Column, values: Iterable[Cell]) -> str:
    if column.kind is Kind.TEXT:
        return "@"
    if column.kind.is_clock:
        seconds = any(isinstance(value, float) and value % 1 for value in values)
        return "[hh]:mm" + ":ss" * seconds
    decimals = column.decimals
    if decimals is None:
        numbers = [value for value in values if isinstance(value, float)]
        if column.kind is Kind.ANY or not numbers:
            return "General"
        decimals = next(
            (d for d in range(7) if all(math.isclose(round(x, d), x) for x in numbers)), None
        )
        if decimals is None:
            return "General"
    places = "." + "0" * decimals if decimals else ""
    return f"0{places}%" if column.kind is Kind.SHARE else f"#,##0{places}"


def _later_day_format(hours: str, days: int) -> str:
    """It names the day. If a time on another day is typed over it, the hours count on past 24."""
    on_the_day = hours.replace("[hh]", "hh")
    return f'[<{days}]{hours};[<{days + 1}]{on_the_day}"{later_day_text(days)}";{hours}'


def new_cell(worksheet: Any, column: Column, value: Cell, format_: str) -> Any:
    """Every cell goes through here, so that no text of a user's becomes a formula or an error."""
    if value is None:
        return WriteOnlyCell(worksheet)
    if isinstance(value, float):
        cell = WriteOnlyCell(worksheet, value / MINUTES_PER_DAY if column.kind.is_clock else value)
        if column.kind.is_clock and (days := days_later(value)):
            format_ = _later_day_format(format_, days)
    elif isinstance(value, datetime) and value >= _FIRST_DAY:
        cell = WriteOnlyCell(worksheet, value)
        timed = column.kind is Kind.MOMENT or value.time() != datetime.min.time()
        format_ = "yyyy-mm-dd" + " hh:mm" * timed + ":ss" * bool(value.second)
    else:
        text = UNWRITABLE.sub("\ufffd", cell_text(column, value)[:LONGEST_TEXT])
        text = _LOOKS_ESCAPED.sub("_x005F_", text).replace("\r", "_x000D_")
        cell = WriteOnlyCell(worksheet)
        # Past openpyxl, which would cut it before Excel has undone the escapes.
        cell._value = text  # type: ignore[attr-defined]
        cell.data_type = "e" if isinstance(value, Unreadable) and text in ERROR_CODES else "s"
    if format_ != "General":
        cell.number_format = format_
    return cell
