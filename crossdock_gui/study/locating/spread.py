"""Where most of a study's places are, and whether a point lies far from them."""

from collections.abc import Sequence

import numpy as np

from crossdock_gui.study.gazetteer.countries import countries_near, find_country
from crossdock_gui.study.gazetteer.matches import Point, km_between, km_to_each
from crossdock_gui.study.locating.queries import Typed

# A place is far off beyond this distance from the middle, and so many times the usual distance.
_FAR_KM, _TIMES_USUAL = 650.0, 4.0
# It is isolated if even the nearest other place is this far, and so many times the usual distance.
_ISOLATED_KM, _TIMES_USUAL_IF_ISOLATED = 1000.0, 6.0
_MOST_SAMPLED = 60
_FEWEST_PLACES = 3  # With fewer there is no telling which one is out of place.


def is_on_earth(point: Point) -> bool:
    return abs(point[0]) <= 90 and abs(point[1]) <= 180


def share_near_towns(places: Sequence[Typed]) -> float:
    """The share of the places that are near a town, and one of their own country if it is given."""
    sample = places[:: len(places) // _MOST_SAMPLED + 1]
    near = 0
    for place, point in sample:
        if is_on_earth(point):
            country = find_country(place.country)
            near += country.has_town_near(point) if country else bool(countries_near(point))
    return near / len(sample)


class Spread:
    def __init__(self, points: Sequence[Point]) -> None:
        self._points = np.array([p for p in points if is_on_earth(p) and any(p)]).reshape(-1, 2)
        self._middle: Point = (0.0, 0.0)
        self._usual_km = self._radius_km = float("inf")
        if len(self._points) >= _FEWEST_PLACES:
            north, east = np.median(self._points, axis=0).tolist()
            self._middle = (north, east)
            self._usual_km = float(np.median(km_to_each(self._middle, self._points)))
            self._radius_km = max(_FAR_KM, _TIMES_USUAL * self._usual_km)

    @property
    def is_known(self) -> bool:
        return len(self._points) >= _FEWEST_PLACES

    def km_from_middle(self, point: Point) -> float:
        return km_between(point, self._middle)

    def is_far(self, point: Point) -> bool:
        return self.is_known and self.km_from_middle(point) > self._radius_km

    def holds(self, point: Point) -> bool:
        return self.is_known and not self.is_far(point)

    def km_to_others(self, point: Point) -> float:
        """To the nearest place that is not at this very point."""
        gaps = km_to_each(point, self._points)
        return float(gaps[gaps > 0.001].min(initial=np.inf))

    def is_isolated(self, point: Point) -> bool:
        least = max(_ISOLATED_KM, _TIMES_USUAL_IF_ISOLATED * self._usual_km)
        return (
            len(self._points) > _FEWEST_PLACES
            and self.is_far(point)
            and self.km_to_others(point) > least
        )
