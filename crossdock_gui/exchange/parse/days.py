"""Headings and cells that stand for a day: a date, or a day of the week in any language."""

import re
from collections.abc import Sequence
from datetime import date, datetime

from crossdock_gui.exchange.parse.bands import read_band
from crossdock_gui.exchange.parse.meanings import meanings
from crossdock_gui.exchange.parse.values import DAY_FIRST, MONTH_FIRST, read_cells
from crossdock_gui.exchange.parse.vocabulary import split_words
from crossdock_gui.exchange.read.sheet import text_of
from crossdock_gui.study.schema import Column, Kind

_DATE = Column("", Kind.DATE)
_DATE_WITHOUT_YEAR = re.compile(r"\d\d?[./]\d\d?\.|\d\d/\d\d|\d\d?[ -][^\W\d]{3}\.?")
_NUMBERED_DAY = re.compile(r"(\D+?)\s*\d{1,3}")


def is_day(value: object) -> bool:
    if not isinstance(value, str):
        return isinstance(value, date)
    text = value.strip()
    if not text or len(text) > 40 or text.replace(".", "", 1).isdigit() or read_band(text):
        return False
    if (numbered := _NUMBERED_DAY.fullmatch(text)) and _means_only(numbered[1], "date"):
        return True
    words = [{sense.value for sense in w.senses} | {w.senses[0].kind} for w in split_words(text)]
    if words and "weekday" in words[0] and (len(words) == 1 or "number" in words[1]):
        return True
    dates = (read_cells(_DATE, [text], None, order)[0] for order in (DAY_FIRST, MONTH_FIRST))
    is_short_date = bool(_DATE_WITHOUT_YEAR.fullmatch(text)) and "unit" not in words[-1]
    return is_short_date or any(isinstance(each, datetime) for each in dates)


def _means_only(text: str, word: str) -> bool:
    return any(meaning.words == {word} for meaning in meanings(text))


def day_names(values: Sequence[object], dates: str = "") -> list[str]:
    """A date as 2026-03-02, whatever its time of day; anything else as it is written."""
    distinct = list(dict.fromkeys(values))
    names = {
        value: cell.date().isoformat() if isinstance(cell, datetime) else text_of(value)
        for value, cell in zip(distinct, read_cells(_DATE, distinct, None, dates), strict=True)
    }
    return [names[value] for value in values]
