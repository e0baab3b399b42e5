"""Bands as rate cards write them: "0-500", "up to 50 km", "5000+"."""

import math
import re
from collections.abc import Iterable
from typing import NamedTuple

from crossdock_gui.study.cells import readings

_NUMBER = r"(\d[\d.,' ]*?)\s*([a-z]*)\.?"
_FORMS = (
    ("both", re.compile(rf"(?:from\s*)?{_NUMBER}\s*(?:-|–|\u2014|to|bis|\.\.)\s*<?\s*{_NUMBER}")),
    ("upper", re.compile(rf"(?:<=?|≤|-|up ?to|to|under|below|max\.?|bis|tot)\s*{_NUMBER}")),
    ("lower", re.compile(rf"(?:>=?|≥|\+|over|above|from|min\.?|ab|vanaf)\s*{_NUMBER}")),
    ("lower", re.compile(r"(\d[\d.,' ]*?)\s*\+\s*([a-z]*)")),
    ("lower", re.compile(rf"{_NUMBER}\s*(?:\+|and (?:over|above|up|more)|or more)")),
    ("one", re.compile(_NUMBER)),
)
_UNITS = re.compile(r"|kgs?|lbs?|t|km|mi|miles?|pallets?|plts?")


class Band(NamedTuple):
    low: float | None  # None where it begins at the end of the band before
    high: float
    unit: str = ""


def _number(text: str) -> float | None:
    """A band's ends are round, so "1,000" and "1.000" are both a thousand."""
    return max(readings(text).values(), default=None)


def read_band(value: object) -> Band | None:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Band(float(value), float(value))
    text = value.strip().lower() if isinstance(value, str) and len(value) < 40 else ""
    for form, pattern in _FORMS:
        if not (match := pattern.fullmatch(text)):
            continue
        numbers, unit = list(map(_number, match.groups()[::2])), max(match.groups()[1::2])
        first, last = numbers[0], numbers[-1]
        if first is None or last is None or first > last or not _UNITS.fullmatch(unit):
            return None
        return Band(None if form == "upper" else first, math.inf if form == "lower" else last, unit)
    return None


def bands_in(values: Iterable[object]) -> dict[str, Band]:
    """The texts that are bands and no plain numbers, each with both its ends."""
    texts = {
        value
        for value in values
        if isinstance(value, str) and (value[:1] == "-" or not readings(value))
    }
    found = {text: band for text in texts if (band := read_band(text))}
    ends = [0.0, *(band.high for band in found.values())]
    return {
        text: band._replace(low=max((end for end in ends if end < band.high), default=0.0))
        if band.low is None
        else band
        for text, band in found.items()
    }
