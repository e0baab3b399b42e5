"""The details of an xlsx worksheet. A sheet without any costs only a few quick searches."""

import io
import re
import zipfile
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import product
from typing import NamedTuple
from xml.etree import ElementTree

import numpy as np

from crossdock_gui.exchange.read.archives import read_member
from crossdock_gui.exchange.read.details import Details
from crossdock_gui.exchange.read.number_formats import Shown, shown_by
from crossdock_gui.exchange.read.sheet import column_number, parse_area
from crossdock_gui.study.cells import number_text
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.schema import Unreadable

# An error, or the end of a formula that no value follows.
_SUSPECT = re.compile(
    rb"""t=["']e["']|f>(?!<(?:\w+:)?v>[^<])|<(?:\w+:)?f [^>]*/>(?!<(?:\w+:)?v>[^<])"""
)
_ZERO_RESULT = re.compile(rb"[f/]>\s*<(?:\w+:)?v>0(?:\.0)?<")
_LONG_NUMBER = re.compile(rb"v>([1-9]\d{15,39})<")
_CELL_ADDRESS = re.compile(r"[A-Z]+")
_HIDDEN = re.compile(rb"""hidden=["'](?:1|true)""")
_ROW_NUMBER = re.compile(rb"""<(?:\w+:)?row\b[^>]*?\sr=["'](\d+)""")
_COLUMN = re.compile(rb"<(?:\w+:)?col\s[^>]*>")
_ATTRIBUTE = re.compile(rb"""(\w+)=["']([^"']*)""")
_USUAL_STYLED_CELL = re.compile(rb'<c r="[A-Z]+\d+" s="')
_TRUE = ("1", "true")
_LARGEST_ARRAY = 1_000_000


class Book(NamedTuple):
    """What holds for all sheets of a workbook."""

    sheets: list[tuple[str, str]]  # each name, with the id of its relation
    formats: dict[int, Shown]  # by style, for those that show more than the number
    uncalculated: bool
    from_1904: bool


def read_book(archive: zipfile.ZipFile) -> Book:
    workbook = ElementTree.fromstring(read_member(archive, "xl/workbook.xml"))
    sheets = [
        (sheet.attrib["name"], value)
        for sheet in workbook.iterfind(".//{*}sheet")
        for attribute, value in sheet.items()
        if attribute.endswith("}id")
    ]
    options = {
        name: value
        for tag in ("calcPr", "workbookPr")
        for element in workbook.iterfind(f"{{*}}{tag}")
        for name, value in element.items()
    }
    # A program that can't calculate stores 0 for each formula, and asks Excel to calculate on
    # opening. Excel and LibreOffice drop the request when they save.
    uncalculated = options.get("fullCalcOnLoad") in _TRUE or (
        options.get("calcMode") == "manual" and options.get("calcOnSave", "1") not in _TRUE
    )
    return Book(sheets, _formats(archive), uncalculated, options.get("date1904") in _TRUE)


def _formats(archive: zipfile.ZipFile) -> dict[int, Shown]:
    if b"formatCode" not in (xml := read_member(archive, "xl/styles.xml")):
        return {}
    try:
        styles = ElementTree.fromstring(xml)
    except ElementTree.ParseError:  # the values can be read without them
        return {}
    codes = {
        each.get("numFmtId"): each.get("formatCode", "")
        for each in styles.iterfind("{*}numFmts/{*}numFmt")
    }
    return {
        n: shown
        for n, style in enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
        if (shown := shown_by(codes.get(style.get("numFmtId"), "")))
    }


def details_of(xml: bytes, book: Book, tables: list[bytes]) -> Details:
    start, end = xml.find(b"sheetData"), xml.rfind(b"sheetData")
    details = Details(hidden_columns=_hidden_columns(xml[:start]), from_1904=book.from_1904)
    details.hidden_rows = [range(row, row + 1) for row in _hidden_rows(xml, start, end)]
    details.has_filter = bool(re.search(rb"""filterMode=["'](?:1|true)""", xml[:start])) or any(
        re.search(rb"filterColumn[^>]*[^/]>\s*<[^/]", part) for part in (xml[end:], *tables)
    )
    # Single bytes are found many times faster, and most sheets' cells have neither of these.
    if any(xml.find(mark, start, end) >= 0 for mark in (b"#", b"f")) and (
        _SUSPECT.search(xml.replace(b"<f>", b""))
        or (book.uncalculated and _ZERO_RESULT.search(xml))
    ):
        details.errors = _errors(xml, book.uncalculated)
    if long := {
        d for d in map(bytes.decode, _LONG_NUMBER.findall(xml)) if number_text(float(d)) != d
    }:
        details.long_numbers = [
            (row, column, digits)
            for row, column, cell in _cells(xml)
            if (digits := cell.findtext("{*}v", "")) in long
        ]
    if book.formats:
        _add_formats(details, xml, book.formats)
    return details


def _hidden_columns(head: bytes) -> list[range]:
    hidden = (dict(_ATTRIBUTE.findall(tag)) for tag in _COLUMN.findall(head) if _HIDDEN.search(tag))
    return [range(int(each[b"min"]) - 1, int(each[b"max"])) for each in hidden]


def _hidden_rows(xml: bytes, start: int, end: int) -> list[int]:
    rows: list[int] = []
    if (first := xml.find(b"hidden=", start, end)) < 0:
        return rows
    for mark in _HIDDEN.finditer(xml, first, end):
        if not (tag := _ROW_NUMBER.match(xml, xml.rfind(b"<", 0, mark.start()))):
            return [row for row, element in _rows(xml) if element.get("hidden") in _TRUE]
        rows.append(int(tag[1]) - 1)
    return rows


def _rows(xml: bytes) -> Iterator[tuple[int, ElementTree.Element]]:
    """The slow way, which copes with any XML."""
    row = -1
    for _, element in ElementTree.iterparse(io.BytesIO(xml)):
        if element.tag.endswith("}row"):
            row = int(element.get("r", row + 2)) - 1
            yield row, element
            element.clear()


def _cells(xml: bytes) -> Iterator[tuple[int, int, ElementTree.Element]]:
    for row, element in _rows(xml):
        column = -1
        for cell in element:
            named = _CELL_ADDRESS.match(cell.get("r", ""))
            column = column_number(named[0]) if named else column + 1
            yield row, column, cell


def _errors(xml: bytes, uncalculated: bool) -> list[tuple[int, int, Unreadable]]:
    errors, arrays = [], dict[tuple[int, int], ElementTree.Element]()
    for row, column, cell in _cells(xml):
        value, formula = cell.findtext("{*}v"), cell.find("{*}f")
        if formula is None:
            formula = arrays.get((row, column))
        elif uncalculated and formula.get("t") == "array":
            arrays |= dict.fromkeys(_cells_of_array(formula.get("ref", "")), formula)
        if cell.get("t") == "e":
            errors.append((row, column, Unreadable(value or "#N/A")))
        elif formula is not None:
            empty_text = value == "" and cell.get("t") == "str"
            if (not value and not empty_text) or (uncalculated and value in ("", "0", "0.0")):
                errors.append((row, column, Unreadable(f"={formula.text or ''}")))
    return errors


def _cells_of_array(reference: str) -> list[tuple[int, int]]:
    """Only the first cell of an array formula holds the formula."""
    with suppress(InputError):
        if (area := parse_area(reference)).size <= _LARGEST_ARRAY:
            return list(product(range(area.top, area.bottom + 1), area.columns))
    return []


def _add_formats(details: Details, xml: bytes, formats: Mapping[int, Shown]) -> None:
    styled = _first_styled_cell(xml)
    if 0 in formats or (styled and not _USUAL_STYLED_CELL.match(styled)):
        for row, column, cell in _cells(xml):
            if shown := formats.get(int(cell.get("s", 0))):
                details.formatted[column, shown].append(row)
    elif styled:
        for shown in set(formats.values()):
            styles = "|".join(str(style) for style, its in formats.items() if its == shown)
            found = re.findall(rf'<c r="([A-Z]+\d+)" s="(?:{styles})"'.encode(), xml)
            for column, rows in _by_column(found).items():
                details.formatted[column, shown] = rows


def _first_styled_cell(xml: bytes) -> bytes:
    """Its tag, which shows whether the file has its attributes in the usual order."""
    at = 0
    while (at := xml.find(b" s=", at + 1)) >= 0:
        if re.match(rb"<(?:\w+:)?c ", tag := xml[xml.rfind(b"<", 0, at) : at + 4]):
            return tag
    return b""


def _by_column(addresses: list[bytes]) -> dict[int, list[int]]:
    """The rows of cells such as b"B12". There may be a million, so NumPy reads the characters."""
    if not addresses:
        return {}
    columns, rows = np.zeros((2, len(addresses)), np.int64)
    for codes in np.array(addresses).view(np.uint8).reshape(len(addresses), -1).T:
        is_letter = codes >= ord("A")
        columns = np.where(is_letter, 26 * columns + codes - (ord("A") - 1), columns)
        rows = np.where(~is_letter & (codes > 0), 10 * rows + codes - ord("0"), rows)
    return {int(n) - 1: (rows[columns == n] - 1).tolist() for n in np.unique(columns)}
