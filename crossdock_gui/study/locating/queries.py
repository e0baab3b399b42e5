"""A study's places, and a question about where one of them is."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache, wraps
from typing import NamedTuple

from crossdock_gui.study.findings import Finding, Severity
from crossdock_gui.study.gazetteer import Country, Match
from crossdock_gui.study.gazetteer.matches import Point
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import PLACE_TABLES

ADDRESS = ("City", "Postcode", "Region", "Country")
DEGREES = ("Latitude", "Longitude")
CHECK_PLACES = "Edit > Check places"


class Query(NamedTuple):
    """What is known about a place's position, and what it might be instead."""

    table: Table
    row: int
    matches: tuple[Match, ...]
    doubt: str = ""  # blank where the one match can be taken
    reason: str = ""  # the doubt in a few words
    shared: Finding | None = None  # the one message for all places that have the same doubt
    countries: tuple[Country, ...] = ()  # the candidates, where the country is what is missing
    assumption: str = ""  # which country was assumed, and why

    @property
    def name(self) -> str:
        return str(self.table["Name"][self.row])

    @property
    def finding(self) -> Finding:
        return self.shared or self.table.finding(self.row, "Latitude", self.doubt, Severity.WARNING)

    @property
    def error(self) -> Finding:
        """For when a plan needs the position."""
        return replace(self.finding, severity=Severity.ERROR)


class Place(NamedTuple):
    """A row of a table of places."""

    table: Table
    row: int
    name: str
    town: str
    postcode: str
    region: str
    country: str
    point: Point | None  # as typed
    has_position: bool  # any of latitude, longitude, X and Y is filled in

    @property
    def address(self) -> tuple[str, str, str, str]:
        return self.town, self.postcode, self.region, self.country


Typed = tuple[Place, Point]  # a place with a position


def place_tables(study: Study) -> list[Table]:
    return [study.tables[name] for name in PLACE_TABLES if name in study.tables]


def places_of(table: Table) -> list[Place]:
    places = []
    for row, name, (north, east, x, y), town, postcode, region, country in zip(
        table.filled,
        table.texts("Name"),
        table.rows(*DEGREES, "X", "Y"),
        *map(table.texts, ADDRESS),
        strict=True,
    ):
        point = (north, east) if isinstance(north, float) and isinstance(east, float) else None
        has_position = (north, east, x, y).count(None) < 4
        places.append(Place(table, row, name, town, postcode, region, country, point, has_position))
    return places


class _SameTables:
    """A key that equals another if it holds the very same tables, which is quick to tell."""

    def __init__(self, tables: list[Table]) -> None:
        self.tables, self._ids = tables, tuple(map(id, tables))

    def __hash__(self) -> int:
        return hash(self._ids)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _SameTables) and self._ids == other._ids


def until_places_change(
    work: Callable[[list[Table]], list[Query]],
) -> Callable[[list[Table]], list[Query]]:
    """Remembers the result, as the checks run after each edit and most edits move no place."""

    @lru_cache(maxsize=4)
    def remembered(key: _SameTables) -> list[Query]:
        return work(key.tables)

    @wraps(work)
    def run(tables: list[Table]) -> list[Query]:
        return list(remembered(_SameTables(tables)))

    return run
