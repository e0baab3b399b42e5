"""The cells that hold an error, or a formula that was never calculated.

Calamine gives them as blanks, and a blank capacity or cost would be taken to mean none.
"""

import io
import posixpath
import re
import struct
import zipfile
from collections.abc import Iterator
from xml.etree import ElementTree

from crossdock_gui.exchange.read.sheet import column_number
from crossdock_gui.study.schema import Unreadable

Errors = list[tuple[int, int, Unreadable]]  # row, column, cell

# An error, or the end of a formula that no value follows.
_SUSPECT = re.compile(
    rb"""t=["']e["']|f>(?!<(?:\w+:)?v>[^<])|<(?:\w+:)?f [^>]*/>(?!<(?:\w+:)?v>[^<])"""
)
_CELL_ADDRESS = re.compile(r"[A-Z]+")
_CODES = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}
_XLSB_ROW, _XLSB_ERRORS, _XLSB_SHEET = 0, (3, 11), 156
_MOST_REPEATS = 10_000


def find(content: bytes, kind: str) -> dict[str, Errors]:
    """By sheet, for the formats other than xlsx."""
    if kind == ".xls":
        return _in_xls(content)
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if kind == ".ods":
            return _in_ods(archive.read("content.xml"))
        return _in_xlsb(archive) if kind == ".xlsb" else {}


def _error(code: int) -> Unreadable:
    return Unreadable(_CODES.get(code, "#N/A"))


def _member(archive: zipfile.ZipFile, path: str) -> str:
    """Some programs write their members' names in another case, or with backslashes."""
    names = {name.lower().replace("\\", "/"): name for name in archive.namelist()}
    return names[path.lower()]


def related_members(archive: zipfile.ZipFile, workbook: str) -> dict[str, str]:
    """The member of each worksheet, by the id of its relation."""
    relations = ElementTree.fromstring(archive.read(_member(archive, f"xl/_rels/{workbook}.rels")))
    return {
        each.attrib["Id"]: _member(
            archive, posixpath.normpath(posixpath.join("/xl", each.attrib["Target"]))[1:]
        )
        for each in relations
        if each.attrib["Type"].endswith("/worksheet")
    }


def sheets_listed(archive: zipfile.ZipFile) -> list[tuple[str, str]]:
    workbook = ElementTree.fromstring(archive.read(_member(archive, "xl/workbook.xml")))
    return [
        (sheet.attrib["name"], value)
        for sheet in workbook.iterfind(".//{*}sheet")
        for attribute, value in sheet.items()
        if attribute.endswith("}id")
    ]


def in_xlsx(xml: bytes) -> Errors:
    # Single bytes are found many times faster, and most sheets' cells have neither of these.
    cells = xml.find(b"sheetData"), xml.rfind(b"sheetData")
    has_either = any(xml.find(mark, *cells) >= 0 for mark in (b"#", b"f"))
    if not (has_either and _SUSPECT.search(xml.replace(b"<f>", b""))):
        return []
    errors, row = [], -1
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        if not element.tag.endswith("}row"):
            continue
        row, column = int(element.get("r", row + 2)) - 1, -1
        for cell in element:
            named = _CELL_ADDRESS.match(cell.get("r", ""))
            column = column_number(named[0]) if named else column + 1
            value, formula = cell.findtext("{*}v"), cell.findtext("{*}f")
            if cell.get("t") == "e":
                errors.append((row, column, Unreadable(value or "#N/A")))
            elif formula is not None and not value and (value is None or cell.get("t") != "str"):
                errors.append((row, column, Unreadable(f"={formula}")))
        element.clear()
    return errors


def _in_xls(content: bytes) -> dict[str, Errors]:
    import xlrd

    try:
        book = xlrd.open_workbook(file_contents=content, logfile=io.StringIO(), ragged_rows=True)
    except (xlrd.XLRDError, xlrd.compdoc.CompDocError, AssertionError) as error:
        raise ValueError(error) from error
    return {
        sheet.name: [
            (row, column, _error(sheet.cell_value(row, column)))
            for row in range(sheet.nrows)
            for column, kind in enumerate(sheet.row_types(row))
            if kind == xlrd.XL_CELL_ERROR
        ]
        for sheet in book.sheets()
    }


def _records(data: bytes) -> Iterator[tuple[int, bytes]]:
    """An xlsb record is its type, its size and its bytes. The numbers have seven bits to a byte."""
    at = 0
    while at < len(data):
        numbers = [0, 0]
        for n in range(2):
            for shift in range(0, 28, 7):
                numbers[n] |= (data[at] & 0x7F) << shift
                at += 1
                if data[at - 1] < 0x80:
                    break
        yield numbers[0], data[at : (at := at + numbers[1])]


def _in_xlsb(archive: zipfile.ZipFile) -> dict[str, Errors]:
    members, errors = related_members(archive, "workbook.bin"), dict[str, Errors]()
    for kind, body in _records(archive.read(_member(archive, "xl/workbook.bin"))):
        if kind != _XLSB_SHEET:
            continue
        end = 12 + 2 * struct.unpack_from("<I", body, 8)[0]
        relation, name = (part.decode("utf-16-le") for part in (body[12:end], body[end + 4 :]))
        errors[name], row = [], 0
        for record, cell in _records(
            archive.read(members[relation]) if relation in members else b""
        ):
            if record == _XLSB_ROW:
                row = struct.unpack_from("<I", cell)[0]
            elif record in _XLSB_ERRORS:
                errors[name].append((row, struct.unpack_from("<I", cell)[0], _error(cell[8])))
    return errors


def _in_ods(xml: bytes) -> dict[str, Errors]:
    errors: dict[str, Errors] = {}
    if b":formula=" not in xml and b'value-type="error"' not in xml:
        return errors

    def attributes(element: ElementTree.Element) -> dict[str, str]:
        """Of two with one name, LibreOffice's own comes last."""
        return {name.rpartition("}")[2]: value for name, value in element.items()}

    for table in ElementTree.fromstring(xml).iterfind(".//{*}table"):
        found, row = errors.setdefault(attributes(table).get("name", ""), []), 0
        for line in table.iterfind(".//{*}table-row"):
            rows, column = int(attributes(line).get("number-rows-repeated", 1)), 0
            for cell in line:
                own, shown = attributes(cell), "".join(cell.itertext())
                columns, kind = int(own.get("number-columns-repeated", 1)), own.get("value-type")
                if kind == "error" or ("formula" in own and not kind and not len(cell)):
                    error = Unreadable(shown or f"={own.get('formula', '').partition('=')[2]}")
                    spread = range(min(rows * columns, _MOST_REPEATS))
                    found += [(row + n // columns, column + n % columns, error) for n in spread]
                column += columns
            row += rows
    return errors
