"""Towns by name, in one country or in the whole world."""

from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from crossdock_gui.study.gazetteer.archive import integers, points, read_columns, texts
from crossdock_gui.study.gazetteer.countries import PARENT_COUNTRY, all_countries
from crossdock_gui.study.gazetteer.matches import Match, km_between
from crossdock_gui.study.gazetteer.regions import area_label
from crossdock_gui.study.gazetteer.spelling import KeyIndex, town_key, town_keys

SMALL_TOWN = 5000  # people
VILLAGE = 500  # the people assumed where the list has no figure
_SAME_TOWN_KM = 5


class _Towns(NamedTuple):
    names: list[str]
    points: NDArray[np.float64]
    thousands: NDArray[np.int32]  # of people
    areas: NDArray[np.int32]
    keys: KeyIndex  # of the towns' own names, followed by their other names
    other_names: NDArray[np.int64]  # the town that has each other name


@cache
def _towns(country: str) -> _Towns:
    own, others, owners, thousands, areas, *position = read_columns(f"towns/{country}")
    names = texts(own)
    index = KeyIndex([*town_keys(names), *texts(others)])
    return _Towns(
        names,
        points(position),
        integers(thousands),
        integers(areas),
        index,
        integers(owners).cumsum(),
    )


@cache
def _world_index() -> tuple[KeyIndex, NDArray[np.bytes_]]:
    """The names of all towns, and the country of each."""
    keys: list[str] = []
    counts = {}
    for code in all_countries().keys() - PARENT_COUNTRY.keys():
        own, others, *_ = read_columns(f"towns/{code}")
        names = [*town_keys(texts(own)), *texts(others)]
        keys += names
        counts[code] = len(names)
    return KeyIndex(keys), np.repeat(np.array(list(counts), "S2"), list(counts.values()))


def _match(row: int, country: str) -> Match:
    towns = _towns(country)
    name, area, people = towns.names[row], int(towns.areas[row]), 1000 * int(towns.thousands[row])
    region = area_label(area, country)
    label = ", ".join(
        filter(None, (name, region * (name not in region), all_countries()[country].name))
    )
    label += f" ({people:,} people)" if people else ""
    north, east = towns.points[row].tolist()
    return Match(label, north, east, country=country, area=area, people=people or VILLAGE)


@lru_cache(maxsize=1 << 14)
def towns_named(name: str, country: str = "") -> tuple[Match, ...]:
    """The towns that have this name as their own or as another, the largest first."""
    if not (key := town_key(name)):
        return ()
    if country:
        found = _in_country(key, country)
    else:
        index, codes = _world_index()
        countries = sorted({codes[n].decode() for n in index.positions(key)})
        found = [town for code in countries for town in _in_country(key, code)]
    return tuple(sorted(found, key=lambda town: -town.people))


def _in_country(key: str, country: str) -> list[Match]:
    towns = _towns(country)
    count, found = len(towns.names), towns.keys.positions(key)
    own = [n for n in found if n < count]
    # A town's own name goes before the other names of much smaller towns.
    least = max((towns.thousands[n] for n in own), default=0) / 4
    others = [int(towns.other_names[n - count]) for n in found if n >= count]
    rows = own + [row for row in others if towns.thousands[row] >= least]
    distinct: list[Match] = []
    for row in sorted(rows, key=lambda row: -towns.thousands[row]):
        town = _match(row, country)
        if not any(
            town.area == other.area and km_between(town.point, other.point) < _SAME_TOWN_KM
            for other in distinct
        ):
            distinct.append(town)
    return distinct
