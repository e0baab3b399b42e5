"""Reading units as files write them: "KG", "€/100 kg", "pro Fahrt"."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from crossdock_gui.exchange.parse.vocabulary import (
    CURRENCY_CODES,
    Sense,
    sense_sequences,
    unit_codes,
)

# The kinds are named after the meanings that they give a header. A size of None differs from firm
# to firm or from country to country, so the user has to give it.
_SIZES: dict[str, dict[str, float | None]] = {
    "distance": {
        "km": 1000.0,
        "mi": 1609.344,
        "m": 1.0,
        "ft": 0.3048,
        "yd": 0.9144,
        "cm": 0.01,
        "mm": 0.001,
    },
    "weight": {
        "kg": 1.0,
        "lb": 0.45359237,
        "cwt": 45.359237,
        "t": 1000.0,
        "quintals": 100.0,
        "short tons": 907.18474,
        "tons": None,
        "g": 0.001,
        "oz": 0.028349523125,
    },
    "duration": {"min": 1.0, "h": 60.0, "s": 1 / 60, "days": 1440.0},
    "volume": {"m3": 1.0, "ft3": 0.028316846592, "l": 0.001, "ldm": None},
    "pallets": {"pallets": 1.0},
    "quantity": {"cases": None, "pieces": None},
    "angle": {"deg": 1.0},
    "share": {"%": 0.01},
    "cost": {**dict.fromkeys([*CURRENCY_CODES.split(), "$", "¥", "kr"], 1.0), "cent": 0.01},
    "load": {"load": 1.0},
}
_KINDS = {symbol: kind for kind, sizes in _SIZES.items() for symbol in sizes}
_WHOLE_LOADS = ("load", "trip", "vehicle", "order", "lane", "delivery", "stop")
_BRACKETED = re.compile(r"(.+?)\s*[(\[]\s*(?:in )?(.*?)\s*[)\]]\s*", re.DOTALL)
_TRAILING = re.compile(r"(.+?)[\s_,]+(?:in[\s_])?([^\s_]+)", re.DOTALL)
_NUMBER = r"[-+]?\d(?:[\d.,'’ \xa0\u202f]*\d)?"
_UNIT_AFTER = re.compile(rf"\s*({_NUMBER})\s*([^\d\s.,:+-].{{0,24}}?)\s*")
_UNIT_BEFORE = re.compile(rf"\s*([^\d\s.,:+-]{{1,4}})\s*({_NUMBER})\s*(\D.{{0,20}}?)?\s*")


class Measure(NamedTuple):
    """A simple unit, or a multiple of one such as "100 kg"."""

    symbol: str
    multiple: float = 1.0

    @property
    def kind(self) -> str:
        return _KINDS.get(self.symbol, "")

    @property
    def size(self) -> float | None:
        """In the base unit of its kind, if that is the same everywhere."""
        size = _SIZES.get(self.kind, {}).get(self.symbol)
        return size and size * self.multiple

    def __str__(self) -> str:
        return self.symbol if self.multiple == 1 else f"{self.multiple:g} {self.symbol}"


class Unit(NamedTuple):
    """As "EUR/100 kg" has a measure, and a measure that it is per. Either may be missing."""

    measure: Measure | None = None
    per: tuple[Measure, ...] = ()

    @property
    def kind(self) -> str:
        return self.measure.kind if self.measure else ""

    @property
    def per_kinds(self) -> set[str]:
        return {measure.kind for measure in self.per}

    def __str__(self) -> str:
        return "/".join(map(str, (self.measure or "", *self.per)))


def take_unit(senses: Sequence[Sense]) -> tuple[Unit, list[Sense]]:
    """The unit that some words spell out, and the words that are no part of it."""
    measure, per, rest = None, list[Measure](), list[Sense]()
    after_per, multiple = False, 1.0
    for sense, following in zip(senses, [*senses[1:], None], strict=False):
        if sense.kind == "number" and following and following.kind == "unit":
            digits = re.sub(r"\D", "", sense.value)
            if re.fullmatch("10*|000", digits):
                multiple = float(digits) or 1000.0
                continue
        if sense == ("word", "per") and following:
            after_per = True
        elif sense.kind == "unit" and (after_per or measure is None):
            first, *others = sense.value.split("/")  # "mph" is listed as "mi/h"
            if after_per and first == "quintals":
                per.append(Measure("kg", 100 * multiple))
            elif after_per and _KINDS[first] != "cost":
                per.append(Measure(first, multiple))
            else:
                measure, after_per = Measure(first, multiple), False
            per += map(Measure, others)
            multiple = 1.0
        elif sense.kind == "unit" and measure and measure.kind == "cost":  # as in "EUR 100 kg"
            per.append(Measure(sense.value, multiple))
        elif after_per and sense.kind == "word" and not per and sense.value != "ignored":
            rest.append(Sense("word", f"per_{sense.value}"))
            after_per = False
        elif sense != ("word", "ignored"):
            rest.append(sense)
            after_per = False
    return Unit(measure, tuple(per)), rest


@lru_cache(maxsize=1 << 12)
def read_unit(text: str) -> tuple[Unit, ...]:
    """Each unit that a text may stand for, as "Sek" is a second or a Swedish krona."""
    if code := unit_codes().get(text.strip()):
        return read_unit(code)
    if text in _KINDS:
        return (Unit(Measure(text)),)
    units = []
    for senses in sense_sequences(text) if len(text) < 40 else ():
        unit, rest = take_unit(senses)
        words = {sense.value if sense.kind == "word" else "?" for sense in rest}
        whole = words & {"flat", "fixed", *(f"per_{word}" for word in _WHOLE_LOADS)}
        if whole and words - whole <= {"cost", "rate"}:
            units.append(unit._replace(per=(Measure("load"),)))
        elif unit != Unit() and words <= ({"total", "cost", "rate"} if unit.per else {"total"}):
            units.append(unit)
    # "EUR/km" could also be two units with a stroke between them.
    return tuple(dict.fromkeys(sorted(units, key=lambda unit: not unit.per)))


def first_reading(text: str) -> Unit:
    return next(iter(read_unit(text)), Unit())


@lru_cache(maxsize=1 << 10)
def combined_unit(own: str, other: str) -> str:
    if not (own and other):
        return own or other
    mine, theirs = first_reading(own), first_reading(other)
    if mine == Unit() or not {mine.kind, theirs.kind} <= {"", "cost"}:
        return own
    both = Unit(mine.measure or theirs.measure, mine.per or theirs.per)
    return own if both == mine else str(both)


def is_unit(text: str) -> bool:
    return bool(read_unit(text))


def kinds_of(text: str) -> set[str]:
    return {unit.kind for unit in read_unit(text)}


def split_unit(header: str) -> tuple[str, str]:
    """What a header names, and its unit or note if it has one."""
    if match := _BRACKETED.fullmatch(header):
        return match[1], match[2]
    if (match := _TRAILING.fullmatch(header)) and is_unit(match[2]):
        return match[1], match[2]
    return header, ""


def number_and_unit(text: str) -> tuple[str, str] | None:
    """The two parts of a cell such as "1,200 lb", "EUR 95" or "$1.60/mi"."""
    if (match := _UNIT_AFTER.fullmatch(text)) and is_unit(match[2]):
        return match[1], match[2]
    if (match := _UNIT_BEFORE.fullmatch(text)) and "cost" in kinds_of(match[1]):
        return match[2], f"{match[1]} {match[3] or ''}".strip()
    return None


def currency_in(unit: str) -> str | None:
    """The code or sign of the currency in a unit such as "€/km"."""
    measures = (each.measure for each in read_unit(unit) if each.kind == "cost")
    return next((m.symbol for m in measures if m and m.symbol != "cent"), None)


def unit_name(unit: str) -> str:
    """A symbol of one letter is spelt out, and so is a stroke with nothing before it."""
    if unit.startswith("/"):
        return "per " + " and ".join(unit[1:].split("/"))
    return {"m": "metres", "s": "seconds", "h": "hours", "t": "tonnes", "g": "grams"}.get(
        unit, unit
    )
