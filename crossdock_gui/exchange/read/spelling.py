"""How unlikely it is that some texts were decoded with the right code page.

The measure is a cost, roughly the negative logarithm of a probability: a frequent letter of the
language costs little, and a sign in the middle of a word much. The languages are in
resources/alphabets.toml.
"""

import re
import tomllib
import unicodedata
from collections.abc import Collection, Iterable
from functools import cache
from typing import NamedTuple

from crossdock_gui.folders import RESOURCES

_COMMON, _RARE, _UNLIKELY, _FOREIGN = 1.0, 2.5, 5.0, 8.0
_OTHER_LANGUAGE = 1.5  # for a word that is not in the file's main language
_HINT, _MOST_HINTS = 3.0, 2  # for a known word or a country code
_VOWELS = "aeiouyáàâãäåæéèêëíìîïóòôõöøœúùûüýąęěőűůăıāēīūėįų"  # noqa: RUF001
_WORD = re.compile(r"[^\W\d_ºªµ²³¹¼½¾ˆˇƒ]+")
# The signs that people type, each where it usually stands.
_USUAL_SIGN = re.compile(
    r"[\xa0€–—’…]|(?<![^\W\d])[£¥§±×½¼¾•·©№](?![^\W\d])|(?<!\w)[«„“‘¿¡]"  # noqa: RUF001
    r"|µ(?=[mgl]\b)|[»”“®™](?!\w)|(?<=\w)´(?=[a-zA-Z])|(?<=l)·(?=l)"  # noqa: RUF001
    r"|(?:(?<=\b[mM])|(?<=\b[cdk]m)|(?<=\bft)|(?<=CO))[²³](?!\w)|(?:(?<=\d)|(?<=\b[nNM])|(?<!\w))"
    r"(?:°|[ºª](?![a-z]))"
)
# The first bytes of the frequent characters, and of those that are still in ordinary use.
_WIDE = {
    "gbk": (range(0xB0, 0xD8), (*range(0xA1, 0xA4), *range(0xD8, 0xF8))),
    "cp932": ((0x82, 0x83, *range(0x88, 0x99)), (0x81, *range(0xA6, 0xE0))),
    "cp949": (range(0xB0, 0xC9), range(0xA1, 0xA4)),
}
_USUAL_KOREAN_ENDS = ("KIYEOK", "NIEUN", "RIEUL", "MIEUM", "PIEUP", "IEUNG")


class Language(NamedTuple):
    encodings: list[str]
    costs: dict[str, float]  # of its letters
    unlikely: re.Pattern[str]
    own_script: bool  # it doesn't use the Latin letters
    countries: list[str]
    words: frozenset[str]

    def cost(self, word: str) -> float:
        small = _small(word)
        if small in self.words:
            return 0.0
        foreign = [letter for letter in small if not letter.isascii()]
        cost = sum(self.costs.get(letter, _FOREIGN) for letter in foreign)
        cost += _UNLIKELY * len(self.unlikely.findall(small))
        if self.own_script:
            cost = 0.7 * cost + _FOREIGN * (len(foreign) < len(small))
        else:
            cost += _RARE * max(0, len(foreign) - 1 - len(small) // 2)
        return cost + _RARE * (len(small) == 1)

    def hints(self, words: Collection[str], fields: Collection[str]) -> int:
        found = len(self.words.intersection(words)) + any(c in fields for c in self.countries)
        return min(_MOST_HINTS, found)


@cache
def languages(encoding: str) -> list[Language]:
    return [language for language in _all_languages() if encoding in language.encodings]


@cache
def _all_languages() -> list[Language]:
    with (RESOURCES / "alphabets.toml").open("rb") as file:
        entries = tomllib.load(file).values()
    return [
        Language(
            entry["encodings"],
            dict.fromkeys(entry["common"], _COMMON) | dict.fromkeys(entry.get("rare", ""), _RARE),
            re.compile(
                entry.get("unlikely", "(?!)")
                .replace("<v>", f"[{_VOWELS}]")
                .replace("<c>", f"[^{_VOWELS}]"),
                re.VERBOSE,
            ),
            entry.get("script", False),
            entry["countries"],
            frozenset(entry.get("words", "").split()),
        )
        for entry in entries
    ]


def _small(word: str) -> str:
    """Python would make two characters of the Turkish capital İ."""
    return "İ".join(part.lower() for part in word.split("İ"))


def accented_words(texts: Iterable[str]) -> list[str]:
    words = (word for text in texts for word in _WORD.findall(text) if not word.isascii())
    return list(dict.fromkeys(words))


def reading_cost(texts: Collection[str], start: str, encoding: str) -> float:
    """`texts` are cells that are not all ASCII. The file's `start` may hint at a language."""
    if encoding in _WIDE:
        return sum(_wide_cost(text, encoding) for text in texts)
    words = accented_words(texts)
    start_words = set(map(_small, _WORD.findall(start)))
    fields = set(re.split(r'\s*[,;|"\t\r\n]\s*', start))
    costs = [[language.cost(word) for word in words] for language in languages(encoding)]
    in_any = [min(each) + _OTHER_LANGUAGE for each in zip(*costs, strict=True)]
    letters = min(
        sum(map(min, own, in_any)) - _HINT * language.hints(start_words, fields)
        for language, own in zip(languages(encoding), costs, strict=True)
    )
    return letters + sum(map(_case_cost, words)) + sum(map(_sign_cost, texts))


def _case_cost(word: str) -> float:
    """For a capital after a small letter, or a small letter among capitals."""
    pairs = zip(word, word[1:], word[2:] + " ", strict=False)
    return _UNLIKELY * sum(
        (a.islower() and b.isupper() and not (a + b).isascii() and a != "ß")
        or (a.isupper() and b.isupper() and c.islower() and c != "ß" and not (b + c).isascii())
        for a, b, c in pairs
    ) + _RARE * (len(word) > 3 and word[0].islower() and not word[0].isascii())


def _sign_cost(text: str) -> float:
    usual = {match.start() for match in _USUAL_SIGN.finditer(text)}
    cost = 0.0
    for n, sign in enumerate(text):
        if not sign.isascii() and not _WORD.match(sign):
            inside = text[n - 1 : n].isalpha() and text[n + 1 : n + 2].islower()
            if n not in usual or unicodedata.category(sign) == "Cc":
                cost += _FOREIGN + _RARE
            else:
                cost += _UNLIKELY if inside and sign not in "’´·" else _COMMON  # noqa: RUF001
    return cost


def _wide_cost(text: str, encoding: str) -> float:
    """For Chinese, Japanese and Korean, where most characters take two bytes."""
    frequent, ordinary = _WIDE[encoding]
    cost = _UNLIKELY * len(re.findall(r"[A-Za-z][^\0-\x7f]|[^\0-\x7f](?=[a-z])", text))
    for character in text:
        if not character.isascii():
            code = character.encode(encoding, "replace")
            standard = encoding == "cp932" or code[-1] > 0xA0  # and not from a later extension
            if standard and code[0] in frequent:
                cost += _syllable_cost(character) if encoding == "cp949" else 1.4
            else:
                cost += 1.5 * _RARE if standard and code[0] in ordinary else _FOREIGN
    return cost


def _syllable_cost(syllable: str) -> float:
    """Chinese that is read as Korean is full of syllables with a rare first or last consonant."""
    first, *rest = list(unicodedata.normalize("NFD", syllable))
    names = [unicodedata.name(letter, "").rpartition(" ")[2] for letter in (first, *rest[1:])]
    rare_end = any(name not in _USUAL_KOREAN_ENDS for name in names[1:])
    return _COMMON + _RARE * (names[0].startswith("SSANG") + rare_end)
