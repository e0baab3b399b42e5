"""The details of the sheets of an OpenDocument spreadsheet."""

import io
import re
import zipfile
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from crossdock_gui.exchange.read.archives import read_member
from crossdock_gui.exchange.read.details import Details
from crossdock_gui.exchange.read.number_formats import Shown, shown_by
from crossdock_gui.study.schema import Unreadable

_MARKS = (b":formula=", b'value-type="error"', b':visibility="collapse"', b':visibility="filter"')
_MOST_REPEATS, _MOST_COLUMNS = 10_000, 16_384


def details_by_sheet(content: bytes) -> dict[str, Details]:
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        xml, shared = archive.read("content.xml"), read_member(archive, "styles.xml")
    formats = _formats([ElementTree.fromstring(part) for part in (shared, _head(xml)) if part])
    if not any(mark in xml for mark in (*_MARKS, *(f'style-name="{n}"'.encode() for n in formats))):
        return {}
    return {
        _attributes(table).get("name", ""): _details(table, formats)
        for table in ElementTree.fromstring(xml).iterfind(".//{*}table")
    }


def _head(xml: bytes) -> bytes:
    """The document without its body, which leaves its styles."""
    body = re.search(rb"<(\w+:)body\b", xml)
    return xml[: body.start()] + b"</%sdocument-content>" % body[1] if body else b""


def _attributes(element: Element) -> dict[str, str]:
    """Of two with one name, LibreOffice's own comes last."""
    return {name.rpartition("}")[2]: value for name, value in element.items()}


def _formats(documents: list[Element]) -> dict[str, Shown]:
    """By the name of a cell's style, for those that show more than the number."""

    def named(*tags: str) -> dict[str, Element]:
        found = (e for root in documents for tag in tags for e in root.iterfind(f".//{{*}}{tag}"))
        return {_attributes(element).get("name", ""): element for element in found}

    numbers = named("number-style", "currency-style", "text-style")
    styles = {name: _attributes(style) for name, style in named("style").items()}
    formats = {}
    for name, own in styles.items():
        inherited = styles.get(own.get("parent-style-name", ""), {}) | own
        number = numbers.get(inherited.get("data-style-name", ""))
        if number is not None and (shown := shown_by(_format_code(number, numbers))):
            formats[name] = shown
    return formats


def _format_code(style: Element, styles: dict[str, Element]) -> str:
    """As Excel would write it. A style refers to others for the numbers that meet a condition."""
    sections = []
    for each in map(_attributes, style.iterfind("{*}map")):
        condition = each.get("condition", "").removeprefix("value()")
        if (other := styles.get(each.get("apply-style-name", ""))) is not None:
            sections.append(f"[{condition}]" * (condition not in (">0", ">=0")) + _section(other))
    return ";".join([*sections, _section(style)])


def _section(style: Element) -> str:
    code = ""
    for part in style:
        tag, own = part.tag.rpartition("}")[2], _attributes(part)
        if tag in ("text", "currency-symbol"):
            code += '"{}"'.format((part.text or "").replace('"', ""))
        elif tag == "number":
            digits = ["0"] * min(int(own.get("min-integer-digits", 1)), 20) or ["#"]
            for inner in part:  # such as the hyphen of 00-000, by its place from the right
                place = len(digits) - int(_attributes(inner).get("position", 0))
                digits[max(0, min(place, len(digits)) - 1)] += f'"{inner.text or ""}"'
            code += "#," * (own.get("grouping") == "true") + "".join(digits)
            code += ".0" * (own.get("decimal-places", "0") != "0")
            code += "," * (float(own.get("display-factor", 1)) != 1)
    return code


def _details(table: Element, formats: dict[str, Shown]) -> Details:
    details, column_styles, row = Details(), list[str](), 0
    for own in map(_attributes, table.iterfind(".//{*}table-column")):
        count = min(int(own.get("number-columns-repeated", 1)), _MOST_COLUMNS)
        if own.get("visibility", "visible") != "visible":
            details.hidden_columns.append(range(len(column_styles), len(column_styles) + count))
        column_styles += [own.get("default-cell-style-name", "")] * count
    for line in table.iterfind(".//{*}table-row"):
        own = _attributes(line)
        rows = range(row, row := row + int(own.get("number-rows-repeated", 1)))
        if own.get("visibility", "visible") != "visible":
            details.hidden_rows.append(rows)
            details.has_filter |= own["visibility"] == "filter"
        _add_cells(details, line, rows, column_styles, formats)
    return details


def _add_cells(
    details: Details,
    line: Element,
    rows: range,
    column_styles: list[str],
    formats: dict[str, Shown],
) -> None:
    end = 0
    for cell in line:
        own = _attributes(cell)
        columns = range(end, end := end + int(own.get("number-columns-repeated", 1)))
        kind = own.get("value-type")
        if kind == "error" or ("formula" in own and not kind and not len(cell)):
            shown = "".join(cell.itertext())
            error = Unreadable(shown or f"={own.get('formula', '').partition('=')[2]}")
            for n in range(min(len(rows) * len(columns), _MOST_REPEATS)):
                details.errors.append((rows[n // len(columns)], columns[n % len(columns)], error))
        elif formats and kind in ("float", "currency"):
            for column in columns[:_MOST_COLUMNS]:
                style = own.get("style-name") or "".join(column_styles[column : column + 1])
                if style in formats:
                    details.formatted[column, formats[style]] += rows
