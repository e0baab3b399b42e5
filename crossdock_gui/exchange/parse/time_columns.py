"""How a column writes its times as bare numbers: 730, 7.30, 7.75, 7 or Excel's 0.3125.

A way is taken only if it fits every number of the column, and the other ways are unlikely.
"""

import re
from collections.abc import Collection, Iterable

from crossdock_gui.study.cells.dates import serial_date
from crossdock_gui.study.cells.numbers import plain_digits
from crossdock_gui.study.cells.times import number_as_times
from crossdock_gui.study.schema import Cell, Column

_BARE = re.compile(r"\d{1,6}(?:\.\d+)?", re.ASCII)
# Six in ten numbers end in 00 to 59. That this many all do is hardly chance.
_MANY = 8
_EARLIEST_CLOSING = 9  # "Closes 5" probably means the afternoon


def bare_times(column: Column, values: Iterable[object]) -> dict[object, Cell]:
    """The cell for each bare number. It is text where the column doesn't settle its meaning."""
    texts = {value: text for value in values if _BARE.fullmatch(text := _digits(value))}
    if not any(len(text) == 6 and text.isdigit() for text in texts.values()):
        texts = {value: text for value, text in texts.items() if not serial_date(float(text))}
    if not texts:
        return {}
    ways = {value: number_as_times(float(text)) for value, text in texts.items()}
    fitting = set.intersection(*map(set, ways.values()))
    typed = any(isinstance(value, str) for value in texts)
    way = _way_of_writing(column, set(texts.values()), fitting, typed)
    cells: dict[object, Cell] = {}
    for value, text in texts.items():
        if way == "hhmm" and len(text) < 3 and 0 < float(text) <= 24:
            cells[value] = text  # among 730 and 915, an 8 may be 00:08 or 08:00
        elif way:
            cells[value] = ways[value][way]
        elif not _is_padded(text) and not serial_date(float(text)):
            cells[value] = value if isinstance(value, str) else text
    return cells


def _digits(value: object) -> str:
    if isinstance(value, str):
        return plain_digits(value).replace(",", ".")
    is_number = isinstance(value, int | float) and not isinstance(value, bool)
    return f"{value:.12f}".rstrip("0").rstrip(".") if is_number else ""


def _is_padded(text: str) -> bool:
    """As 0730 and 07.30 are. No count of hours or minutes is written so."""
    return text[0] == "0" and text[1:2].isdigit() and len(text) >= 4


def _way_of_writing(column: Column, texts: set[str], fitting: set[str], typed: bool) -> str | None:
    numbers = set(map(float, texts))
    decimals = {len(text.partition(".")[2]) for text in texts}
    if "share of a day" in fitting:
        return "share of a day" if not typed or max(decimals) > 2 or numbers == {0} else None
    if "hours" in fitting and all(number.is_integer() for number in numbers):
        return "hours" if _are_whole_hours(column, numbers) else None
    if "h.mm" in fitting:
        with_zeros = typed and decimals <= {0, 2}
        padded = any(map(_is_padded, texts))
        return "h.mm" if padded or _have_minutes_after_point(numbers, with_zeros) else None
    if "hours" in fitting:  # 7.75 can't be 7:75
        in_fives = all(abs(12 * number - round(12 * number)) < 0.05 for number in numbers)
        return "hours" if in_fives and min(numbers - {0}) > 1 and max(numbers) > 3 else None
    if "hhmm" in fitting:
        return "hhmm" if any(map(_is_padded, texts)) or _are_not_minutes(numbers) else None
    return "hhmmss" if "hhmmss" in fitting and max(map(len, texts)) == 6 else None


def _are_whole_hours(column: Column, numbers: Collection[float]) -> bool:
    if column.name == "Closes" and max(numbers) <= 12 and min(numbers) < _EARLIEST_CLOSING:
        return False
    minutes_into_shift = len(numbers) > 2 and all(number % 5 == 0 for number in numbers)
    days_or_slots = max(numbers) <= 3 or {1, 2, 3} <= set(numbers) <= set(range(13))
    return not (minutes_into_shift or days_or_slots)


def _have_minutes_after_point(numbers: Collection[float], with_zeros: bool) -> bool:
    """7.30 and 8.15 have; 7.5 and 8.25 may as well be hours. `with_zeros`: 7.30, not 7.3."""
    ends = {round(100 * number) % 100 for number in numbers}
    if ends <= {0, 15, 30, 45} or len(ends) >= _MANY:
        return True
    in_fives = all(end % 5 == 0 for end in ends)
    return in_fives and bool(ends - {0, 25, 50} if with_zeros else ends & {15, 45})


def _are_not_minutes(numbers: Collection[float]) -> bool:
    """600 and 900 are round times both as 06:00 and 09:00, and as minutes after midnight."""
    if max(numbers) < 100:
        return False
    if all(number % 15 == 0 for number in numbers) and max(numbers) <= 24 * 60:
        return False
    on_quarters = all(number % 100 % 15 == 0 for number in numbers)
    return on_quarters or len(numbers) >= _MANY or max(numbers) > 24 * 60
