"""The factor that brings a number from a file's unit into the study's."""

import math
import re
from typing import NamedTuple

from crossdock_gui.exchange.parse.units import Measure, Unit, currency_in, kinds_of, read_unit
from crossdock_gui.exchange.parse.vocabulary import split_words
from crossdock_gui.study import settings
from crossdock_gui.study.schema import Column, Kind
from crossdock_gui.study.study import Study

_SHARED_SIGNS = {
    "$": ("USD", "CAD", "AUD", "NZD", "MXN", "SGD", "HKD", "ARS", "CLP", "COP", "TWD"),
    "¥": ("JPY", "CNY"),
    "kr": ("SEK", "NOK", "DKK", "ISK"),
}
_IMPLIED = {
    "minutes": "min",
    "hours": "h",
    "pallets": "pallets",
    "latitude": "deg",
    "longitude": "deg",
}
_HEMISPHERES = ("n", "e", "north", "east")
_PER_WORD = re.compile(r"(.*?)\s*(?:/|\bper\b)\s*(\w+)", re.IGNORECASE)


class Conversion(NamedTuple):
    factor: float
    unknown: Measure | None = None  # left out of the factor, as only the user knows its size


def unit_template(column: Column) -> str:
    """The column's unit as it is declared, or as its name says it."""
    return column.unit or _IMPLIED.get(column.name.split()[-1].casefold(), "")


def factor(column: Column, unit: str, study: Study) -> float | None:
    """None unless the numbers can be converted without asking the user."""
    found = conversion(column, unit, study)
    return found.factor if found and not found.unknown else None


def conversion(column: Column, unit: str, study: Study) -> Conversion | None:
    """None if the unit doesn't fit the column, as a price per pallet is no price per distance."""
    per = _PER_WORD.fullmatch(unit.strip())
    if per and f"per {per[2]}".casefold() in f"{column.name} {column.help}".casefold():
        unit = per[1]  # as in "Pallets (per cycle)"
    if _is_remark(unit) or not column.kind.is_numeric or column.kind.is_clock:
        return Conversion(1.0)
    if column.kind is Kind.SHARE or column.name == "Volume":
        wanted = "share" if column.kind is Kind.SHARE else "volume"
        return Conversion(1.0) if wanted in kinds_of(unit) else None
    template = unit_template(column)
    if unit.strip().casefold() == study.unit(template).casefold():
        return Conversion(1.0)
    readings = read_unit(unit) or (Unit(Measure(unit)),)
    found = [each for reading in readings if (each := _convert(column, reading, study))]
    return min(found, key=lambda each: each.unknown is not None, default=None)


def _is_remark(text: str) -> bool:
    """Such as "gross" or "by road", which stand where a unit would, and change nothing."""
    words = ({sense.value for sense in word.senses} for word in split_words(text))
    is_plain = all(each & {"total", "ignored", "road", "average"} for each in words)
    return (is_plain and not read_unit(text)) or text.casefold() in _HEMISPHERES


def _convert(column: Column, unit: Unit, study: Study) -> Conversion | None:
    first, *wanted = unit_template(column).split("/")
    per = list(unit.per)
    if not wanted and column.name == "Rate":  # its basis says what it is for
        per = [measure for measure in per if measure.kind != "load"]
        wanted = [
            f"{{{measure.kind}}}" for measure in per if measure.kind in ("weight", "distance")
        ]
    elif len(per) > len(wanted) and _is_for_each(column, per[-1]):
        per.pop()  # as in "Cost per trip (EUR/trip)"
    elif wanted and not per and unit.kind == "distance" and first == "{currency}":
        unit, per = Unit(), [unit.measure] if unit.measure else []  # as in "Rate (mi)"
    if len(per) > len(wanted):
        return None
    below = [_ratio(measure, name, study) for measure, name in zip(per, wanted, strict=False)]
    if None in below:
        return None
    divisor = math.prod(filter(None, below))
    if unit.measure is None:
        return Conversion(1 / divisor)
    if (above := _ratio(unit.measure, first, study)) is not None:
        return Conversion(above / divisor)
    if not first or (unit.kind and first != "pallets" and unit.kind != _kind_wanted(first, study)):
        return None
    return Conversion(unit.measure.multiple / divisor, unit.measure._replace(multiple=1.0))


def _is_for_each(column: Column, measure: Measure) -> bool:
    if measure.kind == "load":
        return "pallet" not in column.name
    return f"per {measure.symbol.removesuffix('s')}" in column.name.casefold()


def _kind_wanted(template: str, study: Study) -> str:
    named = {"{currency}": "cost", "{weight}": "weight"}
    return named.get(template) or next(iter(kinds_of(study.unit(template))), "")


def _ratio(given: Measure, template: str, study: Study) -> float | None:
    """How many of the study's unit the given one is."""
    if template == "{currency}":
        return _currency_ratio(given, study.text(settings.CURRENCY))
    ratios = (_size_ratio(given, unit.measure) for unit in read_unit(study.unit(template)))
    return next(filter(None, ratios), None)


def _size_ratio(given: Measure | None, wanted: Measure | None) -> float | None:
    if not (given and wanted) or given.kind != wanted.kind:
        return None
    if given.symbol == wanted.symbol:
        return given.multiple / wanted.multiple
    return given.size / wanted.size if given.size and wanted.size else None


def _currency_ratio(given: Measure, own: str) -> float | None:
    if given.kind != "cost":
        return None
    if given.symbol == "cent":
        return given.multiple / 100
    code = currency_in(own) or own
    shares_sign = code in _SHARED_SIGNS.get(given.symbol, ())
    shares_sign |= code == "$" and given.symbol == "USD"
    return given.multiple if not own or code == given.symbol or shares_sign else None


def volume_ratio(given: str, wanted: str) -> float | None:
    """A study has no unit of volume, so a column's volumes are only brought into one unit."""
    mine, theirs = (
        next((u.measure for u in read_unit(text) if u.kind == "volume"), None)
        for text in (given, wanted)
    )
    return _size_ratio(mine, theirs)


def unit_choices(column: Column, study: Study) -> list[str]:
    """Those that a column's numbers may come in, the study's own first."""
    template = unit_template(column)
    if column.kind is Kind.SHARE:
        return ["", "%"]
    choices = [study.unit(template)]
    for name, units in (("distance", "km mi m"), ("floor", "m ft mm"), ("weight", "kg lb t g")):
        if f"{{{name}}}" in template:
            choices += [study.unit(template.replace(f"{{{name}}}", unit)) for unit in units.split()]
    choices += {
        "min": ["h", "s"],
        "minutes": ["h", "s"],
        "h": ["min"],
        "pallets": ["cases", "pieces", "kg", "lb", "t", "m3"],
    }.get(template, [])
    return list(dict.fromkeys(choices))
