"""Reading a pasted block: its row of headers, if it has one, and the cells of each column."""

from collections.abc import Sequence

from crossdock_gui.exchange.convert.pasting import pasted_cells
from crossdock_gui.exchange.mapping.headers import match_titles
from crossdock_gui.exchange.parse.factors import factor
from crossdock_gui.study.cells import readings
from crossdock_gui.study.findings import InputError, quoted
from crossdock_gui.study.names import header_key, unused_name
from crossdock_gui.study.schema import Cell, Column, Kind
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import LTL_RATES
from crossdock_gui.ui import text

Headers = dict[int, tuple[Column, str]]  # by position in the block: the column, and the unit


def read_texts(column: Column, texts: Sequence[str], study: Study, unit: str = "") -> list[Cell]:
    return pasted_cells(column, texts, study, text.decimal_mark(), text.date_order(), unit)


def headers_of(block: Sequence[Sequence[str]], table: Table, study: Study) -> Headers | None:
    """None if the first row is data. A header that the table lacks makes a new column."""
    titles = [title.strip() for title in block[0]]
    headers: Headers = dict(match_titles(table.spec, titles, study))
    own = {header_key(name): name for name in table.columns if not table.spec.declares(name)}
    for n, title in enumerate(titles):
        if n not in headers and header_key(title) in own:
            headers[n] = table.spec.column(own.pop(header_key(title))), ""
    # A lone word such as "Store" may be somebody's name, but it is no number, date or time.
    over_numbers = any(c.kind.is_numeric or c.kind is Kind.DATE for c, _ in headers.values())
    likely = len(headers) > 1 or (len(block) > 1 and (over_numbers or len(titles) == len(headers)))
    if not likely or (2 * len(headers) <= len(titles) and any(map(readings, titles))):
        return None
    taken = list(table.columns)
    for n, title in enumerate(titles):
        if n not in headers and any(row[n].strip() for row in block[1:]):
            taken.append(unused_name(title or f"Column {n + 1}", taken))
            headers[n] = table.spec.column(taken[-1]), ""
    return headers


def cells_under(
    header: tuple[Column, str], texts: Sequence[str], table: Table, study: Study
) -> list[Cell]:
    """In the study's units. Raises `InputError` where other columns would have to change too."""
    column, unit = header
    if column.kind is Kind.SHARE and unit == "%":
        return read_texts(column, [f"{t}%" if readings(t) else t for t in texts], study)
    if table.spec is LTL_RATES and factor(column, unit, study) != 1:
        raise InputError(
            f"{column.name} is in {quoted(unit)}, so the rates may need converting too. Save the "
            "block as a file, and import that."
        )
    return read_texts(column, texts, study, unit)
