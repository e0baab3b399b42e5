"""Finding a town or a US ZIP code in the bundled lists. `scripts/build_gazetteer.py` makes them."""

import re
import unicodedata
import zipfile
from bisect import bisect_left, bisect_right
from collections.abc import Callable
from functools import cache, lru_cache
from statistics import median
from typing import NamedTuple

from crossdock_gui.folders import RESOURCES

FILE = RESOURCES / "gazetteer.zip"
_PLAIN = str.maketrans(
    {"ł": "l", "ø": "o", "đ": "d", "\u0131": "i", "æ": "ae", "œ": "oe", "ð": "d"}
)
_ZIP = re.compile(r"(\d{3,5})(?:-\d{4})?", re.ASCII)
_NEAR = 0.7  # degrees, between a ZIP code and its town


class Match(NamedTuple):
    label: str
    latitude: float
    longitude: float
    rough: bool = False  # the middle of the ZIP codes that begin alike, or not in the given state


class Country(NamedTuple):
    code: str
    name: str
    box: tuple[float, ...]  # of its towns: south, west, north, east
    five_digits: bool  # its postcodes

    def may_hold(self, latitude: float, longitude: float) -> bool:
        south, west, north, east = self.box
        return south - 2 <= latitude <= north + 2 and west - 2 <= longitude <= east + 2


def town_key(name: str) -> str:
    """Whatever the case, accents and punctuation, and with "Saint" and "St." alike."""
    plain = unicodedata.normalize("NFKD", name.casefold()).translate(_PLAIN)
    plain = re.sub(r"\bcedex\b.*", "", re.sub(r"\bs(?:ain|ank|in)t(e?)\b", r"st\1", plain))
    return "".join(filter(str.isalnum, plain))


@cache
def _lines(member: str) -> list[str]:
    with zipfile.ZipFile(FILE) as archive:
        return archive.read(f"{member}.tsv").decode().split("\n")


def _starting(member: str, wanted: str, key: Callable[[str], str] = str) -> list[list[str]]:
    """The rows of a sorted list whose first field has this key."""

    def first(line: str) -> str:
        return key(line.partition("\t")[0])

    lines = _lines(member)
    found = lines[bisect_left(lines, wanted, key=first) : bisect_right(lines, wanted, key=first)]
    return [line.split("\t") for line in found]


@cache
def _countries() -> dict[str, Country]:
    rows = [line.split("\t") for line in _lines("countries")]
    return {
        town_key(name): Country(row[0], row[6], tuple(map(float, row[1:5])), row[5] == "1")
        for row in rows
        for name in (row[0], *row[6:])
    }


@lru_cache(maxsize=4096)
def find_country(name: str) -> Country | None:
    return _countries().get(town_key(name)) if name else None


@lru_cache(maxsize=4096)
def us_state(name: str) -> str | None:
    rows = (line.split("\t") for line in _lines("states"))
    return next((row[0] for row in rows if town_key(name) in map(town_key, row)), None)


def _towns(name: str, country: Country | None, state: str | None) -> list[Match]:
    """Within a country, a town's own name goes before the other names of much smaller ones."""
    key = town_key(name)
    own = _starting("towns", key, town_key)
    others = [_lines("towns")[int(n)].split("\t") for _, n in _starting("names", key)]
    own, others = (
        [row for row in rows if not country or row[1] == country.code] for rows in (own, others)
    )
    least = max((int(row[5]) for row in own), default=0) / 4 if country else 0
    rows = own + [row for row in others if int(row[5]) >= least]
    if state:
        rows = [row for row in rows if row[2] == state or (not row[2] and not country)]
        rows = [row for row in rows if row[2]] or rows
    matches = []
    for town, code, region, latitude, longitude, people in sorted(rows, key=lambda r: -int(r[5])):
        where = ", ".join(filter(None, (town, region, _countries()[code.lower()].name)))
        matches.append(
            Match(f"{where} ({1000 * int(people):,} people)", float(latitude), float(longitude))
        )
    return matches


def _zip_code(postcode: str) -> Match | None:
    if not (digits := _ZIP.fullmatch(postcode.strip())):
        return None
    code = digits[1].zfill(5)
    exact = _starting("zips", code)
    if not (rows := exact or _starting("zips", code[:3], lambda other: other[:3])):
        return None
    label = f"US ZIP code {code if exact else code[:3] + 'xx'}, {rows[0][1]}"
    latitude, longitude = (median(float(row[n]) for row in rows) for n in (2, 3))
    return Match(label, latitude, longitude, not exact)


@lru_cache(maxsize=1 << 15)
def look_up(town: str, postcode: str, region: str, country: str) -> tuple[Match, ...]:
    """Every place that an address may mean, the largest first."""
    nation = find_country(country)
    if country and not nation:
        return ()
    in_us = nation is None or nation.code == "US"
    state = us_state(region) if region and in_us else None
    towns = _towns(town, nation, state) if town_key(town) else []
    if not (in_us and (zipped := _zip_code(postcode))):
        return tuple(towns)
    gaps = (abs(t.latitude - zipped.latitude) + abs(t.longitude - zipped.longitude) for t in towns)
    if towns and min(gaps) >= _NEAR:
        return (*towns, zipped) if nation or state else tuple(towns)
    if state and not zipped.label.endswith(state):
        return (zipped._replace(label=f"{zipped.label} (not {state})", rough=True),)
    # Other countries have such postcodes too, so something has to agree, or nothing to disagree.
    alone = len(postcode.strip()) >= 5 and not (town or region)
    return (zipped,) if towns or nation or state or alone else ()
