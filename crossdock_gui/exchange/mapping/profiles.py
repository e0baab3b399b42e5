"""What a list's column looks like: the meaning of its title, and the kind of its values."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from crossdock_gui.exchange.layout.blocks import is_amount
from crossdock_gui.exchange.layout.source import UNDER, Source
from crossdock_gui.exchange.mapping.companions import distinct_texts
from crossdock_gui.exchange.mapping.known_places import keys_of
from crossdock_gui.exchange.mapping.patterns import title_meanings
from crossdock_gui.exchange.mapping.targets import PAIRS, WINDOW
from crossdock_gui.exchange.parse.bands import read_band
from crossdock_gui.exchange.parse.meanings import Meaning, rough_meanings
from crossdock_gui.exchange.parse.pairs import split_window
from crossdock_gui.exchange.parse.units import is_unit, kinds_of, split_unit
from crossdock_gui.exchange.read.sheet import has_content, text_of
from crossdock_gui.study.cells import to_cell
from crossdock_gui.study.names import header_key
from crossdock_gui.study.schema import Column, Kind, Unreadable


@dataclass(frozen=True)
class Profile:
    """One of the file's columns, by its title and its first rows."""

    title: str
    values: Sequence[object]  # those that are filled
    meanings: tuple[Meaning, ...]

    @cached_property
    def keys(self) -> set[str]:
        return keys_of(self.values)

    @cached_property
    def holds_numbers(self) -> bool:
        return 2 * sum(map(_may_be_number, self.values)) >= len(self.values)

    @cached_property
    def has_digits(self) -> bool:
        return not self.values or any(c.isdigit() for v in self.values for c in text_of(v))

    @cached_property
    def spellings(self) -> list[tuple[str, str]]:
        """As a key of one of our names, each with the unit that was taken off."""
        forms = self.title.replace(UNDER, " "), self.title.rpartition(UNDER)[2]
        split = [*((form, "") for form in forms), *map(split_unit, forms)]
        return [(header_key(name), unit) for name, unit in dict.fromkeys(split)]

    def says(self, word: str) -> bool:
        return any(word in each.words for each in self.meanings or rough_meanings(self.title))

    def may_be(self, column: Column) -> bool:
        """Whether the values are of the column's kind."""
        if column.kind is Kind.CHOICE:
            texts = distinct_texts(self.values)
            is_basis = column.name == "Basis"
            return any(
                to_cell(column, t) in column.choices or (is_basis and is_unit(t)) for t in texts
            )
        if column.name in PAIRS[WINDOW] and any(map(split_window, distinct_texts(self.values))):
            return False
        if (
            column.kind.is_clock
            or column.kind is Kind.DATE
            or column.name in ("Latitude", "Longitude")
        ):
            return self.has_digits
        return self.holds_numbers or not column.kind.is_numeric


def _may_be_number(value: object) -> bool:
    return is_amount(value) or isinstance(value, Unreadable) or read_band(value) is not None


def profiles_of(sample: Source) -> list[Profile]:
    """A bare quantity is a weight where the column after it gives only units of weight."""
    profiles, titles = [], list(sample.columns)
    for title, following in zip(titles, [*titles[1:], ""], strict=False):
        readings, units = title_meanings(title), distinct_texts(sample.columns.get(following, []))
        if units and all("weight" in kinds_of(unit) for unit in units):
            readings = tuple(
                Meaning(each.words | {"weight"}) if "quantity" in each.words else each
                for each in readings
            )
        values = list(filter(has_content, sample.columns[title]))
        profiles.append(Profile(title, values, readings))
    return profiles
