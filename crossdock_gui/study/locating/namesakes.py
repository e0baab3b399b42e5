"""Towns of the same name that would suit a study better than the one that was found."""

from crossdock_gui.study.gazetteer import Match, find_country
from crossdock_gui.study.gazetteer.addresses import read_address
from crossdock_gui.study.gazetteer.regions import areas_named
from crossdock_gui.study.gazetteer.search import NEGLIGIBLE
from crossdock_gui.study.gazetteer.towns import towns_named
from crossdock_gui.study.locating.queries import Place
from crossdock_gui.study.locating.spread import Spread

WELL_KNOWN = 50_000  # people. The name of such a town is enough to believe that it is meant.
_NEAR_KM = 150


def nearer_namesakes(place: Place, town: Match, spread: Spread) -> list[Match]:
    """Those among the other places, unless the postcode or the region rules them out."""
    address = read_address(place.town, place.postcode, place.region, find_country(place.country))
    if address.postcode or town.area in areas_named(address.region, town.country):
        return []
    return [
        other
        for other in towns_named(address.town, address.country.code if address.country else "")
        if other.people * NEGLIGIBLE > town.people
        and spread.holds(other.point)
        and spread.km_to_others(other.point) <= _NEAR_KM
    ]
