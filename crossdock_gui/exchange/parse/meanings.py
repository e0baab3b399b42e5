"""What a header or a title means, whatever its language and the order of its words."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from crossdock_gui.exchange.parse.units import Measure, Unit, read_unit, split_unit, take_unit
from crossdock_gui.exchange.parse.vocabulary import (
    Sense,
    Word,
    sense_sequences,
    split_words,
    unit_codes,
)

_PRICES = {"cost", "rate"}
_ADD_NO_MEANING = ("", "angle", "share")
_WHOLE_LOADS = ("load", "trip", "order", "vehicle")
_FOR_A_WHOLE_LOAD = {"flat", *(f"per_{word}" for word in _WHOLE_LOADS)}
_MOST_WORDS_OF_A_UNIT = 7
_CLAUSES = re.compile(r"[,;|]\s+|\.\s+(?=[A-Z][a-z])|\s+\(")


class Meaning(NamedTuple):
    words: frozenset[str]  # the keys of the word lists, such as "weight" and "per_distance"
    unit: str = ""


@lru_cache(maxsize=1 << 12)
def meanings(header: str) -> tuple[Meaning, ...]:
    """Each way to read a header. There is none unless all its words are known."""
    if "/" in unit_codes().get(header.strip(), ""):  # "RPM" is a rate per mile
        return meanings(f"rate {unit_codes()[header.strip()]}")
    name, note = split_unit(header)
    bracketed = header.rstrip().endswith((")", "]"))
    found = [
        meaning
        for unit in (read_unit(note) if bracketed else ())
        for senses in sense_sequences(name)
        if (meaning := _meaning(senses, unit))
    ]
    found = found or [m for senses in sense_sequences(header) if (m := _meaning(senses))]
    if bracketed and note and not found:  # a unit that we don't know, or a remark
        found = [meaning._replace(unit=meaning.unit or note) for meaning in meanings(name)]
    return tuple(dict.fromkeys(found))


def _meaning(senses: Sequence[Sense], noted: Unit | None = None) -> Meaning | None:
    unit, rest = take_unit(senses)
    if any(sense.kind != "word" and not _is_year(sense) for sense in rest):
        return None
    words = {sense.value for sense in rest if sense.kind == "word"} - {"total"}
    if unit.kind in ("pallets", "quantity") and senses[0] == ("word", "id"):
        words.remove("id")  # "No. of pallets" counts them, and "Pallet no." names one
    if unit.kind in ("distance", "weight") and not unit.per and unit.measure:
        is_price = words & _PRICES or (noted and noted.kind == "cost")
        unit = Unit(None, (unit.measure,)) if is_price else unit  # as in "km price"
    if noted:
        words |= _implied(unit) if unit.measure and noted.measure else set()
        unit = Unit(noted.measure or unit.measure, noted.per or unit.per)
    words |= _implied(unit)
    if words & _FOR_A_WHOLE_LOAD and words & _PRICES and not unit.per:
        unit = unit._replace(per=(Measure("load"),))
    return Meaning(frozenset(words), str(unit)) if words else None


def _implied(unit: Unit) -> set[str]:
    if unit.kind == "distance" and unit.per_kinds == {"duration"}:
        return {"speed"}
    return {unit.kind, *(f"per_{kind}" for kind in unit.per_kinds)} - {*_ADD_NO_MEANING}


def rough_meanings(header: str) -> tuple[Meaning, ...]:
    """What a header would mean without the words that are unknown."""
    known = (
        [s for s in senses if s.kind in ("word", "unit")] for senses in sense_sequences(header)
    )
    return tuple(dict.fromkeys(filter(None, map(_meaning, filter(None, known)))))


def _is_year(sense: Sense) -> bool:
    return sense.kind == "number" and len(sense.value) == 4 and sense.value.startswith("20")


def means(header: str, *words: str) -> bool:
    """Whether a header can be read as having all of these meanings."""
    return any(meaning.words.issuperset(words) for meaning in meanings(header))


@lru_cache(maxsize=1 << 12)
def mentioned(text: str) -> frozenset[str]:
    """All the meanings in a text that may also have unknown words, such as a sheet's name."""
    senses = (sense for word in split_words(text) for sense in word.senses)
    units = units_mentioned(text)
    return frozenset(
        {sense.value for sense in senses if sense.kind == "word"}
        | {meaning for unit in units for meaning in _implied(unit)}
    )


@lru_cache(maxsize=1 << 12)
def units_mentioned(text: str) -> tuple[Unit, ...]:
    """The units in a sentence, such as "EUR/load" in "Groupage rates, EUR per shipment"."""
    if whole := read_unit(text):
        return whole[:1]
    name, note = split_unit(text)
    if text.rstrip().endswith((")", "]")) and (noted := read_unit(note)):
        return (*units_mentioned(name), noted[0])
    units, words, n = list[Unit](), split_words(text), 0
    while n < len(words):
        announced = n > 0 and words[n - 1].text in ("in", "en", "w")
        length, unit = _longest_unit(words[n : n + _MOST_WORDS_OF_A_UNIT], announced)
        units += [unit] if unit else []
        n += length
    return tuple(units)


def price_units(text: str) -> list[Unit]:
    """The units in a title, but for those of a clause such as "minimum 35 EUR per shipment"."""
    clauses = _CLAUSES.split(text)
    kept = [each for each in clauses if "minimum" not in mentioned(each) or not _has_price(each)]
    return list(units_mentioned(text if len(kept) == len(clauses) else ", ".join(kept)))


def _has_price(clause: str) -> bool:
    return any(map(str.isdigit, clause)) and any(u.kind == "cost" for u in units_mentioned(clause))


def _longest_unit(words: Sequence[Word], announced: bool) -> tuple[int, Unit | None]:
    """The unit that some words begin with, and how many words it takes.

    A lone letter, or a word that has another sense too, is a unit only if it is announced: "in m".
    """
    preferred = [Sense("word", value) for value in ("per", *_WHOLE_LOADS)]
    senses = [next((s for s in preferred if s in word.senses), word.senses[0]) for word in words]
    for length in range(len(senses), 0, -1):
        if senses[0].value == "ignored" or senses[length - 1].value in ("ignored", "per"):
            continue
        unit, rest = take_unit(senses[:length])
        others = [sense.value for sense in rest]
        if len(others) == 1 and others[0] in _FOR_A_WHOLE_LOAD and not unit.per:
            return length, unit._replace(per=(Measure("load"),))
        first = words[0]
        doubtful = (len(first.text) == 1 and first.text.isalpha()) or (
            length == 1 and any(sense.kind == "word" for sense in first.senses)
        )
        if not rest and unit != Unit() and (announced or not doubtful):
            return length, unit
    return 1, None
