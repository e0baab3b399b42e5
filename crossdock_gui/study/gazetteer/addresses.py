"""Taking an address apart where several of its parts share a cell."""

import re
from functools import lru_cache
from typing import NamedTuple

from crossdock_gui.study.gazetteer.countries import Country, all_countries, find_country
from crossdock_gui.study.gazetteer.postcode_formats import split_prefix, tidy
from crossdock_gui.study.gazetteer.postcodes import find_postcode
from crossdock_gui.study.gazetteer.regions import areas_named
from crossdock_gui.study.gazetteer.towns import SMALL_TOWN, towns_named

_POSTCODE = re.compile(
    r"""(?<![\w-])(?:
        (?i:[A-Z]{1,2}\d[A-Z\d]?\ ?\d[A-Z]{2} | [A-Z]\d[A-Z]\ ?\d[A-Z]\d)  # LS1 4AP, M5V 2T6
      | [A-Z]\d[\dW]\ ?[A-Z][A-Z\d]\d[A-Z\d] | [A-Z]{1,2}\d[A-Z\d]?$  # D02 X285, LS1
      | (?:[A-Z]{1,3}-|[A-Z]{1,2})?(?:  # a country's prefix
            \d{2,5}-\d{3,4} | \d{3}\ \d{2,3} | \d{5}\ \d{4}  # 00-057, 190 15, 75201 4410
          | \d{4}\ ?(?!ST\b)[A-Z]{2}(?=,?\ \S|$) | \d{4,9}  # 3511 AB, 50667
        )
    )(?![\w-])""",
    re.VERBOSE,
)
_STATE_AND_ZIP = re.compile(r"([A-Z]{2}) ?(\d{5}.*)")
_DISTRICT = re.compile(r"(?i:\bcedex\b[^,]*)|\s(?:\d\d?(?:e|er|ème)?|[IVX]{1,5}\.)(?=\s*(?:,|$))")
_BETWEEN_PARTS = re.compile(r"[,;/()\n]|\s-\s")
_MOST_WORDS_IN_REGION = 3


class Address(NamedTuple):
    town: str
    postcode: str
    region: str
    country: Country | None


@lru_cache(maxsize=1 << 14)
def read_address(town: str, postcode: str, region: str, country: Country | None) -> Address:
    """With each part in its own field, as far as the cells allow."""
    if not town and (found := _POSTCODE.search(postcode)):
        rest = _DISTRICT.sub("", postcode.replace(found[0], ","))
        if re.search(r"[^\W\d]{4}", rest):  # a town in the postcode's cell
            town, postcode = postcode, ""
    if found := _POSTCODE.search(town):
        before, after = town[: found.start()], town[found.end() :]
        after_street = any(map(str.isdigit, before)) and after.startswith(" ")
        town, postcode = after if after_street else f"{before},{after}", postcode or found[0]
    found = _STATE_AND_ZIP.fullmatch(tidy(postcode))
    if found and (not country or country.code == "US") and _is_zip_of(found[2], found[1]):
        postcode, region = found[2], region or found[1]
    if not country and (named := split_prefix(postcode)[0]):
        country = named
    address = Address(town.strip(", "), postcode, region, country)
    if not town or ("," not in address.town and _is_town(address)):
        return address
    return next(filter(_is_town, _other_readings(address)), address)


def _is_zip_of(postcode: str, state: str) -> bool:
    match = find_postcode(postcode, all_countries()["US"])
    return bool(match and match.area in areas_named(state, "US"))


def _is_town(address: Address) -> bool:
    return bool(towns_named(address.town, address.country.code if address.country else ""))


def _other_readings(address: Address) -> list[Address]:
    """For a cell such as "Atlanta, GA, USA" or "Sydney NSW", the likeliest reading first."""
    parts = [part.strip() for part in _BETWEEN_PARTS.split(_DISTRICT.sub("", address.town))]
    parts = [part for part in parts if part and not any(map(str.isdigit, part))]  # no streets
    if not parts:
        return []
    readings = [address._replace(town=" ".join(parts))]
    if len(parts) > 1:
        return readings + _with_ending(address, parts[0], parts[1:])
    words = parts[0].split()
    for count in range(1, min(len(words), _MOST_WORDS_IN_REGION + 1)):
        readings += _with_ending(address, " ".join(words[:-count]), [" ".join(words[-count:])])
    return readings


def _with_ending(address: Address, town: str, ending: list[str]) -> list[Address]:
    """What follows a town must be its region or country. Anything else may be part of its name."""
    *before, last = ending
    towns = towns_named(town, address.country.code if address.country else "")
    as_region = [address._replace(town=town, region=last)]
    named = find_country(last) if len(last) > 1 else None
    if not named or address.country not in (None, named):
        return as_region if any(areas_named(last, each.country) for each in towns) else []
    region = address.region or (before[-1] if before else "")
    as_country = [Address(town, address.postcode, region, named)]
    # "Georgia" and "CA" are states as well as countries.
    in_region = [each for each in towns if each.area in areas_named(last, each.country)]
    in_country = [each for each in towns if each.country == named.code]
    if in_region and not (in_country and (before or in_region[0].people < SMALL_TOWN)):
        return as_region
    return as_country
