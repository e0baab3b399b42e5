"""Which of our columns a header may stand for, by the patterns in resources/headers."""

import tomllib
from collections.abc import Collection, Iterator
from functools import cache
from typing import Any, NamedTuple

from crossdock_gui.exchange.layout.source import UNDER
from crossdock_gui.exchange.parse.meanings import Meaning, meanings, mentioned
from crossdock_gui.exchange.parse.vocabulary import COLUMNS_FILE, FOLDER


class Pattern(NamedTuple):
    needed: tuple[frozenset[str], ...]  # one meaning of each
    allowed: frozenset[str]
    weak: bool

    def fits(self, words: Collection[str]) -> bool:
        return self.allowed.issuperset(words) and not any(e.isdisjoint(words) for e in self.needed)


class Fit(NamedTuple):
    weak: bool
    rank: int  # of the pattern, the preferred first
    meaning: Meaning


@cache
def _declared() -> dict[str, Any]:
    return tomllib.loads((FOLDER / COLUMNS_FILE).read_text("utf-8"))


def _pattern(text: str) -> Pattern:
    slots = text.removeprefix("~").split()
    meant = {slot: frozenset(slot.removesuffix("?").split("|")) for slot in slots}
    needed = tuple(words for slot, words in meant.items() if not slot.endswith("?"))
    return Pattern(needed, frozenset().union(*meant.values()), text.startswith("~"))


@cache
def patterns_for(table: str, column: str) -> tuple[Pattern, ...]:
    """A list of places by role takes the columns of all the tables of places."""
    declared = _declared()
    sections = (table, *(("Stores", "Cross-docks") if table == "Places by role" else ()), "any")
    texts: list[str] = next(
        (own[column] for name in sections if column in (own := declared.get(name, {}))), []
    )
    return tuple(map(_pattern, texts))


def title_meanings(title: str) -> tuple[Meaning, ...]:
    """A header of two rows means what both say, or else what the lower one does."""
    return meanings(title.replace(UNDER, " ")) or meanings(title.rpartition(UNDER)[2])


def fits(table: str, column: str, readings: Collection[Meaning]) -> Iterator[Fit]:
    """The best first."""
    for rank, pattern in enumerate(patterns_for(table, column)):
        yield from (Fit(pattern.weak, rank, each) for each in readings if pattern.fits(each.words))


def names_table(text: str, table: str) -> bool:
    """Whether the name of a sheet or a file has a word for this table."""
    return not mentioned(text).isdisjoint(_declared()["tables"].get(table, "").split())
