"""A file's column to a table's cells. What one cell leaves open, the others may settle."""

import math
import re
from collections.abc import Callable, Sequence
from datetime import datetime, timedelta
from typing import cast

from crossdock_gui.exchange.parse.bands import bands_in
from crossdock_gui.study.cells import number_text, to_cell
from crossdock_gui.study.schema import Cell, Column, Kind

DAY_FIRST, MONTH_FIRST = "day first", "month first"
_SLASHED = re.compile(r"\s*(\d\d?)([/.-])(\d\d?)\2(\d{4}|\d\d)(?:[ T,]+(\S.*))?\s*", re.ASCII)
_NUMBER, _TIME = Column("", Kind.NUMBER), Column("", Kind.TIME)
_ANY_SIZE = 1e9  # the end of a last band, where the column needs one


def each_once(values: Sequence[object], convert: Callable[[object], Cell]) -> list[Cell]:
    """Most columns repeat their values. One with TRUE can't be looked up, as that equals 1."""
    if bool in set(map(type, values)):
        return list(map(convert, values))
    cells = {value: convert(value) for value in set(values)}
    return [cells[value] for value in values]


def read_cells(
    column: Column, values: Sequence[object], decimal: str | None, dates: str = ""
) -> list[Cell]:
    """`dates` is the order of day and month, for a column that doesn't settle it."""
    if column.kind is Kind.NUMBER and set(map(type, values)) == {float}:
        numbers = cast(Sequence[float], values)
        if math.isfinite(sum(numbers)):
            return list(numbers)
    known: dict[object, Cell] = {}
    if column.kind in (Kind.DATE, Kind.MOMENT):
        known = _slashed_dates(values, dates)
    elif is_banded(column):
        known = {
            text: _end_of(column, band.low or 0.0, band.high)
            for text, band in bands_in(values).items()
        }
    return each_once(
        values, lambda value: known[value] if value in known else to_cell(column, value, decimal)
    )


def is_banded(column: Column) -> bool:
    return column.name.startswith(("Up to ", "From weight"))


def _end_of(column: Column, low: float, high: float) -> Cell:
    if column.name == "From weight":
        return low
    return high if math.isfinite(high) else _ANY_SIZE if column.required else None


def _slashed_dates(values: Sequence[object], order: str) -> dict[object, Cell]:
    found = {
        v: match for v in set(values) if isinstance(v, str) and (match := _SLASHED.fullmatch(v))
    }
    proved = {
        name
        for name, part in ((DAY_FIRST, 1), (MONTH_FIRST, 3))
        if any(int(match[part]) > 12 for match in found.values())
    }
    firsts, years = ({match[part] for match in found.values()} for part in (1, 4))
    if len(firsts) < len(years) and all(len(year) == 2 for year in years):
        proved.clear()  # as in 26/03/04 and 26/03/15, where the year may come first
    order = order or (proved.pop() if len(proved) == 1 else "")
    dates: dict[object, Cell] = {}
    for text, match in found.items():
        first, second, year = (int(match[part]) for part in (1, 3, 4))
        own = order or (DAY_FIRST if first == second or match[2] == "." else "")
        minutes = to_cell(_TIME, match[5] or "0:00")
        day, month = (first, second) if own == DAY_FIRST else (second, first)
        if own and isinstance(minutes, float):
            try:
                midnight = datetime(year + 2000 * (year < 100), month, day)
                dates[text] = midnight + timedelta(seconds=round(60 * minutes))
            except (ValueError, OverflowError):
                continue
    return dates


def plain_number(value: object) -> Cell:
    """In the user's own columns, text is a number only if nothing is lost: 0123 stays text."""
    cell, number = to_cell(Column(""), value), to_cell(_NUMBER, value)
    return number if isinstance(number, float) and number_text(number) == cell else cell
