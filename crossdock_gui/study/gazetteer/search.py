"""From an address to the places that it may mean."""

from collections.abc import Sequence
from functools import lru_cache

from crossdock_gui.study.gazetteer.addresses import Address, read_address
from crossdock_gui.study.gazetteer.countries import Country, all_countries, find_country
from crossdock_gui.study.gazetteer.matches import Match, km_between
from crossdock_gui.study.gazetteer.postcode_formats import listed_form, tidy
from crossdock_gui.study.gazetteer.postcodes import (
    countries_listing,
    find_postcode,
    is_listed,
    postcodes_nearer,
)
from crossdock_gui.study.gazetteer.regions import STATE_IN_ADDRESS, areas_named
from crossdock_gui.study.gazetteer.towns import SMALL_TOWN, towns_named

# A town is taken over its namesakes if it is so many times as large as each. The second figure
# is for namesakes that are small towns.
TIMES_LARGER, _TIMES_LARGER_THAN_SMALL = 10, 4
NEGLIGIBLE = 100  # A namesake that is so many times smaller is not worth a mention.
# A postcode agrees with a town within this distance, or where few postcodes are nearer to it.
_AGREEING_KM, _AGREEING_KM_IF_ROUGH, _FEW_POSTCODES, _FARTHEST_KM = 50, 150, 5, 600


@lru_cache(maxsize=1 << 15)
def look_up(town: str, postcode: str, region: str, country: str) -> tuple[Match, ...]:
    """Every place that an address may mean, the likeliest first.

    A postcode alone gives none unless its country is given or follows from its town or region.
    """
    nation = find_country(country)
    if country.strip() and not nation:
        return ()
    address = read_address(town, postcode, region, nation)
    if address.country:
        return tuple(_in_country(address, address.country))
    return tuple(_in_any_country(address))


def is_settled(matches: Sequence[Match]) -> bool:
    """Whether there is one match, which can be used without asking."""
    return len(matches) == 1 and not matches[0].conflict


def _in_country(address: Address, country: Country) -> list[Match]:
    towns = towns_named(address.town, country.code)
    areas = areas_named(address.region, country.code)
    in_region = [town for town in towns if town.area in areas]
    if postcode := find_postcode(address.postcode, country):
        if town := _town_at(postcode, towns):
            return [_checked_against_region(_more_exact(postcode, town), address, town)]
        if not (candidates := in_region if areas and postcode.area in areas else towns):
            return [_checked_against_region(postcode, address)]
        km = min(km_between(town.point, postcode.point) for town in candidates)
        conflict = f"its postcode is {km:,.0f} km from its town"
        return [match._replace(conflict=conflict) for match in (*candidates, postcode)]
    if in_region or not areas:
        return _without_small_namesakes(in_region or towns)
    if len(towns) == 1 and country.code not in STATE_IN_ADDRESS:
        return [_checked_against_region(towns[0], address)]
    conflict = f"no town of its name is listed in {address.region}"
    return [town._replace(conflict=conflict) for town in towns]


def _town_at(postcode: Match, towns: Sequence[Match]) -> Match | None:
    """The nearest of the towns, if the postcode can belong to it."""
    if not towns:
        return None
    town = min(towns, key=lambda each: km_between(each.point, postcode.point))
    km = km_between(town.point, postcode.point)
    agrees = km <= (_AGREEING_KM_IF_ROUGH if postcode.rough else _AGREEING_KM) or (
        km <= _FARTHEST_KM
        and (
            (postcode.rough and postcode.area == town.area)
            or postcodes_nearer(town, postcode) < _FEW_POSTCODES
        )
    )
    return town if agrees else None


def _more_exact(postcode: Match, town: Match) -> Match:
    """A city has many postcodes, and one postcode may cover several small towns."""
    far = km_between(town.point, postcode.point) > _AGREEING_KM
    return town if postcode.rough or far or town.people < SMALL_TOWN else postcode


def _checked_against_region(match: Match, address: Address, town: Match | None = None) -> Match:
    areas = areas_named(address.region, match.country)
    if not areas or match.area in areas or (town and town.area in areas):
        return match
    return match.remarked(f"not in {address.region}")._replace(rough=True)


def _without_small_namesakes(towns: Sequence[Match]) -> list[Match]:
    """Only the largest town, if it is many times the size of all others; else all of them."""
    if len(towns) < 2:
        return list(towns)
    largest, second = towns[:2]
    if second.people < SMALL_TOWN <= largest.people:
        outweighs = largest.people >= _TIMES_LARGER_THAN_SMALL * second.people
    else:
        outweighs = largest.people >= TIMES_LARGER * second.people and all(
            town.country == largest.country or town.people < SMALL_TOWN for town in towns
        )
    if not outweighs:
        return list(towns)
    if largest.people >= NEGLIGIBLE * second.people:
        return [largest]
    largest = largest.remarked(f"by far the largest of {len(towns)} of this name")
    return [largest._replace(namesakes=tuple(towns[1:]))]


def _in_any_country(address: Address) -> list[Match]:
    towns = towns_named(address.town)
    countries = _countries_with_postcode_at(address.postcode, towns) or _countries_with_region(
        address, towns
    )
    if not countries and towns:
        countries = list(dict.fromkeys(town.country for town in towns))
        if len(countries) > 1 or address.postcode:
            return _by_town_alone(address, towns)
    found = [match for code in countries for match in _in_country(address, all_countries()[code])]
    return sorted(found, key=lambda match: -match.people) if len(countries) > 1 else found


def _countries_with_postcode_at(postcode: str, towns: Sequence[Match]) -> list[str]:
    """The countries in which the postcode lies at one of the towns."""
    listed, rough = [], []
    for code in dict.fromkeys(town.country for town in towns) if postcode else ():
        country = all_countries()[code]
        match = find_postcode(postcode, country) if listed_form(tidy(postcode), country) else None
        if not (match and _town_at(match, [town for town in towns if town.country == code])):
            continue
        if is_listed(postcode, country):
            listed.append(code)
        elif code == towns[0].country:  # An unlisted one is too weak to speak for a smaller town.
            rough.append(code)
    return listed or rough


def _countries_with_region(address: Address, towns: Sequence[Match]) -> list[str]:
    """The countries in which the region holds the postcode, or else one of the towns."""
    if not address.region:
        return []
    postcodes = [
        match
        for country in countries_listing(address.postcode)
        if (match := find_postcode(address.postcode, country))
    ]
    # A number, or a letter or two, is some region's code in many countries.
    is_code = len(address.region.strip()) <= 3
    for matches in (postcodes, towns):
        inside = [m.country for m in matches if m.area in areas_named(address.region, m.country)]
        if matches is postcodes and address.region.strip().isdigit():
            continue
        usual = [code for code in inside if is_code and code in STATE_IN_ADDRESS]
        if inside:
            return list(dict.fromkeys(usual or inside))
    return []


def _by_town_alone(address: Address, towns: Sequence[Match]) -> list[Match]:
    """For towns of which none agrees with the postcode or the region, where those are given."""
    found = _without_small_namesakes(towns)
    country = all_countries()[found[0].country]
    if len(found) > 1:
        if not is_listed(address.postcode, country):
            return found
        *own_towns, postcode = _in_country(address, country)
        abroad = [town for town in found if town.country != country.code]
        return [*own_towns, *abroad, postcode]
    if address.postcode and country.postcodes and not find_postcode(address.postcode, country):
        return [found[0]._replace(conflict=f"its postcode is not one of {country.name}")]
    checked = _in_country(address, country)
    return found if is_settled(checked) and not checked[0].rough else checked
