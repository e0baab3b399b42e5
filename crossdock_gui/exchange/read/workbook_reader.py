"""Reading the sheets of a workbook: xlsx, xlsm, xls, xlsb or ods."""

import struct
import zipfile
import zlib
from datetime import timedelta
from io import BytesIO
from typing import cast
from xml.etree import ElementTree

from python_calamine import (
    CalamineError,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from crossdock_gui.exchange.read import ods_details, xlsb_details, xlsx_parts
from crossdock_gui.exchange.read.details import Details
from crossdock_gui.exchange.read.refusals import DAMAGED, PROTECTED
from crossdock_gui.exchange.read.sheet import MOST_ROWS, Area, Sheet, has_content, too_many_rows
from crossdock_gui.study.cells.dates import serial_date
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.progress import Progress

Rows = list[list[object]]

_1900_TO_1904 = timedelta(days=1462)
_DAMAGE = (
    CalamineError,
    zipfile.BadZipFile,
    zlib.error,
    ElementTree.ParseError,
    struct.error,
    EOFError,
    LookupError,
    ValueError,
    OverflowError,
)


def read_workbook(content: bytes, file_name: str, kind: str, progress: Progress) -> list[Sheet]:
    try:
        return _sheets(content, kind, progress)
    except PasswordError as error:
        raise InputError(f"{file_name} {PROTECTED}") from error
    except BaseException as error:
        # Calamine meets some damage with a Rust panic, which is no Exception and can't be imported.
        if not isinstance(error, _DAMAGE) and type(error).__name__ != "PanicException":
            raise
        reason = DAMAGED
        if "limit exceeded" in str(error):
            reason = "has cells far outside its tables. Delete them, or save it as .xlsx."
        raise InputError(f"{file_name} {reason}") from error


def _sheets(content: bytes, kind: str, progress: Progress) -> list[Sheet]:
    parts: dict[str, xlsx_parts.Part] = {}
    if kind == ".xlsx":
        content, parts = xlsx_parts.inspect(content, progress)
    details = {name: part.details for name, part in parts.items()} or _details(content, kind)
    workbook = CalamineWorkbook.from_filelike(BytesIO(content))
    listed = [each for each in workbook.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
    sheets = []
    for done, each in enumerate(listed):
        progress(0.3 + 0.7 * done / len(listed))
        own, part = workbook.get_sheet_by_name(each.name), parts.get(each.name)
        grid = own.to_python(skip_empty_area=False)
        if (
            len(grid) > MOST_ROWS
            and sum(any(map(has_content, row)) for row in grid) > MOST_ROWS + 1
        ):
            raise too_many_rows(each.name)
        rows, found = cast(Rows, grid), details.get(each.name, Details())
        _put_cells(rows, found)
        if found.from_1904:
            _count_from_1900(rows)
        hidden_rows = _within(found.hidden_rows, len(rows))
        merged = own.merged_cell_ranges or ()
        sheets.append(
            Sheet(
                part.name if part else each.name,
                rows,
                merged=[Area(*first, *last) for first, last in merged],
                hidden=each.visible != SheetVisibleEnum.Visible,
                as_exported=bool(
                    part and rows and part.exported == (len(rows), max(map(len, rows)))
                ),
                notes=part.notes if part else (),
                hidden_rows=hidden_rows,
                hidden_columns=_within(found.hidden_columns, len(rows[0]) if rows else 0),
                filtered=found.has_filter and bool(hidden_rows),
                format_units=_apply_formats(rows, found),
            )
        )
    return sheets


def _details(content: bytes, kind: str) -> dict[str, Details]:
    if kind == ".xls":
        from crossdock_gui.exchange.read import xls_details  # whose library is slow to load

        return xls_details.details_by_sheet(content)
    if kind == ".xlsb":
        return xlsb_details.details_by_sheet(content)
    return ods_details.details_by_sheet(content) if kind == ".ods" else {}


def _within(ranges: list[range], count: int) -> frozenset[int]:
    return frozenset(n for each in ranges for n in range(each.start, min(each.stop, count)))


def _put_cells(rows: Rows, details: Details) -> None:
    for row, column, cell in (*details.errors, *details.long_numbers):
        rows += [[] for _ in range(row + 1 - len(rows))]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = cell


def _count_from_1900(rows: Rows) -> None:
    """Calamine does so for dates, but not for a date in a cell of the format [hh]:mm."""
    for row in rows:
        for column, value in enumerate(row):
            if isinstance(value, timedelta) and serial_date(value.days):
                row[column] = value + _1900_TO_1904


def _apply_formats(rows: Rows, details: Details) -> dict[int, dict[int, str]]:
    """Gives numbers the leading zeros that they show, and returns the units that others show."""
    units: dict[int, dict[int, str]] = {}
    for (column, shown), styled in details.formatted.items():
        values = [row[column] if column < len(row) else "" for row in rows]
        numeric = [n for n in styled if n < len(values) and type(values[n]) in (float, int)]
        if shown.padding:
            for n in numeric:
                rows[n][column] = shown.padded(cast(float, values[n])) or values[n]
        elif numeric:
            units.setdefault(column, {}).update(dict.fromkeys(numeric, shown.unit))
    return units
