"""Latitudes and longitudes: 52.75, 52.75 N, 1.47W or 52°45'10"N."""

import re

from crossdock_gui.study.cells.numbers import plain_digits

# The signs that a letter may stand for. Z is the Dutch south. O is east in German and Dutch, and
# west in French, Spanish and Italian.
HEMISPHERES: dict[str, dict[str, tuple[int, ...]]] = {
    "Latitude": {"n": (1,), "s": (-1,), "z": (-1,)},
    "Longitude": {"e": (1,), "w": (-1,), "o": (1, -1)},
}
_PART = r"(\d{1,3}(?:[.,]\d+)?)"
_MINUTE_SIGNS = "'’\u2032\xb4"
_ANGLE = re.compile(
    rf"([a-z]?) *([+-]?){_PART}(?:(?: *[°º˚:] *| +){_PART}"
    rf"(?:(?: *[{_MINUTE_SIGNS}:] *| +){_PART})?)?"
    rf" *[°º˚\"”\u2033{_MINUTE_SIGNS}]{{0,2}} *([a-z]?)",
    re.ASCII,
)


def degree_readings(text: str, axis: str) -> list[float]:
    """What a text may mean as a "Latitude" or a "Longitude"."""
    if not (match := _ANGLE.fullmatch(bare := plain_digits(text))):
        return []
    letter, negative = match[1] + match[6], match[2] == "-"
    parts = [float(part.replace(",", ".")) for part in match.group(3, 4, 5) if part]
    if len(parts) > 1 and not (letter or re.search("[°º˚:]", bare)):
        return []  # "52 4" may as well be two numbers
    if any(part >= 60 for part in parts[1:]) or not all(part.is_integer() for part in parts[:-1]):
        return []
    signs = HEMISPHERES[axis].get(letter, ()) if letter else (-1 if negative else 1,)
    if negative and signs != (-1,):
        return []
    size = sum(part / 60**n for n, part in enumerate(parts))
    return [sign * (round(size, 8) if len(parts) > 1 else size) for sign in signs]
