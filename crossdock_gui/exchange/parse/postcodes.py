"""Restoring the leading zeros that a spreadsheet drops from postcodes."""

from collections import Counter
from collections.abc import Sequence

from crossdock_gui.study.gazetteer import Country, find_country, possible_countries, us_state
from crossdock_gui.study.gazetteer.countries import all_countries
from crossdock_gui.study.gazetteer.postcode_formats import with_zeros
from crossdock_gui.study.gazetteer.postcodes import is_listed
from crossdock_gui.study.schema import Cell
from crossdock_gui.study.table import Table


def with_whole_postcodes(table: Table) -> Table:
    """The zeros return where the country, the US state or the other postcodes call for them."""
    if not table.spec.declares("Postcode") or not table.has_values("Postcode"):
        return table
    by_country: dict[Country | None, dict[int, str]] = {}
    for row, code, region, name in zip(
        table.filled, *map(table.texts, ("Postcode", "Region", "Country")), strict=True
    ):
        country = find_country(name)
        if code and (country or not name):
            by_country.setdefault(country or _country_of_state(region), {})[row] = code
    cells: dict[tuple[int, str], Cell] = {}
    for country, codes in by_country.items():
        own = list(codes.values())
        whole = _in_country(own, country) if country else _by_the_others(own)
        cells |= {(row, "Postcode"): whole[code] for row, code in codes.items() if code in whole}
    return table.with_cells(cells).with_notes(table.notes) if cells else table


def _country_of_state(region: str) -> Country | None:
    """WA is also Western Australia, so the state must be one whose ZIP codes begin with 0."""
    states = ("CT", "MA", "ME", "NH", "NJ", "NY", "PR", "RI", "VI", "VT")
    return all_countries()["US"] if region and us_state(region) in states else None


def _in_country(codes: Sequence[str], country: Country) -> dict[str, str]:
    """The whole form of each postcode that lost zeros."""
    whole = {code: new for code in set(codes) if (new := with_zeros(code, country)) != code}
    # A column with nothing but three digits may hold the starts of postcodes, as zones.
    if all(len(code) <= country.digits - 2 for code in codes) and not all(
        is_listed(code, country) for code in codes
    ):
        return {}
    return whole


def _by_the_others(codes: Sequence[str]) -> dict[str, str]:
    """Without a country, the length is that of most of the postcodes."""
    lengths = Counter(len(code) for code in codes if code.isdigit())
    usual = max(lengths, key=lambda length: (lengths[length], length), default=0)
    if 2 * lengths[usual] < len(codes) or min(lengths) >= usual:
        return {}
    of_usual_length = [code for code in codes if len(code) == usual]
    countries = [c for c in possible_countries(of_usual_length) if c.digits == usual]
    # A shorter postcode that no such country has with zeros is more likely a foreign one.
    return {
        code: code.zfill(usual)
        for code in set(codes)
        if code.isdigit() and len(code) < usual
        if any(is_listed(code, country) for country in countries)
    }
