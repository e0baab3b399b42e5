"""Dates, with or without a time, as people and databases write them."""

import re
from contextlib import suppress
from datetime import date, datetime, timedelta
from functools import cache, lru_cache
from typing import NamedTuple

from crossdock_gui.study.cells.times import MINUTES_PER_DAY, clock_minutes
from crossdock_gui.study.cells.words import plain, plain_words, words

DAY_FIRST, MONTH_FIRST = "day first", "month first"
EXCEL_EPOCH = datetime(1899, 12, 30)
# 1954 to 2173; another number is no date that Excel lost the format of.
_SERIAL_DAYS = (20_000, 100_000)
_LONGEST_TEXT = 80

_ISO = re.compile(r"\d{4}-\d\d-\d\d(?:[ T]\d\d:\d\d(?::\d\d(?:\.\d+)?)?)?", re.ASCII)
_COMPACT = re.compile(r"((?:19|20|21)\d\d)(\d\d)(\d\d)(?:[t _-]?(\d{4}(?:\d\d)?)(?:\.\d+)?)?")
_ZONE_NAMES = "z|utc|gmt|cet|cest|mez|mesz|bst|wet|west|eet|eest|[ecmp][sd]t"
# A minus counts only after seconds or a T, since "06:00-10:00" is a window.
_ZONE = re.compile(
    rf"(?P<time>(?P<full>t\d\d:?\d\d(?::?\d\d)?|:\d\d:\d\d)(?:[.,]\d+)?|:\d\d)(?P<half> ?[ap]m)? ?"
    rf"(?P<zone>(?:utc|gmt)?(?(full)[+-]|\+)(?:0?\d|1[0-4])(?::?(?:00|30|45))?|{_ZONE_NAMES})"
    r"(?P<year> \d{4})?$"
)
_YEAR_AFTER_TIME = re.compile(r"(.*) (\d\d:\d\d:\d\d) (\d{4})")  # as in Mon Mar 2 07:30:00 2026
_BEFORE_TIME = re.compile(r"(?<=\d)t(?=\d)|[ ,]+(?:- )?|(?<=\d{4}):|(?<=-\d\d)-")
_YEAR_FIRST = re.compile(r"(\d{4}) ?[-/.年년] ?(\d\d?) ?[-/.月월] ?(\d\d?)[.日일]?")
_YEAR_LAST = re.compile(r"(\d\d?)([/.-]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?: ?r\.?|\.)?")
_YEAR = re.compile(r"(?:19|20)\d\d")
_FIRST_WORD = re.compile(r"([a-z]+)[ .,]+(.+)")
_PUNCTUATION = re.compile(r"[ ,./'°-]*")
_TOKEN = re.compile(r"[a-z]+|[0-9]+")


class Day(NamedTuple):
    """A date as it was written, without its time."""

    readings: dict[
        str, datetime
    ]  # under DAY_FIRST and MONTH_FIRST, or under "" if order is no issue
    dotted: bool = False  # as in 4.3.2026, which has the day first wherever it is written
    short_ends: tuple[str, str] | None = None  # of 26/03/04, either of which may be the year


class WrittenDate(NamedTuple):
    day: Day
    minutes: float = 0.0
    zone: str = ""  # such as "UTC" or "UTC+01:00"

    def moment(self, order: str = "") -> datetime | None:
        """The time is the one that is written: no zone shifts it."""
        readings = self.day.readings
        midnight = readings.get("") or readings.get(order or DAY_FIRST * self.day.dotted)
        if midnight is None and len(readings) == 2 and len(set(readings.values())) == 1:
            midnight = readings[DAY_FIRST]
        if midnight is None or not self.minutes:
            return midnight
        with suppress(OverflowError):
            return midnight + timedelta(seconds=round(60 * self.minutes))
        return None


def serial_date(number: float) -> datetime | None:
    """From Excel's count of days, or from a number such as 20260304."""
    if _SERIAL_DAYS[0] <= number <= _SERIAL_DAYS[1]:
        return EXCEL_EPOCH + timedelta(seconds=round(number * MINUTES_PER_DAY * 60))
    if number > _SERIAL_DAYS[1] and float(number).is_integer():
        written = written_date(f"{number:.0f}")
        return written.moment() if written else None
    return None


def sure_date(text: str) -> datetime | None:
    """Only what can be read one way, whatever the rest of its column says."""
    if not (written := written_date(text)):
        return None
    orders = list(written.day.readings)
    return written.moment(orders[0] if len(orders) == 1 and not written.day.short_ends else "")


def written_date(text: str) -> WrittenDate | None:
    if _ISO.fullmatch(text):  # most are, and it is quick
        with suppress(ValueError):
            return WrittenDate(Day({"": datetime.fromisoformat(text[:19])}))
    if len(text) > _LONGEST_TEXT:
        return None
    bare, zone = _without_zone(" ".join(plain(text).removeprefix("'").split()))
    if compact := _COMPACT.fullmatch(bare):
        bare = f"{compact[1]}-{compact[2]}-{compact[3]} {compact[4] or ''}".strip()
    elif late := _YEAR_AFTER_TIME.fullmatch(bare):
        bare = f"{late[1]} {late[3]} {late[2]}"
    if ":" not in bare and (day := _day(bare)):
        return WrittenDate(day, 0.0, zone)
    for gap in reversed(list(_BEFORE_TIME.finditer(bare))):
        before, after = bare[: gap.start()], bare[gap.end() :]
        if _YEAR.fullmatch(after) and not _YEAR.search(before):
            continue  # it is no time such as 1930
        minutes = clock_minutes(after, after_date=True)
        if minutes is not None and minutes <= MINUTES_PER_DAY and (day := _day(before)):
            return WrittenDate(day, minutes, zone)
    return None


def _without_zone(text: str) -> tuple[str, str]:
    if not (match := _ZONE.search(text)):
        return text, ""
    zone = match["zone"].upper()
    if offset := re.search(r"([+-])(\d\d?):?(\d\d)?$", zone):
        zone = f"UTC{offset[1]}{int(offset[2]):02}:{offset[3] or '00'}"
    if zone in ("Z", "GMT", "UTC+00:00", "UTC-00:00"):
        zone = "UTC"
    return text[: match.start("zone")].strip() + (match["year"] or ""), zone


@cache
def _numbers_of(names: str) -> dict[str, set[int]]:
    """From 1. A short name may be of two weekdays, in two languages."""
    numbers: dict[str, set[int]] = {}
    for number, line in enumerate(words("dates")[names], 1):
        for name in plain(line).split():
            numbers.setdefault(name, set()).add(number)
    return numbers


@lru_cache(maxsize=1 << 12)
def _day(text: str) -> Day | None:
    """A weekday must agree with its date. "Mar" may be March, or Tuesday in three languages."""
    first = _FIRST_WORD.fullmatch(text)
    weekdays = _numbers_of("weekdays").get(first[1]) if first else None
    if first and weekdays and (day := _without_weekday(first[2], weekdays)):
        agreeing = {order: d for order, d in day.readings.items() if d.isoweekday() in weekdays}
        if len(agreeing) == 1:
            return Day({"": agreeing.popitem()[1]})
        if agreeing:
            return day
    return _without_weekday(text, set())


def _without_weekday(text: str, weekdays: set[int]) -> Day | None:
    if match := _YEAR_FIRST.fullmatch(text):
        readings = {"": _midnight(match[1], int(match[2]), match[3])}
        return _possible(readings)
    if match := _YEAR_LAST.fullmatch(text):
        first, mark, second, year = match.groups()
        readings = {
            DAY_FIRST: _midnight(year, int(second), first),
            MONTH_FIRST: _midnight(year, int(first), second),
        }
        return _possible(readings, mark == ".", (first, year) if len(year) == 2 else None)
    return _possible({"": _with_month_name(text, weekdays)})


def _possible(
    readings: dict[str, datetime | None], dotted: bool = False, ends: tuple[str, str] | None = None
) -> Day | None:
    real = {order: midnight for order, midnight in readings.items() if midnight}
    return Day(real, dotted, ends) if real else None


def _with_month_name(text: str, weekdays: set[int]) -> datetime | None:
    if not _PUNCTUATION.fullmatch(_TOKEN.sub("", text)):
        return None
    tokens = [t for t in _TOKEN.findall(text) if t not in plain_words("dates", "fillers")]
    numbers, names = [t for t in tokens if t.isdigit()], [t for t in tokens if t.isalpha()]
    if len(names) != 1 or names[0] not in _numbers_of("months"):
        return None
    [month] = _numbers_of("months")[names[0]]
    if len(numbers) == 2:
        day, year = reversed(numbers) if len(numbers[0]) == 4 else numbers
        return _midnight(year, month, day)
    if len(numbers) != 1:
        return None
    # "Monday, March 2nd" has no year, but is a Monday in at most one of three years in a row.
    now = date.today().year
    near = (_midnight(str(year), month, numbers[0]) for year in (now - 1, now, now + 1))
    fitting = [midnight for midnight in near if midnight and midnight.isoweekday() in weekdays]
    return fitting[0] if len(fitting) == 1 else None


def _midnight(year: str, month: int, day: str) -> datetime | None:
    if len(year) not in (2, 4) or len(day) > 2:
        return None
    century = 0 if len(year) == 4 else 2000 if int(year) < 70 else 1900
    with suppress(ValueError):
        return datetime(century + int(year), month, int(day))
    return None
