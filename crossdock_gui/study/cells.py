"""Reading what was typed or imported into a cell, and showing a cell as text."""

import math
import re
from collections.abc import Iterable
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from itertools import product

from crossdock_gui.study.names import header_key, name_key
from crossdock_gui.study.schema import Cell, Column, Kind, Unreadable

MINUTES_PER_DAY = 24 * 60
_EXCEL_EPOCH = datetime(1899, 12, 30)
# 1954 to 2173; another number is no date that Excel lost the format of.
_SERIAL_DAYS = (20_000, 100_000)

_DECORATION = re.compile(r"^[€$£¥]\s*|\s*[€$£¥]$")
# Full-width forms, as East Asian keyboards type them, and the typographer's minus and space.
_PLAIN_DIGITS = {0xFEE0 + n: n for n in range(0x21, 0x40)} | {
    0x2212: 0x2D,
    0x202F: 0x20,
    0x2009: 0x20,
}
_SIMPLE = re.compile(
    r"\d{1,15}(?:([.,])(?:\d{1,2}|\d{4,20}))?", re.ASCII
)  # most are, and it is quick
_NUMBER = {
    decimal: re.compile(
        rf"[+-]?(?:[1-9]\d{{0,2}}(?:[{group} '’]\d{{3}})+|\d+|(?=[{decimal}]\d))"
        rf"(?:[{decimal}]\d*)?(?:e[+-]?\d+)?",
        re.ASCII,
    )
    for decimal, group in (".,", ",.")
}
_MONTH_NAMES = (
    "january february march april may june july august september october november december"
)
_MONTHS = {form: n for n, name in enumerate(_MONTH_NAMES.split(), 1) for form in (name, name[:3])}
_DAY, _MONTH, _YEAR = r"(?P<day>\d\d?)", r"(?P<month>[a-z]+)", r"(?P<year>\d{4})"
_NAMED_DATES = [
    re.compile("[ ,.-]+".join(parts)) for parts in ((_DAY, _MONTH, _YEAR), (_MONTH, _DAY, _YEAR))
]
_CLOCK = re.compile(r"(\d{1,3})(?::([0-5]\d)(?::([0-5]\d))?)?\s*(?:([ap])\.?m\.?)?", re.ASCII)


def readings(text: str) -> dict[str, float]:
    """The number that a text stands for, under each decimal mark that makes sense of it."""
    if simple := _SIMPLE.fullmatch(text):
        return dict.fromkeys(simple[1] or ".,", float(text.replace(",", ".")))
    bare = _DECORATION.sub("", name_key(text).translate(_PLAIN_DIGITS))
    found = {}
    for decimal, pattern in _NUMBER.items():
        if pattern.fullmatch(bare):
            number = float(re.sub(rf"[^\de+\-{decimal}]", "", bare).replace(",", "."))
            if math.isfinite(number):
                found[decimal] = number
    return found


def decimal_mark(values: Iterable[object]) -> str | None:
    """The decimal mark that some texts prove, if they agree."""
    texts = (
        value for value in set(values) if isinstance(value, str) and ("," in value or "." in value)
    )
    proved = {next(iter(found)) for found in map(readings, texts) if len(found) == 1}
    return proved.pop() if len(proved) == 1 else None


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
        return str(value).upper()
    if isinstance(value, int | float):
        return _from_number(column, float(value))
    if isinstance(value, time):
        value = datetime.combine(date.min, value) - datetime.min
    if isinstance(value, timedelta):
        minutes = round(value.total_seconds()) / 60
        return minutes if column.kind.is_clock else clock_text(minutes)
    if isinstance(value, date):
        moment = value if isinstance(value, datetime) else datetime.combine(value, time())
        if column.kind.is_clock and moment < _EXCEL_EPOCH + timedelta(days=60):
            # A time that has passed midnight in a cell that shows no date, such as 22:00 + 4:00.
            return to_cell(column, moment - _EXCEL_EPOCH - timedelta(days=1))
        dated = column.kind in (Kind.ANY, Kind.DATE, Kind.MOMENT)
        return moment if dated else cell_text(column, moment)
    return str(value)


def _from_number(column: Column, number: float) -> Cell:
    if column.kind.is_clock and 0 <= number <= 1:  # Excel's share of a day
        return round(number * MINUTES_PER_DAY * 60) / 60
    if column.kind in (Kind.DATE, Kind.MOMENT) and (moment := _serial_date(number)):
        return moment
    as_text = column.kind in (Kind.TEXT, Kind.CHOICE, Kind.DATE) or column.kind.is_clock
    if as_text or not math.isfinite(number):
        return number_text(number)
    return number


def _from_text(column: Column, text: str, decimal: str | None) -> Cell:
    if column.kind is Kind.CHOICE:
        return next((c for c in column.choices if header_key(c) == header_key(text)), text)
    if column.kind.is_clock and (minutes := _clock_minutes(text)) is not None:
        return minutes if minutes <= MINUTES_PER_DAY or column.kind is Kind.MOMENT else text
    if column.kind is Kind.TIME:
        return text
    if column.kind in (Kind.DATE, Kind.MOMENT):
        return _serial_date(readings(text).get(".", 0)) or _date(text) or text
    if not column.kind.is_numeric:
        return text
    percent = column.kind is Kind.SHARE and text.rstrip().endswith("%")
    found = readings(text.rstrip().removesuffix("%") if percent else text)
    number = (
        next(iter(found.values())) if len(set(found.values())) == 1 else found.get(decimal or "")
    )
    if number is None:
        return text
    return number / 100 if percent else number


def _serial_date(number: float) -> datetime | None:
    if 19_000_101 <= number <= 22_001_231 and float(number).is_integer():  # as in 20260304
        with suppress(ValueError):
            return datetime.strptime(f"{number:.0f}", "%Y%m%d")
    if not _SERIAL_DAYS[0] <= number <= _SERIAL_DAYS[1]:
        return None
    return _EXCEL_EPOCH + timedelta(seconds=round(number * MINUTES_PER_DAY * 60))


def _date(text: str) -> datetime | None:
    """Only the forms in which day and month can't be confused."""
    for pattern in _NAMED_DATES:
        if (match := pattern.fullmatch(name_key(text))) and match["month"] in _MONTHS:
            text = f"{match['year']}-{_MONTHS[match['month']]}-{match['day']}"
    for day, clock in product(("%Y-%m-%d", "%Y/%m/%d", "%d.%m.%Y"), ("", " %H:%M:%S", " %H:%M")):
        with suppress(ValueError):
            return datetime.strptime(name_key(text).replace("t", " "), day + clock)
    return None


def _clock_minutes(text: str) -> float | None:
    match = _CLOCK.fullmatch(name_key(text))
    if not match or not (match[2] or match[4]):
        return None
    hour = int(match[1])
    if match[4]:
        if not 1 <= hour <= 12:
            return None
        hour = hour % 12 + (12 if match[4] == "p" else 0)
    return (3600 * hour + 60 * int(match[2] or 0) + int(match[3] or 0)) / 60


def clock_text(minutes: float) -> str:
    whole, seconds = divmod(round(minutes * 60), 60)
    return f"{whole // 60:02}:{whole % 60:02}" + (f":{seconds:02}" if seconds else "")


def number_text(number: float, decimal: str = ".") -> str:
    return f"{number:.15g}".replace(".", decimal)


def amount(number: float) -> str:
    """A number for a sentence, with enough digits to tell it from a limit that it just passes."""
    return f"{number:,.6f}".rstrip("0").rstrip(".")


def counted(number: float, noun: str) -> str:
    return f"{amount(number)} {noun}{'' if number == 1 else 's'}"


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
