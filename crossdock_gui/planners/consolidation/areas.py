"""Which places a rate's From or To stands for, and how specific it is for each."""

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from crossdock_gui.planners.consolidation.postcode_ranges import compact, read_range
from crossdock_gui.study.gazetteer import find_country, with_zeros
from crossdock_gui.study.names import name_key
from crossdock_gui.study.study import Study
from crossdock_gui.study.tables import PLACE_TABLES, TARIFF_ZONES
from solvers.arrays import Ints

# How specific an end is. A rate's two ends add up, and a longer postcode wins among equals.
_ANYWHERE, _COUNTRY, _REGION, _POSTCODE, _PLACE = (n * 100_000_000 for n in range(5))
_PER_CHARACTER, _LONGEST_POSTCODE = 1_000_000, 20
# An area wins over a zone that lists it, and "DE 10" wins over "10".
_THROUGH_ZONE, _WITH_COUNTRY = -1, 2
_COUNTRY_FIRST = re.compile(r"([a-z]{1,3})[\s-]+(.*\d.*)")

Members = dict[str, int]  # by the key of each place's name, how specific the area is for it


class Address(NamedTuple):
    postcode: str = ""
    region: str = ""
    country: str = ""


def _areas_of(name: str, address: Address) -> Iterator[tuple[str, int]]:
    """The least specific first."""
    yield "", _ANYWHERE
    for text, level in ((address.country, _COUNTRY), (address.region, _REGION)):
        if text:
            yield name_key(text), level
    code = name_key(address.postcode)
    # Excel may have dropped the zeros before it.
    for form in (
        code,
        code.replace(" ", ""),
        code.zfill(5) if code.isdigit() and len(code) > 2 else "",
    ):
        for length in range(1, min(len(form), _LONGEST_POSTCODE) + 1):
            yield form[:length], _postcode_level(len(form[:length].replace(" ", "")))
    yield name, _PLACE


def _postcode_level(characters: float) -> int:
    return _POSTCODE + round(_PER_CHARACTER * min(characters, _LONGEST_POSTCODE))


def _whole_postcode(address: Address) -> str:
    code = compact(name_key(address.postcode))
    if code.isdigit() and len(code) in (3, 4):
        country = find_country(address.country)
        return with_zeros(code, country) if country else code
    return code


def _addresses(study: Study) -> dict[str, Address]:
    """A name on two sheets is one place, and each part comes from the first sheet that has it."""
    found: dict[str, Address] = {}
    for table in map(study.__getitem__, PLACE_TABLES):
        columns = map(table.texts, ("Name", "Postcode", "Region", "Country"))
        for name, *parts in zip(*columns, strict=True):
            known = found.get(name_key(name), Address())
            found[name_key(name)] = Address._make(
                old or new for old, new in zip(known, parts, strict=True)
            )
    return found


class Areas:
    """It knows all places of the study. `places` are those that the planner numbers."""

    def __init__(self, study: Study, places: Sequence[str]) -> None:
        self.numbers = {name_key(name): n for n, name in enumerate(places)}
        self.addresses = _addresses(study)
        self._found: dict[str, Members] = {}
        self._named: dict[str, Members] = defaultdict(dict)
        for name, address in self.addresses.items():
            for area, level in _areas_of(name, address):
                self._named[area][name] = level
        self.zones = self._read_zones(study)

    def members(self, text: str) -> tuple[Ints, Ints]:
        """The numbers of the places that a From or To stands for, and how specific it is."""
        key = name_key(text)
        found = self.zones[key] if key in self.zones else self.in_area(key)
        pairs = [(self.numbers[name], found[name]) for name in found if name in self.numbers]
        places, levels = np.array(pairs, int).reshape(-1, 2).T
        return places, levels

    def in_area(self, key: str) -> Members:
        """The places of anything but a zone."""
        if key not in self._found:
            self._found[key] = self.named(key) or self.in_range(key) or self._in_country(key)
        return self._found[key]

    def named(self, key: str) -> Members:
        """The places with this name, start of a postcode, region or country."""
        return self._named.get(key, {})

    def is_postcode(self, key: str) -> bool:
        """Whether it finds any place by its postcode."""
        return any(_POSTCODE <= level < _PLACE for level in self.in_area(key).values())

    def has_postcode(self, start: str) -> bool:
        """Whether any place's postcode starts so, as it is written in its country."""
        return any(code.startswith(start) for code, _ in self._postcodes)

    def in_range(self, key: str) -> Members:
        if not (postcodes := read_range(key)):
            return {}
        level = _postcode_level(postcodes.precision)
        low, high = (bisect_left(self._postcodes, (bound,)) for bound in postcodes.bounds)
        return {name: level for code, name in self._postcodes[low:high] if postcodes.holds(code)}

    def _in_country(self, key: str) -> Members:
        """For postcodes that follow their country, such as "DE 10" or "D-10-19"."""
        match = _COUNTRY_FIRST.fullmatch(key)
        if not match or not (country := find_country(match[1])):
            return {}
        return {
            name: level + _WITH_COUNTRY
            for name, level in (self.named(match[2]) or self.in_range(match[2])).items()
            if _POSTCODE <= level < _PLACE and find_country(self.addresses[name].country) == country
        }

    @cached_property
    def _postcodes(self) -> list[tuple[str, str]]:
        """Each with its place, in alphabetical order."""
        return sorted((_whole_postcode(own), name) for name, own in self.addresses.items())

    def _read_zones(self, study: Study) -> dict[str, Members]:
        """A place is in the zone of its most specific area, and in each of them if several tie."""
        table = study[TARIFF_ZONES]
        rows = [
            (name_key(zone), self.in_area(name_key(area)))
            for zone, area in zip(table.texts("Zone"), table.texts("Area"), strict=True)
        ]
        highest: Members = defaultdict(int)
        for _, members in rows:
            for name, level in members.items():
                highest[name] = max(highest[name], level)
        zones: dict[str, Members] = {zone: {} for zone, _ in rows}
        for zone, members in rows:
            zones[zone] |= {
                name: level + _THROUGH_ZONE
                for name, level in members.items()
                if level == highest[name]
            }
        return zones
