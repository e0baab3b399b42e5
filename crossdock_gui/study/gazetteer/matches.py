"""A place that an address may mean, and the distance between places."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

KM_PER_DEGREE = 111.2

Point = tuple[float, float]  # latitude and longitude


class Match(NamedTuple):
    label: str
    latitude: float
    longitude: float
    rough: bool = False  # The position may be well off. The label says why.
    country: str = ""  # the ISO code
    area: int = -1  # the number of its region, as `regions.areas_named` counts them
    people: int = 0  # 0 for a postcode
    namesakes: tuple["Match", ...] = ()  # the smaller towns of its name that were passed over
    conflict: str = ""  # Why the address contradicts itself. Such a match is never used unasked.

    @property
    def point(self) -> Point:
        return self.latitude, self.longitude

    def remarked(self, remark: str) -> "Match":
        """The same match, with a remark in the brackets at the end of its label."""
        if self.label.endswith(")"):
            return self._replace(label=f"{self.label[:-1]}; {remark})")
        return self._replace(label=f"{self.label} ({remark})")


def km_between(first: Point, second: Point) -> float:
    """The great-circle distance."""
    north, east, other_north, other_east = map(math.radians, (*first, *second))
    haversine = math.sin((north - other_north) / 2) ** 2
    haversine += math.cos(north) * math.cos(other_north) * math.sin((east - other_east) / 2) ** 2
    return 2 * KM_PER_DEGREE * math.degrees(math.asin(math.sqrt(min(max(haversine, 0), 1))))


def km_to_each(point: Point, others: NDArray[np.float64]) -> NDArray[np.float64]:
    """The great-circle distance to each row of latitude and longitude."""
    (north, east), (norths, easts) = np.radians(point), np.radians(others).T
    haversine = np.sin((norths - north) / 2) ** 2
    haversine += np.cos(north) * np.cos(norths) * np.sin((easts - east) / 2) ** 2
    return 2 * KM_PER_DEGREE * np.degrees(np.arcsin(np.sqrt(haversine.clip(0, 1))))
