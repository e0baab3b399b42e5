"""Where a postcode lies, and which countries a list of postcodes may come from."""

import math
from collections.abc import Sequence
from functools import cache, lru_cache
from itertools import accumulate
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from crossdock_gui.study.gazetteer.archive import integers, points, read_columns, texts
from crossdock_gui.study.gazetteer.countries import PARENT_COUNTRY, Country, all_countries
from crossdock_gui.study.gazetteer.matches import Match, km_to_each
from crossdock_gui.study.gazetteer.postcode_formats import (
    is_written_in_full,
    listed_form,
    listed_form_or_start,
    split_prefix,
    tidy,
)
from crossdock_gui.study.gazetteer.regions import STATE_IN_ADDRESS, area_label

NEARLY_ALL = 0.8  # The lists lack new postcodes, and those of large firms and post boxes.
_MOST_COMPARED = 300  # postcodes, when countries are compared
_CHANCE_UNLISTED = 0.02  # that a true postcode is missing from the list
_CHANCE_SHORTENED = 0.2  # that it has lost a zero or its dash


class _Postcodes(NamedTuple):
    codes: NDArray[np.bytes_]  # in order
    points: NDArray[np.float64]
    areas: NDArray[np.int32]

    def starting_with(self, start: str) -> slice:
        key = start.encode()
        last = key.ljust(self.codes.itemsize, b"~")
        return slice(self.codes.searchsorted(key), self.codes.searchsorted(last, "right"))

    def row_of(self, code: str) -> int | None:
        row = int(self.codes.searchsorted(key := code.encode()))
        return row if row < len(self.codes) and self.codes[row] == key else None


class Coverage(NamedTuple):
    """How well a country's list accounts for some postcodes."""

    country: Country
    share: float  # of the postcodes that it has
    share_as_typed: float  # of those that it has without adding zeros or a dash
    likelihood: float  # a logarithm, for comparing countries


@cache
def _postcodes(country: str) -> _Postcodes:
    endings, areas, *position = read_columns(f"postcodes/{country}")
    # Each postcode is stored as the ending in which it differs from the one before.
    codes = accumulate(texts(endings), lambda last, ending: last[: -len(ending)] + ending)
    return _Postcodes(
        np.array([code.rstrip() for code in codes], "S"), points(position), integers(areas)
    )


def is_listed(postcode: str, country: Country) -> bool:
    """Whether the country has this postcode, and it is written as they are written there."""
    if not country.postcodes or not (code := listed_form(tidy(postcode), country)):
        return False
    return _postcodes(country.code).row_of(code) is not None


@lru_cache(maxsize=1 << 14)
def find_postcode(postcode: str, country: Country) -> Match | None:
    """A postcode that is not listed is put among those that begin like it, and marked as rough."""
    if not country.postcodes or not (code := listed_form_or_start(postcode, country)):
        return None
    listed = _postcodes(country.code)
    if (row := listed.row_of(code)) is not None:
        typed = tidy(postcode)
        is_whole = typed.replace("-", "").replace(" ", "") == code
        match = _match(typed if is_whole else code, row, country)
        # A 0 marks Canada's rural areas, which span hundreds of kilometres.
        if country.code == "CA" and code[1] == "0":
            return match.remarked("rough: a large rural area")._replace(rough=True)
        return match
    if (typed := tidy(postcode)).isdigit() and country.digits - len(typed) > 1:
        code = typed  # more likely the start of a postcode than one that lost several zeros
    return _among_neighbours(code, country)


def _match(code: str, row: int, country: Country) -> Match:
    listed = _postcodes(country.code)
    (north, east), area = listed.points[row].tolist(), int(listed.areas[row])
    state = area_label(area, country.code) if country.code in STATE_IN_ADDRESS else ""
    if country.code == "US":
        parts: tuple[str, ...] = (f"US ZIP code {code}", state)
    else:
        parts = (f"postcode {code}", state, country.name)
    return Match(", ".join(filter(None, parts)), north, east, country=country.code, area=area)


def _among_neighbours(code: str, country: Country) -> Match | None:
    """At the middle one of the postcodes that share the longest start with this one."""
    listed = _postcodes(country.code)
    shortest = min(len(code), 3 if country.code == "US" else 2)
    for length in range(len(code), shortest - 1, -1):
        rows = listed.starting_with(code[:length])
        if len(around := listed.points[rows]):
            north, east = np.median(around, axis=0)
            row = rows.start + int(km_to_each((north, east), around).argmin())
            match = _match(f"{code[:length]}…", row, country)._replace(rough=True)
            partial = length == len(code)
            return match.remarked(
                "rough: only its start" if partial else f"rough: {code} is not listed"
            )
    return None


def postcodes_nearer(town: Match, postcode: Match) -> int:
    """How many of the country's postcode positions are nearer to a town than this postcode is."""
    gaps = km_to_each(town.point, _postcodes(postcode.country).points)
    own = km_to_each(town.point, np.array([postcode.point]))[0]
    return len(np.unique(gaps[gaps < own - 0.1]))


@cache
def countries_with_postcodes() -> tuple[Country, ...]:
    """Without the territories, whose postcodes their parent countries have too."""
    return tuple(
        country
        for country in all_countries().values()
        if country.postcodes and country.code not in PARENT_COUNTRY
    )


@lru_cache(maxsize=1 << 14)
def countries_listing(postcode: str) -> tuple[Country, ...]:
    named, code = split_prefix(postcode)
    countries = [named] if named else countries_with_postcodes()
    return tuple(country for country in countries if is_listed(code, country))


def coverage_by_country(postcodes: Sequence[str]) -> list[Coverage]:
    """For each country that has any of the postcodes, the likeliest first.

    A country is likelier the fewer postcodes it has, as it is then less of a coincidence that it
    has these, and the more towns it has.
    """
    codes = sorted(set(filter(None, map(tidy, postcodes))))
    codes = codes[:: math.ceil(len(codes) / _MOST_COMPARED) or 1]
    found: dict[Country, list[str]] = {}
    for code in codes:
        for country in countries_listing(code):
            found.setdefault(country, []).append(code)
    coverages = []
    for country, own in found.items():
        as_typed = sum(is_written_in_full(code, country) for code in own)
        likelihood = (
            math.log(country.towns)
            - len(own) * math.log(country.postcodes)
            + (len(own) - as_typed) * math.log(_CHANCE_SHORTENED)
            + (len(codes) - len(own)) * math.log(_CHANCE_UNLISTED / max(country.postcodes, 1e4))
        )
        coverages.append(
            Coverage(country, len(own) / len(codes), as_typed / len(codes), likelihood)
        )
    return sorted(coverages, key=lambda coverage: -coverage.likelihood)


def possible_countries(postcodes: Sequence[str]) -> list[Country]:
    """The countries in which nearly all of the postcodes exist, the likeliest first."""
    return [each.country for each in coverage_by_country(postcodes) if each.share >= NEARLY_ALL]
