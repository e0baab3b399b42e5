"""The words of headers in each language, and the splitting of a text into them.

The word lists are the files in `resources/headers`. A text is split into known words wherever it
can be, so "Sendungsnummer" is read as "Sendung" and "Nummer", and "ShipDate" as "ship" and "date".
"""

import re
import tomllib
import unicodedata
from collections import defaultdict
from functools import cache, lru_cache
from itertools import accumulate, islice, pairwise, product
from typing import NamedTuple

from crossdock_gui.folders import RESOURCES

FOLDER = RESOURCES / "headers"
COLUMNS_FILE = "columns.toml"
CURRENCY_CODES = """AED ARS AUD BGN BRL CAD CHF CLP CNY COP CZK DKK EGP EUR GBP HKD HUF IDR ILS INR
ISK JPY KRW MAD MXN MYR NOK NZD PHP PLN RON RSD RUB SAR SEK SGD THB TRY TWD UAH USD VND ZAR"""
_CURRENCY_SIGNS = {"€": "EUR", "£": "GBP", "₹": "INR", "₺": "TRY", "$": "$", "¥": "¥"}
_CURRENCY_SIGNS |= {"kr": "kr", "kc": "CZK", "lei": "RON", "ft": "HUF"}
_LETTERS = str.maketrans({"ł": "l", "ø": "o", "\u0131": "i"})
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})
_NUMBER_SIGN = re.compile(r"#|\b[nN]\.?\s?[°º]")
_CAMEL_CASE = re.compile(r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})")
_TOKEN = re.compile(r"[^\W\d_]+|\d+(?:[.,]000)*|[/€£₹₺$¥%]")
_ENDINGS = ("s", "es", "n", "en", "e", "x", "y", "i", "u", "a", "ow")  # plurals, cases and joints
_SHORT_PARTS = ("id", "nr", "no", "km", "kg")  # may be part of a compound, though they are short
_LONGEST_TEXT, _LONGEST_WORD, _MOST_READINGS = 200, 26, 64


class Sense(NamedTuple):
    """One thing that a word may stand for."""

    kind: str  # "word", "unit", "number" or "unknown"
    value: str  # the meaning, the unit's symbol, or the text itself


class Word(NamedTuple):
    text: str
    senses: tuple[Sense, ...]


def fold(text: str) -> str:
    """In small letters and without accents."""
    letters = unicodedata.normalize("NFKD", text.casefold().translate(_LETTERS))
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def _tokens(text: str) -> list[str]:
    spaced = _NUMBER_SIGN.sub(" no ", text).replace("°", " deg ")
    return _TOKEN.findall(fold(_CAMEL_CASE.sub(" ", spaced)))


@cache
def _lists() -> dict[str, dict[str, list[str]]]:
    """By section and meaning, the words of all languages."""
    lists: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for file in sorted(FOLDER.glob("*.toml")):
        if file.name != COLUMNS_FILE:
            for section, entries in tomllib.loads(file.read_text("utf-8")).items():
                for meaning, words in entries.items():
                    lists[section][meaning] += re.split(r",\s+", words)
    return lists


def words_for(*meanings: str) -> list[str]:
    """As they are listed, the longest first."""
    words = {word for meaning in meanings for word in _lists()["words"][meaning]}
    return sorted(words, key=lambda word: (-len(word), word))


def pattern_for(*meanings: str) -> str:
    """The alternatives of a regular expression that matches any of their words in folded text."""
    return "|".join(re.escape(fold(word)).replace(r"\ ", r"\W*") for word in words_for(*meanings))


def is_phrase(value: object, meaning: str) -> bool:
    """Whether a cell's whole text is one of the phrases listed for a meaning."""
    return isinstance(value, str) and "".join(_tokens(value)) in _whole_phrases(meaning)


@cache
def _whole_phrases(meaning: str) -> frozenset[str]:
    return frozenset("".join(_tokens(phrase)) for phrase in _lists()["phrases"][meaning])


@cache
def unit_codes() -> dict[str, str]:
    return {code: unit for unit, codes in _lists()["unit_codes"].items() for code in codes}


@cache
def _lexicon() -> dict[str, Word]:
    senses: dict[str, dict[Sense, None]] = defaultdict(dict)
    for section, kind in (("units", "unit"), ("words", "word")):
        for meaning, words in _lists()[section].items():
            for word in words:
                for spelling in (word, word.translate(_UMLAUTS)):
                    senses["".join(_tokens(spelling))][Sense(kind, meaning)] = None
    signs = {code.lower(): code for code in CURRENCY_CODES.split()} | _CURRENCY_SIGNS | {"%": "%"}
    for sign, code in signs.items():
        senses[sign][Sense("unit", code)] = None
    senses["/"] = {Sense("word", "per"): None, Sense("word", "ignored"): None}
    return {word: Word(word, tuple(found)) for word, found in senses.items()}


@cache
def _phrases() -> frozenset[str]:
    """The entries that are listed as several words."""
    listed = (word for lists in _lists().values() for words in lists.values() for word in words)
    return frozenset("".join(tokens) for tokens in map(_tokens, listed) if len(tokens) > 1)


def _has_short_token(start: int, end: int, starts: list[int]) -> bool:
    return any(b - a < 3 for a, b in pairwise(starts) if start <= a < end)


@lru_cache(maxsize=1 << 13)
def split_words(text: str) -> tuple[Word, ...]:
    """The split with the fewest unknown letters, and then with the fewest words."""
    tokens = _tokens(text[:_LONGEST_TEXT])
    letters, starts = "".join(tokens), [0, *accumulate(map(len, tokens))]
    token_at, bounds = dict(zip(starts, tokens, strict=False)), set(starts)
    # For each position: the unknown letters, the count of words, and the words up to there.
    best: dict[int, tuple[int, float, tuple[Word, ...]]] = {0: (0, 0, ())}

    def offer(start: int, end: int, word: Word, unknown: int = 0, count: float = 1) -> None:
        before = best[start]
        split = (before[0] + unknown, before[1] + count, (*before[2], word))
        if end not in best or split[:2] < best[end][:2]:
            best[end] = split

    for start in range(len(letters)):
        if start not in best:
            continue
        if token := token_at.get(start):
            kind = "number" if token[0].isdigit() else "unknown"
            unknown = len(token) * (kind != "number")
            offer(start, start + len(token), Word(token, (Sense(kind, token),)), unknown)
        for end in range(start + 1, min(len(letters), start + _LONGEST_WORD) + 1):
            part = letters[start:end]
            whole, crosses = {start, end} <= bounds, not bounds.isdisjoint(range(start + 1, end))
            if not (word := _lexicon().get(part)) or (crosses and start not in bounds):
                continue
            if crosses and part not in _phrases() and _has_short_token(start, end, starts):
                continue  # "post code" is "postcode", but the French "no de" is no "node"
            if whole or (not crosses and (len(part) > 2 or part in _SHORT_PARTS)):
                offer(start, end, word)
            for ending in () if end in bounds else _ENDINGS:
                fits = len(part) > 3 or (ending == "s" and (len(part) > 2 or start in bounds))
                if fits and len(part) > 1 and letters.startswith(ending, end):
                    offer(start, end + len(ending), word, count=1.1)
    return best[len(letters)][2]


def sense_sequences(text: str) -> list[tuple[Sense, ...]]:
    """Each way to read a text, as a word may have several senses."""
    return list(islice(product(*(word.senses for word in split_words(text))), _MOST_READINGS))
