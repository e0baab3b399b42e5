"""Recognising a list of settings, whose units may be named in any of our languages."""

from dataclasses import replace

from crossdock_gui.exchange.layout.source import source_of
from crossdock_gui.exchange.mapping.operations import Operation, Translate
from crossdock_gui.exchange.mapping.step import Step
from crossdock_gui.exchange.mapping.targets import KEEP
from crossdock_gui.exchange.parse.meanings import meanings
from crossdock_gui.exchange.parse.units import read_unit
from crossdock_gui.exchange.read.sheet import Sheet, parse_area, text_of
from crossdock_gui.study import settings
from crossdock_gui.study.names import header_key
from crossdock_gui.study.schema import Column
from crossdock_gui.study.tables import SETTINGS

_SAMPLE = 200
_BY_MEANING = {
    frozenset({"weight", "unit"}): settings.WEIGHT_UNIT,
    frozenset({"distance", "unit"}): settings.DISTANCE_UNIT,
    frozenset({"currency"}): settings.CURRENCY,
}


def settings_step(sheet: Sheet, blank: Step) -> Step | None:
    """For a list whose first column has our settings' names, whatever its headers are."""
    sample = source_of(sheet, parse_area(blank.cells), 0, _SAMPLE)
    titles = list(sample.columns)
    if len(titles) < 2 or _setting_named(titles[0]):  # then it has no header, and is a caption
        return None
    value = next((title for title in titles[1:] if header_key(title) == "value"), titles[1])
    names, values = (map(text_of, sample.columns[title]) for title in (titles[0], value))
    rows = {name: text for name, text in zip(names, values, strict=True) if name}
    found = {name: setting for name in rows if (setting := _setting_named(name))}
    if not found or 2 * len(found) < len(rows):
        return None
    ours = {name: each.name for name, each in found.items() if not settings.find_setting(name)}
    symbols = {
        rows[name]: symbol
        for name, each in found.items()
        if (symbol := _choice_for(each, rows[name])) and symbol != rows[name]
    }
    operations: list[Operation] = [
        Translate(title, new) for title, new in ((titles[0], ours), (value, symbols)) if new
    ]
    columns = dict.fromkeys(titles, KEEP) | {titles[0]: "Setting", value: "Value"}
    return replace(blank, table=SETTINGS.name, columns=columns, operations=tuple(operations))


def _setting_named(name: str) -> Column | None:
    meant = (_BY_MEANING.get(meaning.words) for meaning in meanings(name))
    return settings.find_setting(name) or next(filter(None, meant), None)


def _choice_for(setting: Column, text: str) -> str | None:
    """The symbol of a unit that is spelt out, as "Meilen" is."""
    return next((str(unit) for unit in read_unit(text) if str(unit) in setting.choices), None)
