"""Turning a postcode, as people write it in its country, into the form that the lists have."""

import re
import unicodedata
from functools import lru_cache

from crossdock_gui.study.gazetteer.countries import PARENT_COUNTRY, Country, find_country

# The groups hold the part that is listed. Other countries' postcodes are plain digits.
_FORMATS = {
    country: re.compile(pattern, re.ASCII)
    for countries, pattern in {
        "AD": r"AD ?(\d{3})",
        "AR": r"[A-Z]?(\d{4}) ?(?:[A-Z]{3})?",
        "BM": r"([A-Z]{2}) ?(\d\d|BX)",
        "BR": r"(\d\d)\.?(\d{3})[- ]?\d{3}",
        "CA": r"([A-Z]\d[A-Z])(?:[- ]?\d[A-Z]\d)?",
        "CL JP": r"(\d{3})[- ]?(\d{4})",
        "CZ SE SK": r"(\d{3}) ?(\d\d)",
        "GB": r"([A-Z]{1,2}\d[A-Z\d]?)(?:[- ]?\d[A-Z]{2}| \d)?",
        "IE": r"([A-Z]\d[\dW])(?:[- ]?[A-Z\d]{4})?",
        "IN": r"(\d{3}) ?(\d{3})",
        "MT": r"([A-Z]{3})(?: ?\d{2,4})?",
        "NL": r"(\d{4})(?:[- ]?[A-Z]{2})?",
        "PL": r"(\d\d)[- ]?(\d{3})",
        "PT": r"(\d{4})[- ]?(\d{3})",
        "US": r"(\d{5})(?: ?[-+ ]? ?\d{4}|-)?",
    }.items()
    for country in countries.split()
}
_DASHES = dict.fromkeys(map(ord, "\u2010\u2011\u2012\u2013\u2014\u2212\u30fc"), "-")
_EXTRAS = re.compile(r"^['〒]|^C\.?P\.? ?(?=\d)|\s*CEDEX.*|(?<=\d{3})\.0$")
_COUNTRY_PREFIX = re.compile(r"([A-Z]{1,3})(?: ?- ?(?=\d\d)| ?(?=\d{4}|\d{3} \d\d$|\d\d-\d))(.+)")
_SEPARATORS = re.compile(r"[-., ]")
_SHORT_ZIP_PLUS_4 = re.compile(r"(\d{3,4})[- ]?\d{4}", re.ASCII)


@lru_cache(maxsize=1 << 14)
def tidy(postcode: str) -> str:
    """In capitals, with plain spaces and dashes, and without additions such as "CEDEX 08"."""
    plain = unicodedata.normalize("NFKC", postcode).translate(_DASHES).upper()
    return _EXTRAS.sub("", " ".join(plain.split())).strip()


def split_prefix(postcode: str) -> tuple[Country | None, str]:
    """The country that a postcode such as "D-50667" names, and the rest of it."""
    found = _COUNTRY_PREFIX.fullmatch(code := tidy(postcode))
    country = find_country(found[1]) if found else None
    if found and country and (not country.postcodes or listed_form(found[2], country)):
        return country, found[2]
    return None, code


def listed_form(code: str, country: Country) -> str:
    """For a tidy postcode that is written as in this country; blank for any other.

    Leading zeros that a spreadsheet dropped are restored.
    """
    code = with_zeros(code, country)
    if pattern := _FORMATS.get(PARENT_COUNTRY.get(country.code, country.code)):
        return "".join(found.groups()) if (found := pattern.fullmatch(code)) else ""
    return code if len(code) == country.digits and _is_digits(code) else ""


def listed_form_or_start(postcode: str, country: Country) -> str:
    """Where the country is known, odd separators do no harm, and the first digits will do."""
    named, rest = split_prefix(postcode)
    home = PARENT_COUNTRY.get(country.code, country.code)
    own_prefix = named and PARENT_COUNTRY.get(named.code, named.code) == home
    code = rest if own_prefix else tidy(postcode).removeprefix(country.code).lstrip("- ")
    compact = _SEPARATORS.sub("", code)
    if country.code == "US" and len(compact) == 3 and _is_digits(compact):
        return compact  # Carriers' zones are commoner than ZIP codes that lost two zeros.
    for form in (tidy(postcode), code, compact):
        if listed := listed_form(form, country):
            return listed
    return compact if _is_digits(compact) and 2 <= len(compact) < country.digits else ""


def with_zeros(code: str, country: Country) -> str:
    """With the leading zeros restored, if the country's postcodes can have that many."""
    if PARENT_COUNTRY.get(country.code, country.code) == "US" and (
        found := _SHORT_ZIP_PLUS_4.fullmatch(code)
    ):
        return "0" * (5 - len(found[1])) + code
    lost = country.digits - len(code)
    if 0 < lost <= country.zeros and _is_digits(code) and code[0] != "0":
        return code.zfill(country.digits)
    return code


def is_written_in_full(code: str, country: Country) -> bool:
    """Whether a tidy postcode has its leading zeros, and its dash where the country uses one."""
    lacks_dash = country.code in ("BR", "JP", "PL", "PT") and _is_digits(code)
    return not lacks_dash and with_zeros(code, country) == code


def _is_digits(code: str) -> bool:
    return code.isascii() and code.isdigit()
