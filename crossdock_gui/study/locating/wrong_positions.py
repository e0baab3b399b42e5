"""Typed positions that are outside their country, far from their town, or far from the rest."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import NamedTuple

from crossdock_gui.study.findings import quoted
from crossdock_gui.study.gazetteer import Country, Match, find_country, look_up
from crossdock_gui.study.gazetteer.addresses import read_address
from crossdock_gui.study.gazetteer.countries import countries_near
from crossdock_gui.study.gazetteer.matches import Point, km_between
from crossdock_gui.study.gazetteer.postcodes import countries_listing, find_postcode
from crossdock_gui.study.gazetteer.search import is_settled
from crossdock_gui.study.gazetteer.towns import towns_named
from crossdock_gui.study.locating.by_address import look_up_places
from crossdock_gui.study.locating.corrections import Correction, corrections, with_signs
from crossdock_gui.study.locating.namesakes import (
    AT_ADDRESS_KM,
    WELL_KNOWN,
    is_town_at,
    nearer_namesakes,
)
from crossdock_gui.study.locating.queries import (
    CHECK_PLACES,
    Place,
    Query,
    place_tables,
    places_of,
    until_places_change,
)
from crossdock_gui.study.locating.spread import Spread, is_on_earth
from crossdock_gui.study.locating.whole_columns import slipped_throughout
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table

_NEAR_OTHERS_KM = 60
# A position is outside its country this far from the country's nearest town. The second figure
# holds where no other country has a town nearby, as deserts and the Arctic have few.
_ABROAD_KM, _ABROAD_KM_IF_REMOTE = 150, 700
_MOSTLY_ON_LAND = 0.9


class _Suspicion(NamedTuple):
    what: str  # completes "The place is ..."
    fits: Callable[[Point], bool]  # whether another position would remove the suspicion
    without_cause: bool  # whether to warn even if no slip explains it


def misplaced(study: Study) -> list[Query]:
    """The places whose typed position looks wrong, each with the likely corrections."""
    return _misplaced(place_tables(study))


@until_places_change
def _misplaced(tables: list[Table]) -> list[Query]:
    typed = [(place, place.point) for t in tables for place in places_of(t) if place.point]
    if not typed:
        return []
    found = [query.matches[0].point for query in look_up_places(tables) if not query.doubt]
    queries: list[Query] = []
    for table in tables:
        others = [point for place, point in typed if place.table is not table]
        slipped = slipped_throughout(table, Spread(found + others))
        queries += slipped
        rows = {query.row for query in slipped}
        typed = [each for each in typed if each[0].table is not table or each[0].row not in rows]
    spread = Spread(found + [point for _, point in typed])
    on_land = sum(bool(countries_near(point)) for _, point in typed if is_on_earth(point))
    mostly_on_land = on_land >= _MOSTLY_ON_LAND * (len(typed) - 1)
    checked = (_check(place, point, spread, mostly_on_land) for place, point in typed)
    return queries + [query for query in checked if query]


def _check(place: Place, point: Point, spread: Spread, mostly_on_land: bool) -> Query | None:
    name = quoted(place.name)
    if not any(point):
        doubt = f"{name} is at 0, 0, which is at sea. Type its position, or clear both."
        return Query(place.table, place.row, look_up(*place.address), doubt, "It is at 0, 0.")
    country = find_country(place.country)
    suspicion = _suspicion(point, country, spread, mostly_on_land)
    is_far = is_on_earth(point) and spread.is_far(point)
    # The addresses of all other places are not looked up, to keep the check quick.
    if not (suspicion or (place.town and is_far) or _sign_may_be_lost(place, point, country)):
        return None
    at_address = _at_address(place, country)
    if town := next((m for m in at_address if _is_at(point, m)), None):
        return _wrong_namesake(place, town, spread) if is_far else None
    if suspicion and not place.town and _is_named_after_town_at(place.name, point):
        return None
    all_fixes = corrections(point)
    fixes = [fix for fix in all_fixes if any(_is_at(fix.point, match) for match in at_address)]
    if not (suspicion or fixes):
        return None
    what = suspicion.what if suspicion else "far from its address"
    if suspicion and not fixes:
        fixes = _nearest_first([fix for fix in all_fixes if suspicion.fits(fix.point)], spread)
    by_address = look_up(*place.address)
    offers = (*(fix.match for fix in fixes[:1]), *by_address[:5])
    reason = f"It is {what}, and {fixes[0].cause}." if fixes else f"It is {what}."
    if fixes:
        doubt = f"{name} is {what}, and {fixes[0].cause}. {CHECK_PLACES} corrects that."
    elif not (suspicion and suspicion.without_cause):
        return None
    elif is_settled(by_address):
        doubt = (
            f"{name} is {what}, and {km_between(point, by_address[0].point):,.0f} km from "
            f"{by_address[0].label}. Correct its position, or move it there with {CHECK_PLACES}."
        )
    else:
        remedy = "and its country." if country else "or fill in its Country if it is right."
        doubt = f"{name} is {what}. Check its position{',' * (not country)} {remedy}"
    return Query(place.table, place.row, offers, doubt, reason)


def _suspicion(
    point: Point, country: Country | None, spread: Spread, mostly_on_land: bool
) -> _Suspicion | None:
    def fits_the_rest(other: Point) -> bool:
        near = (
            spread.holds(other) and spread.km_from_middle(other) < spread.km_from_middle(point) / 3
        )
        return near and (bool(countries_near(other)) or not mostly_on_land)

    if not is_on_earth(point):
        if country:
            return _Suspicion("not on the map", country.has_town_near, False)
        fits = spread.holds if spread.is_known else lambda other: other == point[::-1]
        return _Suspicion("not on the map", fits, False)
    if country:
        if country.has_town_near(point):
            return None
        least = _ABROAD_KM if countries_near(point) else _ABROAD_KM_IF_REMOTE
        is_abroad = country.km_from(point) > least
        return _Suspicion(f"far from {country.name}", country.has_town_near, is_abroad)
    if spread.is_far(point):
        if spread.is_isolated(point):
            what = f"{spread.km_to_others(point):,.0f} km from the nearest other place"
            return _Suspicion(what, fits_the_rest, True)
        return _Suspicion("far from the other places", fits_the_rest, False)
    if mostly_on_land and spread.is_known and not countries_near(point):
        mirrored = with_signs(point, 1, -1).point
        return _Suspicion(
            "at sea",
            lambda other: other == mirrored and spread.km_to_others(other) < _NEAR_OTHERS_KM,
            False,
        )
    return None


def _sign_may_be_lost(place: Place, point: Point, country: Country | None) -> bool:
    """In a country on the Greenwich meridian, only the address can show a lost minus sign."""
    north, east = point
    has_address = place.town or place.postcode
    return bool(country and has_address and east > 0.5 and country.has_town_near((north, -east)))


def _at_address(place: Place, country: Country | None) -> list[Match]:
    """Every town and postcode that the address may mean."""
    address = read_address(place.town, place.postcode, place.region, country)
    countries = [address.country] if address.country else countries_listing(address.postcode)
    postcodes = (find_postcode(address.postcode, each) for each in countries if address.postcode)
    towns = towns_named(address.town, address.country.code if address.country else "")
    return [*towns, *filter(None, postcodes)]


def _is_at(point: Point, match: Match) -> bool:
    return is_on_earth(point) and km_between(point, match.point) <= AT_ADDRESS_KM


def _is_named_after_town_at(name: str, point: Point) -> bool:
    """As with "Shenzhen" or "Plant Shenzhen"."""
    words = name.replace("-", " ").split()
    names = {name, *words, *map(" ".join, pairwise(words))}
    return any(is_town_at(each, point) for each in names)


def _nearest_first(fixes: Sequence[Correction], spread: Spread) -> list[Correction]:
    if not spread.is_known:
        return list(fixes)
    return sorted(fixes, key=lambda fix: spread.km_from_middle(fix.point))


def _wrong_namesake(place: Place, town: Match, spread: Spread) -> Query | None:
    if place.table.name == "Suppliers" and town.people >= WELL_KNOWN:
        return None  # A supplier in a large city overseas is nothing odd.
    if not (town.people and (nearer := nearer_namesakes(place, town, spread))):
        return None
    doubt = (
        f"{quoted(place.name)} is at {town.label}, far from the other places, and may be meant "
        f"for the namesake {nearer[0].label}. Move it with {CHECK_PLACES}, or fill in its region "
        "or postcode if it is right."
    )
    return Query(
        place.table,
        place.row,
        tuple(nearer),
        doubt,
        "It is far from the other places, and has a namesake among them.",
    )
