"""Reading the sheets of an Excel workbook."""

import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from io import BytesIO
from pathlib import Path
from xml.etree import ElementTree

from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum

from crossdock_gui.exchange.sheet import Sheet
from crossdock_gui.study.disk import check_unpacked_size, explained
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.schema import Unreadable

_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_ERROR_OR_FORMULA = re.compile(rb"""t=["']e["']|<(?:\w+:)?f[ >/]""")
_CELL_ADDRESS = re.compile(r"([A-Z]+)(\d+)")


def read_xlsx(path: Path) -> list[Sheet]:
    with explained("open", path):
        content = path.read_bytes()
    try:
        with zipfile.ZipFile(BytesIO(content)) as archive:
            check_unpacked_size(archive, path)
            members = _sheet_members(archive)
            workbook = CalamineWorkbook.from_filelike(BytesIO(content))
            return [
                _sheet(workbook, sheet.name, archive.read(members[sheet.name]))
                for sheet in workbook.sheets_metadata
                if sheet.typ == SheetTypeEnum.WorkSheet
            ]
    except (
        CalamineError,
        zipfile.BadZipFile,
        zlib.error,
        ElementTree.ParseError,
        EOFError,
        KeyError,
        ValueError,
    ) as error:
        raise InputError(f"{path.name} {_why_unreadable(content)}") from error


def _why_unreadable(content: bytes) -> str:
    if not content:
        return "is empty. Save it again from Excel."
    if content.startswith(_COMPOUND_FILE):
        if "EncryptedPackage".encode("utf-16-le") in content:
            return "is protected by a password. Save a copy without one."
        return "is in Excel's old format. Save it from Excel as an .xlsx workbook."
    if content.startswith(b"PK"):
        return "is damaged, cut short or of another format. Save it again as an .xlsx workbook."
    return "is not an Excel workbook, whatever its name says. Save it from Excel as .xlsx."


def _sheet(workbook: CalamineWorkbook, name: str, xml: bytes) -> Sheet:
    grid = workbook.get_sheet_by_name(name).to_python(skip_empty_area=False)
    rows: list[list[object]] = list(map(list, grid))
    if _ERROR_OR_FORMULA.search(xml):
        for row, column, cell in _unreadable_cells(xml):
            rows += [[] for _ in range(row + 1 - len(rows))]
            rows[row] += [""] * (column + 1 - len(rows[row]))
            rows[row][column] = cell
    return Sheet(name, rows)


def _sheet_members(archive: zipfile.ZipFile) -> dict[str, str]:
    relations = ElementTree.fromstring(archive.read("xl/_rels/workbook.xml.rels"))
    targets = {r.get("Id"): posixpath.join("/xl", r.attrib["Target"]) for r in relations}
    return {
        sheet.attrib["name"]: posixpath.normpath(targets[value]).lstrip("/")
        for sheet in ElementTree.fromstring(archive.read("xl/workbook.xml")).iterfind(".//{*}sheet")
        for attribute, value in sheet.items()
        if attribute.endswith("}id")
    }


def _unreadable_cells(xml: bytes) -> Iterator[tuple[int, int, Unreadable]]:
    """Calamine gives errors, and formulas that were never calculated, as blanks."""
    row = -1
    for _, element in ElementTree.iterparse(BytesIO(xml)):
        if not element.tag.endswith("}row"):
            continue
        row, column = int(element.get("r", row + 2)) - 1, -1
        for cell in element:
            column = _column_of(cell.get("r", ""), column + 1)
            value, formula = cell.findtext("{*}v"), cell.findtext("{*}f")
            if cell.get("t") == "e":
                yield row, column, Unreadable(value or "#N/A")
            elif formula is not None and not value and (value is None or cell.get("t") != "str"):
                yield row, column, Unreadable(f"={formula}")
        element.clear()


def _column_of(address: str, otherwise: int) -> int:
    match = _CELL_ADDRESS.fullmatch(address)
    if not match:
        return otherwise
    return sum(26**n * (ord(letter) - ord("A") + 1) for n, letter in enumerate(match[1][::-1])) - 1
