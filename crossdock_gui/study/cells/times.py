"""Times of day, held as minutes after midnight."""

import re
from functools import cache, lru_cache

from crossdock_gui.study.cells.words import plain, plain_words

MINUTES_PER_DAY = 24 * 60
# Without a colon or a word, only these are surely times: 0730, 07.32 and 7.30, but not 7.50.
_SURE_WITHOUT_COLON = re.compile(r"0\d{3}|0\d\.\d\d|\d\d?\.(?:00|15|30|45)")
_LATER_DAY = re.compile(r"(?P<clock>.+?) *\+ *(?P<days>[0-9]{1,5}) *days?", re.IGNORECASE)


@cache
def _clock() -> re.Pattern[str]:
    before, after = ("|".join(map(re.escape, plain_words("times", n))) for n in ("before", "after"))
    return re.compile(
        rf"(?:(?P<before>{before}) *)?(?P<hour>\d{{1,7}}?)"
        r"(?:(?P<mark>[:.]| ?[hu] ?|)(?P<minute>[0-5]\d)"
        r"(?:(?P=mark)(?P<second>[0-5]\d)(?P<fraction>[.,:]\d+)?)?)?"
        rf" *(?:(?P<half>[ap])(?:\.? ?m\.?)?|(?P<after>{after})\.?)?",
        re.ASCII,
    )


@lru_cache(maxsize=1 << 12)
def clock_minutes(text: str, after_date: bool = False) -> float | None:
    """A time that can be read one way only. After a date, 7.50 and 1345 are such times too."""
    bare = plain(text).removeprefix("'")
    if bare in plain_words("times", "noon"):
        return MINUTES_PER_DAY / 2
    if not (match := _clock().fullmatch(bare)):
        return None
    hour, mark = int(match["hour"]), match["mark"]
    if mark != ":" and hour > 24:
        return None
    if not (_is_surely_a_time(match) or (after_date and match["minute"])):
        return None
    if match["half"]:
        if not 1 <= hour <= 12:
            return None
        hour = hour % 12 + (12 if match["half"] == "p" else 0)
    return (3600 * hour + 60 * int(match["minute"] or 0) + int(match["second"] or 0)) / 60


def later_day_minutes(text: str) -> float | None:
    """A time in the form that `clock_text` gives to later days."""
    match = _LATER_DAY.fullmatch(text.strip())
    if not match or (minutes := clock_minutes(match["clock"])) is None:
        return None
    return minutes + MINUTES_PER_DAY * int(match["days"])


def _is_surely_a_time(match: re.Match[str]) -> bool:
    mark, after = match["mark"], match["after"]
    if match["half"] or match["before"] or mark not in (None, "", "."):
        return True
    if not after:
        return bool(_SURE_WITHOUT_COLON.fullmatch(match[0]))
    if mark is None or not after.startswith("h"):  # as in "7h" and "7.50 Uhr"
        return True
    # "7.50 h" may be seven and a half hours, and "120 h" five days, but "1345 hrs" is a time.
    digits = match.string[: match.start("after")].strip()
    return bool(_SURE_WITHOUT_COLON.fullmatch(digits)) or (not mark and len(digits) == 4)


def number_as_times(number: float) -> dict[str, float]:
    """Each time of day that a bare number may stand for, by the way of writing it."""
    whole, hundredths = divmod(round(100 * number, 6), 100)
    found = {}
    if 0 <= number <= 1:
        found["share of a day"] = round(number * MINUTES_PER_DAY * 60) / 60
    if 0 <= number <= 24:
        found["hours"] = float(round(60 * number))
        if hundredths < 60 and hundredths.is_integer():
            found["h.mm"] = 60 * whole + hundredths
    if number.is_integer() and 0 <= number <= 2400 and number % 100 < 60:
        found["hhmm"] = 60 * (number // 100) + number % 100
    if number.is_integer() and 24 < number <= MINUTES_PER_DAY:
        found["minutes"] = number
    if number.is_integer() and 0 <= number <= 240_000:
        hours, minutes, seconds = number // 10_000, number // 100 % 100, number % 100
        if minutes < 60 and seconds < 60:
            found["hhmmss"] = (3600 * hours + 60 * minutes + seconds) / 60
    return found


def later_day_text(days: int) -> str:
    """What follows a time of day that is so many days after the first."""
    return f" +{days} day" + "s" * (days > 1)


def days_later(minutes: float) -> int:
    """24:00 is the end of the first day."""
    return round(minutes * 60) // (60 * MINUTES_PER_DAY) if minutes > MINUTES_PER_DAY else 0


def duration_text(minutes: float) -> str:
    whole, seconds = divmod(round(minutes * 60), 60)
    return f"{whole // 60:02}:{whole % 60:02}" + (f":{seconds:02}" if seconds else "")


def clock_text(minutes: float) -> str:
    """A time past 24:00 names its day, as in "02:30 +1 day"."""
    if days := days_later(minutes):
        return duration_text(minutes - days * MINUTES_PER_DAY) + later_day_text(days)
    return duration_text(minutes)
