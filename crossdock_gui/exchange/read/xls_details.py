"""The details of the worksheets of an xls workbook."""

import io
from typing import Any

import xlrd
from python_calamine import PasswordError

from crossdock_gui.exchange.read.details import Details, error_of
from crossdock_gui.exchange.read.number_formats import Shown, shown_by

# xlrd skips these: the record FILTERMODE, and the head of the AUTOFILTERINFO that follows it.
_FILTER_IN_USE = b"\x9b\x00\x00\x00\x9d\x00\x02\x00"


def details_by_sheet(content: bytes) -> dict[str, Details]:
    try:
        book = _open(content, with_formats=True)
    except (ValueError, LookupError):  # the values can be read without them
        book = _open(content, with_formats=False)
    shown = {each.format_key: shown_by(each.format_str) for each in book.format_list}
    formats = {n: its for n, xf in enumerate(book.xf_list) if (its := shown.get(xf.format_key))}
    with_filter = {name.scope for name in book.name_obj_list if name.name == "_FilterDatabase"}
    in_use = _FILTER_IN_USE in content
    return {
        sheet.name: _details(
            sheet, formats if book.formatting_info else {}, in_use and n in with_filter
        )
        for n, sheet in enumerate(book.sheets())
    }


def _open(content: bytes, with_formats: bool) -> Any:
    try:
        return xlrd.open_workbook(
            file_contents=content,
            logfile=io.StringIO(),
            ragged_rows=True,
            formatting_info=with_formats,
            # PHPExcel links the sectors of all streams into one chain. Their sizes tell them apart.
            ignore_workbook_corruption=True,
        )
    except (xlrd.XLRDError, xlrd.compdoc.CompDocError, AssertionError) as error:
        if "encrypted" in str(error):  # as by Excel 95, whose method `encryption` doesn't undo
            raise PasswordError(str(error)) from error
        raise ValueError(error) from error


def _details(sheet: Any, formats: dict[int, Shown], has_filter: bool) -> Details:
    details = Details(
        hidden_rows=[range(n, n + 1) for n, row in sheet.rowinfo_map.items() if row.hidden],
        hidden_columns=[
            range(n, n + 1) for n, column in sheet.colinfo_map.items() if column.hidden
        ],
        has_filter=has_filter,
        from_1904=bool(sheet.book.datemode),
    )
    for row in range(sheet.nrows):
        for column, kind in enumerate(sheet.row_types(row)):
            if kind == xlrd.XL_CELL_ERROR:
                details.errors.append((row, column, error_of(sheet.cell_value(row, column))))
            elif formats and (shown := formats.get(sheet.cell_xf_index(row, column))):
                details.formatted[column, shown].append(row)
    return details
