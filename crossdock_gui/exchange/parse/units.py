"""A unit in a header, and what its numbers have to be multiplied by to be in the study's unit."""

import math
import re

from crossdock_gui.study import settings
from crossdock_gui.study.schema import Column, Kind
from crossdock_gui.study.study import Study

_SIZES = {
    "length": {
        "km kms kilometer kilometers kilometre kilometres": 1000.0,
        "mi mile miles": 1609.344,
        "m meter meters metre metres": 1.0,
        "ft foot feet": 0.3048,
        "yd yard yards": 0.9144,
        "cm": 0.01,
        "mm": 0.001,
    },
    "weight": {
        "kg kgs kilo kilos kilogram kilograms": 1.0,
        "lb lbs pound pounds": 0.45359237,
        "t tonne tonnes": 1000.0,
        "g gram grams": 0.001,
    },
    "time": {"min mins minute minutes": 1.0, "h hr hrs hour hours": 60.0, "s sec seconds": 1 / 60},
    "pallets": {"pallets pallet plt plts pal": 1.0},
    "angle": {"deg degrees ° wgs84 decimal": 1.0},
}
_UNITS = {
    word: (kind, size)
    for kind, sizes in _SIZES.items()
    for words, size in sizes.items()
    for word in words.split()
}
_CURRENCIES = {
    "€": "eur",
    "euro": "eur",
    "euros": "eur",
    "$": "usd",
    "us$": "usd",
    "£": "gbp",
    "¥": "jpy",
}
_CODES = "eur usd gbp jpy chf cad aud nzd cny inr sek nok dkk pln czk huf ron mxn brl zar"
_SPEEDS = {"mph": "mi/h", "kph": "km/h", "kmh": "km/h"}
_VOLUMES = ("m3", "m³", "cbm", "ft3", "ft³", "cuft", "l", "ldm")
_IMPLIED = {
    "minutes": "min",
    "hours": "h",
    "pallets": "pallets",
    "latitude": "deg",
    "longitude": "deg",
}
_REMARKS = ("", "net", "gross", "total", "required", "optional", "n", "e", "north", "east")
_BRACKETED = re.compile(r"(.+?)\s*[(\[]\s*(?:in )?(.*?)\s*[)\]]\s*")
_TRAILING = re.compile(r"(.+?)[\s_,]+(?:in[\s_])?([^\s_]+)")


def split_unit(header: str) -> tuple[str, str]:
    """What a header names, and its unit or note if it has one."""
    if match := _BRACKETED.fullmatch(header):
        return match[1], match[2]
    if (match := _TRAILING.fullmatch(header)) and is_unit(match[2]):
        return match[1], match[2]
    return header, ""


def _parts(unit: str) -> list[str]:
    unit = unit.strip().casefold()
    return [part.strip() for part in re.split(r"/|\bper\b", _SPEEDS.get(unit, unit))]


def currency_code(word: str) -> str | None:
    code = _CURRENCIES.get(word.casefold(), word.casefold())
    return code if code in _CODES.split() else None


def currency_in(unit: str) -> str | None:
    return currency_code(_parts(unit)[0])


def is_unit(text: str) -> bool:
    return all(
        word in _UNITS or word in (*_VOLUMES, "%") or currency_code(word) for word in _parts(text)
    )


def is_per_something(unit: str) -> bool:
    return len(_parts(unit)) > 1


def is_weight(unit: str) -> bool:
    return _UNITS.get(unit.casefold(), ("",))[0] == "weight"


def _template(column: Column) -> str:
    return column.unit or _IMPLIED.get(column.name.split()[-1].casefold(), "")


def factor(column: Column, unit: str, study: Study) -> float | None:
    """None if the numbers can't be converted, so that the user has to be asked."""
    if unit.casefold() in _REMARKS or not column.kind.is_numeric or column.kind.is_clock:
        return 1.0
    if column.kind is Kind.SHARE or column.name == "Volume":
        return (
            1.0 if unit.casefold() in (("%",) if column.kind is Kind.SHARE else _VOLUMES) else None
        )
    wanted, given = _template(column).split("/"), _parts(unit)
    if len(given) > len(wanted) and f"per {given[-1]}" in f"{column.name} {column.help}".casefold():
        given.pop()  # as in "Cost per trip (EUR/trip)"
    elif column.name == "Rate" and len(wanted) == 1:  # its basis says what it is for
        wanted += ["{weight}" if is_weight(part) else "{distance}" for part in given[1:]]
    ratios = [_ratio(*pair, study) for pair in zip(wanted, given, strict=False)]
    if len(given) > len(wanted) or None in ratios:
        return None
    return (ratios[0] or 1) / math.prod(ratio or 1 for ratio in ratios[1:])


def _ratio(template: str, given: str, study: Study) -> float | None:
    wanted = study.unit(template).casefold()
    if given in ("", wanted):
        return 1.0
    if template == "{currency}":
        own = study.text(settings.CURRENCY)
        same = currency_code(given) and (not own or currency_code(own) == currency_code(given))
        return 1.0 if same else None
    if given in _UNITS and wanted in _UNITS and _UNITS[given][0] == _UNITS[wanted][0]:
        return _UNITS[given][1] / _UNITS[wanted][1]
    return None


def unit_choices(column: Column, study: Study) -> list[str]:
    """Those that a column's numbers may come in, the study's own first."""
    template = _template(column)
    if column.kind is Kind.SHARE:
        return ["", "%"]
    choices = [study.unit(template)]
    for name, units in (("distance", "km mi m"), ("floor", "m ft"), ("weight", "kg lb t")):
        if f"{{{name}}}" in template:
            choices += [study.unit(template.replace(f"{{{name}}}", unit)) for unit in units.split()]
    choices += {
        "min": ["h"],
        "h": ["min"],
        "pallets": ["kg", "lb", "t"] * (column.name == "Pallets"),
    }.get(template, [])
    return list(dict.fromkeys(choices))
