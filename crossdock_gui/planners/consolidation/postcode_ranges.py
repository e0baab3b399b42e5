"""Ranges of postcodes, as tariffs write them: 10-19, 10000 to 19999, M4A-M4Z or PA20-38."""

import math
import re
from typing import NamedTuple

_SEPARATOR = re.compile(r"[-\u2010-\u2015]|\.{2,}|\u2026| (?:to|bis|à|a|t/m|tot|do) ")
_CODE = re.compile(r"[a-z]{0,2}\d[a-z\d]*")
_BRITISH_DISTRICTS = re.compile(r"([a-z]{1,2})(\d{1,2})-\1?(\d{1,2})")
_BRITISH_POSTCODE = re.compile(r"([a-z]{1,2})(\d{1,2})[a-z]?(?:\d[a-z]{2})?")
_LONGEST_RANGE = 50


def compact(postcode: str) -> str:
    return re.sub(r"[\s-]", "", postcode)


class CodeRange(NamedTuple):
    """The postcodes that start with `first`, with `last`, or with anything between them."""

    first: str
    last: str

    @property
    def bounds(self) -> tuple[str, str]:
        """In alphabetical order, every postcode that it holds lies between these."""
        return self.first, f"{self.last}~"

    def holds(self, code: str) -> bool:
        start = code[: len(self.first)]
        return (
            self.first <= start <= self.last
            and len(start) == len(self.first)
            and start.isdigit() == self.first.isdigit()
        )

    @property
    def precision(self) -> float:
        """How many characters of a postcode it fixes: 10-19 and 10000-19999 both fix one."""
        base = 10 if self.first.isdigit() and self.last.isdigit() else 36
        return len(self.first) - math.log(int(self.last, base) - int(self.first, base) + 1, base)


class DistrictRange(NamedTuple):
    """British districts count as numbers, so B1-B9 doesn't hold B12."""

    letters: str
    first: int
    last: int

    @property
    def bounds(self) -> tuple[str, str]:
        return self.letters, f"{self.letters}~"

    def holds(self, code: str) -> bool:
        match = _BRITISH_POSTCODE.fullmatch(code)
        return bool(match and match[1] == self.letters and self.first <= int(match[2]) <= self.last)

    @property
    def precision(self) -> float:
        return len(self.letters) + 1 / (self.last - self.first + 1)


def read_range(text: str) -> CodeRange | DistrictRange | None:
    """From text in lower case. Its ends must be equally long, so 00-950 is a Polish postcode."""
    for separator in _SEPARATOR.finditer(text) if len(text) <= _LONGEST_RANGE else ():
        first, last = compact(text[: separator.start()]), compact(text[separator.end() :])
        if not (first + last).isascii():
            continue
        if match := _BRITISH_DISTRICTS.fullmatch(f"{first}-{last}"):
            low, high = int(match[2]), int(match[3])
            return DistrictRange(match[1], low, high) if low <= high else None
        are_codes = _CODE.fullmatch(first) and _CODE.fullmatch(last)
        if are_codes and len(first) == len(last) and first <= last:
            return CodeRange(first, last)
    return None
