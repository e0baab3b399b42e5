"""When two names are the same, and which name a misspelt one means."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from rapidfuzz import fuzz, process

LONGEST_TEXT = 32_767  # what a cell of a workbook holds
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff"))


@lru_cache(maxsize=1 << 16)
def name_key(name: str) -> str:
    """Users' names match whatever their case and outer spaces; "DC-1" is not "DC 1"."""
    if name.isascii():
        return name.strip().lower()
    visible = name.translate(_INVISIBLE).replace("\xa0", " ")
    return unicodedata.normalize("NFC", visible).strip().casefold()


@lru_cache(maxsize=1 << 14)
def header_key(header: str) -> str:
    """Our own names of sheets, columns, settings and choices also match whatever the spacing."""
    return re.sub(r"[\s_.:*\-\u2010-\u2015]+", "", name_key(header))


def nearest_name(name: str, names: Iterable[str], likeness: int = 70) -> str | None:
    match = process.extractOne(
        name, list(names), scorer=fuzz.ratio, processor=name_key, score_cutoff=likeness
    )
    return match[0] if match else None


def unused_name(name: str, taken: Iterable[str], longest: int = 255) -> str:
    keys, candidate, number = {name_key(other) for other in taken}, name[:longest], 1
    while name_key(candidate) in keys:
        number += 1
        suffix = f" ({number})"
        candidate = name[: longest - len(suffix)] + suffix
    return candidate
