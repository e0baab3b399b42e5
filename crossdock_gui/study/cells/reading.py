"""One value to the cell that its column holds, and back to text."""

import math
from datetime import date, datetime, time, timedelta

from crossdock_gui.study.cells.choices import choice_of
from crossdock_gui.study.cells.dates import EXCEL_EPOCH, serial_date, sure_date
from crossdock_gui.study.cells.degrees import HEMISPHERES, degree_readings
from crossdock_gui.study.cells.numbers import is_long, number_text, read_number, readings
from crossdock_gui.study.cells.times import (
    MINUTES_PER_DAY,
    clock_minutes,
    clock_text,
    duration_text,
    later_day_minutes,
)
from crossdock_gui.study.names import name_key
from crossdock_gui.study.schema import Cell, Column, Kind, Unreadable

_MOST_MINUTES = 1000 * 60  # of a time without a date, such as 26:00
# The dates that databases give to a time that has none.
_NO_DATES = (date(1899, 12, 30), date(1899, 12, 31), date(1900, 1, 1), date(1970, 1, 1))


def to_cell(column: Column, value: object, decimal: str | None = ".") -> Cell:
    """A value as its column holds it. What can't be read stays as text, for the checks to name.

    `decimal` settles texts such as "1,250"; with None they stay unread.
    """
    if value is None or isinstance(value, Unreadable):
        return value
    if isinstance(value, str):
        return (
            _from_text(column, value, decimal) if value[:1].isalnum() or name_key(value) else None
        )
    if isinstance(value, bool):
        text = str(value).upper()
        return choice_of(column.choices, text) or text
    if isinstance(value, int | float):
        return _from_number(column, float(value))
    if isinstance(value, time):
        value = datetime.combine(date.min, value) - datetime.min
    if isinstance(value, timedelta):
        return _from_duration(column, value)
    if isinstance(value, date):
        moment = value if isinstance(value, datetime) else datetime.combine(value, time())
        return _from_moment(column, moment)
    return str(value)


def _from_duration(column: Column, duration: timedelta) -> Cell:
    minutes = round(duration.total_seconds()) / 60
    # A date that is typed into a cell of the format [hh]:mm comes as the time since 1900.
    if moment := serial_date(minutes / MINUTES_PER_DAY):
        return _from_moment(column, moment)
    return minutes if column.kind.is_clock else duration_text(minutes)


def _from_moment(column: Column, moment: datetime) -> Cell:
    if column.kind.is_clock and moment < EXCEL_EPOCH + timedelta(days=60):
        # A time that has passed midnight in a cell that shows no date, such as 22:00 + 4:00.
        return _from_duration(column, moment - EXCEL_EPOCH - timedelta(days=1))
    dated = column.kind in (Kind.ANY, Kind.DATE, Kind.MOMENT)
    return moment if dated else cell_text(column, moment)


def _from_number(column: Column, number: float) -> Cell:
    if column.kind.is_clock and 0 <= number <= 1:  # Excel's share of a day
        return round(number * MINUTES_PER_DAY * 60) / 60
    if column.kind in (Kind.DATE, Kind.MOMENT) and (moment := serial_date(number)):
        return moment
    if column.kind is Kind.CHOICE and number in (0, 1):
        return choice_of(column.choices, number_text(number)) or number_text(number)
    as_text = column.kind in (Kind.TEXT, Kind.CHOICE, Kind.DATE) or column.kind.is_clock
    if as_text or not math.isfinite(number) or (column.kind is Kind.ANY and is_long(number)):
        return number_text(number)
    return number


def _from_text(column: Column, text: str, decimal: str | None) -> Cell:
    cell: Cell = None
    if column.kind is Kind.TEXT:
        marked = text[0] == "'" and column.name == "Postcode"  # to keep its zeros in Excel
        return text[1:] or None if marked else text
    if column.kind is Kind.CHOICE:
        cell = choice_of(column.choices, text)
    elif column.kind.is_clock and (later := later_day_minutes(text)) is not None:
        cell = later
    elif column.kind is Kind.TIME:
        cell = _time_of_day(text, column.most)
    elif column.kind is Kind.MOMENT:
        cell = _time_or_date(text)
    elif column.kind is Kind.DATE:
        cell = _date(text)
    elif column.kind.is_numeric:
        cell = _number(column, text, decimal)
    return text if cell is None else cell


def _number(column: Column, text: str, decimal: str | None) -> float | None:
    if column.name in HEMISPHERES and len(degrees := degree_readings(text, column.name)) == 1:
        return degrees[0]
    if column.kind is Kind.SHARE and text.rstrip().endswith("%"):
        percent = read_number(text.rstrip().removesuffix("%"), decimal)
        return None if percent is None else percent / 100
    return read_number(text, decimal)


def _time_of_day(text: str, latest: float) -> float | None:
    minutes = clock_minutes(text)
    if minutes is None and (moment := sure_date(text)) and moment.date() in _NO_DATES:
        return (moment - datetime.combine(moment, time())).seconds / 60
    latest = max(latest, MINUTES_PER_DAY) if math.isfinite(latest) else MINUTES_PER_DAY
    return minutes if minutes is not None and minutes <= latest else None


def _time_or_date(text: str) -> float | datetime | None:
    if (minutes := clock_minutes(text)) is None:
        return _date(text)
    return minutes if minutes < _MOST_MINUTES else serial_date(minutes / MINUTES_PER_DAY)


def _date(text: str) -> datetime | None:
    if moment := sure_date(text):
        return moment
    found = readings(text)
    return serial_date(found.get(".") or found.get(",", 0))


def cell_text(column: Column, cell: Cell, decimal: str = ".") -> str:
    """The text that `to_cell` would read back."""
    if cell is None:
        return ""
    if isinstance(cell, str):
        return cell
    if isinstance(cell, Unreadable):
        return cell.text
    if isinstance(cell, datetime):
        return cell.isoformat(" ").removesuffix(
            ":00" if column.kind is Kind.MOMENT else " 00:00:00"
        )
    if column.kind.is_clock:
        return clock_text(cell)
    if column.kind is Kind.SHARE:
        return number_text(100 * cell, decimal) + "%"
    return number_text(cell, decimal)
