"""A file's column once it is known which of ours it is, and before its values are read."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from crossdock_gui.exchange.parse.factors import unit_template
from crossdock_gui.exchange.parse.units import combined_unit, number_and_unit
from crossdock_gui.exchange.read.sheet import has_content
from crossdock_gui.study.schema import Column, Kind

_NO_PART_OF_A_NUMBER = re.compile(r"[^\d\s.,+-]")


@dataclass
class GivenColumn:
    title: str
    values: list[object]
    units: list[str] = field(default_factory=list)  # of each row; blank is the study's own
    unit_titles: list[str] = field(default_factory=list)  # the columns that gave units

    def __post_init__(self) -> None:
        self.units = self.units or [""] * len(self.values)

    def add_units(self, units: Sequence[str]) -> None:
        """For the rows that have none yet, or have only a part, as "per km" lacks its currency."""
        self.units = list(map(combined_unit, self.units, units))

    def add_unit(self, unit: str) -> None:
        if unit:
            self.add_units([unit] * len(self.values))

    def take_units_from_cells(self) -> None:
        """From texts such as "1,200 lb", which leaves their numbers."""
        texts = (
            v for v in set(self.values) if isinstance(v, str) and _NO_PART_OF_A_NUMBER.search(v)
        )
        if parts := {text: pair for text in texts if (pair := number_and_unit(text))}:
            pairs = [parts.get(value, (value, "")) for value in self.values]  # type: ignore[call-overload]
            self.values = [number for number, _ in pairs]
            self.add_units([unit for _, unit in pairs])

    def units_in_use(self) -> dict[str, int]:
        """Each with the count of its filled rows, the commonest first."""
        if len(set(self.units)) == 1 and not self.units[0]:
            return {"": len(self.values)}
        counts: dict[str, int] = {}
        for value, unit in zip(self.values, self.units, strict=True):
            if has_content(value):
                counts[unit] = counts.get(unit, 0) + 1
        return dict(sorted(counts.items(), key=lambda each: -each[1]))


def has_unit(column: Column) -> bool:
    if column.kind not in (Kind.NUMBER, Kind.WHOLE):
        return False
    return column.name == "Volume" or unit_template(column) not in ("", "deg")
