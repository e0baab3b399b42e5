"""The text above and below a table, and what a rate card's labels say that its prices are per."""

from collections.abc import Sequence

from crossdock_gui.exchange.layout.blocks import is_number
from crossdock_gui.exchange.parse.bands import band_and_price_unit
from crossdock_gui.exchange.parse.meanings import price_units
from crossdock_gui.exchange.read.sheet import Sheet, has_content, text_of

_CAPTION_ROWS, _FOOTNOTE_ROWS, _ROWS_UNDER_A_TITLE = 4, 8, 2


def texts_above(sheet: Sheet, row: int, columns: Sequence[int]) -> list[str]:
    """In the few rows above a header, the nearest first."""
    above = range(row - 1, max(-1, row - 1 - _CAPTION_ROWS), -1)
    cells = (sheet.at(each, n) for each in above for n in columns)
    return [cell for cell in cells if isinstance(cell, str) and cell.strip()]


def footnotes(sheet: Sheet, bottom: int, columns: Sequence[int]) -> dict[int, str]:
    """By row, the lone texts under a table. One that heads another table is no footnote."""
    found: dict[int, str] = {}
    for row in range(bottom + 1, min(len(sheet.rows), bottom + 1 + _FOOTNOTE_ROWS)):
        cells = [cell for n in columns if has_content(cell := sheet.at(row, n))]
        if len(cells) > 1:
            return {n: text for n, text in found.items() if n < row - _ROWS_UNDER_A_TITLE}
        if cells and isinstance(cells[0], str) and not is_number(cells[0]):
            found[row] = cells[0]
    return found


def price_unit_in(label: object) -> str:
    """What a label says that prices are per, with any currency; blank unless it says one thing."""
    units = [unit for unit in price_units(text_of(label)) if unit.per]
    return str(units[0]) if len(units) == 1 else ""


def column_price_units(sheet: Sheet, header: int, columns: Sequence[int]) -> dict[int, str]:
    """For a card whose light bands have flat prices, and whose heavy ones are priced by weight.

    Either a heading says so itself, or each group of columns has a label above its first.
    """
    labels = [price_unit_in(sheet.at(header - 1, n)) for n in columns]
    for n in range(1, len(labels)):
        labels[n] = labels[n] or labels[n - 1]
    if len(set(labels) - {""}) < 2:
        labels = [""] * len(labels)
    return {
        n: band_and_price_unit(sheet.at(header, n))[1] or label
        for n, label in zip(columns, labels, strict=True)
    }
