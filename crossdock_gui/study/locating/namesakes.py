"""Which of the towns of one name is at a position, or would suit the study better."""

from crossdock_gui.study.gazetteer import Match, find_country
from crossdock_gui.study.gazetteer.addresses import read_address
from crossdock_gui.study.gazetteer.countries import countries_near
from crossdock_gui.study.gazetteer.matches import Point, km_between
from crossdock_gui.study.gazetteer.regions import areas_named
from crossdock_gui.study.gazetteer.search import NEGLIGIBLE
from crossdock_gui.study.gazetteer.towns import SMALL_TOWN, towns_named
from crossdock_gui.study.locating.queries import Place
from crossdock_gui.study.locating.spread import Spread, is_on_earth

WELL_KNOWN = 50_000  # people. The name of such a town is enough to believe that it is meant.
AT_ADDRESS_KM = 60
_NEAR_KM = 150


def is_town_at(name: str, point: Point) -> bool:
    """It reads only the towns of the countries at that point, and not those of the world."""
    return any(
        km_between(point, town.point) <= AT_ADDRESS_KM
        for country in (countries_near(point) if is_on_earth(point) else ())
        for town in towns_named(name, country)
    )


def nearer_namesakes(place: Place, town: Match, spread: Spread) -> list[Match]:
    """Those among the other places, unless the postcode or the region rules them out."""
    address = read_address(place.town, place.postcode, place.region, find_country(place.country))
    if address.postcode or town.area in areas_named(address.region, town.country):
        return []
    return [
        other
        for other in towns_named(address.town, address.country.code if address.country else "")
        if (other.people >= SMALL_TOWN or other.people * NEGLIGIBLE > town.people)
        and spread.holds(other.point)
        and spread.km_to_others(other.point) <= _NEAR_KM
    ]
