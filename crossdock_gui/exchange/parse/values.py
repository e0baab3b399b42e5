"""A file's column to a table's cells. What one cell leaves open, the others may settle."""

import math
from collections.abc import Callable, Iterable, Sequence
from typing import cast

from crossdock_gui.exchange.parse.date_columns import dates_in
from crossdock_gui.exchange.parse.time_columns import bare_times
from crossdock_gui.study.cells import number_text, to_cell
from crossdock_gui.study.cells.dates import DAY_FIRST as DAY_FIRST
from crossdock_gui.study.cells.dates import MONTH_FIRST as MONTH_FIRST
from crossdock_gui.study.cells.words import plain, plain_words
from crossdock_gui.study.schema import Cell, Column, Kind

_NUMBER = Column("", Kind.NUMBER)
_POSITIONS = ("Latitude", "Longitude", "X", "Y")


def each_once(values: Sequence[object], convert: Callable[[object], Cell]) -> list[Cell]:
    """Most columns repeat their values. One with TRUE can't be looked up, as that equals 1."""
    if bool in set(map(type, values)):
        return list(map(convert, values))
    cells = {value: convert(value) for value in set(values)}
    return [cells[value] for value in values]


def read_cells(
    column: Column, values: Sequence[object], decimal: str | None, dates: str = ""
) -> list[Cell]:
    """`dates` is the order of day and month, if the user has chosen one."""
    if column.kind is Kind.NUMBER and set(map(type, values)) == {float}:
        numbers = cast(Sequence[float], values)
        if math.isfinite(sum(numbers)):
            return list(numbers)
    known: dict[object, Cell] = {}
    if column.kind.is_numeric or column.kind is Kind.DATE:
        known |= _blanks(column, set(values))
    if column.kind.is_clock:
        known |= bare_times(column, set(values))
    if column.kind in (Kind.DATE, Kind.MOMENT):
        known |= dates_in(column, values, dates)
    return each_once(
        values, lambda value: known[value] if value in known else to_cell(column, value, decimal)
    )


def _blanks(column: Column, values: Iterable[object]) -> dict[object, Cell]:
    """NULL and n/a, where a blank puts no number in their place.

    A blank cost counts as 0, so there they stay errors. A blank limit means that there is none,
    which is what NULL says, but "n/a" may as well say that it is not known.
    """
    if column.required or column.default is not None:
        return {}
    words = plain_words("missing", "null")
    if column.kind is Kind.DATE or column.kind.is_clock or column.name in _POSITIONS:
        words |= plain_words("missing", "unknown")
    return {value: None for value in values if isinstance(value, str) and plain(value) in words}


def plain_number(value: object) -> Cell:
    """In the user's own columns, text is a number only if nothing is lost: 0123 stays text."""
    cell, number = to_cell(Column(""), value), to_cell(_NUMBER, value)
    is_same = isinstance(number, float) and number_text(number) == cell
    return to_cell(Column(""), number) if is_same else cell
