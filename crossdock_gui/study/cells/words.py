"""The words that may stand in a cell, in several languages, from resources/cell_words.toml."""

import tomllib
import unicodedata
from functools import cache
from typing import Any

from crossdock_gui.folders import RESOURCES
from crossdock_gui.study.names import name_key

_PLAIN = {ord("ł"): "l", ord("’"): "'"} | dict.fromkeys(range(0x300, 0x370))  # the accents


@cache
def words(section: str) -> dict[str, Any]:
    with (RESOURCES / "cell_words.toml").open("rb") as file:
        return tomllib.load(file)[section]


def plain(text: str) -> str:
    """In small letters, without accents or outer spaces."""
    if text.isascii():
        return text.strip().lower()
    return unicodedata.normalize("NFKD", name_key(text)).translate(_PLAIN)


@cache
def plain_words(section: str, name: str) -> frozenset[str]:
    return frozenset(map(plain, words(section)[name]))
