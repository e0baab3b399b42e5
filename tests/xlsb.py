"""Writing a small xlsb workbook, whose Doors has #DIV/0! in E3."""

import struct
import zipfile

from tests.studies import SHEETS

_RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def record(kind, body=b""):
    def number(n):
        return bytes([n]) if n < 128 else bytes([n & 127 | 128]) + number(n >> 7)

    return number(kind) + number(len(body)) + body


def wide(text):
    return struct.pack("<I", len(text)) + text.encode("utf-16-le")


def write_xlsb(path, sheets=SHEETS):
    """With the fewest records that [MS-XLSB] asks for, as no free program writes the format."""

    def cell(sheet, row, column, value):
        place = struct.pack("<II", column, 0)
        if (sheet, row, column) == ("Doors", 2, 4):
            return record(3, place + b"\x07")
        return (
            record(6, place + wide(value))
            if isinstance(value, str)
            else record(5, place + struct.pack("<d", value))
        )

    with zipfile.ZipFile(path, "w") as archive:
        listed = relations = b""
        for n, (name, rows) in enumerate(sheets.items()):
            listed += record(156, struct.pack("<II", 0, n + 1) + wide(f"rId{n}") + wide(name))
            relations += f'<Relationship Id="rId{n}" Type="{_RELATIONS}/worksheet" '.encode()
            relations += f'Target="worksheets/{n}.bin"/>'.encode()
            cells = b"".join(
                record(0, struct.pack("<I", r) + bytes(13))
                + b"".join(cell(name, r, *each) for each in enumerate(row))
                for r, row in enumerate(rows)
            )
            size = record(148, struct.pack("<4I", 0, len(rows) - 1, 0, len(rows[0]) - 1))
            archive.writestr(
                f"xl/worksheets/{n}.bin",
                record(129) + size + record(145) + cells + record(146) + record(130),
            )
        archive.writestr(
            "xl/workbook.bin",
            record(131) + record(143) + listed + record(144) + record(157, bytes(26)) + record(132),
        )
        archive.writestr(
            "xl/_rels/workbook.bin.rels", b"<Relationships>" + relations + b"</Relationships>"
        )
    return path
