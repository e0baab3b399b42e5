"""An xls workbook in a compound file as PHPExcel lays it out. [MS-CFB] describes the format."""

import struct

from xlrd.compdoc import CompDoc

SECTOR, FREE, END, OF_TABLE = 512, -1, -2, -3


def workbook_stream(path):
    return CompDoc(path.read_bytes()).get_named_stream("Workbook")


def _entry(name, kind, start, size, *, right=FREE, child=FREE):
    title = f"{name}\0".encode("utf-16-le")
    return struct.pack("<64sHBx3i36xiI4x", title, len(title), kind, FREE, right, child, start, size)


def _sectors(data, filler=b"\0"):
    return data + filler * (-len(data) % SECTOR)


def _table(*links):
    return _sectors(struct.pack(f"<{len(links)}i", *links), b"\xff")


def write_as_phpexcel(path, stream, name="Workbook"):
    """The small streams' chain of sectors doesn't end, but runs on through the workbook's."""
    directory_at = 2 + len(_sectors(stream)) // SECTOR
    header = struct.pack(
        "<8s16x5H10x9i108i",
        bytes.fromhex("d0cf11e0a1b11ae1"),
        *(0x3B, 3, 0xFFFE, 9, 6),
        *(1, directory_at, 0, 4096, 0, 1, END, 0, directory_at + 1),
        *[FREE] * 108,
    )
    directory = (
        _entry("Root Entry", 5, 1, 64, child=1)
        + _entry(name, 2, 2, len(stream), right=2)
        + _entry("\x05SummaryInformation", 2, 0, 64)
    )
    links = _table(END, *range(2, directory_at), END, END, OF_TABLE)
    parts = header, _table(END), bytes(64), stream, directory, links
    path.write_bytes(b"".join(map(_sectors, parts)))
    return path
