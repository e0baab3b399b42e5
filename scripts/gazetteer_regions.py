"""Dividing a country into areas for `build_gazetteer`, and collecting the regions' names.

The towns, the postcodes and the CLDR each number the states in their own way. So a postcode's state
is matched to a town's by position, and the CLDR's by name.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeVar

from rapidfuzz import fuzz, process
from scipy.spatial import KDTree  # type: ignore[import-untyped]

from crossdock_gui.study.gazetteer.regions import STATE_IN_ADDRESS
from crossdock_gui.study.gazetteer.spelling import town_key
from scripts.gazetteer_sources import Place, Sources

Key = TypeVar("Key")
Item = TypeVar("Item")

# Addresses in these countries name the province or county, which lies within a state.
_WITH_PROVINCES = ("BE", "ES", "FR", "GB", "IE", "IT")
_CLEAR_MAJORITY = 0.6
_LEAST_LIKENESS = 88
_KIND_OF_REGION = re.compile(
    r"\b(?:(?:provin[cz]\w*|regi[oó]\w+|région|state|estado|county|canton\w?|kanton|d[eé]part[ae]ment\w?"
    r"|prefecture|governorate|oblast|voivodeship|województwo|district|division|kraj|län|fylke"
    r"|megye|maakond|ken|community|città metropolitana)\b(?: (?:of|de|del|di|du|des|do)\b)?)",
    re.IGNORECASE,
)
# Firms give these names to their own sales regions, so they say nothing about a state.
_COMPASS = re.compile(
    r"(?:north|south|east|west|nord|sud|sued|ost|est|ouest|noord|zuid|oost|norte|sur|este|oeste"
    r"|ovest|central|centre|center|centro|centrum|mitte|midden|ern|region)+|[nsewoc]"
)
_OTHER_NAMES = {
    "DE": {"NW": ["NRW"]},
    "CA": {"QC": ["PQ"], "PE": ["PEI"], "NL": ["NF", "Newfoundland"]},
    "MX": {"CMX": ["CDMX", "DF"], "NLE": ["NL"], "BCN": ["BC"], "MEX": ["Edomex"]},
    "US": {"DC": ["District of Columbia"]},
}


class Areas(NamedTuple):
    of: dict[Place, int]
    labels: list[str]
    named: dict[str, set[int]]  # the areas that the key of each name or code stands for


def divide(country: str, towns: list[Place], postcodes: list[Place], sources: Sources) -> Areas:
    state_of = {town: town.state if town.country == country else town.country for town in towns}
    state_names: dict[str, list[str]] = defaultdict(list)
    for state, own in _grouped((state_of[town], town) for town in towns).items():
        if own[0].country != country:
            state_names[state] += [sources.countries[state]["name"], state]
        elif names := [name for town in own if (name := sources.state_at.get(town.point))]:
            state_names[state].append(Counter(names).most_common(1)[0][0])
    _assign_postcodes(country, towns, postcodes, state_of, state_names)
    province_of = _provinces(towns, postcodes, state_of) if country in _WITH_PROVINCES else {}
    area_of = {place: (state, province_of.get(place, "")) for place, state in state_of.items()}
    numbers = {area: n for n, area in enumerate(sorted(set(area_of.values())))}

    subdivisions = sources.subdivisions(country)
    for code, names in _OTHER_NAMES.get(country, {}).items():
        subdivisions[code] += names
    codes_by_key = _grouped((key, code) for code, own in subdivisions.items() for key in _keys(own))
    named, labels = defaultdict(set), []
    for (state, province), number in numbers.items():
        own_names = state_names[state]
        codes = _iso_codes(own_names, codes_by_key)
        label = own_names[0] if own_names else ""
        if country in STATE_IN_ADDRESS:
            codes = [state] if country == "US" else codes[:1]
            label = codes[0] if codes else label
        labels.append(label)
        codes += _iso_codes([province], codes_by_key)
        names = [*own_names, province, *(n for code in codes for n in subdivisions.get(code, ()))]
        for key in _keys([*names, *codes, *(code.lstrip("0") for code in codes)]):
            if not _COMPASS.fullmatch(key):
                named[key].add(number)
    return Areas({place: numbers[area] for place, area in area_of.items()}, labels, named)


def _assign_postcodes(
    country: str,
    towns: list[Place],
    postcodes: list[Place],
    state_of: dict[Place, str],
    state_names: dict[str, list[str]],
) -> None:
    """A state's postcodes go to the state that most of their nearest towns are in."""
    groups = _grouped(
        ((place.country, place.state), (place, state_of[town]))
        for place, town in zip(postcodes, _nearest(postcodes, towns), strict=True)
    )
    for (own_country, name), pairs in groups.items():
        state, votes = Counter(state for _, state in pairs).most_common(1)[0]
        if own_country != country:
            state_of |= {place: own_country for place, _ in pairs}
        elif name and votes >= _CLEAR_MAJORITY * len(pairs):
            state_of |= {place: state for place, _ in pairs}
            state_names[state].append(name)
        else:
            state_of |= dict(pairs)


def _provinces(
    towns: list[Place], postcodes: list[Place], state_of: dict[Place, str]
) -> dict[Place, str]:
    """A town is in the province of the nearest postcode of its state."""
    provinces = {place: place.province for place in postcodes}
    by_state = _grouped((state_of[place], place) for place in postcodes if place.province)
    for state, own in _grouped((state_of[town], town) for town in towns).items():
        if state in by_state:
            nearest = _nearest(own, by_state[state])
            provinces |= {town: place.province for town, place in zip(own, nearest, strict=True)}
    return provinces


def _iso_codes(names: Sequence[str], codes_by_key: dict[str, list[str]]) -> list[str]:
    """Of the regions that have one of these names, or else a name much like one."""
    keys = _keys(names)
    known = [key for key in keys if key in codes_by_key] or [
        found[0]
        for key in keys
        if (found := process.extractOne(key, list(codes_by_key), scorer=fuzz.ratio))
        if found[1] >= _LEAST_LIKENESS
    ]
    return list(dict.fromkeys(code for key in known for code in codes_by_key[key]))


def _keys(names: Iterable[str]) -> list[str]:
    """Of each name, with and without words such as "Province of"."""
    forms = [
        form
        for name in names
        for part in name.split(" / ")
        for form in (part, _KIND_OF_REGION.sub("", part))
    ]
    return [key for key in dict.fromkeys(map(town_key, forms)) if key]


def _nearest(places: Sequence[Place], others: Sequence[Place]) -> list[Place]:
    if not places:
        return []
    _, rows = KDTree([other.point for other in others]).query([place.point for place in places])
    return [others[row] for row in rows]


def _grouped(pairs: Iterable[tuple[Key, Item]]) -> dict[Key, list[Item]]:
    groups = defaultdict(list)
    for key, item in pairs:
        groups[key].append(item)
    return dict(groups)
