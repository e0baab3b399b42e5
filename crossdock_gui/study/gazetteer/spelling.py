"""Comparing the names of towns, regions and countries however they are spelt."""

import re
import unicodedata
from collections.abc import Sequence

import numpy as np

_PLAIN_LETTERS = {
    "ł": "l",
    "ø": "o",
    "đ": "d",
    "\u0131": "i",
    "æ": "ae",
    "œ": "oe",
    "ð": "d",
    "þ": "th",
}
_ABBREVIATIONS = (
    (re.compile(r"\bs(?:ain|ank|in)t(e?)\b"), r"st\1"),
    (re.compile(r"\bft\b"), "fort"),
    (re.compile(r"\bmt\b\.? (?=\w)"), "mount"),
    (re.compile(r"\bcedex\b.*"), ""),
)
_PUNCTUATION = re.compile(r"[^\w\n]+|_")


def town_key(name: str) -> str:
    """The name without case, accents and punctuation, and with "Saint" and "St." alike."""
    return _keys_of_lines(name.replace("\n", " "))


def _keys_of_lines(lines: str) -> str:
    plain = unicodedata.normalize("NFKD", lines.casefold())
    for letter, replacement in _PLAIN_LETTERS.items():
        plain = plain.replace(letter, replacement)
    for pattern, replacement in _ABBREVIATIONS:
        plain = pattern.sub(replacement, plain)
    return _PUNCTUATION.sub("", plain)


def town_keys(names: Sequence[str]) -> list[str]:
    """The same as `town_key` of each name, but faster for a long list."""
    return _keys_of_lines("\n".join(names)).split("\n") if names else []


class KeyIndex:
    """Finds where a key stands in a list. It keeps only hashes, in a tenth of a dict's memory."""

    def __init__(self, keys: Sequence[str]) -> None:
        hashes = np.fromiter(map(hash, keys), np.int64, len(keys))
        self._order = np.argsort(hashes, kind="stable").astype(np.int32)
        self._hashes = hashes[self._order]

    def positions(self, key: str) -> list[int]:
        start, stop = self._hashes.searchsorted((hash(key), hash(key) + 1))
        return self._order[start:stop].tolist()
