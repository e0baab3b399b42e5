"""Writing tables as a workbook that is fit to hand on."""

import math
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from datetime import datetime
from io import BytesIO
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import ERROR_CODES
from openpyxl.chart import BarChart, LineChart, Reference
from openpyxl.comments import Comment
from openpyxl.drawing.image import Image
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from crossdock_gui import APP_NAME
from crossdock_gui.study.cells import MINUTES_PER_DAY, cell_text
from crossdock_gui.study.disk import replacing
from crossdock_gui.study.findings import Finding, InputError, Severity, quoted
from crossdock_gui.study.names import unused_name
from crossdock_gui.study.progress import Progress, unwatched, within
from crossdock_gui.study.schema import Cell, Column, Kind, Role, Unreadable

_HEADER_FONT = Font(bold=True, color="FFFFFF", name="Calibri", size=11)
_HEADER_FILL = PatternFill("solid", start_color="1F3A5F")
_OPTIONAL_FILL = PatternFill("solid", start_color="64748B")
_RIGHT = Alignment(horizontal="right", indent=2)  # clear of the filter's button
_RULE_ABOVE = Border(top=Side("thin", color="94A3B8"))
_TAB_COLOURS = {Role.REPORT: "2563EB", Role.PLAN: "0F9D76"}
_UNWRITABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# Excel reads _x0041_ as an escaped character, so such text needs its underscore escaped.
_LOOKS_ESCAPED = re.compile("_(?=x[0-9A-Fa-f]{4}_)")
_LONGEST_TEXT, _LONGEST_TITLE, _LAST_ROW = 32_767, 31, 1_048_576
_FIRST_DAY = datetime(1900, 3, 1)  # before which Excel and others count days differently
_WIDEST_COLUMN, _ROWS_MEASURED = 70, 500
_PICTURE_WIDTH, _ROW_HEIGHT = 800, 20  # in pixels


@dataclass(frozen=True)
class SheetOut:
    title: str
    columns: Sequence[Column]
    rows: Sequence[Sequence[Cell]]
    role: Role
    headers: Sequence[str] = ()  # where they say more than the columns' names
    # For sheets with one item a row: what the cells of a row hold, by row and column.
    cell_columns: Mapping[tuple[int, int], Column] = field(default_factory=dict)
    as_form: bool = False  # to be filled in: with help on each header
    in_sections: bool = False  # ruled off wherever the first column changes
    charted: tuple[int, ...] = ()  # the columns to draw against the first
    pictures: Sequence[tuple[int, bytes]] = ()  # PNG files, each with the row that it starts in


def write_workbook(
    sheets: Iterable[SheetOut], path: Path, progress: Progress = unwatched
) -> list[Finding]:
    """Returns a warning for each cell and name that a workbook can't hold as it is."""
    warnings, sheets = list[Finding](), list(sheets)
    done, rows = 0, 1 + 1.1 * sum(len(sheet.rows) for sheet in sheets)
    with replacing(path) as file, _new_workbook() as workbook:
        for sheet in sheets:
            if len(sheet.rows) >= _LAST_ROW:
                raise InputError(
                    f"{sheet.title} has more rows than a sheet can hold. Save a study file."
                )
            plain = re.sub(r"[\\/*?:\[\]\x00-\x1f]", " ", _UNWRITABLE.sub(" ", sheet.title))
            title = unused_name(
                plain[:_LONGEST_TITLE].strip("' ") or "Sheet", workbook.sheetnames, _LONGEST_TITLE
            )
            if title != sheet.title and sheet.role is Role.EXTRA:
                message = (
                    f"A workbook can't have this sheet under its name, so it is {quoted(title)}."
                )
                warnings.append(Finding(message, sheet.title, severity=Severity.WARNING))
            part = within(progress, done / rows, (done := done + len(sheet.rows)) / rows)
            warnings += _write_sheet(workbook.create_sheet(title), sheet, part)
        workbook.save(file)
        progress(1)
    return warnings


@contextmanager
def _new_workbook() -> Iterator[Any]:
    """Each sheet is written to a temporary file, which a failure would leave open."""
    workbook: Any = Workbook(write_only=True)
    workbook.properties.creator = APP_NAME
    try:
        yield workbook
    except BaseException:
        for worksheet in workbook.worksheets:
            with suppress(OSError, ValueError):
                if not worksheet.closed:
                    worksheet.close()
                worksheet._writer.cleanup()
        raise


def _write_sheet(worksheet: Any, sheet: SheetOut, progress: Progress) -> list[Finding]:
    headers = sheet.headers or [column.name for column in sheet.columns]
    formats = [
        _number_format(column, (row[n] for row in sheet.rows))
        for n, column in enumerate(sheet.columns)
    ]
    _lay_out(worksheet, sheet, headers, formats)
    worksheet.append(
        [_header_cell(worksheet, sheet, *pair) for pair in zip(sheet.columns, headers, strict=True)]
    )
    warnings = [_changed(sheet, 1, n) for n, header in enumerate(headers) if not _fits(header)]
    for r, row in enumerate(sheet.rows):
        progress(r / len(sheet.rows))
        cells = []
        for n, value in enumerate(row):
            column, format_ = sheet.columns[n], formats[n]
            if own := sheet.cell_columns.get((r, n)):
                column, format_ = own, _number_format(own, [value])
            cell = _cell(worksheet, column, value, format_)
            if own or (sheet.role is Role.REPORT and column.kind.is_numeric):
                cell.alignment = _RIGHT
            if sheet.in_sections and r and row[0] != sheet.rows[r - 1][0]:
                cell.border = _RULE_ABOVE
            cells.append(cell)
            if not _fits(value):
                warnings.append(_changed(sheet, r + 2, n))
        worksheet.append(cells)
    for first_row, png in sheet.pictures:
        worksheet.add_image(_scaled(png), f"A{first_row}")
    if sheet.charted:
        _add_chart(worksheet, sheet, headers)
    return warnings


def _fits(value: Cell) -> bool:
    if isinstance(value, str):
        return len(value) <= _LONGEST_TEXT and not _UNWRITABLE.search(value)
    return not isinstance(value, datetime) or value >= _FIRST_DAY


def _changed(sheet: SheetOut, row: int, column: int) -> Finding:
    message = (
        "Excel can't hold control characters, over 32,767 characters or dates before March 1900, "
        "so this cell was changed in the export. The study keeps it whole."
    )
    return Finding(message, sheet.title, row, sheet.columns[column].name, Severity.WARNING)


def _lay_out(
    worksheet: Any, sheet: SheetOut, headers: Sequence[str], formats: Sequence[str]
) -> None:
    worksheet.freeze_panes = "A2"
    worksheet.auto_filter.ref = f"A1:{get_column_letter(len(headers))}{len(sheet.rows) + 1}"
    worksheet.sheet_properties.tabColor = _TAB_COLOURS.get(sheet.role)
    worksheet.print_title_rows = "1:1"
    worksheet.page_setup.orientation, worksheet.page_setup.fitToHeight = "landscape", 0
    worksheet.sheet_properties.pageSetUpPr.fitToPage = True
    for n, column in enumerate(sheet.columns):
        letter = get_column_letter(n + 1)
        lengths = [_shown_length(column, row[n]) for row in sheet.rows[:_ROWS_MEASURED]]
        dimension = worksheet.column_dimensions[letter]
        dimension.width = min(
            _WIDEST_COLUMN, max(len(headers[n]) + 3, 16 * sheet.as_form, *lengths) + 3
        )
        if sheet.as_form:
            dimension.number_format = formats[n]
        if column.choices and sheet.role is not Role.REPORT:
            choices = DataValidation("list", f'"{",".join(column.choices)}"', allow_blank=True)
            choices.add(f"{letter}2:{letter}{_LAST_ROW}")
            worksheet.data_validations.append(choices)


def _add_chart(worksheet: Any, sheet: SheetOut, headers: Sequence[str]) -> None:
    chart = BarChart() if sheet.columns[0].kind is Kind.TEXT else LineChart()
    last_row = len(sheet.rows) + 1
    for n in sheet.charted:
        chart.add_data(Reference(worksheet, n + 1, 1, n + 1, last_row), titles_from_data=True)
    chart.set_categories(Reference(worksheet, 1, 2, 1, last_row))
    chart.title, chart.varyColors, up = sheet.title, False, None
    if len(sheet.charted) == 1:
        chart.legend, up = None, headers[sheet.charted[0]]
    for axis, title in ((chart.x_axis, headers[0]), (chart.y_axis, up)):
        axis.title, axis.delete = title, False
    worksheet.add_chart(chart, f"{get_column_letter(len(headers) + 2)}2")


def _shown_length(column: Column, value: Cell) -> int:
    if isinstance(value, float) and column.kind.is_clock:
        return len(cell_text(column, value))
    return len(f"{value:,.2f}") + 1 if isinstance(value, float) else len(cell_text(column, value))


def _header_cell(worksheet: Any, sheet: SheetOut, column: Column, header: str) -> Any:
    cell = _cell(worksheet, column, header, "General")
    cell.font = _HEADER_FONT
    if column.kind.is_numeric:
        cell.alignment = _RIGHT
    cell.fill = _OPTIONAL_FILL if sheet.as_form and not column.required else _HEADER_FILL
    if sheet.as_form:
        need = "Required." if column.required else "Optional."
        cell.comment = Comment(f"{need} {column.help}", APP_NAME, height=90, width=260)
    return cell


def _number_format(column: Column, values: Iterable[Cell]) -> str:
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


def _cell(worksheet: Any, column: Column, value: Cell, number_format: str) -> Any:
    """Every cell goes through here, so that no text of a user's becomes a formula or an error."""
    if value is None:
        return WriteOnlyCell(worksheet)
    if isinstance(value, float):
        cell = WriteOnlyCell(worksheet, value / MINUTES_PER_DAY if column.kind.is_clock else value)
    elif isinstance(value, datetime) and value >= _FIRST_DAY:
        cell = WriteOnlyCell(worksheet, value)
        timed = column.kind is Kind.MOMENT or value.time() != datetime.min.time()
        number_format = "yyyy-mm-dd" + " hh:mm" * timed + ":ss" * bool(value.second)
    else:
        text = _UNWRITABLE.sub("\ufffd", cell_text(column, value)[:_LONGEST_TEXT])
        text = _LOOKS_ESCAPED.sub("_x005F_", text).replace("\r", "_x000D_")
        cell = WriteOnlyCell(worksheet)
        # Past openpyxl, which would cut it before Excel has undone the escapes.
        cell._value = text  # type: ignore[attr-defined]
        cell.data_type = "e" if isinstance(value, Unreadable) and text in ERROR_CODES else "s"
    if number_format != "General":
        cell.number_format = number_format
    return cell


def _scaled(png: bytes) -> Image:
    image = Image(BytesIO(png))
    image.width, image.height = _PICTURE_WIDTH, image.height * _PICTURE_WIDTH // image.width
    return image


def rows_covered(png: bytes) -> int:
    return int(_scaled(png).height) // _ROW_HEIGHT + 1
