"""States, provinces and counties by name or code.

Each country is divided into numbered areas, and every town and postcode lies in one of them. A
region's name stands for one area or several: "Milano" for one, and "Lombardia" for twelve.
"""

from functools import cache, lru_cache
from typing import NamedTuple

from crossdock_gui.study.gazetteer.archive import read_columns, texts
from crossdock_gui.study.gazetteer.spelling import town_key

# Where the state is a regular part of an address, and is written as a code.
STATE_IN_ADDRESS = ("US", "CA", "AU", "BR")


class _Regions(NamedTuple):
    labels: list[str]  # of each area
    areas: dict[str, str]  # for the key of each name or code, its areas with spaces between


@cache
def _regions(country: str) -> _Regions:
    labels, keys, areas = read_columns(f"regions/{country}")
    return _Regions(labels.split("\t"), dict(zip(texts(keys), texts(areas), strict=True)))


@lru_cache(maxsize=1 << 14)
def areas_named(region: str, country: str) -> frozenset[int]:
    """There are none if the country has no such region, as with a firm's own sales regions."""
    if not region:
        return frozenset()
    areas = _regions(country).areas
    name = region.strip().upper().removeprefix(f"{country}-")  # as in ISO's "DE-BY"
    return frozenset(
        map(int, (areas.get(town_key(region)) or areas.get(town_key(name), "")).split())
    )


def area_label(area: int, country: str) -> str:
    """The code or name of the state or province. It is blank where that is unknown."""
    return _regions(country).labels[area]


def us_state(name: str) -> str | None:
    """The code of a state that is given by its name or code."""
    return next((area_label(area, "US") for area in areas_named(name, "US")), None)
