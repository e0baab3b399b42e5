"""From a raw sheet to a table: which table it is, where its header is, which column is which."""

from collections.abc import Sequence
from itertools import zip_longest

from crossdock_gui.exchange.sheet import MOST_ROWS, Sheet
from crossdock_gui.study.cells import cell_text, decimal_mark, number_text, to_cell
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.names import header_key, unused_name
from crossdock_gui.study.reports import REPORTS
from crossdock_gui.study.schema import Cell, Column, Kind, TableSpec
from crossdock_gui.study.settings import find_setting
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import SETTINGS, TABLES, table_spec

_MOST_TITLE_ROWS = 30
_TEXT = Column("", Kind.TEXT)
_SPECS = {
    header_key(name): spec for spec in TABLES.values() for name in (*spec.spellings, spec.name)
}


def match_spec(sheet_name: str) -> TableSpec:
    return _SPECS.get(header_key(sheet_name)) or table_spec(sheet_name)


def is_report(sheet: Sheet) -> bool:
    """Whether this is one of our own worked-out sheets, rather than the user's of that name."""
    spec = REPORTS.get(sheet.name)
    if spec is None or not sheet.rows:
        return False
    headers = [header.partition(" (")[0] for header in _headers(sheet.rows[0]) if header]
    return headers == [column.name for column in spec.columns]


def to_table(sheet: Sheet, spec: TableSpec) -> Table:
    filled = [n for n, row in enumerate(sheet.rows) if any(map(_has_content, row))]
    if not filled:
        return Table.of(spec, {})
    if len(filled) > MOST_ROWS + 1:
        raise InputError(
            f"{sheet.name} has {len(filled):,} rows; the limit is {MOST_ROWS:,}. Split the study."
        )
    header = max(filled[:_MOST_TITLE_ROWS], key=lambda n: len(match_columns(spec, sheet.rows[n])))
    matched = match_columns(spec, sheet.rows[header])
    body = sheet.rows[header + 1 : filled[-1] + 1]
    raw_columns = list(zip_longest(sheet.rows[header], *body, fillvalue=""))
    numeric = [
        raw_columns[n][1:]
        for n, column in matched.items()
        if column.kind.is_numeric or column.kind is Kind.ANY
    ]
    sheet_decimal = decimal_mark(value for values in numeric for value in values) or sheet.decimal
    columns: dict[str, list[Cell]] = {}
    for n, (title, *values) in enumerate(raw_columns):
        column = matched.get(n)
        if column is None:
            if not _has_content(title) and not any(map(_has_content, values)):
                continue
            taken = [*columns, *(declared.name for declared in spec.columns)]
            column = Column(unused_name(_headers([title])[0] or f"Column {n + 1}", taken))
        decimal = (decimal_mark(values) or sheet_decimal) if column.kind.is_numeric else None
        cells = [to_cell(column, value, decimal) for value in values]
        columns[column.name] = (
            list(map(_plain_number, cells)) if sheet.only_text and n not in matched else cells
        )
    if spec is SETTINGS and "Setting" in columns and "Value" in columns:
        typed = next(raw_columns[n][1:] for n, column in matched.items() if column.name == "Value")
        columns["Value"] = [
            to_cell(find_setting(name) or spec.column("Value"), value, sheet_decimal)
            for name, value in zip(columns["Setting"], typed, strict=True)
        ]
    return Table.of(spec, columns, first_row=header + 2)


def _has_content(value: object) -> bool:
    return not isinstance(value, str) or bool(value.strip())


def _headers(row: Sequence[object]) -> list[str]:
    return [cell_text(_TEXT, to_cell(_TEXT, value)).strip() for value in row]


def match_columns(spec: TableSpec, row: Sequence[object]) -> dict[int, Column]:
    """A column's own name goes before another spelling, and the left before the right."""
    keys = list(map(header_key, _headers(row)))
    matched: dict[int, Column] = {}
    for column in spec.columns:
        names = map(header_key, (column.name, *column.spellings))
        n = next((keys.index(name) for name in names if name in keys), None)
        if n is not None:
            matched.setdefault(n, column)
    return matched


def _plain_number(cell: Cell) -> Cell:
    """In the user's own columns, text is a number only if nothing is lost: 0123 stays text."""
    number = to_cell(Column("", Kind.NUMBER), cell)
    return number if isinstance(number, float) and number_text(number) == cell else cell
