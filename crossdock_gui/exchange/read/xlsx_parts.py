"""What has to be known of an xlsx workbook's sheets before calamine reads them."""

import re
import zipfile
from io import BytesIO
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from crossdock_gui import APP_NAME
from crossdock_gui.exchange.read.archives import related_members, table_definitions
from crossdock_gui.exchange.read.details import Details
from crossdock_gui.exchange.read.sheet import (
    MOST_ROWS,
    address,
    column_number,
    parse_area,
    too_many_rows,
)
from crossdock_gui.exchange.read.xlsx_details import details_of, read_book
from crossdock_gui.exchange.renamed_sheets import names_by_title
from crossdock_gui.study.cells import counted
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.progress import Progress

_LEAST_ROW_BYTES, _CHUNK, _GLANCE = 40, 1 << 18, 1 << 12
_EMPTY_LAST_CELL = b'"></c></row>'
_FILLED_CELL = re.compile(rb'<c r="([A-Z]+)(\d+)"[^>]*(?<!/)>(?!</c>).*?</c>', re.DOTALL)
_FILTER = re.compile(rb'<autoFilter ref="(A1:[A-Z]+\d+)"')
# Calamine holds every cell up to the last, so a stray one far off would take gigabytes.
_HARMLESS_CELLS, _MOST_CELLS = 4_000_000, 40_000_000
_ROW_GAP, _COLUMN_GAP = 20_000, 1_000


class Part(NamedTuple):
    name: str  # in the study, where an export had to give the sheet another
    details: Details
    notes: tuple[str, ...]
    exported: tuple[int, int] | None  # the rows and columns that we wrote, if we did


def inspect(content: bytes, progress: Progress) -> tuple[bytes, dict[str, Part]]:
    """The workbook without stray cells, and what is known of each sheet."""
    parts, changed = {}, {}
    with zipfile.ZipFile(BytesIO(content)) as archive:
        members, core = (
            related_members(archive, "xl/workbook.xml", "worksheet"),
            "docProps/core.xml",
        )
        ours = core in archive.namelist() and APP_NAME.encode() in archive.read(core)
        book = read_book(archive)
        titles = {title for title, _ in book.sheets}
        names = {title: own for title, own in names_by_title(archive).items() if own not in titles}
        for done, (name, relation) in enumerate(book.sheets):
            progress(0.3 * done / len(book.sheets))
            if (member := members.get(relation)) is None:
                continue
            whole = _read_within_limit(archive, member, name)
            xml, notes = _without_strays(_without_empty_end(whole), name)
            if xml is not whole:
                changed[member] = xml
            written = _FILTER.search(xml, max(0, xml.rfind(b"</sheetData>"))) if ours else None
            area = written and parse_area(written[1].decode())
            details = details_of(xml, book, table_definitions(archive, member))
            size = area and (area.bottom + 1, area.right + 1)
            parts[name] = Part(names.get(name, name), details, notes, size)
        return _repacked(archive, changed) if changed else content, parts


def _read_within_limit(archive: zipfile.ZipFile, member: str, sheet: str) -> bytes:
    """In a huge sheet the rows that end in a value are counted first, for a quick refusal."""
    rows, huge = 0, archive.getinfo(member).file_size > _LEAST_ROW_BYTES * MOST_ROWS
    with archive.open(member) as file:
        while huge and (chunk := file.read(_CHUNK)):
            rows += chunk.count(b"/c></row>")
            if _EMPTY_LAST_CELL in chunk[:_GLANCE]:
                rows -= chunk.count(_EMPTY_LAST_CELL)
            if rows > MOST_ROWS + 1:
                raise too_many_rows(sheet)
    return archive.read(member)


def _without_empty_end(xml: bytes) -> bytes:
    """A format that was given to whole columns may leave a million rows with nothing in them."""
    end = xml.rfind(b"</sheetData>")
    last = -1
    for mark in (b"</v>", b"</is>", b"</f>", b"<f "):
        last = max(last, xml.rfind(mark, max(last, 0), max(end, 0)))
    cut = xml.find(b"</row>", last) + len(b"</row>")
    return xml[:cut] + xml[end:] if last >= 0 and end - cut > 4 * _CHUNK else xml


def _beyond_a_gap(positions: NDArray[np.int64], gap: int) -> NDArray[np.bool_]:
    """Those after the first long gap that has most cells before it."""
    taken, counts = np.unique(positions, return_counts=True)
    ends = taken[:-1][(np.diff(taken) > gap) & (2 * counts.cumsum()[:-1] >= len(positions))]
    return positions > ends.min(initial=positions.max())


def _without_strays(xml: bytes, sheet: str) -> tuple[bytes, tuple[str, ...]]:
    last = re.match(rb'<row r="(\d+)"', xml[(at := xml.rfind(b'<row r="')) : at + 20])
    widest = 26
    if re.search(rb'<c r="[A-Z]{2}', xml):
        widest = 16_384 if re.search(rb'<c r="[A-Z]{3}', xml) else 702
    spread = int(last[1]) * widest if last else 0
    if spread <= _HARMLESS_CELLS or spread <= min(30 * xml.count(b"</c>"), 2 * _MOST_CELLS):
        return xml, ()
    if not (cells := _FILLED_CELL.findall(xml)):
        return xml, ()
    numbers = {name: column_number(name.decode()) for name in {name for name, _ in cells}}
    rows, columns = np.array([(int(row) - 1, numbers[name]) for name, row in cells]).T
    stray = _beyond_a_gap(rows, _ROW_GAP) | _beyond_a_gap(columns, _COLUMN_GAP)
    if (rows[~stray].max(initial=0) + 1) * (columns[~stray].max(initial=0) + 1) > _MOST_CELLS:
        raise InputError(
            f"{sheet} spreads over more than {_MOST_CELLS:,} cells, which is the limit. Delete "
            "what lies outside its tables."
        )
    if not stray.any():
        return xml, ()
    dropped, first = iter(stray.tolist()), int(stray.argmax())
    note = (
        f"Left out: {counted(stray.sum(), 'cell')} far from all others, from "
        f"{address(int(rows[first]), int(columns[first]))} on."
    )
    return _FILLED_CELL.sub(lambda cell: b"" if next(dropped) else cell[0], xml), (note,)


def _repacked(archive: zipfile.ZipFile, changed: dict[str, bytes]) -> bytes:
    with zipfile.ZipFile(packed := BytesIO(), "w") as copy:
        for name in dict.fromkeys(archive.namelist()):
            copy.writestr(name, changed.get(name) or archive.read(name))
    return packed.getvalue()
