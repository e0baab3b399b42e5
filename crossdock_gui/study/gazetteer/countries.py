"""Countries by name or code, and roughly where each one lies."""

from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from crossdock_gui.study.gazetteer.archive import integers, read_columns, texts
from crossdock_gui.study.gazetteer.matches import Point, km_to_each
from crossdock_gui.study.gazetteer.spelling import town_key

# Territories that use another country's postcodes, and that address lists often count as part of
# it. Their postcodes and towns are found under either country.
TERRITORIES = {
    "US": ("AS", "GU", "MP", "PR", "VI", "FM", "MH", "PW"),
    "FR": ("GF", "GP", "MC", "MQ", "NC", "PF", "PM", "RE", "WF", "YT"),
    "GB": ("GG", "IM", "JE"),
    "IT": ("SM", "VA"),
    "CH": ("LI",),
    "FI": ("AX",),
    "NO": ("SJ",),
}
PARENT_COUNTRY = {code: parent for parent, codes in TERRITORIES.items() for code in codes}

# A country's extent is the squares of this grid in which it has a town.
_SQUARES_PER_DEGREE = 2
_SQUARES_PER_ROW = 360 * _SQUARES_PER_DEGREE
_NEIGHBOURS = [row * _SQUARES_PER_ROW + column for row in (0, -1, 1) for column in (0, -1, 1)]


class Country(NamedTuple):
    code: str  # ISO 3166 alpha-2
    name: str
    towns: int  # how many are listed
    postcodes: int  # how many are listed; 0 where GeoNames has none
    digits: int  # of a postcode; 0 where they have letters, or the length is unknown
    zeros: int  # the most zeros that a postcode begins with

    def has_town_near(self, point: Point) -> bool:
        """Whether it has a town in the point's square or the next: within about 50 to 100 km."""
        squares, square = _squares_of(self.code), square_of(point)
        return any(square + step in squares for step in _NEIGHBOURS)

    def km_from(self, point: Point) -> float:
        """Roughly how far its nearest town is."""
        rows, columns = np.divmod(list(_squares_of(self.code)), _SQUARES_PER_ROW)
        middles = (np.column_stack([rows, columns]) + 0.5) / _SQUARES_PER_DEGREE - (90, 180)
        return float(km_to_each(point, middles).min())


@cache
def all_countries() -> dict[str, Country]:
    codes, names, *counts = read_columns("countries")
    rows = zip(texts(codes), texts(names), *(integers(c).tolist() for c in counts), strict=True)
    return {row[0]: Country(*row) for row in rows}


@cache
def _codes_by_name() -> dict[str, str]:
    return dict(zip(*map(texts, read_columns("country names")), strict=True))


@lru_cache(maxsize=4096)
def find_country(name: str) -> Country | None:
    """By its ISO code, its car code, or its name in one of several languages."""
    code = _codes_by_name().get(town_key(name)) if name else None
    return all_countries()[code] if code else None


def square_of(point: Point) -> int:
    north, east = point
    row, column = int((north + 90) * _SQUARES_PER_DEGREE), int((east + 180) * _SQUARES_PER_DEGREE)
    return row * _SQUARES_PER_ROW + column


@cache
def _extents() -> tuple[NDArray[np.int64], NDArray[np.str_]]:
    """The squares that have a town, in order, and the country of each. A square may repeat."""
    steps, codes = read_columns("squares")
    return np.cumsum(integers(steps)), np.array(texts(codes))


@cache
def _squares_of(code: str) -> frozenset[int]:
    squares, codes = _extents()
    return frozenset(squares[np.isin(codes, (code, *TERRITORIES.get(code, ())))].tolist())


def countries_near(point: Point) -> frozenset[str]:
    """The codes of those with a town in the point's square, or else in the squares around it.

    There are none at sea, or deep in a desert.
    """
    return _countries_near(square_of(point))


@lru_cache(maxsize=1 << 14)
def _countries_near(square: int) -> frozenset[str]:
    squares, codes = _extents()
    around = square + np.array(_NEIGHBOURS)
    spans = zip(squares.searchsorted(around), squares.searchsorted(around + 1), strict=True)
    own, *others = (codes[start:stop].tolist() for start, stop in spans)
    return frozenset(own or (code for each in others for code in each))
