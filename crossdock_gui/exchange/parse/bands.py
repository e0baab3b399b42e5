"""Bands as rate cards write them: "0-500", "up to 50 km", "5000+", "ab 100 kg"."""

import math
import re
from functools import cache, lru_cache
from typing import NamedTuple

from crossdock_gui.exchange.parse.units import kinds_of
from crossdock_gui.exchange.parse.vocabulary import fold, split_words, words_for
from crossdock_gui.study.cells import readings

UP_TO, FROM = "up to", "from"
_NUMBER = r"(\d[\d.,' ]*?)\s*([a-z]*)\.?"
_BANDED_KINDS = {"weight", "distance", "pallets"}


class Band(NamedTuple):
    low: float | None  # None where it begins at the end of the band before
    high: float  # infinite where it ends at the start of the next
    unit: str = ""

    @property
    def is_plain(self) -> bool:
        """A number alone, which doesn't say whether the band begins or ends there."""
        return self.low == self.high


def _any_of(*meanings: str) -> str:
    return "|".join(re.escape(fold(word)).replace(r"\ ", r"\W*") for word in words_for(*meanings))


@cache
def _forms() -> tuple[tuple[str, re.Pattern[str]], ...]:
    up_to, from_ = _any_of("upto", "maximum"), _any_of("from", "minimum")
    between = rf"-|–|\u2014|\.\.|{_any_of('to', 'upto')}"
    forms = (
        ("both", rf"(?:(?:>=?|{from_})\s*)?{_NUMBER}\s*(?:{between})\s*(?:<=?)?\s*{_NUMBER}"),
        ("upper", rf"(?:<=?|≤|-|{up_to})\.?\s*{_NUMBER}"),
        ("lower", rf"(?:>=?|≥|\+|{from_})\.?\s*{_NUMBER}"),
        ("lower", r"(\d[\d.,' ]*?)\s*\+\s*([a-z]*)"),
        ("lower", rf"{_NUMBER}\s*(?:\+|{_any_of('more')})"),
        ("one", _NUMBER),
    )
    return tuple((form, re.compile(pattern)) for form, pattern in forms)


def _number(text: str) -> float | None:
    """A band's ends are round, so "1,000" and "1.000" are both a thousand."""
    return max(readings(text).values(), default=None)


def read_band(value: object) -> Band | None:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Band(float(value), float(value))
    return _band_in(value) if isinstance(value, str) and len(value) < 40 else None


@lru_cache(maxsize=1 << 12)
def _band_in(value: str) -> Band | None:
    text = fold(value).strip()
    for form, pattern in _forms() if any(map(str.isdigit, text)) else ():
        if not (match := pattern.fullmatch(text)):
            continue
        numbers, unit = list(map(_number, match.groups()[::2])), max(match.groups()[1::2])
        first, last = numbers[0], numbers[-1]
        if first is None or last is None or first > last:
            return None
        if unit and not kinds_of(unit) & _BANDED_KINDS:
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
