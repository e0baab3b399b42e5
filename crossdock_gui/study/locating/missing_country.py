"""Deciding the country of places whose Country is blank. It is assumed only where that is sure."""

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from crossdock_gui.study.gazetteer import Country
from crossdock_gui.study.gazetteer.addresses import Address
from crossdock_gui.study.gazetteer.countries import PARENT_COUNTRY, all_countries
from crossdock_gui.study.gazetteer.postcode_formats import tidy
from crossdock_gui.study.gazetteer.postcodes import (
    NEARLY_ALL,
    Coverage,
    countries_listing,
    coverage_by_country,
    find_postcode,
)
from crossdock_gui.study.gazetteer.regions import areas_named

_FEWEST_WITNESSES = 3  # places that show the study's country, unless one is a site of its own
_OWN_SITES = ("Warehouses", "Cross-docks")
_MOST = 2 / 3
_FEWEST_POSTCODES = 5  # Fewer plain numbers may fit one country by chance.
_TIMES_LIKELIER = 50


class Verdict(NamedTuple):
    country: Country | None  # None where it is not sure
    reason: str
    candidates: tuple[Country, ...]
    is_mixed: bool = False  # no one country has nearly all of the postcodes


def home_countries(known: Iterable[tuple[str, frozenset[str]]]) -> list[Country]:
    """The country that most of the places are in; several if they lie along a border.

    `known` has each place's table, and the countries that the place may be in.
    """
    counts, with_own_site, total = Counter[str](), set[str](), 0
    for (table, codes), places in Counter(known).items():
        parents = {PARENT_COUNTRY.get(code, code) for code in codes}
        counts.update(dict.fromkeys(parents, places))
        with_own_site |= parents if table in _OWN_SITES else set()
        total += places * bool(codes)
    return [
        all_countries()[code]
        for code, count in sorted(counts.items())
        if count >= _MOST * total and (count >= _FEWEST_WITNESSES or code in with_own_site)
    ]


def country_of_postcodes(addresses: Sequence[Address], homes: Sequence[Country]) -> Verdict:
    """For all the addresses of one table that have a postcode and no country."""
    postcodes = {tidy(address.postcode) for address in addresses}
    coverages = coverage_by_country(list(postcodes))
    possible = tuple(each.country for each in coverages if each.share >= NEARLY_ALL)
    if len(at_home := [country for country in possible if country in homes]) == 1:
        return Verdict(at_home[0], "most of the other places are there", possible)
    if len(homes) == 1 and all(_lies_in_its_region(each, homes[0]) for each in addresses):
        return Verdict(homes[0], "most of the other places are there", possible)
    regions = {address.region for address in addresses}
    fitting = [c for c in possible if all(areas_named(region, c.code) for region in regions)]
    if len(fitting) == 1 and not any(map(str.isdigit, regions)):
        return Verdict(fitting[0], "it has these regions and postcodes", possible)
    if len(possible) == 1 and _is_beyond_doubt(coverages, postcodes, homes):
        return Verdict(possible[0], "no other has these postcodes", possible)
    # A lone candidate is in doubt because of the runners-up, so those are named too.
    close = [each.country for each in coverages if each.share >= 0.5 and len(possible) < 2]
    at_home += [home for home in homes if home in close or not possible]
    candidates = tuple(dict.fromkeys([*at_home, *possible, *close]))
    return Verdict(None, "", candidates, is_mixed=bool(coverages) and not possible)


def _lies_in_its_region(address: Address, country: Country) -> bool:
    """The region confirms even a postcode that is not listed, and is placed by its neighbours."""
    match = find_postcode(address.postcode, country)
    return match is not None and match.area in areas_named(address.region, country.code)


def _is_beyond_doubt(
    coverages: Sequence[Coverage], postcodes: set[str], homes: Sequence[Country]
) -> bool:
    """Whether the one country that has nearly all of the postcodes can be taken.

    Another may have fewer only because its list has gaps.
    """
    best, *others = coverages
    if best.share < NEARLY_ALL or not best.share_as_typed:
        return False
    plain_numbers = all(map(str.isdigit, postcodes))
    if plain_numbers and len(postcodes) < _FEWEST_POSTCODES:
        return all([c.code for c in countries_listing(code)] == ["US"] for code in postcodes)
    return all(
        best.likelihood - other.likelihood >= math.log(_TIMES_LIKELIER)
        and not (other.country in homes and other.share >= 0.5)
        for other in others
    )
