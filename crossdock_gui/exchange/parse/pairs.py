"""Two values in one cell: a position such as "52.75, -1.47", or a window such as "06:00-10:00"."""

import re
from functools import cache

from crossdock_gui.exchange.parse.vocabulary import fold, split_words, words_for

_WELL_KNOWN_TEXT = re.compile(r"(?:srid=\d+;)?\s*point\s*\(\s*(\S+)\s+(\S+)\s*\)", re.IGNORECASE)
_HEMISPHERES = re.compile(r"(.*\d.*?[NS])[\s,;/]*(\d.*[EW])|([NS].*\d\D*?)[\s,;/]+([EW].*)")
_LONE_HOUR = re.compile(r"(\d\d?)\s*(?:h|u|uhr|uur)?", re.IGNORECASE)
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
            axes = [s.value for word in split_words(title) for s in word.senses]
            axes = [axis for axis in axes if axis in ("latitude", "longitude")]
            swapped = axes[:1] == ["longitude"]
            return (parts[1], parts[0]) if swapped else (parts[0], parts[1])
    return None


@cache
def _window() -> re.Pattern[str]:
    from_, to = ("|".join(re.escape(fold(w)) for w in words_for(side)) for side in ("from", "to"))
    time = r"\d[\d:.hu ]*?(?:\s*(?:[ap]\.?m\.?|uhr|uur))?"
    between = rf"[-–\u2014~/]|\s(?:{to}|till|until)\s"
    return re.compile(rf"(?:(?:{from_})\s+)?({time})\s*(?:{between})\s*({time})")


def split_window(text: str, _title: str = "") -> tuple[str, str] | None:
    """The opening and the closing time."""
    if not (match := _window().fullmatch(fold(text).strip())):
        return None
    opens, closes = match.groups()
    if _HALF_OF_DAY.search(closes) and not _HALF_OF_DAY.search(opens):
        hours = [int(re.split(r"\D", time)[0]) % 12 for time in (opens, closes)]
        same_half, is_morning = hours[0] <= hours[1], "a" in closes  # "1-5 pm", and "9-5 pm"
        return f"{opens} {'am' if same_half == is_morning else 'pm'}", closes
    opens, closes = (
        f"{hour[1]}:00" if (hour := _LONE_HOUR.fullmatch(time)) else time for time in match.groups()
    )
    return opens, closes
