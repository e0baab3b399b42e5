"""The details of the worksheets of an xlsb workbook, whose records [MS-XLSB] describes."""

import io
import struct
import zipfile
from collections.abc import Iterator

from crossdock_gui.exchange.read.archives import read_member, related_members, table_definitions
from crossdock_gui.exchange.read.details import Details, error_of
from crossdock_gui.exchange.read.number_formats import Shown, shown_by

_ROW, _COLUMNS, _SHEET, _FILTER_COLUMN = 0, 60, 156, 163
_NUMBER_FORMAT, _STYLE, _START_OF_CELL_STYLES, _END_OF_CELL_STYLES = 44, 47, 617, 618
_ERRORS, _NUMBERS = (3, 11), (2, 5, 9)
_ROW_IS_HIDDEN, _COLUMN_IS_HIDDEN = 0x10, 0x01
_OPTIONS, _FROM_1904 = 153, 0x01
_WORKBOOK = "xl/workbook.bin"


def details_by_sheet(content: bytes) -> dict[str, Details]:
    found, from_1904 = {}, False
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        members = related_members(archive, _WORKBOOK, "worksheet")
        formats = _formats(read_member(archive, "xl/styles.bin"))
        for kind, body in _records(read_member(archive, _WORKBOOK)):
            if kind == _OPTIONS:
                from_1904 = bool(body[0] & _FROM_1904)
            if kind != _SHEET:
                continue
            end = 12 + 2 * struct.unpack_from("<I", body, 8)[0]
            relation, name = (part.decode("utf-16-le") for part in (body[12:end], body[end + 4 :]))
            if member := members.get(relation):
                parts = [archive.read(member), *table_definitions(archive, member)]
                found[name] = _details(b"".join(parts), formats)
                found[name].from_1904 = from_1904
    return found


def _records(data: bytes) -> Iterator[tuple[int, bytes]]:
    """A record is its type, its size and its bytes. The numbers have seven bits to a byte."""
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


def _formats(styles: bytes) -> dict[int, Shown]:
    codes, of_cells, inside = {}, [], False
    for kind, body in _records(styles):
        if kind == _NUMBER_FORMAT:
            codes[body[:2]] = body[6:].decode("utf-16-le", "replace")
        elif kind in (_START_OF_CELL_STYLES, _END_OF_CELL_STYLES):
            inside = kind == _START_OF_CELL_STYLES
        elif kind == _STYLE and inside:
            of_cells.append(codes.get(body[2:4], ""))
    return {n: shown for n, code in enumerate(of_cells) if (shown := shown_by(code))}


def _details(data: bytes, formats: dict[int, Shown]) -> Details:
    details, row = Details(), 0
    for kind, body in _records(data):
        if kind == _ROW:
            row = struct.unpack_from("<I", body)[0]
            if body[11] & _ROW_IS_HIDDEN:
                details.hidden_rows.append(range(row, row + 1))
        elif kind in _ERRORS:
            details.errors.append((row, struct.unpack_from("<I", body)[0], error_of(body[8])))
        elif kind in _NUMBERS and formats:
            column, style = struct.unpack_from("<II", body)
            if shown := formats.get(style & 0xFFFFFF):
                details.formatted[column, shown].append(row)
        elif kind == _COLUMNS and body[16] & _COLUMN_IS_HIDDEN:
            first, last = struct.unpack_from("<II", body)
            details.hidden_columns.append(range(first, last + 1))
        elif kind == _FILTER_COLUMN:
            details.has_filter = True
    return details
