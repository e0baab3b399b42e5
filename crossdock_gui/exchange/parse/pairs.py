"""Two values in one cell: a position such as "52.75, -1.47", or a window such as "06:00-10:00"."""

import re
from functools import cache

from crossdock_gui.exchange.parse.vocabulary import fold, is_phrase, pattern_for, split_words

_WELL_KNOWN_TEXT = re.compile(r"(?:srid=\d+;)?\s*point\s*\(\s*(\S+)\s+(\S+)\s*\)", re.IGNORECASE)
_HEMISPHERES = re.compile(r"(.*\d.*?[NS])[\s,;/]*(\d.*[EW])|([NS].*\d\D*?)[\s,;/]+([EW].*)")
_CLOCK = re.compile(r"(\d\d?)(?:[:.hu]?([0-5]\d))?\s*(?:h|u|uhr|uur)?")
_AXES = {"latitude": "latitude", "longitude": "longitude", "x": "longitude", "y": "latitude"}
_HALF_OF_DAY = re.compile(r"[ap]\.?m\.?$", re.IGNORECASE)


def split_position(text: str, title: str = "") -> tuple[str, str] | None:
    """Latitude and longitude. The latitude is first, unless the title or the form says not."""
    if point := _WELL_KNOWN_TEXT.fullmatch(text.strip()):
        return point[2], point[1]
    bare = text.strip(" ()[]{}")
    if named := _HEMISPHERES.fullmatch(bare):
        return named[1] or named[3], named[2] or named[4]
    for separator in (r"\s*[;/|]\s*", r",\s+", r"\s+", ","):
        parts = re.split(separator, bare)
        if len(parts) == 2 and all(re.search(r"\d[.,°]\s?\d", part) for part in parts):
            swapped = first_axis(title) == "longitude"
            return (parts[1], parts[0]) if swapped else (parts[0], parts[1])
    return None


def first_axis(title: str) -> str:
    """Whether a title names the latitude or the longitude first; blank unless it names both."""
    words = split_words(title)
    senses = (each for word in words for each in (word.text, *(s.value for s in word.senses)))
    axes = [_AXES[sense] for sense in senses if sense in _AXES]
    return axes[0] if len(set(axes)) == 2 else ""


def is_half_of_day(value: object) -> bool:
    return isinstance(value, str) and bool(_HALF_OF_DAY.fullmatch(value.strip()))


@cache
def _window_forms() -> list[re.Pattern[str]]:
    """With both ends, with only an opening time, and with only a closing time."""
    from_, to, up_to = map(pattern_for, ("from", "to", "upto"))
    time = r"\d[\d:.hu ]*?(?:\s*(?:[ap]\.?m\.?|uhr|uur))?"
    between = rf"[-–\u2014~/]|\s(?:{to}|till|until)\s"
    forms = (
        rf"(?:(?:{from_})\s+)?({time})\s*(?:{between})\s*({time})",
        rf"(?:{from_})\s+({time})()",
        rf"()(?:{up_to}|by)\s+({time})",
    )
    return list(map(re.compile, forms))


def _ends_of(text: str) -> tuple[str, str] | None:
    """As they are written."""
    if is_phrase(text, "always"):
        return "", ""
    matches = (form.fullmatch(fold(text).strip()) for form in _window_forms())
    return next(((match[1], match[2]) for match in matches if match), None)


def closes_in_afternoon(text: str) -> bool:
    """Whether a window such as "9:00-5:00" is on the 12-hour clock without saying so."""
    ends = [_CLOCK.fullmatch(end) for end in _ends_of(text) or ("", "")]
    if not (ends[0] and ends[1]) or ends[1][1].startswith("0"):
        return False
    return int(ends[1][1]) < int(ends[0][1]) <= 12


def split_window(text: str, _title: str = "") -> tuple[str, str] | None:
    """The opening and the closing time. One that the window doesn't have is blank."""
    if not (ends := _ends_of(text)):
        return None
    opens, closes = ends
    if opens and _HALF_OF_DAY.search(closes) and not _HALF_OF_DAY.search(opens):
        hours = [int(re.split(r"\D", time)[0]) % 12 for time in (opens, closes)]
        same_half, is_morning = hours[0] <= hours[1], "a" in closes  # "1-5 pm", and "9-5 pm"
        return f"{opens} {'am' if same_half == is_morning else 'pm'}", closes
    opens, closes = map(_with_colon, ends)
    return opens, f"{closes} pm" if closes_in_afternoon(text) else closes


def _with_colon(time: str) -> str:
    """In a window, 8, 8.00, 0800 and 8h are all 8:00."""
    return f"{clock[1]}:{clock[2] or '00'}" if (clock := _CLOCK.fullmatch(time)) else time
