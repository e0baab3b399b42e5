"""How one table of a file becomes one of ours. A mapping is a list of such steps."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Self

from crossdock_gui.exchange.mapping.operations import Operation
from crossdock_gui.exchange.mapping.targets import (
    DESTINATIONS,
    NUMBERED,
    PAIRS,
    part_of,
    place_references,
)
from crossdock_gui.study.names import name_key
from crossdock_gui.study.schema import Column, TableSpec
from crossdock_gui.study.tables import LTL_RATES

REPLACE, APPEND, UPDATE = MODES = "replace", "append", "update"


@dataclass(frozen=True)
class Step:
    """One area of a sheet, and the table that it goes to.

    The names of the fields are those of a saved mapping, which docs/mappings.md describes.
    """

    sheet: str
    cells: str  # a range, whose first row is the header
    table: str
    follows: bool = True  # the table is looked for again in each file, as it may grow or move
    keys: int = 0  # the columns that name a matrix's rows; 0 for a list
    columns: Mapping[str, str] = field(default_factory=dict)  # by their titles in the file
    units: Mapping[str, str] = field(default_factory=dict)  # likewise
    fixed: Mapping[str, str] = field(default_factory=dict)  # our columns with one value for all
    roles: Mapping[str, str] = field(default_factory=dict)  # the table for each role
    mode: str = REPLACE
    create_places: bool = True
    add_up: bool = False
    cycles: float = 1.0  # by which pallets are divided
    pallet_weight: float = 0.0  # stands in for the answer to how much weight makes a pallet
    decimal: str = ""  # for a column that doesn't settle it; likewise the next
    dates: str = ""
    file: str = ""  # tells sheets of one name apart, where several files are imported
    encoding: str = ""  # of a text file; blank has it recognised
    operations: tuple[Operation, ...] = ()
    whole_pallets: bool = False  # they are rounded up, after any adding up
    answers: Mapping[str, str] = field(default_factory=dict)  # by the names of the questions

    @property
    def spec(self) -> TableSpec:
        return DESTINATIONS[self.table]

    def title_for(self, target: str) -> str | None:
        return next((title for title, name in self.columns.items() if name == target), None)

    def with_answer(self, question: str, answer: str) -> Self:
        """A blank answer opens the question again."""
        others = {k: v for k, v in self.answers.items() if name_key(k) != name_key(question)}
        return replace(self, answers=others | ({question: answer} if answer else {}))

    def lacking(self) -> list[Column]:
        """The needed columns that nothing goes to. An import asks for a card's basis itself."""
        spec = self.spec
        given = {*self.columns.values(), *(name for name, text in self.fixed.items() if text)}
        given |= {half for pair in given & PAIRS.keys() for half in PAIRS[pair]}
        given |= {"Name"} if self.table in NUMBERED else set()
        given |= {"From weight"} if "Up to weight" in given else set()
        given |= {"Basis"} if spec is LTL_RATES else set()
        given |= {
            column.name
            for column in place_references(spec)
            if {part_of(column, "City"), part_of(column, "Postcode")} & given
        }
        needed = [column.name for column in spec.columns if column.required]
        needed += spec.one_of[:1] if given.isdisjoint(spec.one_of) else ()
        return [spec.column(name) for name in needed if name not in given]
