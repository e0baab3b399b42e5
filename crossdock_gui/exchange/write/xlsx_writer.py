"""Writing tables as a workbook that is fit to hand on."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.comments import Comment
from openpyxl.formatting.rule import Rule
from openpyxl.styles import Alignment, Border, PatternFill, Side
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from crossdock_gui import APP_NAME
from crossdock_gui.exchange.renamed_sheets import note_name
from crossdock_gui.exchange.write.charts import CHART_WIDTH, Plot, add_chart
from crossdock_gui.exchange.write.overview import Entry, Overview, write_overview
from crossdock_gui.exchange.write.pictures import write_pictures
from crossdock_gui.exchange.write.printing import A4, set_up_printing
from crossdock_gui.exchange.write.sizes import (
    LINE_HEIGHT,
    shown_length,
    two_line_width,
    wrapped_height,
)
from crossdock_gui.exchange.write.xlsx_cells import (
    HEADER_FILL,
    HEADER_FONT,
    REPORT_TAB,
    UNWRITABLE,
    fits,
    new_cell,
    number_format,
)
from crossdock_gui.study.cells import cell_text
from crossdock_gui.study.disk import replacing
from crossdock_gui.study.findings import Finding, InputError, Severity, quoted
from crossdock_gui.study.names import unused_name
from crossdock_gui.study.progress import Progress, unwatched, within
from crossdock_gui.study.reports.common import OVERVIEW
from crossdock_gui.study.schema import Cell, Column, Kind, Role

_OPTIONAL_FILL = PatternFill("solid", start_color="64748B")
_STRIPE = PatternFill("solid", start_color="F1F5F9", end_color="F1F5F9")
# Indented to be clear of the filter's button. LibreOffice drops the indent of a number whose
# neighbour differs from it only in its number format, so neighbouring columns take turns with
# two vertical alignments that look alike.
_RIGHT = [Alignment("right", vertical, indent=2) for vertical in ("top", "justify")]
_WRAPPED = Alignment(vertical="top", wrap_text=True)
_HEADER_RIGHT = Alignment("right", "center", indent=2, wrap_text=True)
_HEADER_LEFT = Alignment("left", "center", wrap_text=True)
_RULE_ABOVE = Border(top=Side("thin", color="94A3B8"))
_TAB_COLOURS = {Role.REPORT: REPORT_TAB, Role.PLAN: "0F9D76"}
_LONGEST_TITLE, _LAST_ROW = 31, 1_048_576
_RESERVED_TITLE = "History"  # by Excel, for the changes to a shared workbook
_WIDEST_COLUMN, _ROWS_MEASURED = 70, 500
# For a cell to be filled in: a time shows as hours, and a date with a time as both.
_TIME_OR_DATE = "[<1000][hh]:mm;yyyy-mm-dd hh:mm"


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
    plot: Plot | None = None
    pictures: Mapping[str, bytes] | None = None  # PNG files by their titles, in place of rows
    group: str = ""  # its heading in the contents
    about: str = ""  # its line in the contents


def write_workbook(
    sheets: Iterable[SheetOut],
    path: Path,
    progress: Progress = unwatched,
    overview: Overview | None = None,
    paper: int = A4,
) -> list[Finding]:
    """Returns a warning for each cell and name that a workbook can't hold as it is."""
    warnings, sheets = list[Finding](), list(sheets)
    titles = _titles(sheets)
    done, rows = 0, 1 + 1.1 * sum(len(sheet.rows) for sheet in sheets)
    with replacing(path, warnings) as file, _new_workbook() as workbook:
        if overview:
            contents = [
                Entry(sheet.group, title, sheet.about)
                for sheet, title in zip(sheets, titles, strict=True)
            ]
            # A user's own sheet of this name keeps it.
            first = workbook.create_sheet(unused_name(OVERVIEW, titles))
            write_overview(first, overview, contents, paper)
        for sheet, title in zip(sheets, titles, strict=True):
            if len(sheet.rows) >= _LAST_ROW:
                raise InputError(
                    f"{sheet.title} has more rows than a sheet can hold. Save a study file."
                )
            if title != sheet.title and sheet.role is Role.EXTRA:
                message = (
                    f"A workbook can't have this sheet under its name, so it is {quoted(title)}."
                )
                warnings.append(Finding(message, sheet.title, severity=Severity.WARNING))
                note_name(workbook, title, sheet.title)
            part = within(progress, done / rows, (done := done + len(sheet.rows)) / rows)
            if sheet.pictures:
                write_pictures(workbook.create_sheet(title), sheet.pictures, paper)
            else:
                warnings += _write_sheet(workbook.create_sheet(title), sheet, paper, part)
        workbook.save(file)
        progress(1)
    return warnings


def _titles(sheets: Sequence[SheetOut]) -> list[str]:
    """The nearest names that a workbook allows."""
    titles: list[str] = []
    for sheet in sheets:
        plain = re.sub(r"[\\/*?:\[\]\x00-\x1f]", " ", UNWRITABLE.sub(" ", sheet.title))
        short = plain[:_LONGEST_TITLE].strip("' ") or "Sheet"
        titles.append(unused_name(short, [_RESERVED_TITLE, *titles], _LONGEST_TITLE))
    return titles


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


def _write_sheet(worksheet: Any, sheet: SheetOut, paper: int, progress: Progress) -> list[Finding]:
    headers = sheet.headers or [column.name for column in sheet.columns]
    formats = [
        number_format(column, (row[n] for row in sheet.rows))
        for n, column in enumerate(sheet.columns)
    ]
    widths, is_report = _widths(sheet, headers), sheet.role is Role.REPORT
    _lay_out(worksheet, sheet, widths, formats)
    set_up_printing(worksheet, max(sum(widths), CHART_WIDTH * bool(sheet.plot)), paper)
    if any(len(header) + 6 > width for header, width in zip(headers, widths, strict=True)):
        worksheet.row_dimensions[1].height = 2 * LINE_HEIGHT + 2
    worksheet.append(
        [_header_cell(worksheet, sheet, *pair) for pair in zip(sheet.columns, headers, strict=True)]
    )
    wrapped = [n for n, width in enumerate(widths) if is_report and width == _WIDEST_COLUMN]
    warnings = [_changed(sheet, 1, n) for n, header in enumerate(headers) if not fits(header)]
    for r, row in enumerate(sheet.rows):
        progress(r / len(sheet.rows))
        cells = []
        for n, value in enumerate(row):
            column, format_ = sheet.columns[n], formats[n]
            if own := sheet.cell_columns.get((r, n)):
                column, format_ = own, number_format(own, [value])
            cell = new_cell(worksheet, column, value, format_)
            if own or (sheet.role in (Role.REPORT, Role.PLAN) and column.kind.is_numeric):
                cell.alignment = _RIGHT[n % 2]
            elif wrapped:
                cell.alignment = _WRAPPED
            if sheet.in_sections and r and row[0] != sheet.rows[r - 1][0]:
                cell.border = _RULE_ABOVE
            cells.append(cell)
            if not fits(value):
                warnings.append(_changed(sheet, r + 2, n))
        if wrapped:
            texts = (cell_text(sheet.columns[n], row[n]) for n in wrapped)
            height = max(wrapped_height(text, _WIDEST_COLUMN) for text in texts)
            worksheet.row_dimensions[r + 2].height = height
        worksheet.append(cells)
    if sheet.plot:
        add_chart(worksheet, sheet.plot, sheet.columns[0], headers, len(sheet.rows))
    return warnings


def _changed(sheet: SheetOut, row: int, column: int) -> Finding:
    message = (
        "Excel can't hold control characters, over 32,767 characters or dates before March 1900, "
        "so this cell was changed in the export. The study keeps it whole."
    )
    return Finding(message, sheet.title, row, sheet.columns[column].name, Severity.WARNING)


def _widths(sheet: SheetOut, headers: Sequence[str]) -> list[float]:
    """In characters. A report's long header takes two lines rather than a wide column."""
    widths: list[float] = []
    for n, (column, header) in enumerate(zip(sheet.columns, headers, strict=True)):
        lengths = [shown_length(column, row[n]) for row in sheet.rows[:_ROWS_MEASURED]]
        title = two_line_width(header) if sheet.role is Role.REPORT else len(header)
        widths.append(min(_WIDEST_COLUMN, max(title + 3, 16 * sheet.as_form, *lengths) + 3))
    return widths


def _lay_out(
    worksheet: Any, sheet: SheetOut, widths: Sequence[float], formats: Sequence[str]
) -> None:
    last = f"{get_column_letter(len(widths))}{len(sheet.rows) + 1}"
    worksheet.freeze_panes = "A2"
    worksheet.auto_filter.ref = f"A1:{last}"
    worksheet.sheet_properties.tabColor = _TAB_COLOURS.get(sheet.role)
    if len(sheet.rows) > 1 and not sheet.as_form:
        stripes = Rule(
            "expression", formula=["MOD(ROW(),2)=1"], dxf=DifferentialStyle(fill=_STRIPE)
        )
        worksheet.conditional_formatting.add(f"A2:{last}", stripes)
    for n, column in enumerate(sheet.columns):
        letter = get_column_letter(n + 1)
        dimension = worksheet.column_dimensions[letter]
        dimension.width = widths[n]
        if sheet.as_form:
            dimension.number_format = _TIME_OR_DATE if column.kind is Kind.MOMENT else formats[n]
        if column.choices and sheet.role is not Role.REPORT:
            choices = DataValidation("list", f'"{",".join(column.choices)}"', allow_blank=True)
            choices.add(f"{letter}2:{letter}{_LAST_ROW}")
            worksheet.data_validations.append(choices)


def _header_cell(worksheet: Any, sheet: SheetOut, column: Column, header: str) -> Any:
    cell = new_cell(worksheet, column, header, "General")
    cell.font = HEADER_FONT
    cell.alignment = _HEADER_RIGHT if column.kind.is_numeric else _HEADER_LEFT
    cell.fill = _OPTIONAL_FILL if sheet.as_form and not column.required else HEADER_FILL
    if sheet.as_form:
        need = "Required." if column.required else "Optional."
        cell.comment = Comment(f"{need} {column.help}", APP_NAME, height=90, width=260)
    return cell
