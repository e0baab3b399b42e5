"""Bands as rate cards write them: "0-500", "up to 50 km", "5000+", "ab 100 kg"."""

import math
import re
from functools import cache, lru_cache
from typing import NamedTuple

from crossdock_gui.exchange.parse.units import first_reading, kinds_of, read_unit, split_unit
from crossdock_gui.exchange.parse.vocabulary import fold, pattern_for, split_words
from crossdock_gui.study.cells import readings

UP_TO, FROM = "up to", "from"
_NUMBER = r"(\d[\d.,' ]*?)\s*([a-z]*)\.?"
# American weight breaks, in pounds: L5C is less than 500, 5C or M5C from 500, and 2M from 2,000.
_WEIGHT_BREAK = re.compile(r"(L|M)?(\d\d?)(C|M)")
_BANDED_KINDS = {"weight", "distance", "pallets"}


class Band(NamedTuple):
    low: float | None  # None where it begins at the end of the band before
    high: float  # infinite where it ends at the start of the next
    unit: str = ""

    @property
    def is_plain(self) -> bool:
        """A number alone, which doesn't say whether the band begins or ends there."""
        return self.low == self.high

    def in_unit(self, unit: str) -> "Band":
        """Unchanged unless both units have a known size."""
        mine, wanted = size_of(self.unit), size_of(unit)
        if not (mine and wanted):
            return self
        low, high = (end and round(end * mine / wanted, 9) for end in (self.low, self.high))
        return Band(low, high or 0.0, unit)


def size_of(unit: str) -> float | None:
    measure = first_reading(unit).measure
    return measure.size if measure else None


@cache
def _forms() -> tuple[tuple[str, re.Pattern[str]], ...]:
    up_to, from_ = pattern_for("upto", "maximum"), pattern_for("from", "minimum")
    between = rf"-|–|\u2014|\.\.|{pattern_for('to', 'upto')}"
    forms = (
        ("both", rf"(?:(?:>=?|{from_})\s*)?{_NUMBER}\s*(?:{between})\s*(?:<=?)?\s*{_NUMBER}"),
        ("upper", rf"(?:<=?|≤|-|{up_to})\.?\s*{_NUMBER}"),
        ("lower", rf"(?:>=?|≥|\+|{from_})\.?\s*{_NUMBER}"),
        ("lower", r"(\d[\d.,' ]*?)\s*\+\s*([a-z]*)"),
        ("lower", rf"{_NUMBER}\s*(?:\+|{pattern_for('more')})"),
        ("one", _NUMBER),
    )
    return tuple((form, re.compile(pattern)) for form, pattern in forms)


def _number(text: str) -> float | None:
    """A band's ends are round, so "1,000" and "1.000" are both a thousand."""
    return max(readings(text).values(), default=None)


def read_band(value: object) -> Band | None:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Band(float(value), float(value))
    return band_and_price_unit(value)[0]


@lru_cache(maxsize=1 << 12)
def band_and_price_unit(heading: object) -> tuple[Band | None, str]:
    """A heading may also say what its prices are per, as "over 500 kg (per 100 kg)" does."""
    if not isinstance(heading, str) or len(heading) > 60 or not any(map(str.isdigit, heading)):
        return None, ""
    if band := _band_in(heading):
        return band, ""
    spaces = [gap.start() for gap in re.finditer(r"\s", heading)][::-1]
    for text, rest in (split_unit(heading), *((heading[:n], heading[n:]) for n in spaces)):
        unit = next((unit for unit in read_unit(rest) if unit.per), None)
        if unit and unit.kind in ("", "cost") and (band := _band_in(text)):
            return band, str(unit)
    return None, ""


def _band_in(value: str) -> Band | None:
    if code := _WEIGHT_BREAK.fullmatch(value.strip()):
        pounds = int(code[2]) * (100.0 if code[3] == "C" else 1000.0)
        return Band(0.0 if code[1] == "L" else pounds, math.inf, "lb")
    text = fold(value).strip()
    for form, pattern in _forms() if any(map(str.isdigit, text)) else ():
        if not (match := pattern.fullmatch(text)):
            continue
        numbers, units = list(map(_number, match.groups()[::2])), match.groups()[1::2]
        first, last, unit = numbers[0], numbers[-1], units[0] or units[-1]
        if first is None or last is None:
            return None
        last = Band(last, last, units[-1]).in_unit(unit).high  # as in "500 kg-1 t"
        if first > last or not all(kinds_of(each) & _BANDED_KINDS for each in units if each):
            return None
        return Band(None if form == "upper" else first, math.inf if form == "lower" else last, unit)
    return None


def band_side(label: str) -> str:
    """Whether a label says that its numbers end their bands or begin them; blank if neither.

    A word such as the French "de" means both "from" and "of", and so settles nothing.
    """
    words = ({sense.value for sense in word.senses} for word in split_words(label))
    said = {meaning for meanings in words if "ignored" not in meanings for meaning in meanings}
    ends = bool(said & {"upto", "maximum"}) or "<" in label or "≤" in label
    begins = bool(said & {"from", "minimum"}) or ">" in label or "≥" in label
    return "" if ends == begins else UP_TO if ends else FROM
