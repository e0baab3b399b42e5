"""From the bytes of a text file to its text. A file that is not Unicode doesn't name its code page,
so each is tried, and the one that gives the likeliest words is taken.
"""

import codecs
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from crossdock_gui.exchange.read.spelling import accented_words, languages, reading_cost
from crossdock_gui.study.findings import InputError, quoted
from crossdock_gui.study.gazetteer import look_up

ENCODINGS = {
    "utf-8": "Unicode (UTF-8)",
    "utf-16": "Unicode (UTF-16)",
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1254": "Turkish",
    "cp1257": "Baltic",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "iso8859_2": "Central European (ISO)",
    "cp850": "Western European (DOS)",
    "cp852": "Central European (DOS)",
    "mac_roman": "Western European (Mac)",
    "gbk": "Chinese",
    "cp932": "Japanese",
    "cp949": "Korean",
}
_WESTERN = "cp1252"
# What each code page costs before a word is read, in the measure of `reading_cost`.
_CODE_PAGES = {
    _WESTERN: 0.0,
    **dict.fromkeys(("cp1250", "cp1254", "cp1251"), 3.0),
    **dict.fromkeys(("cp1257", "cp1253", "cp850", "mac_roman", "gbk", "cp932", "cp949"), 4.0),
    **dict.fromkeys(("iso8859_2", "cp852"), 5.0),
}
_RULED_OUT = 3.0  # by so much more cost than the best
_WORTH_LOOKING_UP, _KNOWN_TOWN, _MOST_TOWNS = 10.0, 5.0, 12
_POOR_FIT = 4.0  # for each byte outside ASCII
_CELLS_PER_BYTE, _TRIES_PER_BYTE, _LONGEST_CELL, _START = 6, 60, 60, 4000
_CELL_END = re.compile(rb'[,;"\t\r\n]')
_CONTROL = re.compile(rb"[\x01-\x08\x0e-\x19]")


class Decoded(NamedTuple):
    text: str
    encoding: str
    others: tuple[str, ...] = ()  # the encodings that are plausible too, the likeliest first
    notes: tuple[str, ...] = ()


def decode(content: bytes, name: str, chosen: str = "") -> Decoded:
    """`name` is the file's, for messages. `chosen` is an encoding that the user has asked for."""
    unicode = _kind_of_unicode(content)
    # A file that starts with a byte order mark says what it is, whatever was chosen for others.
    if chosen and not content.startswith(
        (codecs.BOM_UTF8, codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)
    ):
        return _decode_as_chosen(content, name, chosen)
    with suppress(UnicodeDecodeError):
        label = "utf-8" if unicode == "utf-8-sig" else "utf-16"
        return Decoded(content.decode(unicode).replace("\0", ""), label)
    if unicode == "utf-8-sig" and 100 * len(_CONTROL.findall(content[:_START])) <= _START:
        _refuse_damaged_utf8(content, name)
        return _decode_by_guess(content)
    raise InputError(f"{name} is not text in a known encoding. Save it as CSV UTF-8.")


def _kind_of_unicode(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if 4 * content[:100].count(0) > len(content[:100]):  # every other byte of a header
        return "utf-16-be" if content[0] == 0 else "utf-16-le"
    return "utf-8-sig"


def _decode_as_chosen(content: bytes, name: str, chosen: str) -> Decoded:
    big_endian = chosen == "utf-16" and content.startswith(b"\0")
    try:
        return Decoded(
            content.decode("utf-16-be" if big_endian else chosen).replace("\0", ""), chosen
        )
    except LookupError as error:
        known = ", ".join(ENCODINGS)
        raise InputError(f"{quoted(chosen)} is not an encoding. Use one of {known}.") from error
    except UnicodeDecodeError as error:
        line = 1 + content.count(b"\n", 0, error.start)
        raise InputError(
            f"{name}, line {line}: a character is not {ENCODINGS.get(chosen, chosen)}. Choose "
            "another encoding, or save the file as CSV UTF-8."
        ) from error


def _refuse_damaged_utf8(content: bytes, name: str) -> None:
    """Taking it for a code page would garble every accent in it."""
    text = content.decode("utf-8", "replace")
    damaged, outside_ascii = text.count("\ufffd"), len(text) - len(text.encode("ascii", "ignore"))
    if 2 * damaged < outside_ascii or content.startswith(codecs.BOM_UTF8):
        line = 1 + text.count("\n", 0, text.find("\ufffd"))
        raise InputError(
            f"{name}, line {line}: a character is not in UTF-8, as the rest of the file is. "
            "Type it again, and save the file as CSV UTF-8."
        )


def _decode_by_guess(content: bytes) -> Decoded:
    cells = _sample_cells(content)
    readings: dict[str, list[str]] = {}
    costs: dict[str, float] = {}
    for encoding, cost in _CODE_PAGES.items():
        with suppress(UnicodeDecodeError):
            content.decode(encoding)
            readings[encoding] = [cell.decode(encoding, "ignore") for cell in cells]
            start = content[:_START].decode(encoding, "ignore")
            costs[encoding] = cost + reading_cost(readings[encoding], start, encoding)
    poor_fit = min(costs.values()) > _POOR_FIT * sum(byte > 127 for cell in cells for byte in cell)
    close = _cheapest(costs, readings, _WORTH_LOOKING_UP)
    if len(close) > 1:
        shared = set.intersection(*(set(readings[encoding]) for encoding in close))
        towns = {
            e: _known_towns([text for text in readings[e] if text not in shared], e) for e in close
        }
        costs = {encoding: costs[encoding] - _KNOWN_TOWN * towns[encoding] for encoding in close}
    best, *others = _cheapest(costs, readings, _WORTH_LOOKING_UP if poor_fit else _RULED_OUT)
    notes = (
        () if best == _WESTERN and not others and not poor_fit else (_note(best, others, readings),)
    )
    return Decoded(content.decode(best).replace("\0", ""), best, tuple(others), notes)


def _sample_cells(content: bytes) -> list[bytes]:
    """A few for each byte outside ASCII, so that one Polish town among many German ones counts."""
    cells: dict[bytes, None] = {}
    for byte in range(128, 256):
        own: dict[bytes, None] = {}
        end = 0
        for _ in range(_TRIES_PER_BYTE):
            if (at := content.find(byte, end)) < 0 or len(own) == _CELLS_PER_BYTE:
                break
            before = _CELL_END.split(content[max(0, at - 20 * _LONGEST_CELL) : at])[-1]
            after = _CELL_END.split(content[at : at + _LONGEST_CELL])[0]
            if len(before) > _LONGEST_CELL:  # from the start of a word, not inside a character
                before = before[before.rfind(b" ") + 1 :]
            own[(before + after).strip(b" ")], end = None, at + len(after)
        cells |= own
    return list(cells)


def _cheapest(costs: dict[str, float], readings: dict[str, list[str]], within: float) -> list[str]:
    """Those near the least cost, in order. Of several that give the same text, the first stays."""
    distinct: dict[tuple[str, ...], str] = {}
    for encoding in sorted(costs, key=costs.__getitem__):
        if costs[encoding] < min(costs.values()) + within:
            distinct.setdefault(tuple(readings[encoding]), encoding)
    return list(distinct.values())


def _known_towns(texts: Sequence[str], encoding: str) -> int:
    """How many are the name of a town, accents and all, in a country whose letters they have."""

    def is_town(text: str) -> bool:
        letters = {letter for letter in text.replace("İ", "").lower() if not letter.isascii()}
        countries = {
            country
            for language in languages(encoding)
            if not language.own_script and letters <= language.costs.keys()
            for country in language.countries
        }
        matches = (match for country in countries for match in look_up(text, "", "", country))
        return any(match.label.casefold().startswith(f"{text.casefold()},") for match in matches)

    return sum(map(is_town, texts[:_MOST_TOWNS]))


def _note(best: str, others: Sequence[str], readings: dict[str, list[str]]) -> str:
    if others:
        pairs = zip(readings[best], readings[others[0]], strict=True)
        ours, theirs = next(pair for pair in pairs if pair[0] != pair[1])
        sample = f"{quoted(ours)}, where {ENCODINGS[others[0]]} gives {quoted(theirs)}"
    else:
        sample = quoted((accented_words(readings[best]) or readings[best])[0])
    return (
        f"Its encoding is a guess: it was read as {ENCODINGS[best]}, which gives {sample}. If "
        "names look garbled, choose another encoding for the import, or save it as CSV UTF-8."
    )
