"""Reading the sheets of a workbook: xlsx, xlsm, xls, xlsb or ods."""

import struct
import zipfile
import zlib
from io import BytesIO
from pathlib import Path
from xml.etree import ElementTree

from python_calamine import (
    CalamineError,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from crossdock_gui.exchange.read import error_cells, xlsx_parts
from crossdock_gui.exchange.read.error_cells import Errors
from crossdock_gui.exchange.read.files import DAMAGED, PROTECTED
from crossdock_gui.exchange.read.sheet import MOST_ROWS, Area, Sheet, has_content, too_many_rows
from crossdock_gui.study.disk import explained
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.progress import Progress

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


def read_workbook(path: Path, kind: str, progress: Progress) -> list[Sheet]:
    with explained("open", path):
        content = path.read_bytes()
    try:
        return _sheets(content, kind, progress)
    except PasswordError as error:
        raise InputError(f"{path.name} {PROTECTED}") from error
    except BaseException as error:
        # Calamine meets some damage with a Rust panic, which is no Exception and can't be imported.
        if not isinstance(error, _DAMAGE) and type(error).__name__ != "PanicException":
            raise
        reason = DAMAGED
        if "limit exceeded" in str(error):
            reason = "has cells far outside its tables. Delete them, or save it as .xlsx."
        raise InputError(f"{path.name} {reason}") from error


def _sheets(content: bytes, kind: str, progress: Progress) -> list[Sheet]:
    parts: dict[str, xlsx_parts.Part] = {}
    if kind == ".xlsx":
        content, parts = xlsx_parts.inspect(content, progress)
    workbook = CalamineWorkbook.from_filelike(BytesIO(content))
    errors = {name: part.errors for name, part in parts.items()} or error_cells.find(content, kind)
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
        rows = _with_errors(grid, errors.get(each.name, []))  # type: ignore[arg-type]
        merged = own.merged_cell_ranges or ()
        sheets.append(
            Sheet(
                each.name,
                rows,
                merged=[Area(*first, *last) for first, last in merged],
                hidden=each.visible != SheetVisibleEnum.Visible,
                as_exported=bool(
                    part and rows and part.exported == (len(rows), max(map(len, rows)))
                ),
                notes=part.notes if part else (),
            )
        )
    return sheets


def _with_errors(rows: list[list[object]], errors: Errors) -> list[list[object]]:
    for row, column, cell in errors:
        rows += [[] for _ in range(row + 1 - len(rows))]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = cell
    return rows
